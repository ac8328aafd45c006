//! The interface between paths and everything that draws them.
//!
//! A [`Route`] is a path at all its levels. The scene, the exports and the viewer see a path only
//! through this trait, so a new kind of path needs no change in them.
//!
//! Coordinates are measured in a *frame*: a [`Node`] whose bounding cube is taken to be 1 wide and
//! centred on the origin. This keeps floats precise however deep the node lies.

#[cfg(feature = "data")]
mod batches;
mod bounds;
mod boxes;
mod cells;
mod checks;
mod fixed;
mod node;
#[cfg(feature = "data")]
mod ordering;
mod points;
mod recursive;
mod runs;
#[cfg(test)]
pub(crate) mod tests;
mod tree;
mod truncated;
mod turtle;
mod vertex_set;
mod vertices;

#[cfg(feature = "data")]
pub(crate) use batches::Batches;
pub(crate) use bounds::{Bounds, Outline};
pub(super) use boxes::BoxRoute;
pub(crate) use cells::{CellReader, Cells, Ranges, ranges_of, reader_of};
pub(crate) use fixed::Fixed;
pub(crate) use node::{IndexRange, Node};
#[cfg(feature = "data")]
pub(crate) use ordering::RouteOrder;
pub(super) use points::PointRoute;
pub(crate) use recursive::RuleRoute;
use recursive::default_level;
pub(super) use tree::TreeRoute;
pub(super) use truncated::TruncatedRoute;
pub(super) use turtle::TurtleRoute;
pub(crate) use vertex_set::{CellLayer, MAX_CELLS_PAST_WINDOW, VertexSet, Window, WindowExtent};
pub(crate) use vertices::{Batch, Connection, TileShape, VertexRequest, Vertices};

use crate::engine::traversal::{Curve, Difference, START_RULE, Tile, first_difference};
use crate::engine::tree::{Address, Tree};

/// A path at all its levels. `tests/suite.rs` checks every promise that is made here.
///
/// Callers must pass only levels, indices and cell layers that exist. `checks.rs` validates those
/// that come from a user.
pub(crate) trait Route: Send + Sync {
    /// The properties of the route that are the same at every level.
    fn facts(&self) -> &Facts;

    /// The index of the last vertex of `level`. The number of vertices is one more, and may not fit
    /// in 128 bits.
    fn last_index(&self, level: u32) -> u128;

    /// The indices of the vertices of `level` that `node` stands for. If `level` is coarser than
    /// the node's, the range holds only the vertex that contains the node.
    fn indices_of(&self, node: Node, level: u32) -> IndexRange;

    /// The indices of the nodes of the next level that make up `node` and lie within it. The range
    /// is empty at the last level, and on a path that is not made of smaller paths.
    fn children(&self, node: Node) -> IndexRange;

    /// The position, size, orientation and shape of `node`, measured in `frame`. The node must be
    /// of the frame's level or a finer one.
    fn bounds(&self, frame: Node, node: Node) -> Bounds;

    /// The width of `frame`, measured in cells (or steps) of `level`.
    fn cells_across(&self, frame: Node, level: u32) -> f64;

    /// An upper bound on the number of vertices in the set, found without listing them all. It is
    /// exact for a plain range and for a slice of cubes.
    fn count(&self, vertex_set: &VertexSet) -> u128;

    /// Streams the vertices of the set in path order, with the data that `wanted` asks for. The
    /// cost is proportional to their number.
    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices>;

    /// Access to the vertices' integer coordinates, or `None` if they have none. Slices, covers,
    /// neighbours and the grid projection need them.
    fn cells(&self) -> Option<&dyn Cells> {
        None
    }

    /// The curve in the paper's notation that the path follows, if there is one. The viewer needs
    /// it to show the definition, to edit it and to find its properties.
    fn curve(&self) -> Option<&Curve> {
        None
    }

    /// The curve as it was named or typed, before `exponent` and `outward` were applied to it.
    fn base_curve(&self) -> Option<&Curve> {
        None
    }

    /// The text of the path's definition, if it is not in the paper's notation, as with an
    /// L-system.
    fn definition_text(&self) -> Option<&str> {
        None
    }

    /// The tree whose leaves are the vertices of the last level, if the depth is uneven. Such a
    /// route takes no window.
    fn tree(&self) -> Option<&Tree> {
        None
    }

    /// The level and the index that a node's tile has on the curve. They differ from the node's own
    /// only in a tree.
    fn address(&self, node: Node) -> Address {
        Address { level: node.level, index: node.index }
    }

    /// The node of a level that contains the origin, if the route is a finite piece of a path
    /// through all of space, as with the `outward` setting.
    fn origin(&self, _level: u32) -> Option<Node> {
        None
    }
}

// As a supertrait, `Debug` would put the code that prints every route in each WebAssembly module.
impl std::fmt::Debug for dyn Route + '_ {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_tuple("Route").field(self.facts()).finish()
    }
}

