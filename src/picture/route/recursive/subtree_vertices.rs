//! The vertices of a subtree of tiles, computed once for each rule and then cached.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::notation::Vector;
use crate::engine::traversal::{Curve, RuleId, Shape, Subtree, Subtrees, Tile};
use crate::picture::route::Connection;

/// The offset of each tile's centroid, where the path's vertex lies, from the centre of its
/// bounding cube.
pub(super) struct Centroids {
    /// The centroid of each of the curve's shapes, in ticks from the centre of its bounding cube.
    /// It is empty if vertices lie at those centres.
    by_shape: Vec<Vec<f64>>,
}

impl Centroids {
    /// No offsets: every vertex lies at the centre of its tile's bounding cube.
    pub const NONE: Self = Self { by_shape: Vec::new() };

    pub fn of(curve: &Curve) -> Self {
        let centroid = |shape: &Shape| match shape {
            Shape::Cube => None,
            Shape::Polytope(polytope) => Some(polytope.centroid()),
        };
        Self { by_shape: curve.shapes.by_rule.iter().filter_map(centroid).collect() }
    }

    /// The vector from a tile's centre to its vertex, in ticks, or `None` if vertices lie at
    /// centres.
    pub fn offset(&self, tile: &Tile) -> Option<Vector<f64>> {
        let centroid = match &self.by_shape[..] {
            [] => return None,
            [shared] => shared,
            by_rule => &by_rule[tile.rule as usize],
        };
        Some(tile.transform.apply(centroid))
    }
}

/// The vertices of a [`Subtree`], untransformed and in forward order, ready to be copied to any
/// tile that follows its rule.
pub(super) struct SubtreeVertices {
    pub subtree: Arc<Subtree>,
    /// For each axis, the coordinate of every vertex, in ticks from the subtree's centre.
    pub columns: Vec<Vec<f64>>,
    /// The connection from each vertex to the next, so there is one fewer than there are vertices.
    pub connections: Vec<Connection>,
}

/// A cache of the [`SubtreeVertices`] of each rule of a curve.
pub(super) struct VertexCache {
    curve: Curve,
    subtrees: Subtrees,
    pub centroids: Centroids,
    by_rule: FxHashMap<RuleId, Rc<SubtreeVertices>>,
}

impl VertexCache {
    /// Makes an empty cache of subtrees that are at most `max_depth` levels deep.
    pub fn new(curve: &Curve, max_depth: u32, centroids: Centroids) -> Self {
        let needs_orientations = !curve.is_cube();
        let subtrees = Subtrees::new(curve, max_depth, needs_orientations);
        Self { curve: curve.clone(), subtrees, centroids, by_rule: FxHashMap::default() }
    }

    /// The number of levels in each cached subtree.
    pub fn depth(&self) -> u32 {
        self.subtrees.depth
    }

    /// The vertices of the subtree of `rule`, which are computed if they are not in the cache.
    pub fn get(&mut self, rule: RuleId) -> Rc<SubtreeVertices> {
        if let Some(vertices) = self.by_rule.get(&rule) {
            return vertices.clone();
        }
        if self.by_rule.len() >= Subtrees::MAX_CACHED {
            self.by_rule.clear();
        }
        let vertices = Rc::new(self.make(rule));
        self.by_rule.insert(rule, vertices.clone());
        vertices
    }

    fn make(&mut self, rule: RuleId) -> SubtreeVertices {
        let curve = &self.curve;
        let subtree = self.subtrees.get(rule);
        let count = subtree.centres.len() / curve.dim();
        let root = Tile::root(curve, rule);
        let mut columns = vec![Vec::with_capacity(count); curve.dim()];
        let mut connections = Vec::with_capacity(count);
        let mut previous = root.clone();
        for position in 0..count {
            let tile = subtree.leaf(curve, &root, self.subtrees.depth, position);
            let offset = self.centroids.offset(&tile);
            for (axis, column) in columns.iter_mut().enumerate() {
                let centre = f64::from(tile.centre[axis] as i32);
                column.push(offset.as_ref().map_or(centre, |offset| centre + offset[axis]));
            }
            if position > 0 {
                connections.push(connection_between(&previous, &tile, curve));
            }
            previous.copy_from(&tile);
        }
        SubtreeVertices { subtree, columns, connections }
    }
}

/// The connection between two consecutive tiles: a step if they touch, and otherwise a jump.
pub(super) fn connection_between(earlier: &Tile, later: &Tile, curve: &Curve) -> Connection {
    if later.touches(earlier, curve) { Connection::Step } else { Connection::Jump }
}
