//! Locality: bounds on how far a section of the curve can reach in space, for its volume.

pub(super) mod best;
pub(super) mod geometry;
pub(super) mod rating;
mod search;
mod volume;
mod worst;

use std::ops::ControlFlow;

use serde::{Serialize, Serializer};

use crate::engine::analysis::Witness;
use crate::engine::analysis::joins::{all_joins, continuous};
use crate::engine::analysis::pairs::representatives;
use crate::engine::analysis::properties::OPERATIONS_A_QUESTION;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Budget, Curve, Exhausted, Merged};
use geometry::{Geometry, MAX_DIM, Measure};
use search::Search;

/// An upper limit on the relative rounding error. Bounds are widened by this fraction.
pub(super) const ROUNDING: f64 = 1e-12;
/// The smallest tolerance that [`Curve::measure`] accepts.
pub(crate) const FINEST_TOLERANCE: f64 = 1e-9;
/// The factor by which the tolerance shrinks from one round of the search to the next.
pub(super) const REFINEMENT: f64 = 6.0;

/// Bounds on a curve's four measures of locality, for a shape of volume 1. Lower is better.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Locality {
    /// The supremum of ‖τ(a) − τ(b)‖ᵈ / |a − b| in the maximum norm.
    pub wl_inf: Bounds,
    /// The supremum of ‖τ(a) − τ(b)‖ᵈ / |a − b| in the Euclidean norm.
    pub wl_2: Bounds,
    /// The supremum of ‖τ(a) − τ(b)‖ᵈ / |a − b| in the Manhattan norm.
    pub wl_1: Bounds,
    /// The supremum of a section's bounding-box volume over its own volume.
    pub wba: Bounds,
}

/// An interval that holds a measure's true value. In JSON, infinity is `null`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Bounds {
    /// The measure is at least this. Infinite if the measure is unbounded.
    #[serde(serialize_with = "finite_or_null")]
    pub lower: f64,
    /// The measure is at most this. Infinite if the measure is unbounded.
    #[serde(serialize_with = "finite_or_null")]
    pub upper: f64,
    /// The section that attains the lower bound, or the jump that makes the measure unbounded. A
    /// distance runs between the farthest corners of its first and last tile.
    pub section: Option<Witness>,
}

fn finite_or_null<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    value.is_finite().then_some(value).serialize(serializer)
}

impl Locality {
    /// The bounds of the four measures, in the order of [`Measure::ALL`].
    pub(crate) fn all(&self) -> [&Bounds; 4] {
        [&self.wl_inf, &self.wl_2, &self.wl_1, &self.wba]
    }

    /// Whether every measure is unbounded or known to at least three significant figures.
    pub(crate) fn is_settled(&self) -> bool {
        self.all().iter().all(|bounds| bounds.is_settled())
    }

    fn from_fn(bounds: impl Fn(Measure) -> Bounds) -> Self {
        Self {
            wl_inf: bounds(Measure::Maximum),
            wl_2: bounds(Measure::Euclidean),
            wl_1: bounds(Measure::Manhattan),
            wba: bounds(Measure::Box),
        }
    }

    fn bounds_mut(&mut self, measure: Measure) -> &mut Bounds {
        match measure {
            Measure::Maximum => &mut self.wl_inf,
            Measure::Euclidean => &mut self.wl_2,
            Measure::Manhattan => &mut self.wl_1,
            Measure::Box => &mut self.wba,
        }
    }

    /// Narrows one measure's bounds until the upper exceeds the lower by at most the fraction
    /// `target`. Returns `Break` if `progress` stops the search first.
    fn tighten(
        &mut self,
        geometry: &Geometry,
        measure: Measure,
        target: f64,
        progress: &mut impl FnMut(&Self) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let known = self.clone();
        let mut poll = || progress(&known);
        let bounds = self.bounds_mut(measure);
        // The bounds are widened for rounding below, and must still meet the target after that.
        let tolerance = target - 4.0 * ROUNDING;
        let mut search = Search::new(geometry, measure, bounds.lower, tolerance, &mut poll);
        let outcome = search.run();
        if search.has_improved() {
            bounds.lower = search.lower * (1.0 - ROUNDING);
            bounds.section = search.witness();
        }
        // Only a finished search has accounted for every section.
        if outcome.is_continue() {
            let upper = search.upper.max(search.lower) * (1.0 + ROUNDING);
            bounds.upper = bounds.upper.min(upper);
        }
        outcome
    }
}

impl Curve {
    /// Computes bounds on the locality measures, tightening them until each upper bound exceeds its
    /// lower bound by at most the fraction `tolerance`. `progress` is called with the bounds so far
    /// every few milliseconds. It can stop the search, which then returns those bounds.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let found = wellfolded::Curve::named("hilbert", 2)?.measure(0.001, |_| ControlFlow::Continue(()))?;
    /// assert!(found.wl_2.lower <= 6.0 && 6.0 <= found.wl_2.upper && found.wl_2.upper < 6.01);
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not from 10⁻⁹ to 1, or the curve has more than 12 dimensions or 262,144
    /// children.
    pub fn measure(
        &self,
        tolerance: f64,
        mut progress: impl FnMut(&Locality) -> ControlFlow<()>,
    ) -> Result<Locality> {
        if !(FINEST_TOLERANCE..=1.0).contains(&tolerance) {
            return Err(Error::invalid(format!("tolerance {tolerance} is outside 1e-9 to 1")));
        }
        if self.dim() > MAX_DIM {
            return Err(Error::limit(format!(
                "locality is measured up to the limit of {MAX_DIM} dimensions"
            )));
        }
        let too_intricate = |Exhausted| {
            Error::limit("this curve's tiles join in more ways than the limit of 100,000")
        };
        let budget = &mut Budget::new(OPERATIONS_A_QUESTION);
        let merged = Merged::new(self, &self.rule_ids()?, budget).map_err(too_intricate)?.curve;
        let parents = representatives(&merged);
        let continuity = continuous(&merged, &parents, budget);
        if continuity.holds == Some(false) {
            // Around a jump, a section of vanishing volume keeps its length.
            let unbounded =
                Bounds { lower: f64::INFINITY, upper: f64::INFINITY, section: continuity.witness };
            return Ok(Locality::from_fn(|_| unbounded.clone()));
        }
        let joins = all_joins(&merged, &parents, budget).map_err(too_intricate)?;
        let geometry = Geometry::new(&merged, parents, joins);
        let crude =
            |measure| Bounds { lower: 0.0, upper: geometry.crude_bound(measure), section: None };
        let mut found = Locality::from_fn(crude);
        // Each round starts afresh with a finer target, so that memory stays small and there is
        // always an upper bound to report. The box ratio is the cheapest, so it goes first.
        let mut target = 2.0_f64;
        while target > tolerance {
            target = (target / REFINEMENT).max(tolerance);
            for measure in [Measure::Box, Measure::Manhattan, Measure::Euclidean, Measure::Maximum]
            {
                if found.tighten(&geometry, measure, target, &mut progress).is_break() {
                    return Ok(found);
                }
            }
        }
        Ok(found)
    }
}
