//! Finds the curve with the lowest value of one locality measure among many curves of the atlas.
//!
//! A curve is dropped as soon as one of its sections is found to be about as bad as the best curve
//! so far. So nearly all curves cost only the first few branches of the search for bounds.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::geometry::{Geometry, Measure};
use super::search::Search;
use super::{REFINEMENT, ROUNDING};
use crate::engine::analysis::joins::all_joins;
use crate::engine::analysis::pairs::representatives;
use crate::engine::atlas::{Atlas, Matches};
use crate::engine::traversal::{Budget, Curve};

/// The relative tolerance of the bounds, as in [`Curve::measure`]. A curve replaces the best so far
/// only if it is better by more than about this fraction.
const TOLERANCE: f64 = 0.001;
/// The number of random curves that are tried first, so that the rest are compared with a good one.
const INITIAL_SAMPLE: usize = 2000;

/// The state of the search for the curve with the lowest value of `measure`.
struct BestSearch {
    measure: Measure,
    best: Option<BestCurve>,
}

/// The atlas curve with the lowest value of a locality measure among the curves compared.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) struct BestCurve {
    /// The curve's number in the atlas.
    pub number: u32,
    /// A lower bound on this curve's value of the measure.
    pub lower: f64,
    /// An upper bound on this curve's value of the measure.
    pub upper: f64,
    /// A lower bound on the value of every curve compared so far.
    pub floor: f64,
}

impl BestCurve {
    /// Finds the curve in `matches` with the lowest value of `measure`; `None` if `matches` is
    /// empty. After each curve, `progress` is called with the fraction of the work done.
    pub fn among(
        matches: &Matches,
        measure: Measure,
        mut progress: impl FnMut(f64),
    ) -> Option<Self> {
        let mut search = BestSearch { measure, best: None };
        let initial = matches.sample(INITIAL_SAMPLE, 0);
        let total = initial.len() as f64 + f64::from(matches.count());
        for (number, done) in initial.into_iter().chain(matches.numbers()).zip(1..) {
            search.consider(
                number,
                &Atlas::get().blueprint(number).expect("a match is in the atlas").curve(),
            );
            progress(f64::from(done) / total);
        }
        search.best
    }

    /// The three bounds as text, each rounded outwards to four decimals so that it stays true.
    pub fn in_words(&self) -> String {
        let [lower, floor] = [self.lower, self.floor].map(|bound| (bound * 1e4).floor() / 1e4);
        let upper = (self.upper * 1e4).ceil() / 1e4;
        format!("{lower:.4} to {upper:.4}; none is below {floor:.4}")
    }
}

impl BestSearch {
    /// Measures the atlas curve with this number, and keeps it if it is the best so far.
    fn consider(&mut self, number: u32, curve: &Curve) {
        let parents = representatives(curve);
        let joins = all_joins(curve, &parents, &mut Budget::new(u64::MAX));
        let geometry =
            Geometry::new(curve, parents, joins.expect("a continuous curve has few kinds of join"));
        let floor = self.best.as_ref().map_or(f64::INFINITY, |best| best.floor);
        if self.best.is_some() && self.has_section_above(&geometry, floor) {
            return;
        }
        let mut lower = 0.0;
        let mut upper = f64::INFINITY;
        for tolerance in tolerances() {
            let mut never_stop = || ControlFlow::Continue(());
            let mut search =
                Search::new(&geometry, self.measure, lower, tolerance, &mut never_stop);
            let _ = search.run();
            lower = search.lower;
            upper = search.upper.max(lower);
        }
        let lower = lower * (1.0 - ROUNDING);
        let upper = upper * (1.0 + ROUNDING);
        // The floor is set a little below the lower bound, so that a curve that only ties is soon
        // seen to exceed it. Otherwise every tie would be measured in full.
        let floor = floor.min(lower / (1.0 + TOLERANCE));
        match &mut self.best {
            Some(best) if best.upper <= upper => best.floor = floor,
            _ => self.best = Some(BestCurve { number, lower, upper, floor }),
        }
    }

    /// Whether a search down to [`TOLERANCE`] finds a section whose ratio exceeds `floor`.
    fn has_section_above(&self, geometry: &Geometry, floor: f64) -> bool {
        tolerances().any(|tolerance| {
            let mut never_stop = || ControlFlow::Continue(());
            let mut search = Search::new(
                geometry,
                self.measure,
                floor * (1.0 + ROUNDING),
                tolerance,
                &mut never_stop,
            );
            search.stops_at_first = true;
            let _ = search.run();
            search.has_improved()
        })
    }
}

/// Ever finer tolerances from 1 down to [`TOLERANCE`]. Searches use them in turn, since a coarse
/// search finds a bad section sooner.
fn tolerances() -> impl Iterator<Item = f64> {
    let finer =
        |&tolerance: &f64| (tolerance > TOLERANCE).then(|| (tolerance / REFINEMENT).max(TOLERANCE));
    std::iter::successors(Some(1.0), finer)
}