/// The properties of a route that are the same at every level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub dim: usize,
    /// The lowest level that a user may ask for. A lower level is drawn only in place of one that
    /// has too many cells to draw.
    pub min_level: u32,
    pub max_level: u32,
    /// The level shown when none is asked for.
    pub default_level: u32,
    /// The factor by which steps get shorter from one level to the next.
    pub scale: f64,
    pub tiling: Tiling,
    /// The typical distance between neighbouring vertices, in cells.
    pub spacing: f64,
    /// Whether the vertices are a user's points, which lie anywhere in a cube and in no pattern.
    pub is_scattered: bool,
}

/// What the vertices of a route stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tiling {
    /// Points that have no tiles around them.
    None,
    /// The cells of a grid.
    Cubes,
    /// Tiles that subdivide cells, such as simplices. All tiles in a cell have its coordinates.
    InCells,
    /// Tiles that do not keep to the cells of a grid.
    OffGrid,
}

impl Facts {
    /// Whether only one level can be asked for, as with a user's points or a box of given sides.
    pub fn has_one_level(&self) -> bool {
        self.min_level == self.max_level && self.min_level > 0
    }

    /// Whether the route's tiles are the cubic cells of a grid.
    pub fn is_cube(&self) -> bool {
        self.tiling == Tiling::Cubes
    }

    /// The scale rounded to an integer of at least 2, for use as the base of powers and digits.
    pub fn integer_scale(&self) -> u32 {
        (self.scale.round() as u32).max(2)
    }
}

/// Methods that are derived from the trait's own, mostly for navigating the tree of nodes.
impl dyn Route + '_ {
    /// The shape of `node`, measured with the node itself as the frame.
    pub fn outline(&self, node: Node) -> Outline {
        self.bounds(node, node).outline
    }

    /// The dimension before any exponent is applied, which is what the `dim` setting gives.
    pub fn base_dim(&self) -> usize {
        self.base_curve().map_or(self.facts().dim, Curve::dim)
    }

    /// The route's curve, if it is the one that was named or typed, with no exponent or `outward`.
    pub fn plain_curve(&self) -> Option<&Curve> {
        self.curve().filter(|curve| self.base_curve().is_some_and(|base| base.is_same(curve)))
    }

    /// The engine's tile for `node`, with its rule and transform, or `None` if the route has no
    /// curve.
    pub fn tile(&self, node: Node) -> Option<Tile> {
        let curve = self.curve()?;
        let Address { level, index } = self.address(node);
        Some(Tile::root(curve, START_RULE).descendant(curve, level, index))
    }

    /// The route's curve, if every tile of each level is a vertex, so that an index is a time.
    pub fn even_curve(&self) -> Option<&Curve> {
        self.curve().filter(|_| self.tree().is_none())
    }

    /// Finds where the two routes first differ at `level`. Returns `None` unless both have a curve
    /// with that level. The curves must have the same dimension.
    pub fn first_difference(&self, other: &dyn Route, level: u32) -> Option<Difference> {
        let (own, other) = (self.curve()?.grid(level).ok()?, other.curve()?.grid(level).ok()?);
        Some(first_difference(&own, &other))
    }

    /// The child of `node` at `position` in the order of travel, counted from 0, or `None` if there
    /// is no such child.
    pub fn child(&self, node: Node, position: u128) -> Option<Node> {
        let children = self.children(node);
        let index = children.first.checked_add(position)?;
        children.holds(index).then_some(Node { level: node.level + 1, index })
    }

    /// The node of `level` that contains `node`. `level` must not be finer than the node's.
    pub fn ancestor(&self, node: Node, level: u32) -> Node {
        debug_assert!(level <= node.level);
        if level == 0 {
            Node::WHOLE
        } else {
            Node { level, index: self.indices_of(node, level).first }
        }
    }

    /// The position of the child of `parent` that contains `node`, or `None` if no child does.
    pub fn position_in(&self, parent: Node, node: Node) -> Option<u128> {
        if node.level <= parent.level {
            return None;
        }
        let children = self.children(parent);
        let ancestor = self.ancestor(node, parent.level + 1);
        children.holds(ancestor.index).then(|| ancestor.index - children.first)
    }

    /// The position of the child taken at each level on the way down from the whole path to `node`.
    /// The list is empty if the path is not made of children.
    pub fn chain(&self, node: Node) -> Vec<u128> {
        let position = |level| self.position_in(self.ancestor(node, level), node);
        (0..node.level).filter_map(position).collect()
    }

    /// Converts a range of indices of `own_level` to the indices of `level` that cover the same
    /// portion of the path.
    pub fn range_at(&self, range: IndexRange, own_level: u32, level: u32) -> IndexRange {
        if range.is_empty() {
            return IndexRange::EMPTY;
        }
        let [start, end] = [range.first, range.last].map(|index| Node { level: own_level, index });
        IndexRange {
            first: self.indices_of(start, level).first,
            last: self.indices_of(end, level).last,
        }
    }
}
