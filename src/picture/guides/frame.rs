//! The edges of the shape in view and of a box of cells, and the positions of the axes' names.

use glam::{DVec3, DVec4};

use crate::engine::cold_sort::ColdSort;
use crate::picture::HiddenAxes;
use crate::picture::Scene;
use crate::picture::projection::projector::{box_corners, in_perspective};
use crate::picture::route::{CellLayer, Fixed, Outline};
use crate::picture::settings::CellBox;

/// The most visible axes for which all of a box's edges are drawn. With more, they are too many to
/// read.
const MAX_FRAME_AXES: usize = 5;
/// The most visible axes for which all the edges are drawn in a picture without perspective,
/// where they are parallel to the steps and could be taken for them.
const MAX_PARALLEL_FRAME_AXES: usize = 4;

impl Scene {
    /// The edges, in picture space, of a box of cells at the requested level. The list is empty if
    /// the path has no cells, or the box cannot be drawn legibly in this picture.
    pub fn box_edges(&self, CellBox(low, high): &CellBox) -> Vec<[DVec3; 2]> {
        let view = &self.view;
        let visible = &view.axes.visible;
        let is_legible =
            visible.len() <= MAX_FRAME_AXES && !view.axes.has_slice_panels() && !view.moves_nodes();
        // While a new path is being made, the box may belong to that one.
        let Some(cells) =
            view.route().cells().filter(|_| is_legible && low.len() == view.facts().dim)
        else {
            return Vec::new();
        };
        let faces =
            |axis, coordinate| cells.faces(view.focus, view.level, CellLayer { axis, coordinate });
        let mut lowest = Vec::new();
        let mut half_edges = Vec::new();
        for (&axis, column) in visible.iter().zip(&self.placement.columns) {
            let [start, _] = faces(axis, low[axis]);
            let [_, end] = faces(axis, high[axis]);
            lowest.push(start);
            half_edges.push(column * (end - start).to_f64() / 2.0);
        }
        let middle =
            self.placement.lift_exact(lowest.into_iter()) + half_edges.iter().sum::<DVec4>();
        let edges = edges_of_box(middle, &half_edges).into_iter();
        edges.map(|ends| ends.map(|end| self.placement.finish(end))).collect()
    }

    /// Takes a point from the projector to picture space, by applying the window's pan and zoom if
    /// there is a window.
    pub fn windowed(&self, point: DVec3) -> DVec3 {
        let Some(window) = self.window else { return point };
        let focus =
            self.placement.finish(self.placement.lift_exact(std::iter::repeat(Fixed::ZERO)));
        focus + (point + self.projector.middle) * window.camera.zoom
    }

    /// The projected edges of the focus, before [`Scene::windowed`] is applied. A box with many
    /// axes gives only its silhouette, or the edges at its lowest corner.
    pub(in crate::picture) fn frame(&self) -> Vec<[DVec3; 2]> {
        let projector = &self.projector;
        let sides = match &projector.shape {
            Outline::Polytope { vertices, edges } => {
                let place = |vertex: usize| projector.project(vertices[vertex].iter().copied());
                return edges.iter().map(|ends| ends.map(place)).collect();
            }
            Outline::Box { sides } => sides,
        };
        let half_edge = |&axis: &usize| projector.columns[axis] * sides[axis] / 2.0;
        let half_edges: Vec<_> = self.view.axes.visible.iter().map(half_edge).collect();
        let edges = if self.has_all_edges() {
            edges_of_box(DVec4::ZERO, &half_edges)
        } else if self.uses_silhouette() {
            silhouette_of_box(&half_edges).into_iter().map(|(_, ends)| ends).collect()
        } else {
            let lowest = -half_edges.iter().sum::<DVec4>();
            half_edges.iter().map(|half| [lowest, lowest + 2.0 * half]).collect()
        };
        let place = |point: DVec4| in_perspective(point) - projector.middle;
        edges.into_iter().map(|ends| ends.map(place)).collect()
    }

    /// Whether the frame of a box has all of its edges.
    fn has_all_edges(&self) -> bool {
        let is_parallel = self.projector.is_linear();
        self.view.axes.visible.len()
            <= if is_parallel { MAX_PARALLEL_FRAME_AXES } else { MAX_FRAME_AXES }
    }

    /// Whether the frame outlines the shape, and is not just the edges at a box's lowest corner.
    pub(super) fn has_closed_frame(&self) -> bool {
        let is_box = matches!(self.projector.shape, Outline::Box { .. });
        !is_box || self.has_all_edges() || self.uses_silhouette()
    }

