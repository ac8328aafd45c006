//! Ranks traversals of a tiling by the most pieces in a section, or by a measure of locality.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::search::Property;
use crate::engine::analysis::pairs::representatives;
use crate::engine::analysis::properties::OPERATIONS_A_QUESTION;
use crate::engine::analysis::properties::pieces::decide_bound;
use crate::engine::analysis::{Components, Measure};
use crate::engine::blueprint::SimplexTiling;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Budget, Curve};

/// The relative tolerance of the bounds on a measure.
const TOLERANCE: f64 = 0.001;

/// What traversals are ranked by. Lower is better.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Criterion {
    Pieces,
    Locality(Measure),
}

/// Bounds on a criterion's value, for the definition with this number.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) struct Score {
    pub number: u32,
    pub lower: f64,
    pub upper: f64,
}

impl Criterion {
    pub const ALL: [Self; 5] = [
        Self::Locality(Measure::ALL[0]),
        Self::Locality(Measure::ALL[1]),
        Self::Locality(Measure::ALL[2]),
        Self::Locality(Measure::ALL[3]),
        Self::Pieces,
    ];

    /// The property without which the criterion is infinite.
    pub fn finite_if(self) -> Property {
        if self == Self::Pieces { Property::SemiFaceContinuous } else { Property::Continuous }
    }

    /// Scores the definitions with these numbers, and sorts them from the best on. `progress` is
    /// called with the fraction of the work done.
    pub fn rank(
        self,
        tiling: SimplexTiling,
        numbers: &[u32],
        mut progress: impl FnMut(f64),
    ) -> Result<Vec<Score>> {
        let mut scores = Vec::new();
        for &number in numbers {
            let [lower, upper] = self.bounds(&tiling.numbered(number).curve())?;
            scores.push(Score { number, lower, upper });
            progress(scores.len() as f64 / numbers.len() as f64);
        }
        scores.sort_by(|a, b| a.upper.total_cmp(&b.upper));
        Ok(scores)
    }

    fn bounds(self, curve: &Curve) -> Result<[f64; 2]> {
        let Self::Locality(measure) = self else {
            let budget = &mut Budget::new(OPERATIONS_A_QUESTION);
            let (_, pieces) =
                decide_bound(curve, &representatives(curve), Components::default(), budget);
            let most = pieces.proved.then(|| [pieces.most.unwrap_or(1) as f64; 2]);
            return most.ok_or_else(|| {
                Error::limit(format!("the pieces of a traversal are {}", pieces.note))
            });
        };
        let locality = curve.measure(TOLERANCE, |_| ControlFlow::Continue(()))?;
        let bounds = locality.all()[measure as usize];
        Ok([bounds.lower, bounds.upper])
    }
}
