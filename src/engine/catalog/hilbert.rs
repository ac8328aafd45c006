//! The five generalisations of Hilbert's curve (section 5 of the paper), and Skilling's.

use super::discontinuous::turned_inside_out;
use super::pattern::{Pattern, Subcube, curve};
use crate::engine::notation::{Transform, Vector};
use crate::engine::traversal::{Curve, START_RULE};

/// The Base-camp curve. Its transforms are those of Inside-out, except in the first and last
/// subcube, which swap the first axis with the last.
pub(super) fn base_camp(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| {
        let swapped = cube.axes().map(|axis| match axis {
            1 => cube.dim,
            axis if axis == cube.dim => 1,
            axis => axis,
        });
        if cube.number == 0 {
            Transform::forwards(swapped)
        } else if cube.is_last() {
            // In one dimension the first entry is also the last, and is negative.
            Transform::new(
                swapped.map(|axis| if axis == 1 && cube.dim > 1 { 1 } else { -axis }),
                true,
            )
        } else {
            turned_inside_out(cube)
        }
    })
}

/// The Harmonious curve. A subcube's transform lists the axes in descending order, starting with
/// those whose bit of the subcube's number equals the lowest bit.
pub(super) fn harmonious(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| {
        let like_lowest = |axis: &i8| cube.digit(*axis) == cube.digit(1);
        let front = cube.axes().rev().filter(like_lowest);
        let back = cube.axes().rev().filter(|axis| !like_lowest(axis));
        Transform::new(front.chain(back).map(|axis| inward(cube, axis)), cube.is_odd())
    })
}

/// Butz's curve. A subcube's transform rotates the list of axes by k, where bit k is the lowest bit
/// of the subcube's number that differs from bit 1, the least significant. If none differs, k is 1.
pub(super) fn butz(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| {
        let shift = cube.axes().find(|&k| cube.digit(k) != cube.digit(1)).unwrap_or(1);
        let rotated = cube.axes().skip(shift as usize).chain(1..=shift);
        Transform::new(rotated.map(|axis| inward(cube, axis)), cube.is_odd())
    })
}

pub(super) fn alfa(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| {
        let entries = by_edge_distance(cube).into_iter().map(|axis| inward(cube, axis));
        corrected(cube, entries.collect(), cube.number != 0 && !cube.is_last())
    })
}

pub(super) fn beta(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| {
        let entries = by_edge_distance(cube).into_iter().map(|axis| cube.outward(axis));
        corrected(cube, entries.collect(), cube.number == 0 || cube.is_last())
    })
}

/// Skilling's curve. To make a subcube's transform, each axis in turn mirrors the slowest axis if
/// the subcube is in its upper half, and otherwise swaps with the slowest axis. Skilling numbers
/// the axes from the slowest, so the finished curve has its axes in reverse order.
pub(super) fn skilling(dim: usize) -> Curve {
    let in_our_order = curve(dim, Pattern::WellFolded, |cube| {
        let slowest = cube.dim as usize - 1;
        // For each axis of the parent, this holds the subcube's signed axis that lies along it.
        let mut lying: Vector<i8> = cube.axes().collect();
        if !cube.is_odd() {
            lying[slowest] *= -1;
        }
        for (slot, axis) in cube.axes().enumerate() {
            if cube.outward(axis) > 0 {
                lying[slowest] *= -1;
            } else {
                lying.swap(slot, slowest);
            }
        }
        Transform::forwards(lying).inverse()
    });
    in_our_order.turned(START_RULE, Transform::forwards((1..=dim as i8).rev()))
}

/// Returns `axis` with the sign that it has in a subcube's transform in the Harmonious, Alfa and
/// Butz curves: towards the parent's centre, except that axis 1 points away from it.
fn inward(cube: &Subcube, axis: i8) -> i8 {
    if axis == 1 { cube.outward(axis) } else { -cube.outward(axis) }
}

/// The unsigned permutation of the axes for one subcube, which the Alfa and Beta curves have in
/// common.
fn by_edge_distance(cube: &Subcube) -> Vector<i8> {
    let d = cube.dim;
    // Below three dimensions the paper's test for the last eighth would spoil the last subcube.
    let in_last_eighth = d >= 3 && (d - 2..=d).all(|j| cube.digit(j) == 1);
    let unclamped = |h: i8| match h {
        -1 => cube.digit(1),
        0 => 1 - cube.digit(1),
        h if h == d - 1 && in_last_eighth => 0,
        h => cube.digit(h),
    };
    let r_prime = |h: i8| if h == d { 1 - unclamped(d - 1) } else { unclamped(h) };
    // The loop goes down from the top digit, and remembers where each value of r′ was last seen.
    let mut next_with = [0; 2];
    let mut entries = Vector::new();
    for h in (-1..=d).rev() {
        let value = usize::from(r_prime(h));
        if h <= d - 2 {
            entries.push(next_with[value]);
        }
        next_with[value] = h;
    }
    entries
}

/// Makes a subcube's transform in the Alfa or Beta curve from its signed `entries`. If `applies`,
/// the last two entries are swapped, the new last one is negated, and the direction is flipped.
fn corrected(cube: &Subcube, mut entries: Vector<i8>, applies: bool) -> Transform {
    if applies && let [.., before, last] = entries.as_mut_slice() {
        (*before, *last) = (*last, -*before);
    }
    Transform::new(entries, cube.is_odd() != applies)
}
