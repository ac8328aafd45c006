//! Which vertices of a route are meant.

use super::{Fixed, IndexRange, Node};

/// No vertex in scope lies more than this many cells outside the window.
pub(crate) const MAX_CELLS_PAST_WINDOW: u32 = 44;

/// The vertices of one level that are in a range, in some layers and near a window.
#[derive(Clone, Debug)]
pub(crate) struct VertexSet {
    pub level: u32,
    pub frame: Node,
    /// These lie within the frame.
    pub indices: IndexRange,
    /// The slice: at most one layer for each axis. Only a route with cells is sliced.
    pub layers: Vec<CellLayer>,
    pub window: Option<Window>,
}

impl VertexSet {
    /// The part of this scope that is in a range.
    pub fn narrowed(&self, range: IndexRange) -> Self {
        Self { indices: self.indices.within(range), ..self.clone() }
    }
}

/// The cells that have one coordinate on one axis, which counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CellLayer {
    pub axis: usize,
    pub coordinate: u64,
}

/// A box in the frame. Every vertex in it is in scope, and so is a rim around it, which lets
/// lines run out of the box. Coordinates on its axes are measured from its centre.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    pub sides: Vec<WindowSide>,
    /// Whether the route may widen the rim to whatever is quickest to make.
    pub is_generous: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct WindowSide {
    pub axis: usize,
    pub centre: Fixed,
    pub half_length: f64,
}
