//! Any route, cut off at one of its levels.

use std::sync::Arc;

use super::{Bounds, Cells, Facts, IndexRange, Part, Route, Scope, Vertices, Wanted};

/// A route without its levels past a given one. It has no curve and no definition, since those
/// describe every level.
#[derive(Debug)]
pub(crate) struct TruncatedRoute {
    path: Arc<dyn Route>,
    facts: Facts,
}

impl TruncatedRoute {
    /// `level` becomes the last level and the default one. The route must have it.
    pub fn new(path: Arc<dyn Route>, level: u32) -> Self {
        let facts = Facts { max_level: level, usual_level: level, ..*path.facts() };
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

    fn indices_of(&self, part: Part, level: u32) -> IndexRange {
        self.path.indices_of(part, level)
    }

    fn children(&self, part: Part) -> IndexRange {
        if part.level < self.facts.max_level { self.path.children(part) } else { IndexRange::EMPTY }
    }

    fn bounds(&self, frame: Part, part: Part) -> Bounds {
        self.path.bounds(frame, part)
    }

    fn cells_across(&self, frame: Part, level: u32) -> f64 {
        self.path.cells_across(frame, level)
    }

    fn count(&self, scope: &Scope) -> u128 {
        self.path.count(scope)
    }

    fn vertices(&self, scope: &Scope, wanted: &Wanted) -> Box<dyn Vertices> {
        self.path.vertices(scope, wanted)
    }

    fn cells(&self) -> Option<&dyn Cells> {
        self.path.cells()
    }
}
