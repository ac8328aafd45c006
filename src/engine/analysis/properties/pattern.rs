//! Properties of the order in which a cube's children are visited.

use std::ops::Range;

use crate::engine::analysis::finding::{Failure, Finding, Witness};
use crate::engine::analysis::joins::all_joins;
use crate::engine::traversal::shape::CELL_TICKS;
use crate::engine::traversal::{Budget, Curve, Exhausted, Tile};

/// The axis of a step to a neighbouring cell; `None` for a longer step.
type Step = Option<usize>;

/// Decides whether every rule visits its children in binary Gray-code order, up to a symmetry.
/// `parents` must have one tile of each rule.
pub(super) fn well_folded(curve: &Curve, parents: &[Tile]) -> Finding {
    if !halves_a_cube(curve) {
        return not_halved();
    }
    let found = parents.iter().find_map(|parent| step_outside_gray_code(curve, parent));
    Finding::of_search(Ok(found), "a step leaves the Gray-code pattern")
}

/// Finds the first step between a tile's children that breaks the Gray-code pattern. In that
/// pattern, step n goes to a neighbouring cell along the same axis as the step numbered by n's
/// lowest set bit.
fn step_outside_gray_code(curve: &Curve, parent: &Tile) -> Option<Failure> {
    let steps = steps(children(curve, parent, 0..curve.children()));
    let step = |n: usize| steps[n - 1];
    let is_wrong = |&n: &usize| step(n).is_none() || step(n) != step(1 << n.trailing_zeros());
    let n = (1..=steps.len()).find(is_wrong)? as u128;
    Some(Failure { witness: section(curve, parent, n - 1, n) })
}

/// Decides whether any 2ⁿ consecutive steps use exactly n + 1 axes, for n up to d − 2. A curve that
/// is not proved face-continuous gets the finding `face_continuous` instead.
pub(super) fn hyperorthogonal(
    curve: &Curve,
    parents: &[Tile],
    face_continuous: &Finding,
    budget: &mut Budget,
) -> Finding {
    if !halves_a_cube(curve) {
        return not_halved();
    }
    if face_continuous.holds != Some(true) {
        return face_continuous.clone();
    }
    let found = any_bad_run(curve, parents, budget);
    Finding::of_search(found, "2ⁿ consecutive steps do not use exactly n + 1 axes")
}

/// Searches all levels for 2ⁿ consecutive steps that do not use exactly n + 1 axes. At most 2ᵈ⁻²
/// steps always lie among the children of one tile or of two consecutive tiles, so only those are
/// examined.
fn any_bad_run(
    curve: &Curve,
    parents: &[Tile],
    budget: &mut Budget,
) -> Result<Option<Failure>, Exhausted> {
    let count = curve.children();
    for parent in parents {
        if let Some((first, last)) = bad_run(curve, &steps(children(curve, parent, 0..count))) {
            return Ok(Some(Failure { witness: section(curve, parent, first, last) }));
        }
    }
    let longest_run = (count / 4).max(1);
    let start = count - longest_run;
    for join in all_joins(curve, parents, budget)? {
        budget.spend(8 * longest_run as usize * curve.dim())?;
        let before = children(curve, &join.first, start..count);
        let after = children(curve, &join.second, 0..longest_run);
        if let Some((first, last)) = bad_run(curve, &steps(before.chain(after))) {
            let witness = section(curve, &join.first, start + first, start + last);
            return Ok(Some(Failure { witness }));
        }
    }
    Ok(None)
}

/// Finds 2ⁿ consecutive `steps`, for n from 1 to d − 2, that do not use exactly n + 1 axes. Returns
/// the offsets of their first and last cell.
fn bad_run(curve: &Curve, steps: &[Step]) -> Option<(u128, u128)> {
    // Entry i is a mask of the axes used by the 2ⁿ steps from step i. Each round doubles that
    // length.
    let mut used: Vec<u64> = steps.iter().map(|axis| axis.map_or(0, |axis| 1 << axis)).collect();
    for n in 1..curve.dim().saturating_sub(1) {
        let second_halves = used.iter().skip(1 << (n - 1));
        used = used.iter().zip(second_halves).map(|(early, late)| early | late).collect();
        if let Some(first) = used.iter().position(|axes| axes.count_ones() as usize != n + 1) {
            return Some((first as u128, first as u128 + (1 << n)));
        }
    }
    None
}

/// Whether the curve cuts a cube into 2ᵈ subcubes.
fn halves_a_cube(curve: &Curve) -> bool {
    curve.scale() == 2 && curve.is_cube()
}

/// The finding for a property that fails because the curve does not cut a cube into 2ᵈ subcubes.
fn not_halved() -> Finding {
    Finding::refuted("the curve does not cut a cube into 2ᵈ subcubes", None)
}

fn children<'a>(
    curve: &'a Curve,
    tile: &'a Tile,
    positions: Range<u128>,
) -> impl Iterator<Item = Tile> + 'a {
    positions.map(|position| tile.child(curve, position))
}

/// The steps from each tile to the next.
fn steps(tiles: impl Iterator<Item = Tile>) -> Vec<Step> {
    let centres: Vec<_> = tiles.map(|tile| tile.centre.to_vec()).collect();
    centres.array_windows().map(|[from, to]| step_between(from, to)).collect()
}

fn step_between(from: &[i128], to: &[i128]) -> Step {
    let length: i128 = from.iter().zip(to).map(|(a, b)| (a - b).abs()).sum();
    if length != CELL_TICKS {
        return None;
    }
    from.iter().zip(to).position(|(a, b)| a != b)
}

/// The witness for the section from child `first` to child `last` of a tile. Positions past the
/// last child continue into the next tile. `None` if an index is out of range.
pub(super) fn section(curve: &Curve, tile: &Tile, first: u128, last: u128) -> Option<Witness> {
    let start = tile.index.checked_mul(curve.children())?;
    Witness::new(curve, tile.level + 1, start.checked_add(first)?, start.checked_add(last)?)
}
