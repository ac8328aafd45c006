//! How many pieces, or connected components, a section can fall into.
//!
//! A section is built by descending towards each of its ends, and including whole children on the
//! way. All that matters for later steps is which of the pieces so far lies against each facet of
//! the tiles that hold the ends. There are finitely many such states, so a search of them is a
//! proof. A piece that touches neither tile is *left behind*: nothing can join it later. The pieces
//! are unbounded exactly if some state leads back to itself and leaves a piece behind.

mod counting;
mod descent;
mod layout;
mod search;
mod upper_bounds;

use serde::Serialize;

pub(super) use counting::count_first_levels;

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
    /// The most components found in one section; `None` if no section was examined.
    pub most: Option<usize>,
    /// Whether `most` is proved to be the maximum over all levels.
    pub proved: bool,
    /// The most components in a section at each of the first few levels, from level 1. Empty if the
    /// curve is face-continuous.
    pub by_level: Vec<usize>,
    /// A section that has `most` components.
    pub witness: Option<Witness>,
    /// Why `proved` is false: the number is unbounded, or the reason that it is undecided.
    pub note: String,
}

impl Components {
    /// The result for a face-continuous curve, whose sections are always in one piece.
    pub(super) const ONE: Self = Self {
        most: Some(1),
        proved: true,
        by_level: Vec::new(),
        witness: None,
        note: String::new(),
    };

    /// Records a section and its witness if it has more pieces than any found so far.
    fn raise(&mut self, pieces: usize, witness: impl FnOnce() -> Option<Witness>) {
        if self.most.is_none_or(|most| pieces > most) {
            self.most = Some(pieces);
            self.witness = witness();
        }
    }
}

/// Decides whether the number of pieces in a section is bounded, and finds the maximum. `found` is
/// the result of [`count_first_levels`]. The curve's rules must be numbered from 0 without gaps,
/// and `parents` must have one tile of each.
pub(in crate::engine::analysis) fn decide_bound(
    curve: &Curve,
    parents: &[Tile],
    mut found: Components,
    budget: &mut Budget,
) -> (Finding, Components) {
    if is_z(curve, budget) == Ok(true) {
        // Z has at most two pieces by Burstedde's theorem, which the paper cites. Its middle step
        // crosses the whole cube, and so gives two.
        let middle = curve.children() / 2;
        found.raise(2, || Witness::new(curve, 1, middle - 1, middle));
        return (Finding::proved(), Components { proved: true, ..found });
    }
    let bounded = match search_bound(curve, parents, &mut found, budget) {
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
            Finding { level, ..Finding::unanswered(note(obstacle)) }
        }
    };
    (bounded, found)
}

/// The note that tells the user why the question is undecided.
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

/// Searches for a bound on the number of pieces, and then for the maximum, which it records in
/// `found`.
///
/// A section is the end of one tile, some whole tiles, and the start of another. So starts and ends
/// alone, which have far fewer states, settle whether there is a bound.
fn search_bound(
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
            let outcome =
                search_bound(&z, &representatives(&z), &mut found, &mut Budget::new(1 << 27));
            assert_eq!((outcome, found.most, found.proved), (Ok(Outcome::Bounded), Some(2), true));
        }
    }
}
