//! Two properties of the order itself: that it needs no reversed children (order-preserving), and
//! that it rises along every axis (dominance).

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::pattern::section;
use crate::engine::analysis::finding::{Failure, Finding};
use crate::engine::analysis::pairs::position_at;
use crate::engine::traversal::shape::CELL_TICKS;
use crate::engine::traversal::{Budget, Curve, Exhausted, Merged, START_RULE, Tile};

/// Decides whether the curve can be written without reversed children. Any curve could be by having
/// each rule twice, so the question is asked of its fewest rules. They need no reversal unless a
/// rule that is not symmetric is walked in both directions.
pub(in crate::engine::analysis) fn order_preserving(
    Merged { curve, is_symmetric }: &Merged,
    budget: &mut Budget,
) -> Finding {
    let rule_and_direction =
        |tile: &Tile| (tile.rule, tile.transform.reversed && !is_symmetric[tile.rule as usize]);
    let mut rules_met = FxHashSet::default();
    let found = each_kind(curve, rule_and_direction, budget, |tile, _| {
        let is_other_direction = !rules_met.insert(tile.rule);
        Ok(is_other_direction
            .then(|| Failure { witness: section(curve, tile, 0, curve.children() - 1) }))
    });
    Finding::of_search(found, "a part must be walked backwards, and no symmetry does the same")
}

/// Decides whether a cell always comes after every cell that is on no axis higher.
///
/// The higher cell is reached from the lower by steps up an axis. Each such step leads from one
/// child of some tile into a neighbouring child, so only siblings need to be compared.
pub(super) fn dominance(curve: &Curve, budget: &mut Budget) -> Finding {
    if !curve.is_cube() {
        return Finding::unanswered("defined for cubes only");
    }
    let mirroring = |tile: &Tile| {
        let mirrors: Vec<bool> = tile.transform.targets().map(|(_, mirror)| mirror).collect();
        (tile.rule, tile.transform.reversed, mirrors)
    };
    let found = each_kind(curve, mirroring, budget, |tile, budget| {
        step_up_that_goes_back(curve, tile, budget)
    });
    Finding::of_search(found, "a cell comes before its neighbour that is lower on one axis")
}

/// Finds a child of `tile` that is visited after its neighbour one step up an axis.
fn step_up_that_goes_back(
    curve: &Curve,
    tile: &Tile,
    budget: &mut Budget,
) -> Result<Option<Failure>, Exhausted> {
    for position in 0..curve.children() {
        budget.spend(curve.dim().pow(2))?;
        let mut centre = tile.child(curve, position).centre;
        for axis in 0..curve.dim() {
            centre[axis] += CELL_TICKS;
            if let Some(above) = position_at(curve, tile, &centre).filter(|&above| above < position)
            {
                return Ok(Some(Failure { witness: section(curve, tile, above, position) }));
            }
            centre[axis] -= CELL_TICKS;
        }
    }
    Ok(None)
}

/// Calls `examine` on one tile for each value of the key `kind`, breadth first, and returns the
/// first failure.
fn each_kind<K: std::hash::Hash + Eq>(
    curve: &Curve,
    kind: impl Fn(&Tile) -> K,
    budget: &mut Budget,
    mut examine: impl FnMut(&Tile, &mut Budget) -> Result<Option<Failure>, Exhausted>,
) -> Result<Option<Failure>, Exhausted> {
    let root = Tile::root(curve, START_RULE);
    if let Some(failure) = examine(&root, budget)? {
        return Ok(Some(failure));
    }
    let mut seen = FxHashSet::from_iter([kind(&root)]);
    let mut parents = VecDeque::from([root]);
    while let Some(parent) = parents.pop_front() {
        for position in 0..curve.children() {
            budget.spend(4 * curve.dim())?;
            let mut child = parent.child(curve, position);
            if !seen.insert(kind(&child)) {
                continue;
            }
            // Only the orientation matters, and deep down a centre would overflow.
            child.centre.fill(0);
            if let Some(failure) = examine(&child, budget)? {
                return Ok(Some(failure));
            }
            parents.push_back(child);
        }
    }
    Ok(None)
}
