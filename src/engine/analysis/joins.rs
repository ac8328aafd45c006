//! Properties of joins. A join is a pair of consecutive tiles of one level: either two siblings, or
//! the last and the first descendant of two siblings.

use super::Finding;
use super::pairs::{Pair, explore, siblings};
use crate::engine::traversal::shape::{CELL_TICKS, Contact};
use crate::engine::traversal::{Budget, Curve, Exhausted, Tile};

/// Proves that `test` holds for every pair of consecutive tiles at every level, or refutes that
/// with `note`. `parents` must have one tile of each rule.
fn check_joins(
    curve: &Curve,
    parents: &[Tile],
    note: &str,
    budget: &mut Budget,
    mut test: impl FnMut(&Pair, &mut Budget) -> Result<bool, Exhausted>,
) -> Finding {
    let found = explore(siblings(curve, parents), |pair, next| {
        next.push(join_below(curve, pair));
        let holds = test(pair, budget)?;
        Ok(if holds { None } else { Some(pair.failure(curve)) })
    });
    Finding::of_search(found, note)
}

/// Given consecutive tiles, returns the last child of the first and the first child of the second.
/// A jump along one axis grows at every level, but only its direction matters, so it is clamped to
/// two cells to keep the cases finite.
fn join_below(curve: &Curve, pair: &Pair) -> Pair {
    const LONGEST_JUMP: i128 = 2 * CELL_TICKS;
    let mut refined = pair.refined(curve);
    if curve.is_cube() && refined.is_in_line() {
        for ticks in &mut refined.second.centre {
            *ticks = (*ticks).clamp(-LONGEST_JUMP, LONGEST_JUMP);
        }
    }
    refined
}

/// Decides whether consecutive tiles always touch. That makes the curve continuous: tiles that
/// touch at every level shrink to one point, the exit of one and the entry of the next.
pub(super) fn continuous(curve: &Curve, parents: &[Tile], budget: &mut Budget) -> Finding {
    check_joins(curve, parents, "two consecutive tiles do not touch", budget, |pair, budget| {
        Ok(pair.contact(curve, budget)? != Contact::Apart)
    })
}

/// Decides whether consecutive tiles always share a facet.
pub(super) fn face_continuous(curve: &Curve, parents: &[Tile], budget: &mut Budget) -> Finding {
    check_joins(curve, parents, "two consecutive tiles share no facet", budget, |pair, budget| {
        Ok(pair.contact(curve, budget)? == Contact::Facet)
    })
}

/// Decides whether consecutive cells always differ on exactly one axis. Applies only to cubes.
pub(super) fn straight_jumping(curve: &Curve, parents: &[Tile], budget: &mut Budget) -> Finding {
    if !curve.is_cube() {
        return Finding::unanswered("defined for cubes only");
    }
    let is_straight = |pair: &Pair, budget: &mut Budget| {
        budget.spend(8 * curve.dim())?;
        Ok(pair.is_in_line())
    };
    check_joins(
        curve,
        parents,
        "two consecutive cells differ on more than one axis",
        budget,
        is_straight,
    )
}

/// Lists the pairs of consecutive tiles of all levels, one for each
/// [`PairKind`](super::pairs::PairKind). The list is finite if the curve is continuous.
pub(super) fn all_joins(
    curve: &Curve,
    parents: &[Tile],
    budget: &mut Budget,
) -> Result<Vec<Pair>, Exhausted> {
    let mut joins = Vec::new();
    explore(siblings(curve, parents), |pair, next| {
        budget.spend(8 * curve.dim())?;
        joins.push(pair.clone());
        next.push(pair.refined(curve));
        Ok(None)
    })?;
    Ok(joins)
}
