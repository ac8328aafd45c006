//! The edges of the shape in view, and of a box of cells.

use glam::{DVec3, DVec4, Vec4Swizzles};

use super::Scene;
use super::projector::cube_corners;
use super::settings::{CellBox, Projection};
use crate::traversal::Shape;

const MOST_FRAME_AXES: usize = 5;

impl Scene {
    /// The edges of a box of cells of the level asked for.
    pub fn box_edges(&self, CellBox(low, high): &CellBox) -> Vec<[DVec3; 2]> {
        let (placement, grid, visible) =
            (&self.placement, &self.view.grid, self.projector.visible_axes());
        if visible.len() > MOST_FRAME_AXES
            || self.projector.panels.is_some()
            || low.len() != grid.curve().dim()
        {
            return Vec::new();
        }
        let finer = i128::from(grid.curve().scale()).pow(grid.level() - self.grid.level());
        let ticks = |axis: usize, cell: u64| {
            (grid.ticks(axis, cell) - placement.origin[axis] * finer) as f64 / finer as f64
        };
        let rim = grid.curve().shapes.grain as f64 / finer as f64;
        let sides = |axis: usize| (ticks(axis, low[axis]) - rim, ticks(axis, high[axis]) + rim);
        let middle = visible
            .iter()
            .map(|&axis| placement.columns[axis] * sides(axis).0.midpoint(sides(axis).1))
            .sum();
        let halves = visible
            .iter()
            .map(|&axis| placement.columns[axis] * (sides(axis).1 - sides(axis).0) / 2.0);
        cube_edges(middle, halves)
            .into_iter()
            .map(|ends| ends.map(|end| placement.finish(end)))
            .collect()
    }
}

/// Where an axis is named: at the far end of the edge along it from the lowest corner, or for
/// another shape than a cube, at the middle of an edge along it or else at its highest vertex.
pub(super) fn axis_tip(scene: &Scene, axis: usize, dim: usize) -> DVec3 {
    let Some(vertices) = outline(scene) else {
        // Other axes are high where that brings the corner out from behind the curve.
        let view = &scene.view;
        let is_high = |other: usize| {
            let is_inward =
                view.projection == Projection::Perspective && view.hidden.contains(&other);
            other == axis
                || (is_inward && view.shown.contains(&axis))
                || (!view.is_flat() && view.shown[..2] == [other, axis])
        };
        return scene
            .projector
            .project((0..dim).map(|other| if is_high(other) { 0.5 } else { -0.5 }));
    };
    let along = |(a, b): &(&Vec<f64>, &Vec<f64>)| {
        (0..dim).all(|other| (a[other] != b[other]) == (other == axis))
    };
    let mut pairs = vertices.iter().flat_map(|a| vertices.iter().map(move |b| (a, b)));
    let highest =
        vertices.iter().max_by(|a, b| a[axis].total_cmp(&b[axis])).unwrap_or(&vertices[0]);
    let (a, b) = pairs.find(along).unwrap_or((highest, highest));
    scene.projector.project(a.iter().zip(b).map(|(a, b)| a.midpoint(*b)))
}

/// The focus tile's vertices within the unit cube, unless it is the cube.
fn outline(scene: &Scene) -> Option<Vec<Vec<f64>>> {
    let (curve, focus) = (scene.view.curve(), &scene.view.focus);
    let Shape::Polytope(shape) = curve.shape(focus.rule) else { return None };
    let width = (2 * curve.shapes.grain) as f64;
    let scaled = |vertex: &Vec<i64>| {
        focus.transform.apply(vertex).iter().map(|&t| t as f64 / width).collect()
    };
    Some(shape.vertices.iter().map(scaled).collect())
}

/// The edges of the focus tile, in a picture that is neither panned nor zoomed.
pub(super) fn frame(scene: &Scene) -> Vec<[DVec3; 2]> {
    let (projector, curve) = (&scene.projector, scene.view.curve());
    if let (Shape::Polytope(shape), Some(vertices)) =
        (curve.shape(scene.view.focus.rule), outline(scene))
    {
        let is_edge = |&(a, b): &(usize, usize)| {
            let shared =
                shape.facets.iter().filter(|f| f.vertices.contains(&a) && f.vertices.contains(&b));
            shared.count() + 1 >= curve.dim()
        };
        let count = if vertices.len() > 24 { 0 } else { vertices.len() };
        let pairs = (0..count).flat_map(|a| (0..a).map(move |b| (a, b))).filter(is_edge);
        return pairs
            .map(|(a, b)| [a, b].map(|end| projector.project(vertices[end].iter().copied())))
            .collect();
    }
    let visible = projector.visible_axes();
    let halves = visible.iter().map(|&axis| projector.columns[axis] / 2.0);
    let finish = |point: DVec4| point.xyz() / (1.0 + point.w) - projector.middle;
    if visible.len() > MOST_FRAME_AXES {
        let lowest = -halves.clone().sum::<DVec4>();
        return halves.map(|half| [lowest, lowest + 2.0 * half].map(finish)).collect();
    }
    cube_edges(DVec4::ZERO, halves).into_iter().map(|ends| ends.map(finish)).collect()
}

fn cube_edges(centre: DVec4, half_edges: impl Iterator<Item = DVec4>) -> Vec<[DVec4; 2]> {
    let corners = cube_corners(centre, half_edges);
    let bits = corners.len().ilog2();
    let pairs = (0..corners.len()).flat_map(|low| (0..bits).map(move |bit| [low, low | 1 << bit]));
    pairs.filter(|[low, high]| low != high).map(|ends| ends.map(|end| corners[end])).collect()
}
