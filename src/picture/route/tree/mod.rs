//! The route through the leaves of a tree, in a curve's order.
//!
//! Each level of the route is the tree without what lies below that level. So a node is a leaf of one
//! of those trees, and its tile may be of a coarser level than the node.

mod bends;
mod cells;
mod walker;

use std::sync::{Arc, OnceLock};

use super::{
    Bounds, Cells, Facts, IndexRange, Node, Route, RuleRoute, VertexRequest, VertexSet, Vertices,
};
use crate::engine::traversal::Curve;
use crate::engine::tree::{Address, Tree};
use walker::Walker;

#[derive(Debug)]
pub(crate) struct TreeRoute {
    /// The route of the curve itself, which has every tile of every level.
    even: Arc<RuleRoute>,
    /// The tree of each level, which is made when it is first needed. The last is the whole tree.
    trees: Vec<OnceLock<Arc<Tree>>>,
    facts: Facts,
}

impl TreeRoute {
    /// `tree` must have been grown on the curve of `even`.
    pub fn new(even: RuleRoute, tree: Tree) -> Self {
        let depth = tree.depth();
        let facts =
            Facts { min_level: depth, max_level: depth, default_level: depth, ..*even.facts() };
        let mut trees = vec![OnceLock::new(); depth as usize];
        trees.push(Arc::new(tree).into());
        Self { even: Arc::new(even), trees, facts }
    }

    fn tree_at(&self, level: u32) -> &Arc<Tree> {
        let whole = || self.trees.last().and_then(OnceLock::get).expect("the whole tree is kept");
        self.trees[level as usize].get_or_init(|| Arc::new(whole().truncated(level)))
    }

    /// The node of the curve's own route that has the same tile.
    fn in_even_route(&self, node: Node) -> Node {
        let Address { level, index } = self.address(node);
        Node { level, index }
    }

    fn walker(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Walker {
        debug_assert!(vertex_set.window.is_none());
        let tree = self.tree_at(vertex_set.level).clone();
        Walker::new(self.even.clone(), tree, self.address(vertex_set.frame), vertex_set, wanted)
    }
}

impl Route for TreeRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        self.tree_at(level).count() as u128 - 1
    }

    fn indices_of(&self, node: Node, level: u32) -> IndexRange {
        let (first, last) = self.tree_at(level).leaves_at(self.address(node)).into_inner();
        IndexRange { first: first as u128, last: last as u128 }
    }

    fn children(&self, node: Node) -> IndexRange {
        let is_last_level = node.level == self.facts.max_level;
        if is_last_level { IndexRange::EMPTY } else { self.indices_of(node, node.level + 1) }
    }

    fn bounds(&self, frame: Node, node: Node) -> Bounds {
        let [frame, node] = [frame, node].map(|own| self.in_even_route(own));
        self.even.bounds(frame, node)
    }

    fn cells_across(&self, frame: Node, level: u32) -> f64 {
        self.even.cells_across(self.in_even_route(frame), level)
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        vertex_set.indices.count()
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices> {
        Box::new(self.walker(vertex_set, wanted))
    }

    fn cells(&self) -> Option<&dyn Cells> {
        Some(self)
    }

    fn curve(&self) -> Option<&Curve> {
        self.even.curve()
    }

    fn base_curve(&self) -> Option<&Curve> {
        self.even.base_curve()
    }

    fn tree(&self) -> Option<&Tree> {
        Some(self.tree_at(self.facts.max_level))
    }

    fn address(&self, node: Node) -> Address {
        self.tree_at(node.level).leaf(node.index as usize)
    }
}
