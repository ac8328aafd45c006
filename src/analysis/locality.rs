//! Bounds on how far the curve can stray in a given time.

use std::ops::ControlFlow;

use serde::{Serialize, Serializer};

use super::Witness;
use super::geometry::{MAX_DIM, Measure, Tables};
use super::joins::{all_joins, continuous};
use super::pairs::representatives;
use super::search::Search;
use crate::error::{Error, Result};
use crate::traversal::Curve;

/// Floating point loses less than this share, by which the bounds are widened.
const ROUNDING: f64 = 1e-12;
const FINEST_TOLERANCE: f64 = 1e-9;

/// The four measures, for a shape of volume 1. Lower is better.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Locality {
    /// The supremum of ‖τ(a) − τ(b)‖ᵈ / |a − b| in the maximum norm.
    pub wl_inf: Bounds,
    /// The same in the Euclidean norm.
    pub wl_2: Bounds,
    /// The same in the Manhattan norm.
    pub wl_1: Bounds,
    /// The supremum of a section's bounding-box volume over its own volume.
    pub wba: Bounds,
}

/// An interval that holds a measure's true value. In JSON, infinity is `null`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Bounds {
    /// Infinite if the measure is unbounded.
    #[serde(serialize_with = "finite_or_null")]
    pub lower: f64,
    /// Likewise.
    #[serde(serialize_with = "finite_or_null")]
    pub upper: f64,
    /// The section that attains the lower bound, or the jump that makes the measure unbounded.
    pub section: Option<Witness>,
}

fn finite_or_null<S: Serializer>(value: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    value.is_finite().then_some(value).serialize(serializer)
}

impl Locality {
    pub(crate) fn all(&self) -> [&Bounds; 4] {
        [&self.wl_inf, &self.wl_2, &self.wl_1, &self.wba]
    }

    fn from_all([wl_inf, wl_2, wl_1, wba]: [Bounds; 4]) -> Self {
        Self { wl_inf, wl_2, wl_1, wba }
    }
}

impl Curve {
    /// Tightens bounds on the locality measures until each upper bound is within a share
    /// `tolerance` of its lower one. `progress` is told the bounds so far every few milliseconds,
    /// and can stop the search, which then returns them.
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
        let (ids, parents) = (self.rule_ids()?, representatives(self));
        // Around a jump, a section of vanishing volume keeps its length.
        let continuity = continuous(self, &parents);
        let lower = if continuity.holds == Some(false) { f64::INFINITY } else { 0.0 };
        let mut bounds = [(); 4].map(|()| Bounds {
            lower,
            upper: f64::INFINITY,
            section: continuity.witness.clone(),
        });
        if lower > 0.0 {
            return Ok(Locality::from_all(bounds));
        }
        let too_many =
            |_| Error::limit("this curve's tiles join in more ways than the limit of 100,000");
        let tables =
            Tables::new(self, &ids, parents.clone(), all_joins(self, &parents).map_err(too_many)?);
        let measures = [Measure::Largest, Measure::Straight, Measure::Manhattan, Measure::Box];
        bounds
            .iter_mut()
            .zip(measures)
            .for_each(|(bounds, measure)| bounds.upper = tables.crude_bound(measure));
        // Each round starts afresh with a finer aim, so that memory stays small and there is always
        // an upper bound to report. The box ratio is the cheapest, so it goes first.
        let mut aim = 2.0_f64;
        while aim > tolerance {
            aim = (aim / 6.0).max(tolerance);
            for (slot, measure) in measures.into_iter().enumerate().rev() {
                let known = Locality::from_all(bounds.clone());
                let mut pulse = || progress(&known);
                let mut search = Search::new(
                    &tables,
                    measure,
                    bounds[slot].lower,
                    aim - 4.0 * ROUNDING,
                    &mut pulse,
                );
                let finished = search.run().is_continue();
                if let Some(section) = search.section() {
                    (bounds[slot].lower, bounds[slot].section) =
                        (search.lower * (1.0 - ROUNDING), section);
                }
                if !finished {
                    return Ok(Locality::from_all(bounds));
                }
                bounds[slot].upper =
                    bounds[slot].upper.min(search.upper.max(search.lower) * (1.0 + ROUNDING));
            }
        }
        Ok(Locality::from_all(bounds))
    }
}
