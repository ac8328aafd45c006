//! The children projection: each child alone in a panel, placed as the children are.

use std::rc::Rc;

use glam::{DVec2, DVec3, DVec4, Vec3Swizzles};

use super::PictureKind;
use super::space::GOLDEN_ANGLE;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::limits::MAX_CHILD_PANELS;
use crate::picture::projection::panels::{Panel, Panels};
use crate::picture::route::Node;
use crate::picture::settings::{Colour, Settings};
use crate::picture::view::features::{Features, HiddenAxes};
use crate::picture::{OpenPath, Scene, View};

/// The directions of the first axes in a panel. They were found by a search that keeps the corners
/// of a cube as far apart as they can be.
const CHOSEN_DIRECTIONS: [[f64; 2]; 8] = [
    [1.0, 0.0],
    [0.0, 1.0],
    [0.48, 0.3],
    [-0.27, 0.46],
    [0.38, -0.095],
    [0.257, 0.313],
    [-0.252, 0.119],
    [-0.044, -0.041],
];
/// The gap between panels, as a share of the longer side of one.
const GAP: f64 = 0.4;

pub(super) struct PanelPerChild;

impl PictureKind for PanelPerChild {
    fn features(&self) -> Features {
        Features { separates_children: true, ..Features::in_space(HiddenAxes::Fanned) }
    }

    fn suits(&self, path: &OpenPath) -> bool {
        !path.route.children(Node::WHOLE).is_empty()
    }

    fn check(&self, view: &View) -> Result<()> {
        let children = view.route().children(view.focus).count();
        if view.has_child_panels(view.drawn_level()) && children > MAX_CHILD_PANELS {
            let [children, most] = [children, MAX_CHILD_PANELS].map(grouped);
            return Err(Error::limit(format!(
                "{children} children are past the limit of {most} panels; use another projection"
            )));
        }
        Ok(())
    }

    fn prepare(&self, settings: &mut Settings) {
        settings.color = settings.color.or(Some(Colour::Axis));
    }

    fn axis_directions(&self, dim: usize, shown: &[usize], hidden: &[usize]) -> Vec<DVec4> {
        let mut directions = vec![DVec4::ZERO; dim];
        for (number, &axis) in shown.iter().chain(hidden).enumerate() {
            let direction = match CHOSEN_DIRECTIONS.get(number) {
                Some(&direction) => direction.into(),
                None => DVec2::from_angle(GOLDEN_ANGLE * number as f64) * 0.6 / number as f64,
            };
            directions[axis] = direction.extend(0.0).extend(0.0);
        }
        directions
    }

    fn default_line_thickness(&self, view: &View) -> Option<f64> {
        (view.facts().dim > 2).then_some(0.21)
    }

    fn panels(&self, view: &View, level: u32, half: DVec2) -> Option<Rc<dyn Panels>> {
        view.has_child_panels(level).then(|| Rc::new(ChildPanels::new(view, half)) as _)
    }

    /// The chosen directions keep cells apart where each panel holds the corners of one cube.
    fn keeps_cells_apart(&self, scene: &Scene) -> bool {
        let view = &scene.view;
        let facts = view.facts();
        let holds_corners =
            facts.is_cube() && facts.scale == 2.0 && scene.level() == view.focus.level + 2;
        let is_unturned = view.settings.rotate.is_none() && view.affine.is_none();
        scene.projector.has_child_panels()
            && holds_corners
            && is_unturned
            && facts.dim <= CHOSEN_DIRECTIONS.len()
    }

    fn advice(&self, view: &View) -> Option<String> {
        let advice = "Each panel is a child, from ring to disc. Click one to step in.";
        view.has_child_panels(view.drawn_level()).then(|| advice.into())
    }
}

#[derive(Debug)]
struct ChildPanels {
    /// In the order of travel.
    middles: Vec<DVec3>,
    /// Half the size of one panel.
    half: DVec2,
    /// How far the middles of the outer panels are from the middle of the picture.
    half_spread: DVec3,
}

impl ChildPanels {
    fn new(view: &View, half: DVec2) -> Self {
        let half = half.max(DVec2::splat(0.1));
        let children = view.route().children(view.focus);
        let parts = (children.first..=children.last)
            .map(|index| Node { level: view.focus.level + 1, index });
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
}

impl Panels for ChildPanels {
    fn half_spread(&self) -> DVec3 {
        self.half_spread
    }

    fn framed(&self, view: &View, _: DVec3) -> Vec<Panel> {
        let panel = |(position, &middle): (u128, &DVec3)| Panel {
            middle,
            child: view.route().child(view.focus, position),
            title: (position + 1).to_string(),
            title_position: middle - self.half.extend(0.0),
        };
        (0..).zip(&self.middles).map(panel).collect()
    }

    fn of_child(&self, position: u128) -> Option<(DVec3, DVec2)> {
        let last = self.middles.len() as u128 - 1;
        Some((self.middles[position.min(last) as usize], self.half))
    }

    fn child_at(&self, point: DVec2) -> Option<u128> {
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

fn by_coordinates(view: &View, child: Node, strides: &[DVec2]) -> DVec2 {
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
