//! The children projection: where each child's panel lies.

use glam::{DVec2, DVec3, Vec3Swizzles};

use crate::picture::View;
use crate::picture::route::Part;

/// The gap between panels, as a share of the longer side of one.
const GAP: f64 = 0.4;

#[derive(Clone, Debug)]
pub(crate) struct ChildPanels {
    /// In the order of travel.
    pub middles: Vec<DVec3>,
    /// Half the size of one panel.
    pub half: DVec2,
    /// How far the middles of the outer panels are from the middle of the picture.
    pub half_spread: DVec3,
}

impl ChildPanels {
    pub fn new(view: &View, half: DVec2) -> Self {
        let half = half.max(DVec2::splat(0.1));
        let children = view.route().children(view.focus);
        let parts = (children.first..=children.last)
            .map(|index| Part { level: view.focus.level + 1, index });
        let corners: Vec<_> = if view.facts().is_cube() {
            let strides = strides(view, half);
            parts.map(|child| by_coordinates(view, child, &strides)).collect()
        } else {
            in_rows(parts.count(), half)
        };
        let far_corner = corners.iter().copied().fold(DVec2::ZERO, DVec2::max);
        let half_spread = (far_corner / 2.0).extend(0.0);
        let middles = corners.iter().map(|corner| corner.extend(0.0) - half_spread).collect();
        Self { middles, half, half_spread }
    }

    /// The position of the child whose panel, with a little room around it, holds a point.
    pub fn at(&self, point: DVec2) -> Option<u128> {
        let reach = self.half + GAP * self.half.max_element();
        let holds = |middle: &DVec3| (point - middle.xy()).abs().cmple(reach).all();
        self.middles.iter().position(holds).map(|position| position as u128)
    }
}

/// How far a step along each axis moves a panel. The axes take turns to run across and up, and
/// each later pair sets whole groups of panels side by side, with a wider gap.
fn strides(view: &View, half: DVec2) -> Vec<DVec2> {
    let steps_an_axis = view.facts().scale - 1.0;
    let mut strides = vec![DVec2::ZERO; view.facts().dim];
    let mut group = 2.0 * half;
    let free = view.axes.shown.iter().chain(&view.axes.hidden);
    for (place, &axis) in free.enumerate() {
        let gap = 2.0 * GAP * half.max_element() * (1.0 + 0.7 * (place / 2) as f64);
        strides[axis] = DVec2::AXES[place % 2] * (group + gap);
        group += strides[axis] * steps_an_axis;
    }
    strides
}

fn by_coordinates(view: &View, child: Part, strides: &[DVec2]) -> DVec2 {
    let centre = view.route().bounds(view.focus, child).centre;
    let coordinates =
        centre.iter().map(|value| ((value.to_f64() + 0.5) * view.facts().scale).floor());
    coordinates.zip(strides).map(|(coordinate, stride)| stride * coordinate).sum()
}

/// Children that share cells have no place of their own, so they snake along rows from the bottom.
fn in_rows(count: usize, half: DVec2) -> Vec<DVec2> {
    let per_row = ((count as f64).sqrt().ceil() as usize).next_power_of_two();
    let pitch = 2.0 * (half + GAP * half.max_element());
    let corner = |position: usize| {
        let (row, along) = num_integer::div_rem(position, per_row);
        let column = if row % 2 == 0 { along } else { per_row - 1 - along };
        pitch * DVec2::new(column as f64, row as f64)
    };
    (0..count).map(corner).collect()
}
