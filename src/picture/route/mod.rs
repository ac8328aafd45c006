//! The seam between paths and everything that draws them.
//!
//! A [`Route`] is a path at each of its levels. The scene, the exports and the viewer know nothing
//! else of it, so a new kind of path needs no change above this module.
//!
//! Coordinates are measured in a *frame*: a [`Node`] whose bounding cube is taken to be 1 wide and
//! centred on the origin. So floats stay precise however deep the part lies.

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
#[cfg(test)]
pub(crate) mod tests;
mod truncated;
mod turtle;
mod vertex_set;
mod vertices;

pub(crate) use bounds::{Bounds, Outline};
pub(super) use boxes::BoxRoute;
pub(crate) use cells::{CellReader, Cells, Ranges, ranges_of, reader_of};
pub(crate) use fixed::Fixed;
pub(crate) use node::{IndexRange, Node};
#[cfg(feature = "data")]
pub(crate) use ordering::RouteOrder;
pub(super) use points::PointRoute;
pub(super) use recursive::RuleRoute;
use recursive::default_level;
pub(super) use truncated::TruncatedRoute;
pub(super) use turtle::TurtleRoute;
pub(crate) use vertex_set::{CellLayer, MAX_CELLS_PAST_WINDOW, VertexSet, Window, WindowSide};
pub(crate) use vertices::{Batch, Connection, TileShape, Vertices, Wanted};

use crate::engine::traversal::{Curve, Difference, START_RULE, Tile, first_difference};

/// A path at each of its levels. `tests/suite.rs` checks all that is promised here.
///
/// Callers pass only levels, indices and layers that exist; see `checks.rs`.
pub(crate) trait Route: std::fmt::Debug + Send + Sync {
    fn facts(&self) -> &Facts;

    /// The index of a level's last vertex. Their number, one more, may not fit 128 bits.
    fn last_index(&self, level: u32) -> u128;

    /// The vertices of `level` that a part stands for. At a coarser level, the one that holds it.
    fn indices_of(&self, node: Node, level: u32) -> IndexRange;

    /// The parts of the next level that a part is made of, and that lie within it. There are none
    /// at the last level, and none on a path that is not made of smaller paths.
    fn children(&self, node: Node) -> IndexRange;

    /// Where a part lies, and its shape. The part is of the frame's level or a finer one.
    fn bounds(&self, frame: Node, node: Node) -> Bounds;

    /// How many steps of `level` span the frame.
    fn cells_across(&self, frame: Node, level: u32) -> f64;

    /// How many vertices are in scope, found without listing them all. It is never too low, and
    /// is exact for a plain range and for a slice of cubes.
    fn count(&self, vertex_set: &VertexSet) -> u128;

    /// The vertices in scope, in order, at a cost that follows their number.
    fn vertices(&self, vertex_set: &VertexSet, wanted: &Wanted) -> Box<dyn Vertices>;

    /// Whole coordinates, which slices, covers, neighbours and the grid projection need.
    fn cells(&self) -> Option<&dyn Cells> {
        None
    }

    /// The curve in the paper's notation that the path follows, if any. The definition's columns,
    /// the editor and the properties need it.
    fn curve(&self) -> Option<&Curve> {
        None
    }

    /// The curve as it was named or typed, before `exponent` and `outward` were applied to it.
    fn base_curve(&self) -> Option<&Curve> {
        None
    }

    /// The path's definition, if that is written in another notation than the paper's.
    fn definition_text(&self) -> Option<&str> {
        None
    }

    /// If this is a piece of a path through all of space: the part that holds the origin.
    fn origin(&self, _level: u32) -> Option<Node> {
        None
    }
}

/// What holds of a route at every level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub dim: usize,
    /// The lowest that may be asked for. Those below it stand in for a level that is too large to draw.
    pub min_level: u32,
    pub max_level: u32,
    /// The level shown when none is asked for.
    pub default_level: u32,
    /// How many times shorter a step is than one of the level before.
    pub scale: f64,
    pub tiling: Tiling,
    /// The usual distance between neighbouring vertices, in cells.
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
    /// Pieces of cells, such as simplices. Those of one cell share its coordinates.
    InCells,
    /// Tiles that do not keep to the cells of a grid.
    OffGrid,
}

impl Facts {
    pub fn has_one_level(&self) -> bool {
        self.min_level == self.max_level && self.min_level > 0
    }

    pub fn is_cube(&self) -> bool {
        self.tiling == Tiling::Cubes
    }

    /// The scale as a base to count in.
    pub fn integer_scale(&self) -> u32 {
        (self.scale.round() as u32).max(2)
    }
}

/// What follows from the trait's own methods: above all, the tree of parts.
impl dyn Route + '_ {
    /// The shape of a part, as a frame of its own.
    pub fn outline(&self, node: Node) -> Outline {
        self.bounds(node, node).outline
    }

    /// What the `dim` setting stands at, which an exponent raises.
    pub fn base_dim(&self) -> usize {
        self.base_curve().map_or(self.facts().dim, Curve::dim)
    }

    /// The route's curve, if it is the one that was named or typed, with no exponent or `outward`.
    pub fn plain_curve(&self) -> Option<&Curve> {
        self.curve().filter(|curve| self.base_curve().is_some_and(|base| base.is_same(curve)))
    }

    /// The tile of a part, with its rule and its transform, if the route has a curve.
    pub fn tile(&self, node: Node) -> Option<Tile> {
        let curve = self.curve()?;
        Some(Tile::root(curve, START_RULE).descendant(curve, node.level, node.index))
    }

    /// Where two routes first differ at a level, if both have curves. These must have one dimension.
    pub fn first_difference(&self, other: &dyn Route, level: u32) -> Option<Difference> {
        let (own, other) = (self.curve()?.grid(level).ok()?, other.curve()?.grid(level).ok()?);
        Some(first_difference(&own, &other))
    }

    /// The child at `position` in the order of travel, counted from 0.
    pub fn child(&self, node: Node, position: u128) -> Option<Node> {
        let children = self.children(node);
        let index = children.first.checked_add(position)?;
        children.holds(index).then_some(Node { level: node.level + 1, index })
    }

    /// The part of a level no finer than its own that holds a part.
    pub fn ancestor(&self, node: Node, level: u32) -> Node {
        debug_assert!(level <= node.level);
        if level == 0 {
            Node::WHOLE
        } else {
            Node { level, index: self.indices_of(node, level).first }
        }
    }

    /// The position of the child of `parent` that holds a part, if one does.
    pub fn position_in(&self, parent: Node, node: Node) -> Option<u128> {
        if node.level <= parent.level {
            return None;
        }
        let children = self.children(parent);
        let holder = self.ancestor(node, parent.level + 1);
        children.holds(holder.index).then(|| holder.index - children.first)
    }

    /// The positions of the children that lead from the whole to a part. Empty if there are none.
    pub fn chain(&self, node: Node) -> Vec<u128> {
        let position = |level| self.position_in(self.ancestor(node, level), node);
        (0..node.level).filter_map(position).collect()
    }

    /// The same stretch of the path at another level.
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
