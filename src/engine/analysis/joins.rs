//! Properties of consecutive tiles. Any two are siblings, or the last and first descendants of two.

use super::Finding;
use super::pairs::{Pair, explore, siblings};
use crate::engine::traversal::shape::{CELL_TICKS, Contact};
use crate::engine::traversal::{Budget, Curve, Exhausted, Tile};

/// Proves `test` of all consecutive tiles, or refutes it with `note`.
fn of_all(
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

/// The consecutive children at a join. A jump along one axis doubles at every level, but only its
/// direction matters, so it is cut to two cells.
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

/// Tiles that touch at every level shrink to one point, the exit of one and the entry of the next.
pub(super) fn continuous(curve: &Curve, parents: &[Tile], budget: &mut Budget) -> Finding {
    of_all(curve, parents, "two consecutive tiles do not touch", budget, |pair, budget| {
        Ok(pair.contact(curve, budget)? != Contact::Apart)
    })
}

pub(super) fn face_continuous(curve: &Curve, parents: &[Tile], budget: &mut Budget) -> Finding {
    of_all(curve, parents, "two consecutive tiles share no facet", budget, |pair, budget| {
        Ok(pair.contact(curve, budget)? == Contact::Facet)
    })
}

pub(super) fn straight_jumping(curve: &Curve, parents: &[Tile], budget: &mut Budget) -> Finding {
    if !curve.is_cube() {
        return Finding::open("defined for cubes only");
    }
    let is_straight = |pair: &Pair, budget: &mut Budget| {
        budget.spend(8 * curve.dim())?;
        Ok(pair.is_in_line())
    };
    of_all(
        curve,
        parents,
        "two consecutive cells differ on more than one axis",
        budget,
        is_straight,
    )
}

/// One pair of each kind of consecutive tiles. They are finitely many if the curve is continuous.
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
