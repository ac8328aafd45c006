//! Whether neighbouring tiles cross the facet between them in opposite orders.

use crate::engine::analysis::finding::{Failure, Finding};
use crate::engine::analysis::pairs::{Pair, explore, position_at};
use crate::engine::traversal::shape::{CELL_TICKS, Contact};
use crate::engine::traversal::{Budget, Curve, Exhausted, Tile};

/// Two children that share a facet, one from each tile of a pair.
struct Facing {
    /// The position of the child in the first tile.
    first: u128,
    /// The position of the other child in the second tile.
    second: u128,
    children: Pair,
}

/// Decides whether tiles that share a facet always visit their children along it in opposite
/// orders. `parents` must have one tile of each rule.
pub(in crate::engine::analysis) fn palindromic(
    curve: &Curve,
    parents: &[Tile],
    budget: &mut Budget,
) -> Finding {
    // A tile paired with itself stands for its children, and leads to the neighbours among them.
    let seeds = parents.iter().map(|parent| Pair::new(parent.clone(), parent.clone()));
    let found = explore(seeds, |pair, next| examine(curve, pair, next, budget));
    Finding::of_search(
        found,
        "two neighbours along a shared facet are not visited in opposite orders",
    )
}

/// Returns a failure if the two tiles do not visit their children along the shared facet in
/// opposite orders. Otherwise adds the pairs of children that face each other to `next`.
fn examine(
    curve: &Curve,
    pair: &Pair,
    next: &mut Vec<Pair>,
    budget: &mut Budget,
) -> Result<Option<Failure>, Exhausted> {
    let mut all = facing_children(curve, pair, budget)?;
    if pair.first == pair.second {
        // Two siblings are found once from each side.
        all.retain(|facing| facing.first < facing.second);
    } else {
        for [earlier, later] in all.array_windows() {
            let is_opposite = earlier.first < later.first && earlier.second > later.second;
            if !is_opposite {
                return Ok(Some(earlier.children.failure(curve)));
            }
        }
    }
    next.extend(all.into_iter().map(|facing| facing.children));
    Ok(None)
}

/// Lists every pair of a child of the first tile and a child of the second that share a facet, in
/// the first tile's order of travel.
fn facing_children(
    curve: &Curve,
    pair: &Pair,
    budget: &mut Budget,
) -> Result<Vec<Facing>, Exhausted> {
    let mut all = Vec::new();
    for first in 0..curve.children() {
        // Keeping a pair costs far more memory than looking at one.
        budget.spend(4 * curve.dim() + all.len() / 16)?;
        let child = pair.first.child(curve, first);
        for second in candidates(curve, &child, &pair.second) {
            let children = Pair::new(child.clone(), pair.second.child(curve, second));
            if children.contact(curve, budget)? == Contact::Facet {
                all.push(Facing { first, second, children });
            }
        }
    }
    Ok(all)
}

/// The positions of the children of `parent` that may share a facet with `tile`, which is of the
/// children's level.
fn candidates(curve: &Curve, tile: &Tile, parent: &Tile) -> Vec<u128> {
    if !curve.is_cube() {
        return (0..curve.children()).collect();
    }
    let mut positions = Vec::new();
    for axis in 0..curve.dim() {
        for step in [-CELL_TICKS, CELL_TICKS] {
            let mut centre = tile.centre.clone();
            centre[axis] += step;
            if let Some(position) = position_at(curve, parent, &centre) {
                positions.push(position);
            }
        }
    }
    positions
}
