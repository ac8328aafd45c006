//! The five discontinuous traversals of 2ᵈ subcubes (section 3 of the paper).

use super::pattern::{Pattern, Subcube, curve};
use crate::engine::notation::Transform;
use crate::engine::traversal::Curve;

pub(super) fn z(dim: usize) -> Curve {
    curve(dim, Pattern::Counting, |cube| Transform::forwards(cube.axes()))
}

pub(super) fn u(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| Transform::forwards(cube.axes()))
}

pub(super) fn gray(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| Transform::new(cube.axes(), !cube.is_odd()))
}

pub(super) fn double_gray(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, |cube| {
        Transform::new(cube.axes().map(|axis| -cube.outward(axis)), !cube.is_odd())
    })
}

pub(super) fn inside_out(dim: usize) -> Curve {
    curve(dim, Pattern::WellFolded, turned_inside_out)
}

/// The transform of one subcube in the Inside-out traversal.
pub(super) fn turned_inside_out(cube: &Subcube) -> Transform {
    Transform::new(cube.axes().map(|axis| cube.outward(axis)), !cube.is_odd())
}
