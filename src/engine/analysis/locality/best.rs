//! The curve with the lowest value of one measure, among many of the atlas.
//!
//! A curve is dropped as soon as one of its sections is as bad as the leader's upper bound allows.
//! So nearly all cost only the first few nodes of the search for bounds.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::geometry::{Measure, Tables};
use super::search::Search;
use super::{REFINEMENT, ROUNDING};
use crate::engine::analysis::joins::all_joins;
use crate::engine::analysis::pairs::representatives;
use crate::engine::atlas::{Atlas, Matches};
use crate::engine::traversal::{Budget, Curve};

/// As for `measure`. A curve takes the lead only if it is better by more than about this share.
const TOLERANCE: f64 = 0.001;
/// A sample goes first, so that the rest meet a strong leader.
const OPENING_SAMPLE: usize = 2000;

struct Contest {
    measure: Measure,
    leader: Option<BestCurve>,
}

#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) struct BestCurve {
    pub number: u32,
    /// Bounds on its own value.
    pub lower: f64,
    pub upper: f64,
    /// No curve that has entered has a lower value than this.
    pub floor: f64,
}

impl BestCurve {
    /// There is none only of no curves. `progress` is told the share that is done, after each.
    pub fn among(
        matches: &Matches,
        measure: Measure,
        mut progress: impl FnMut(f64),
    ) -> Option<Self> {
        let mut contest = Contest { measure, leader: None };
        let opening = matches.sample(OPENING_SAMPLE, 0);
        let entries = opening.len() as f64 + f64::from(matches.count());
        for (number, done) in opening.into_iter().chain(matches.numbers()).zip(1..) {
            contest.enter(
                number,
                &Atlas::get().blueprint(number).expect("a match is in the atlas").curve(),
            );
            progress(f64::from(done) / entries);
        }
        contest.leader
    }

    /// Each bound is rounded away from the value.
    pub fn in_words(&self) -> String {
        let [lower, floor] = [self.lower, self.floor].map(|bound| (bound * 1e4).floor() / 1e4);
        let upper = (self.upper * 1e4).ceil() / 1e4;
        format!("{lower:.4} to {upper:.4}; none is below {floor:.4}")
    }
}

impl Contest {
    fn enter(&mut self, number: u32, curve: &Curve) {
        let parents = representatives(curve);
        let joins = all_joins(curve, &parents, &mut Budget::new(u64::MAX));
        let tables =
            Tables::new(curve, parents, joins.expect("a continuous curve has few kinds of join"));
        let floor = self.leader.as_ref().map_or(f64::INFINITY, |leader| leader.floor);
        if self.leader.is_some() && self.has_section_above(&tables, floor) {
            return;
        }
        let mut lower = 0.0;
        let mut upper = f64::INFINITY;
        for aim in aims() {
            let mut go_on = || ControlFlow::Continue(());
            let mut search = Search::new(&tables, self.measure, lower, aim, &mut go_on);
            let _ = search.run();
            lower = search.lower;
            upper = search.upper.max(lower);
        }
        let lower = lower * (1.0 - ROUNDING);
        let upper = upper * (1.0 + ROUNDING);
        // A curve that only ties must be seen to pass the floor, or each would be measured in full.
        let floor = floor.min(lower / (1.0 + TOLERANCE));
        match &mut self.leader {
            Some(leader) if leader.upper <= upper => leader.floor = floor,
            _ => self.leader = Some(BestCurve { number, lower, upper, floor }),
        }
    }

    fn has_section_above(&self, tables: &Tables, floor: f64) -> bool {
        aims().any(|aim| {
            let mut go_on = || ControlFlow::Continue(());
            let mut search =
                Search::new(tables, self.measure, floor * (1.0 + ROUNDING), aim, &mut go_on);
            search.stops_at_first = true;
            let _ = search.run();
            search.has_improved()
        })
    }
}

/// Ever finer tolerances, since a coarse search finds a bad section sooner.
fn aims() -> impl Iterator<Item = f64> {
    let finer = |&aim: &f64| (aim > TOLERANCE).then(|| (aim / REFINEMENT).max(TOLERANCE));
    std::iter::successors(Some(1.0), finer)
}
