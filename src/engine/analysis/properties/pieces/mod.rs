//! How many pieces a section can fall into.
//!
//! A section is found by going down towards each of its ends, and taking in whole children on the
//! way. All that matters for what follows is which of the pieces so far lies against each facet of
//! the tiles that hold the ends. That has finitely many states, so a search of them is a proof. The
//! pieces are unbounded exactly if some state leads back to itself and leaves a piece behind.

mod ceiling;
mod counting;
mod descent;
mod groups;
mod layout;
mod search;

use serde::Serialize;

pub(super) use counting::counted;

use super::symmetry::are_similar;
use crate::engine::analysis::finding::TOO_MUCH_WORK;
use crate::engine::analysis::{Finding, Witness};
use crate::engine::traversal::{Budget, Curve, Exhausted, START_RULE, Tile};
use descent::Descent;
use layout::Obstacle;
use search::{Outcome, Search};

/// The most connected components in the interior of any section.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Components {
    /// The most that were found, if any section was examined.
    pub most: Option<usize>,
    /// Whether that is proved to be the most at any level.
    pub proved: bool,
    /// The most at each of the first few levels, from 1, unless the curve is face-continuous.
    pub by_level: Vec<usize>,
    /// A section with the most that were found.
    pub witness: Option<Witness>,
    /// Unless it is proved: that there is no most, or why that is undecided.
    pub note: String,
}

impl Components {
    pub(super) const ONE: Self = Self {
        most: Some(1),
        proved: true,
        by_level: Vec::new(),
        witness: None,
        note: String::new(),
    };

    /// Keeps a section with more pieces than any so far.
    fn raise(&mut self, pieces: usize, witness: impl FnOnce() -> Option<Witness>) {
        if self.most.is_none_or(|most| pieces > most) {
            self.most = Some(pieces);
            self.witness = witness();
        }
    }
}

/// Whether the pieces have a bound, and what it is, given what counting has `found`. The curve's
/// rules are numbered without gaps, and each has one of the `parents`.
pub(super) fn decided(
    curve: &Curve,
    parents: &[Tile],
    mut found: Components,
    budget: &mut Budget,
) -> (Finding, Components) {
    if is_z(curve, budget) == Ok(true) {
        // Burstedde's theorem, which the paper cites. The middle step crosses the whole cube.
        let middle = curve.children() / 2;
        found.raise(2, || Witness::new(curve, 1, middle - 1, middle));
        return (Finding::proved(), Components { proved: true, ..found });
    }
    let bounded = match searched(curve, parents, &mut found, budget) {
        Ok(Outcome::Bounded) => Finding::proved(),
        Ok(Outcome::Unbounded) => {
            found.note = "unbounded, proved".into();
            Finding::refuted(
                "as the level rises, sections gain pieces for ever",
                found.witness.clone(),
            )
        }
        Err(obstacle) => {
            found.note = note(obstacle).into();
            let level = Some(found.by_level.len() as u32).filter(|&level| level > 0);
            Finding { level, ..Finding::open(note(obstacle)) }
        }
    };
    (bounded, found)
}

fn note(obstacle: Obstacle) -> &'static str {
    match obstacle {
        Obstacle::Work => TOO_MUCH_WORK,
        Obstacle::Mismatch => "undecided: the tiles do not meet facet to facet",
    }
}

/// Whether the curve is the Z-traversal of two dimensions or more, up to a symmetry.
fn is_z(curve: &Curve, budget: &mut Budget) -> Result<bool, Exhausted> {
    if !curve.is_cube() || curve.scale() != 2 || curve.dim() == 1 {
        return Ok(false);
    }
    let z = Curve::named("z", curve.dim()).expect("Z has every dimension");
    are_similar((curve, START_RULE), (&z, START_RULE), budget)
}

/// A section is the end of one tile, some whole tiles, and the start of another. So starts and ends
/// alone, which have far fewer states, settle whether there is a bound.
fn searched(
    curve: &Curve,
    parents: &[Tile],
    found: &mut Components,
    budget: &mut Budget,
) -> Result<Outcome, Obstacle> {
    let mut search = Search::new(Descent::new(curve, parents.len(), budget)?, found);
    if search.starts_and_ends(parents, budget)? == Outcome::Unbounded {
        return Ok(Outcome::Unbounded);
    }
    match search.sections(parents, budget) {
        Ok(outcome) => {
            debug_assert_eq!(outcome, Outcome::Bounded);
            found.proved = true;
        }
        Err(obstacle) => found.note = note(obstacle).into(),
    }
    Ok(Outcome::Bounded)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::analysis::pairs::representatives;

    #[test]
    fn the_search_agrees_with_the_theorem_on_z() {
        for dim in 2..=4 {
            let z = Curve::named("z", dim).unwrap();
            let mut found = Components::default();
            let outcome = searched(&z, &representatives(&z), &mut found, &mut Budget::new(1 << 27));
            assert_eq!((outcome, found.most, found.proved), (Ok(Outcome::Bounded), Some(2), true));
        }
    }
}
