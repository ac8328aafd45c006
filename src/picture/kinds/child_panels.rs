//! The children projection: each child alone in a panel, placed as the children are.

use std::cmp::Reverse;
use std::rc::Rc;

use glam::{DVec2, DVec3, DVec4, Vec3Swizzles};

use super::PictureKind;
use super::slants::{self, Slants};
use super::space::GOLDEN_ANGLE;
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::limits::MAX_CHILD_PANELS;
use crate::picture::projection::panels::{Panel, Panels};
use crate::picture::route::Node;
use crate::picture::settings::{Label, Style};
use crate::picture::view::axes::Subject;
use crate::picture::view::features::{Features, HiddenAxes};
use crate::picture::{OpenPath, Scene, Step, View};

/// The directions of the first eight axes within a panel, where no [`slants`] have been chosen. They
/// keep the corners of a cube far apart, though not its edges.
const GENERAL_DIRECTIONS: [[f64; 2]; 8] = [
    [1.0, 0.0],
    [0.0, 1.0],
    [0.48, 0.3],
    [-0.27, 0.46],
    [0.38, -0.095],
    [0.257, 0.313],
    [-0.252, 0.119],
    [-0.044, -0.041],
];
/// The gap between panels, as a fraction of a panel's longer side.
const GAP: f64 = 0.4;

/// The kind of picture that draws each child of the focus alone, in a panel of its own.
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
            let [children, max] = [children, MAX_CHILD_PANELS].map(grouped);
            return Err(Error::limit(format!(
                "{children} children are past the limit of {max} panels; use another projection"
            )));
        }
        Ok(())
    }

    fn axis_directions(&self, subject: &Subject, shown: &[usize], hidden: &[usize]) -> Vec<DVec4> {
        let mut directions = vec![DVec4::ZERO; subject.route.facts().dim];
        let chosen = slants::flat(subject.route.facts(), shown.len() + hidden.len());
        let listed = chosen.map_or(&GENERAL_DIRECTIONS[..], |chosen| chosen.directions);
        let mut axes = [shown, hidden].concat();
        let is_free_to_choose = subject.is_one_level() && subject.settings.axes.is_none();
        if is_free_to_choose && chosen.is_some_and(Slants::are_nested) {
            sort_busiest_first(&mut axes, subject);
        }
        for (number, axis) in axes.into_iter().enumerate() {
            let direction = match listed.get(number) {
                Some(&direction) => direction.into(),
                None => DVec2::from_angle(GOLDEN_ANGLE * number as f64) * 0.6 / number as f64,
            };
            directions[axis] = direction.extend(0.0).extend(0.0);
        }
        directions
    }

    fn default_line_thickness(&self, view: &View) -> Option<f64> {
        (view.facts().dim > 2).then_some(if view.axes.visible.len() > 3 { 0.16 } else { 0.21 })
    }

    fn panels(&self, view: &View, level: u32, half: DVec2) -> Option<Rc<dyn Panels>> {
        view.has_child_panels(level).then(|| Rc::new(ChildPanels::new(view, half)) as _)
    }

    fn clearance(&self, scene: &Scene) -> Option<f64> {
        let view = &scene.view;
        let chosen = slants::flat(view.facts(), view.axes.shown.len() + view.axes.hidden.len())?;
        let panel_level = view.focus.level + u32::from(scene.projector.has_child_panels());
        (scene.level() == panel_level + 1).then_some(chosen.clearance)
    }

    /// Whether each panel holds just the cells of one unrotated cube whose slants were chosen.
    fn keeps_cells_apart(&self, scene: &Scene) -> bool {
        let view = &scene.view;
        let is_unturned = view.settings.rotate.is_none() && view.affine.is_none();
        is_unturned && self.clearance(scene).is_some()
    }

    fn advice(&self, view: &View) -> Option<String> {
        let advice = "Each panel is a child, from ring to disc. Click one to step in.";
        let for_one_panel =
            (view.has_compass() && view.settings.shows(Label::Ends) && view.style != Style::Tiles)
                .then_some("Start at the ring. The compass shows which way is +.");
        view.has_child_panels(view.drawn_level())
            .then_some(advice)
            .or(for_one_panel)
            .map(Into::into)
    }
}

/// Sorts `axes` by how many of the steps between the focus's children run along each, so that the
/// busiest axes get the shortest slants. The order is kept if there are too many children to count.
fn sort_busiest_first(axes: &mut [usize], &Subject { route, focus, level, .. }: &Subject) {
    let children = route.children(focus);
    let Some(cells) = route.cells().filter(|_| children.count() <= MAX_CHILD_PANELS) else {
        return;
    };
    let level = if route.tree().is_some() { focus.level + 1 } else { level };
    let cell = |index| cells.cell(Node { level, index });
    let path: Vec<_> = (children.first..=children.last).map(cell).collect();
    let mut counts = vec![0; route.facts().dim];
    for (axis, _) in path.array_windows().flat_map(|[from, to]| Step::between(from, to).changes) {
        counts[axis] += 1;
    }
    axes.cold_sort_by_key(|&axis| Reverse(counts[axis]));
}

/// The layout of the children's panels, in picture space.
#[derive(Debug)]
struct ChildPanels {
    /// The centre of each child's panel, in the order of travel.
    middles: Vec<DVec3>,
    /// Half the size of one panel.
    half: DVec2,
    /// The distance on each axis from the centre of the picture to the centres of the outermost
    /// panels.
    half_spread: DVec3,
}

impl ChildPanels {
    /// Lays out a panel for each child of the focus. `half` is half the size of one panel.
    fn new(view: &View, half: DVec2) -> Self {
        let half = half.max(DVec2::splat(0.1));
        let children = view.route().children(view.focus);
        let nodes = (children.first..=children.last)
            .map(|index| Node { level: view.focus.level + 1, index });
        let corners: Vec<_> = if view.facts().is_cube() {
            let strides = strides(view, half);
            nodes.map(|child| by_coordinates(view, child, &strides)).collect()
        } else {
            in_rows(nodes.count(), half)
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

/// For each axis, the offset between the panels of two children that are neighbours along it. The
/// axes alternate between across and up, and each later pair places whole groups of panels side by
/// side, with a wider gap.
fn strides(view: &View, half: DVec2) -> Vec<DVec2> {
    let steps_per_axis = view.facts().scale - 1.0;
    let mut strides = vec![DVec2::ZERO; view.facts().dim];
    let mut group = 2.0 * half;
    let free = view.axes.shown.iter().chain(&view.axes.hidden);
    for (number, &axis) in free.enumerate() {
        let gap = 2.0 * GAP * half.max_element() * (1.0 + 0.7 * (number / 2) as f64);
        strides[axis] = DVec2::AXES[number % 2] * (group + gap);
        group += strides[axis] * steps_per_axis;
    }
    strides
}

/// The offset of a child's panel from the bottom left panel, found from the child's coordinates
/// within the focus.
fn by_coordinates(view: &View, child: Node, strides: &[DVec2]) -> DVec2 {
    let centre = view.route().bounds(view.focus, child).centre;
    let coordinates =
        centre.iter().map(|value| ((value.to_f64() + 0.5) * view.facts().scale).floor());
    coordinates.zip(strides).map(|(coordinate, stride)| stride * coordinate).sum()
}

/// The offsets of `count` panels that snake along rows from the bottom. This layout is for children
/// that share cells, whose coordinates cannot tell them apart.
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
