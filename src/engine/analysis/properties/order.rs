//! Two properties of the order itself: that it needs no reversals, and that it rises with every axis.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::pattern::section;
use crate::engine::analysis::finding::{Failure, Finding};
use crate::engine::analysis::pairs::position_at;
use crate::engine::traversal::shape::CELL_TICKS;
use crate::engine::traversal::{Budget, Curve, Exhausted, Merged, START_RULE, Tile};

/// Any curve could do without reversals by having each rule twice, so the question is asked of its
/// fewest rules. They need none unless one that is not symmetric is walked both ways.
pub(super) fn order_preserving(
    Merged { curve, is_symmetric }: &Merged,
    budget: &mut Budget,
) -> Finding {
    let way =
        |tile: &Tile| (tile.rule, tile.transform.reversed && !is_symmetric[tile.rule as usize]);
    let mut rules_met = FxHashSet::default();
    let found = each_kind(curve, way, budget, |tile, _| {
        let is_second_way = !rules_met.insert(tile.rule);
        Ok(is_second_way
            .then(|| Failure { witness: section(curve, tile, 0, curve.children() - 1) }))
    });
    Finding::of_search(found, "a part must be walked backwards, and no symmetry does the same")
}

/// A cell that is nowhere lower than another is reached from it by steps up an axis. Such a step
/// leads from within one child of some tile to within its neighbour, so only siblings need a look.
pub(super) fn dominance(curve: &Curve, budget: &mut Budget) -> Finding {
    if !curve.is_cube() {
        return Finding::open("defined for cubes only");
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

/// Examines one tile of each kind, the shallowest first, until one fails.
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
