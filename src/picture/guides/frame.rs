//! The edges of the shape in view and of a box of cells, and where axes are named.

use glam::{DVec3, DVec4};

use crate::picture::HiddenAxes;
use crate::picture::Scene;
use crate::picture::projection::projector::{box_corners, in_perspective};
use crate::picture::route::{CellLayer, Fixed, Outline};
use crate::picture::settings::CellBox;

/// A box with more axes in view has too many edges to read.
const MAX_FRAME_AXES: usize = 5;
const MAX_PANEL_FRAME_AXES: usize = 4;

impl Scene {
    /// The edges of a box of cells of the level asked for.
    pub fn box_edges(&self, CellBox(low, high): &CellBox) -> Vec<[DVec3; 2]> {
        let view = &self.view;
        let visible = &view.axes.visible;
        let is_legible =
            visible.len() <= MAX_FRAME_AXES && !view.axes.has_slice_panels() && !view.is_posed();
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

    /// Takes a point that the projector gave to picture space, which a window moves and magnifies.
    pub fn windowed(&self, point: DVec3) -> DVec3 {
        let Some(window) = self.window else { return point };
        let focus =
            self.placement.finish(self.placement.lift_exact(std::iter::repeat(Fixed::ZERO)));
        focus + (point + self.projector.middle) * window.camera.zoom
    }

    /// The edges of the focus, as the projector gives them.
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
        let max_axes =
            if projector.has_child_panels() { MAX_PANEL_FRAME_AXES } else { MAX_FRAME_AXES };
        let edges = if half_edges.len() <= max_axes {
            edges_of_box(DVec4::ZERO, &half_edges)
        } else if self.is_shadow() {
            rim_of_box(&half_edges).into_iter().map(|(_, ends)| ends).collect()
        } else {
            let lowest = -half_edges.iter().sum::<DVec4>();
            half_edges.iter().map(|half| [lowest, lowest + 2.0 * half]).collect()
        };
        let place = |point: DVec4| in_perspective(point) - projector.middle;
        edges.into_iter().map(|ends| ends.map(place)).collect()
    }

    /// Where an axis is named, as the projector gives it.
    pub(in crate::picture) fn axis_tip(&self, axis: usize) -> DVec3 {
        match &self.projector.shape {
            Outline::Box { sides } if self.is_shadow() => self.middle_on_rim(sides, axis),
            Outline::Box { sides } => self.projector.project(self.tip_of_box(sides, axis)),
            Outline::Polytope { vertices, .. } => {
                self.projector.project(tip_of_polytope(vertices, axis))
            }
        }
    }

    /// Whether the picture is the flat shadow of more axes than two, whose rim has edges of each.
    fn is_shadow(&self) -> bool {
        let axes = &self.view.axes;
        let is_fanned = axes.features.hidden_axes == HiddenAxes::Fanned;
        let has_many = axes.visible.len() > if is_fanned { 2 } else { MAX_FRAME_AXES };
        axes.is_flat() && self.projector.is_linear() && has_many
    }

    /// The middle of the first edge of the rim that runs along an axis.
    fn middle_on_rim(&self, sides: &[f64], axis: usize) -> DVec3 {
        let visible = &self.view.axes.visible;
        let half_edge = |&axis: &usize| self.projector.columns[axis] * sides[axis] / 2.0;
        let rim = rim_of_box(&visible.iter().map(half_edge).collect::<Vec<_>>());
        let edge = rim.iter().find(|&&(place, _)| visible[place] == axis);
        let (_, [start, end]) = edge.expect("every visible axis is on the rim");
        in_perspective(start.midpoint(*end)) - self.projector.middle
    }

    /// The far end of the edge along an axis from the lowest corner. Other axes are high too where
    /// that brings the corner out from behind the curve.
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

/// The middle of an edge along an axis, or else the highest vertex on it.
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

/// The polygon around a box's flat picture, anticlockwise from the bottom. Each edge comes with
/// the number of its direction.
fn rim_of_box(half_edges: &[DVec4]) -> Vec<(usize, [DVec4; 2])> {
    let rising = |half: &DVec4| if (half.y, half.x) < (0.0, 0.0) { -*half } else { *half };
    let mut directions: Vec<_> = half_edges.iter().map(rising).enumerate().collect();
    directions.sort_by(|(_, a), (_, b)| a.y.atan2(a.x).total_cmp(&b.y.atan2(b.x)));
    let mut corner = -directions.iter().map(|(_, half)| half).sum::<DVec4>();
    let mut rim = Vec::new();
    for sign in [1.0, -1.0] {
        for &(place, half) in &directions {
            let next = corner + 2.0 * sign * half;
            rim.push((place, [corner, next]));
            corner = next;
        }
    }
    rim
}
