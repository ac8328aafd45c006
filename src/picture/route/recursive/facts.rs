//! Works out the [`Facts`] of a curve in the paper's notation.

use crate::engine::traversal::{Curve, START_RULE, Shape};
use crate::picture::route::{Facts, Tiling};

pub(super) fn of(curve: &Curve) -> Facts {
    let tiling = match curve.shape(START_RULE) {
        Shape::Cube => Tiling::Cubes,
        Shape::Polytope(_) if curve.shapes.on_grid => Tiling::InCells,
        Shape::Polytope(_) => Tiling::OffGrid,
    };
    Facts {
        dim: curve.dim(),
        min_level: 0,
        max_level: curve.max_level(),
        default_level: default_level(curve.dim(), curve.children(), curve.is_cube()),
        scale: curve.scale().into(),
        tiling,
        spacing: if tiling == Tiling::InCells { spacing_within_cells(curve) } else { 1.0 },
        is_scattered: false,
    }
}

/// The deepest level that is still easy to follow by eye, for a curve with this many `children`. It
/// is at least 1.
pub(crate) fn default_level(dim: usize, children: u128, is_cube: bool) -> u32 {
    let max_cells: u128 = match dim {
        1 => 32,
        2 if is_cube => 1024,
        3 if is_cube => 729,
        2 | 3 => 512,
        _ => 256,
    };
    max_cells.ilog(children).max(1)
}

/// The typical distance between neighbouring vertices, in cells, for a curve that has several tiles
/// in each cell.
fn spacing_within_cells(curve: &Curve) -> f64 {
    /// Corrects for centroids being nearer to each other than the volume of their tiles suggests.
    const CORRECTION: f64 = 0.85;
    let dim = curve.dim();
    let is_simplex = matches!(curve.shape(START_RULE), Shape::Polytope(shape) if shape.vertices.len() == dim + 1);
    // This count is exact for simplices, and for prisms on a triangle.
    let tiles_per_cell: f64 = if is_simplex { (1..=dim).map(|n| n as f64).product() } else { 2.0 };
    CORRECTION / tiles_per_cell.powf(1.0 / dim as f64)
}
