//! A scope as the engine's [`Selection`].

use super::ruler::Ruler;
use crate::engine::traversal::{Curve, Grid, Selection, Walk};
use crate::picture::route::{VertexSet, Window};

/// How many cells around a window are kept.
const RIM_CELLS: i128 = 4;
/// A generous window is widened to whole blocks of at most this many cells a side.
const BLOCK_SIDE: u32 = 16;
/// Farther than any two cells lie apart, and small enough to add to.
const FARTHEST_TICKS: f64 = 1e30;

pub(super) fn of(grid: &Grid, vertex_set: &VertexSet, ruler: &Ruler) -> Selection {
    let mut selection = Selection::all().range(vertex_set.indices.first..=vertex_set.indices.last);
    for layer in &vertex_set.layers {
        selection = selection.slice(layer.axis + 1, layer.coordinate);
    }
    let Some(window) = &vertex_set.window else { return selection };
    let curve = grid.curve();
    let rim = RIM_CELLS * 2 * i128::from(curve.shapes.half_cell_ticks);
    let block_side = curve.scale().pow(block_depth(curve, window).min(grid.level()));
    for side in &window.sides {
        let (middle, _) = ruler.ticks(side.axis, side.centre);
        let half = (side.half_length * ruler.ticks_across()).min(FARTHEST_TICKS) as i128;
        selection = selection.around(grid, side.axis, middle, half + rim);
        selection = selection.widened(block_side.into());
    }
    selection
}

/// A window's sides are moved out to whole tiles this many levels up, which are far quicker to make.
pub(super) fn block_depth(curve: &Curve, window: &Window) -> u32 {
    if window.is_generous && curve.shapes.on_grid { BLOCK_SIDE.ilog(curve.scale()) } else { 0 }
}

/// See [`Route::count`](crate::picture::route::Route::count).
pub(super) fn count(grid: &Grid, vertex_set: &VertexSet, ruler: &Ruler) -> u128 {
    /// From this dimension on, the bound for simplices can be far too large.
    const LOOSE_DIM: usize = 5;
    const LARGEST_SAMPLE: u128 = 5000;
    /// Finding a tile takes time in the square of the dimension, and the viewer waits for this.
    const OPERATIONS: u128 = 1 << 20;
    let selection = of(grid, vertex_set, ruler);
    if selection.window(grid).is_none() {
        return selection.max_cells(grid);
    }
    let mut in_frame = selection.clone();
    for (axis, &middle) in ruler.centre.iter().enumerate() {
        in_frame = in_frame.around(grid, axis, middle, ruler.reach);
    }
    let bound = in_frame.max_cells(grid);
    let curve = grid.curve();
    let sample = LARGEST_SAMPLE.min(OPERATIONS / curve.dim().pow(2) as u128);
    if bound <= sample || curve.is_cube() || curve.dim() < LOOSE_DIM {
        return bound;
    }
    let mut walk = Walk::new(grid, &selection);
    let sampled = (0..sample).take_while(|_| walk.next_tile().is_some()).count() as u128;
    if sampled < sample { sampled } else { bound }
}
