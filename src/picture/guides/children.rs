//! Guides for each child: its panel, its entry and exit, and its copy of the first subcube.

use glam::{DVec3, FloatExt};

use super::Guides;
use super::arcs::Arc;
use super::marks::{Dot, DotKind, Line, LineKind};
use crate::picture::limits::MAX_CHILD_PANELS;
use crate::picture::route::{Node, Outline};
use crate::picture::settings::Style;
use crate::picture::view::growth::Phase;
use crate::picture::{Scene, Vertex};

/// The most children's panels that are joined by arcs. More arcs would bury the panels.
const MAX_JOINED_PANELS: usize = 256;
/// The most growing copies whose starts are marked with rings.
const MAX_MARKED_COPIES: usize = 256;
/// The most children that are searched for those that touch the shape's vertices.
const MAX_SEARCHED_CHILDREN: u128 = 6561;

/// The children of the focus in the order of travel. The list is empty if there are more than
/// `max`, if the focus is drawn as one cell, or if a section is being measured.
fn children(scene: &Scene, max: u128) -> Vec<Node> {
    let view = &scene.view;
    let indices = view.route().children(view.focus);
    if indices.count() > max || scene.level() == view.focus.level || view.section.is_some() {
        return Vec::new();
    }
    (indices.first..=indices.last)
        .map(|index| Node { level: view.focus.level + 1, index })
        .collect()
}

impl Guides {
    /// Adds an arc from each child's panel to the next. If `marks_ends`, also adds dots where the
    /// path enters and leaves each child.
    pub(super) fn add_joins(&mut self, scene: &Scene, marks_ends: bool) {
        let children = children(scene, MAX_CHILD_PANELS);
        let is_joined = children.len() <= MAX_JOINED_PANELS && scene.view.style != Style::Tiles;
        let mut last_exit: Option<Vertex> = None;
        for child in children {
            let indices = scene.indices_of(child);
            let entry = scene.point_at(indices.first);
            let exit = scene.point_at(indices.last);
            if is_joined && let (Some(from), Some(to)) = (&last_exit, &entry) {
                self.arcs.push(Arc::new(scene, from, to, None));
            }
            for (vertex, kind) in [(entry, DotKind::Ring), (exit, DotKind::Disc)] {
                let dot = vertex.filter(|_| marks_ends).map(|vertex| Dot {
                    at: vertex.position,
                    kind,
                    index: Some(vertex.index),
                });
                self.dots.extend(dot);
            }
            last_exit = exit;
        }
    }

    /// Adds a ring at the start of each growing copy. In a reversed copy, the ring travels to the
    /// other end as `grow` advances.
    pub(super) fn add_starts_of_copies(&mut self, scene: &Scene, grow: f64) {
        let view = &scene.view;
        for child in children(scene, MAX_MARKED_COPIES as u128) {
            let indices = scene.indices_of(child);
            let is_reversed = scene.turn_of(&view.route().bounds(view.focus, child)).reversed;
            let fraction = if is_reversed { 1.0 - Phase::Reverse.progress(grow) } else { 0.0 };
            let steps = 0.0.lerp((indices.last - indices.first) as f64, fraction);
            let [before, after] = [steps.floor(), steps.ceil()]
                .map(|steps| scene.point_at((indices.first + steps as u128).min(indices.last)));
            if let (Some(before), Some(after)) = (before, after) {
                let at = before.position.lerp(after.position, steps.fract());
                self.dots.push(Dot { at, kind: DotKind::Ring, index: None });
            }
        }
    }

    /// Adds the outline of the box that a copy is moving into, if only one child is growing.
    pub(super) fn add_target_of_copy(&mut self, scene: &Scene) {
        let view = &scene.view;
        let Some(child) = view.lone_child().filter(|_| !view.axes.has_slice_panels()) else {
            return;
        };
        let bounds = view.route().bounds(view.focus, child);
        let middle = scene.projector.project(bounds.centroid());
        if matches!(bounds.outline, Outline::Box { .. }) && scene.projector.is_linear() {
            for ends in scene.frame() {
                self.lines.push(Line {
                    ends: ends.map(|end| middle + end * bounds.width),
                    kind: LineKind::Grid,
                });
            }
        }
    }

