//! Peano's curve and its three variants, of 3ᵈ subcubes (section 6 of the paper).
//!
//! Each axis, counted from 1, has one ternary digit of the child's number.

use super::pattern::{Pattern, Subcube, curve};
use crate::engine::notation::Transform;
use crate::engine::traversal::Curve;

pub(super) fn peano(dim: usize) -> Curve {
    curve(dim, Pattern::Serpentine, |cube| signed(cube, cube.axes()))
}

pub(super) fn coil(dim: usize) -> Curve {
    curve(dim, Pattern::Serpentine, |cube| signed(cube, cube.axes().rev()))
}

pub(super) fn half_coil(dim: usize) -> Curve {
    curve(dim, Pattern::Serpentine, |cube| {
        if cube.is_odd() { signed(cube, cube.axes().rev()) } else { signed(cube, cube.axes()) }
    })
}

/// The Meurthe curve. A subcube's transform lists the axes whose ternary digit is 2 in ascending
/// order, and then the others in descending order.
pub(super) fn meurthe(dim: usize) -> Curve {
    curve(dim, Pattern::Serpentine, |cube| {
        let front = cube.axes().filter(|&axis| cube.digit(axis) == 2);
        let back = cube.axes().rev().filter(|&axis| cube.digit(axis) != 2);
        signed(cube, front.chain(back))
    })
}

/// Makes a subcube's transform from a permutation of the `axes`, by mirroring each axis whose
/// ternary digit differs in parity from the sum of all the digits. In base three, that sum has the
/// parity of the number itself.
fn signed(cube: &Subcube, axes: impl Iterator<Item = i8>) -> Transform {
    let is_sum_odd = cube.number % 2 == 1;
    let is_mirrored = |axis: i8| (cube.digit(axis) % 2 == 1) != is_sum_odd;
    Transform::forwards(axes.map(|axis| if is_mirrored(axis) { -axis } else { axis }))
}
