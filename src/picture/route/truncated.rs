//! Any route, cut off at one of its levels.

use std::sync::Arc;

use super::{Bounds, Cells, Facts, IndexRange, Node, Route, VertexRequest, VertexSet, Vertices};

/// A wrapper that hides a route's levels past a given one. It reports no curve and no definition,
/// since those describe every level.
#[derive(Debug)]
pub(crate) struct TruncatedRoute {
    path: Arc<dyn Route>,
    facts: Facts,
}

impl TruncatedRoute {
    /// Cuts `path` off at `level`, which becomes its last and its default level. `path` must have
    /// that level.
    pub fn new(path: Arc<dyn Route>, level: u32) -> Self {
        let facts = Facts { max_level: level, default_level: level, ..*path.facts() };
        Self { path, facts }
    }
}

impl Route for TruncatedRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        self.path.last_index(level)
    }

    fn indices_of(&self, node: Node, level: u32) -> IndexRange {
        self.path.indices_of(node, level)
    }

    fn children(&self, node: Node) -> IndexRange {
        if node.level < self.facts.max_level { self.path.children(node) } else { IndexRange::EMPTY }
    }

    fn bounds(&self, frame: Node, node: Node) -> Bounds {
        self.path.bounds(frame, node)
    }

    fn cells_across(&self, frame: Node, level: u32) -> f64 {
        self.path.cells_across(frame, level)
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        self.path.count(vertex_set)
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices> {
        self.path.vertices(vertex_set, wanted)
    }

    fn cells(&self) -> Option<&dyn Cells> {
        self.path.cells()
    }
}