    /// The projected point beside which an axis's name is drawn, before [`Scene::windowed`] is
    /// applied.
    pub(in crate::picture) fn axis_tip(&self, axis: usize) -> DVec3 {
        match &self.projector.shape {
            Outline::Box { sides } if self.uses_silhouette() => {
                self.middle_on_silhouette(sides, axis)
            }
            Outline::Box { sides } => self.projector.project(self.tip_of_box(sides, axis)),
            Outline::Polytope { vertices, .. } => {
                self.projector.project(tip_of_polytope(vertices, axis))
            }
        }
    }

    /// Whether the picture is a flat, linear projection of so many axes that the box's silhouette,
    /// which has an edge along every axis, is used for its frame or its axes' names.
    fn uses_silhouette(&self) -> bool {
        let axes = &self.view.axes;
        let is_fanned = axes.features.hidden_axes == HiddenAxes::Fanned;
        let has_many = axes.visible.len() > if is_fanned { 2 } else { MAX_FRAME_AXES };
        axes.is_flat() && self.projector.is_linear() && has_many
    }

    /// The midpoint of the first edge of the box's silhouette that runs along `axis`, which must be
    /// visible.
    fn middle_on_silhouette(&self, sides: &[f64], axis: usize) -> DVec3 {
        let visible = &self.view.axes.visible;
        let half_edge = |&axis: &usize| self.projector.columns[axis] * sides[axis] / 2.0;
        let silhouette = silhouette_of_box(&visible.iter().map(half_edge).collect::<Vec<_>>());
        let edge = silhouette.iter().find(|&&(number, _)| visible[number] == axis);
        let (_, [start, end]) = edge.expect("every visible axis is on the silhouette");
        in_perspective(start.midpoint(*end)) - self.projector.middle
    }

    /// The corner of a box at which `axis` is named: the far end of that axis's edge from the
    /// lowest corner. Other coordinates are high too where that brings the corner out from behind
    /// the curve.
    fn tip_of_box(&self, sides: &[f64], axis: usize) -> Vec<f64> {
        let axes = &self.view.axes;
        let is_high = |other: usize| {
            let recedes =
                axes.features.hidden_axes == HiddenAxes::Receding && axes.hidden.contains(&other);
            let is_in_front = !axes.is_flat() && axes.shown[..2] == [other, axis];
            other == axis || (recedes && axes.shown.contains(&axis)) || is_in_front
        };
        let end =
            |(other, side): (usize, &f64)| if is_high(other) { side / 2.0 } else { -side / 2.0 };
        sides.iter().enumerate().map(end).collect()
    }
}

/// The point of a polytope at which `axis` is named: halfway between two vertices that differ only
/// on that axis, or else the vertex that is highest on it.
fn tip_of_polytope(vertices: &[Vec<f64>], axis: usize) -> Vec<f64> {
    for a in vertices {
        for b in vertices {
            let differing = (0..a.len()).filter(|&other| a[other] != b[other]);
            if differing.eq([axis]) {
                return a.iter().zip(b).map(|(a, b)| a.midpoint(*b)).collect();
            }
        }
    }
    let highest = vertices.iter().max_by(|a, b| a[axis].total_cmp(&b[axis]));
    highest.expect("a shape has vertices").clone()
}

fn edges_of_box(centre: DVec4, half_edges: &[DVec4]) -> Vec<[DVec4; 2]> {
    let corners = box_corners(centre, half_edges);
    let mut edges = Vec::new();
    for low in 0..corners.len() {
        for direction in 0..half_edges.len() {
            let high = low | (1 << direction);
            if high != low {
                edges.push([corners[low], corners[high]]);
            }
        }
    }
    edges
}

/// The silhouette of a box that is projected flat: the edges of its outline, anticlockwise from the
/// bottom. Each edge comes with the index of the half edge that it is parallel to.
fn silhouette_of_box(half_edges: &[DVec4]) -> Vec<(usize, [DVec4; 2])> {
    let rising = |half: &DVec4| if (half.y, half.x) < (0.0, 0.0) { -*half } else { *half };
    let mut directions: Vec<_> = half_edges.iter().map(rising).enumerate().collect();
    directions.cold_sort_by(|(_, a), (_, b)| a.y.atan2(a.x).total_cmp(&b.y.atan2(b.x)));
    let mut corner = -directions.iter().map(|(_, half)| half).sum::<DVec4>();
    let mut silhouette = Vec::new();
    for sign in [1.0, -1.0] {
        for &(number, half) in &directions {
            let next = corner + 2.0 * sign * half;
            silhouette.push((number, [corner, next]));
            corner = next;
        }
    }
    silhouette
}
