//! Describes a subset of a route's vertices, by range, slice and window.

use super::{Fixed, IndexRange, Node};

/// The farthest, in cells, that a vertex of a [`VertexSet`] can lie outside the set's window.
pub(crate) const MAX_CELLS_PAST_WINDOW: u32 = 44;

/// The vertices of one level that lie in a range of indices, in a slice and in or near a window.
#[derive(Clone, Debug)]
pub(crate) struct VertexSet {
    pub level: u32,
    /// The node that the vertices' coordinates are measured in.
    pub frame: Node,
    /// The range of indices to include. Its vertices must lie within `frame`.
    pub indices: IndexRange,
    /// The slice: a vertex must lie in all these layers, of which each axis has at most one. The
    /// list must be empty if the route has no cells.
    pub layers: Vec<CellLayer>,
    pub window: Option<Window>,
}

impl VertexSet {
    /// Returns a copy of this set that is restricted to the indices in `range`.
    pub fn narrowed(&self, range: IndexRange) -> Self {
        Self { indices: self.indices.within(range), ..self.clone() }
    }
}

/// The cells that have the given coordinate on one axis. The axis counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CellLayer {
    pub axis: usize,
    pub coordinate: u64,
}

/// A box, in the frame's coordinates, that limits a [`VertexSet`] to what is visible.
///
/// The set keeps every vertex in the box, and those in a margin around it so that lines can run out
/// of the box. On the axes that the box limits, coordinates are measured from its centre.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    /// The box's extent on each axis that it limits. The other axes are unlimited.
    pub sides: Vec<WindowExtent>,
    /// Whether the route may widen the margin around the box if that makes vertices quicker to
    /// generate.
    pub may_widen: bool,
}

/// The extent of a [`Window`] on one axis, in the frame's coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WindowExtent {
    pub axis: usize,
    pub centre: Fixed,
    pub half_length: f64,
}