    /// Adds the frames of the nested cubes around the origin that a picture with `outward` has
    /// grown from.
    pub(super) fn add_cubes_around_origin(&mut self, scene: &Scene) {
        let view = &scene.view;
        let is_in_one_space = !scene.projector.has_panels();
        if !is_in_one_space || !scene.projector.is_linear() || view.settings.apart() > 0.0 {
            return;
        }
        for cube in (1..=scene.level()).map_while(|level| view.route().origin(level)) {
            let bounds = view.route().bounds(view.focus, cube);
            let middle = scene.locate(cube, &bounds.centroid());
            let width = bounds.width * scene.rigid_section_scale() * scene.magnification();
            for ends in scene.frame() {
                self.lines.push(Line {
                    ends: ends.map(|end| middle + end * width),
                    kind: LineKind::Frame,
                });
            }
        }
    }

    /// Adds the open dots of the paper's figures: in each child, the image of the whole curve's
    /// first subcube.
    pub(super) fn add_first_subcubes(&mut self, scene: &Scene) {
        let view = &scene.view;
        if scene.level() < view.focus.level + 2 || view.axes.has_slice_panels() {
            return;
        }
        for child in children(scene, MAX_CHILD_PANELS) {
            let within = view.route().children(child);
            let is_reversed = view.route().bounds(view.focus, child).turn.reversed;
            let index = if is_reversed { within.last } else { within.first };
            let subcube = Node { level: child.level + 1, index };
            if !scene.indices_of(subcube).within(scene.vertex_set.indices).is_empty() {
                let at =
                    scene.locate(subcube, &view.route().bounds(view.focus, subcube).centroid());
                self.dots.push(Dot {
                    at,
                    kind: DotKind::Open,
                    index: Some(scene.indices_of(subcube).first),
                });
            }
        }
    }

    /// Adds the grey line of the paper's figures, which passes through the shape's vertices in the
    /// order in which the curve visits the children that touch them.
    pub(super) fn add_line_through_vertices(&mut self, scene: &Scene) {
        if scene.projector.has_panels() {
            return;
        }
        let mut visited: Vec<Vec<f64>> = Vec::new();
        for child in children(scene, MAX_SEARCHED_CHILDREN) {
            for vertex in vertices_in(scene, child) {
                if !visited.contains(&vertex) {
                    visited.push(vertex);
                }
            }
        }
        let place =
            |vertex: &Vec<f64>| scene.windowed(scene.projector.project(vertex.iter().copied()));
        let points: Vec<DVec3> = visited.iter().map(place).collect();
        for &ends in points.array_windows() {
            self.lines.push(Line { ends, kind: LineKind::Vertices });
        }
    }
}

/// The vertices of the focus that are also vertices of one of its children.
fn vertices_in(scene: &Scene, child: Node) -> Vec<Vec<f64>> {
    let view = &scene.view;
    let bounds = view.route().bounds(view.focus, child);
    let is_same = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(a, b)| (a - b).abs() < 1e-9);
    match (&view.outline, &bounds.outline) {
        (Outline::Polytope { vertices, .. }, Outline::Polytope { vertices: own, .. }) => {
            let is_shared =
                |vertex: &&Vec<f64>| own.iter().any(|own| is_same(&bounds.to_frame(own), vertex));
            vertices.iter().filter(is_shared).cloned().collect()
        }
        _ => {
            // A child of a cube can share only its outermost corner.
            let outward: Vec<_> =
                bounds.centre.iter().map(|value| 0.5_f64.copysign(value.to_f64())).collect();
            if is_same(&bounds.to_frame(&outward), &outward) { vec![outward] } else { Vec::new() }
        }
    }
}
