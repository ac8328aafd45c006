//! Properties of the order in which a cube's children are visited.

use super::joins::{all_joins, conclusion};
use super::pairs::budget;
use super::{Finding, Witness};
use crate::traversal::shape::Exhausted;
use crate::traversal::{Curve, Tile};

/// The axis of each step between the children of consecutive tiles; none for a longer step.
fn steps(curve: &Curve, children: impl Iterator<Item = Tile>) -> Vec<Option<usize>> {
    let centres: Vec<_> = children.map(|child| child.centre.to_vec()).collect();
    let axis = |pair: &[Vec<i128>]| {
        let length: i128 = pair[0].iter().zip(&pair[1]).map(|(a, b)| (a - b).abs()).sum();
        (0..curve.dim()).find(|&axis| length == 2 && pair[0][axis] != pair[1][axis])
    };
    centres.windows(2).map(axis).collect()
}

fn children<'a>(
    curve: &'a Curve,
    tile: &'a Tile,
    positions: std::ops::Range<u128>,
) -> impl Iterator<Item = Tile> + 'a {
    positions.map(|position| tile.child(curve, position))
}

/// Children `first` to `last` of a tile, counting on into the next tile.
fn section(curve: &Curve, tile: &Tile, first: u128, last: u128) -> Option<Witness> {
    let start = tile.index.checked_mul(curve.children())?;
    Witness::new(curve, tile.level + 1, start.checked_add(first)?, start.checked_add(last)?)
}

fn unless_halved(curve: &Curve) -> Option<Finding> {
    (curve.scale() != 2 || !curve.is_cube())
        .then(|| Finding::refuted("the curve does not cut a cube into 2ᵈ subcubes", None))
}

/// In the Gray code, step n is along the same axis as the step at n's lowest set bit.
pub(super) fn well_folded(curve: &Curve, parents: &[Tile]) -> Finding {
    let fault = |parent: &Tile| {
        let steps = steps(curve, children(curve, parent, 0..curve.children()));
        let is_wrong = |&n: &usize| {
            steps[n - 1].is_none() || steps[n - 1] != steps[(1 << n.trailing_zeros()) - 1]
        };
        (1..=steps.len()).find(is_wrong).map(|n| section(curve, parent, n as u128 - 1, n as u128))
    };
    unless_halved(curve).unwrap_or_else(|| {
        conclusion(Ok(parents.iter().find_map(fault)), "a step leaves the Gray-code pattern")
    })
}

/// A run of at most 2ᵈ⁻² steps lies within one tile's children or two consecutive tiles'.
pub(super) fn hyperorthogonal(
    curve: &Curve,
    parents: &[Tile],
    face_continuous: &Finding,
) -> Finding {
    if let Some(finding) = unless_halved(curve) {
        return finding;
    }
    if face_continuous.holds != Some(true) {
        return face_continuous.clone();
    }
    let (count, reach) = (curve.children(), (curve.children() / 4).max(1));
    let search = || -> Result<_, Exhausted> {
        for parent in parents {
            if let Some((first, last)) =
                bad_run(curve, &steps(curve, children(curve, parent, 0..count)))
            {
                return Ok(Some(section(curve, parent, first, last)));
            }
        }
        let mut budget = budget();
        for join in all_joins(curve, parents)? {
            budget.spend(8 * reach as usize * curve.dim())?;
            let around = children(curve, &join.0, count - reach..count).chain(children(
                curve,
                &join.1,
                0..reach,
            ));
            if let Some((first, last)) = bad_run(curve, &steps(curve, around)) {
                return Ok(Some(section(
                    curve,
                    &join.0,
                    count - reach + first,
                    count - reach + last,
                )));
            }
        }
        Ok(None)
    };
    conclusion(search(), "2ⁿ consecutive steps do not use exactly n + 1 axes")
}

/// The first and last cell of a run of 2ⁿ steps that does not use exactly n + 1 axes.
fn bad_run(curve: &Curve, steps: &[Option<usize>]) -> Option<(u128, u128)> {
    let mut used: Vec<u64> = steps.iter().map(|axis| axis.map_or(0, |axis| 1 << axis)).collect();
    for n in 1..curve.dim().saturating_sub(1) {
        used = used
            .iter()
            .zip(used.iter().skip(1 << (n - 1)))
            .map(|(early, late)| early | late)
            .collect();
        if let Some(first) = used.iter().position(|axes| axes.count_ones() as usize != n + 1) {
            return Some((first as u128, first as u128 + (1 << n)));
        }
    }
    None
}
