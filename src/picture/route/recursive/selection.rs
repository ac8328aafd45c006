//! Converts a [`VertexSet`] to the engine's [`Selection`], and counts its vertices.

use super::frame_ticks::FrameTicks;
use crate::engine::traversal::{Curve, Grid, Selection, Walk};
use crate::picture::route::{VertexSet, Window};

/// The width of the margin that is kept around a window, in cells.
const MARGIN_CELLS: i128 = 4;
/// The most cells a side of the subtrees that a window is rounded out to, if it may be widened.
const MAX_SUBTREE_SIDE: u32 = 16;
/// The cap on a window's half-width. It exceeds the distance between any two cells, but adding to
/// it cannot overflow.
const MAX_TICKS: f64 = 1e30;

/// The engine's selection of the tiles in the set's range, slice and window, with the window's
/// margin.
pub(super) fn of(grid: &Grid, vertex_set: &VertexSet, frame: &FrameTicks) -> Selection {
    let mut selection = Selection::all().range(vertex_set.indices.first..=vertex_set.indices.last);
    for layer in &vertex_set.layers {
        selection = selection.slice(layer.axis + 1, layer.coordinate);
    }
    let Some(window) = &vertex_set.window else { return selection };
    let curve = grid.curve();
    let margin = MARGIN_CELLS * 2 * i128::from(curve.shapes.half_cell_ticks);
    let subtree_side = curve.scale().pow(widening_depth(curve, window).min(grid.level()));
    for side in &window.sides {
        let (middle, _) = frame.to_ticks(side.axis, side.centre);
        let half = (side.half_length * frame.ticks_across()).min(MAX_TICKS) as i128;
        selection = selection.around(grid, side.axis, middle, half + margin);
        selection = selection.widened(subtree_side.into());
    }
    selection
}

/// The depth of the subtrees that the window is rounded out to, or 0 if it is not widened. Whole
/// subtrees are far quicker to generate than single tiles.
pub(super) fn widening_depth(curve: &Curve, window: &Window) -> u32 {
    if window.may_widen && curve.shapes.on_grid { MAX_SUBTREE_SIDE.ilog(curve.scale()) } else { 0 }
}

/// An upper bound on the number of vertices in the set, as
/// [`Route::count`](crate::picture::route::Route::count) promises.
pub(super) fn count(grid: &Grid, vertex_set: &VertexSet, frame: &FrameTicks) -> u128 {
    /// The lowest dimension in which the engine's bound for simplices can be far too large.
    const LOOSE_DIM: usize = 5;
    /// The most tiles that are counted one by one to improve on a loose bound.
    const MAX_SAMPLE: u128 = 5000;
    /// The budget for counting tiles one by one, which the viewer waits for. Finding one tile costs
    /// about the square of the dimension.
    const OPERATIONS: u128 = 1 << 20;
    let selection = of(grid, vertex_set, frame);
    if selection.window(grid).is_none() {
        return selection.max_cells(grid);
    }
    let mut in_frame = selection.clone();
    for (axis, &middle) in frame.centre.iter().enumerate() {
        in_frame = in_frame.around(grid, axis, middle, frame.reach);
    }
    let bound = in_frame.max_cells(grid);
    let curve = grid.curve();
    let sample = MAX_SAMPLE.min(OPERATIONS / curve.dim().pow(2) as u128);
    if bound <= sample || curve.is_cube() || curve.dim() < LOOSE_DIM {
        return bound;
    }
    let mut walk = Walk::new(grid, &selection);
    let sampled = (0..sample).take_while(|_| walk.next_tile().is_some()).count() as u128;
    if sampled < sample { sampled } else { bound }
}
