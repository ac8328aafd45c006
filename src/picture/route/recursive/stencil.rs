//! Blocks of tiles as points to draw, worked out once for each rule.

use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::notation::Vector;
use crate::engine::traversal::{Curve, RuleId, Shape, Subtree, Subtrees, Tile};
use crate::picture::route::Connection;

/// Where in its tile a vertex lies.
pub(super) struct Centroids {
    /// For each of the curve's shapes, in ticks from its centre. Empty if vertices are centres.
    by_shape: Vec<Vec<f64>>,
}

impl Centroids {
    pub const NONE: Self = Self { by_shape: Vec::new() };

    pub fn of(curve: &Curve) -> Self {
        let centroid = |shape: &Shape| match shape {
            Shape::Cube => None,
            Shape::Polytope(polytope) => Some(polytope.centroid()),
        };
        Self { by_shape: curve.shapes.by_rule.iter().filter_map(centroid).collect() }
    }

    /// From a tile's centre to its vertex, in ticks, unless they are the same.
    pub fn offset(&self, tile: &Tile) -> Option<Vector<f64>> {
        let centroid = match &self.by_shape[..] {
            [] => return None,
            [shared] => shared,
            by_rule => &by_rule[tile.rule as usize],
        };
        Some(tile.transform.apply(centroid))
    }
}

/// A [`Subtree`] in its own frame and forward order.
pub(super) struct Stencil {
    pub block: Arc<Subtree>,
    /// For each axis, the ticks of every vertex.
    pub columns: Vec<Vec<f64>>,
    /// From each vertex to the next.
    pub connections: Vec<Connection>,
}

pub(super) struct Stencils {
    curve: Curve,
    blocks: Subtrees,
    pub centroids: Centroids,
    made: FxHashMap<RuleId, Rc<Stencil>>,
}

impl Stencils {
    /// Subtrees are at most `deepest` levels deep.
    pub fn new(curve: &Curve, deepest: u32, centroids: Centroids) -> Self {
        let needs_orientations = !curve.is_cube();
        let blocks = Subtrees::new(curve, deepest, needs_orientations);
        Self { curve: curve.clone(), blocks, centroids, made: FxHashMap::default() }
    }

    pub fn depth(&self) -> u32 {
        self.blocks.depth
    }

    pub fn get(&mut self, rule: RuleId) -> Rc<Stencil> {
        if let Some(stencil) = self.made.get(&rule) {
            return stencil.clone();
        }
        if self.made.len() >= Subtrees::MAX_CACHED {
            self.made.clear();
        }
        let stencil = Rc::new(self.make(rule));
        self.made.insert(rule, stencil.clone());
        stencil
    }

    fn make(&mut self, rule: RuleId) -> Stencil {
        let curve = &self.curve;
        let block = self.blocks.get(rule);
        let count = block.centres.len() / curve.dim();
        let root = Tile::root(curve, rule);
        let mut columns = vec![Vec::with_capacity(count); curve.dim()];
        let mut connections = Vec::with_capacity(count);
        let mut previous = root.clone();
        for position in 0..count {
            let tile = block.leaf(curve, &root, self.blocks.depth, position);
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
        Stencil { block, columns, connections }
    }
}

/// The link between two tiles that follow each other.
pub(super) fn connection_between(earlier: &Tile, later: &Tile, curve: &Curve) -> Connection {
    if later.touches(earlier, curve) { Connection::Step } else { Connection::Jump }
}
