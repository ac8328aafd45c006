//! The route of an L-system. Its vertices are the start of each step and the end of the last.
//!
//! A node is a vertex with the step that leaves it, and stands for all that this step grows into.

mod copies;
mod framing;
mod walker;

use std::f64::consts::PI;
use std::sync::Arc;

use glam::DVec2;

use super::{
    Bounds, Facts, Fixed, IndexRange, Node, Outline, Route, Tiling, VertexRequest, VertexSet,
    Vertices,
};
use crate::engine::error::Result;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, System};
use crate::engine::notation::Transform;
use copies::Orientation;
use framing::{Similarity, Square};
use walker::Walker;

/// The default level is the deepest with at most this many steps, unless the L-system suggests one.
const DEFAULT_STEPS: u128 = 1100;

/// The route that a turtle draws by following an L-system.
#[derive(Debug)]
pub(crate) struct TurtleRoute {
    text: String,
    paths: Arc<SymbolPaths>,
    /// For each level, the map from the turtle's coordinates to the frame of the whole path.
    level_maps: Vec<Similarity>,
    /// The orientation of each symbol's path, or `None` if the path is not made of children.
    orientations: Option<Vec<Orientation>>,
    facts: Facts,
}

impl TurtleRoute {
    /// Makes the route of `system`, which must have been parsed from `text`.
    pub fn new(text: &str, system: System) -> Result<Self> {
        let suggested = system.level;
        let paths = SymbolPaths::new(system)?;
        let max_level = paths.max_level();
        let path_at = |level| paths.of(SymbolPaths::root(level));
        let drawing = (0..=max_level).filter(|&level| path_at(level).steps > 0);
        let easy = drawing
            .enumerate()
            .take_while(|&(number, level)| number == 0 || path_at(level).steps <= DEFAULT_STEPS);
        let level_maps = framing::levels(&paths);
        let [coarser, finer] = [max_level.saturating_sub(1), max_level]
            .map(|level| level_maps[level as usize].factor.length());
        let facts = Facts {
            dim: 2,
            min_level: 0,
            max_level,
            default_level: suggested
                .or(easy.last().map(|(_, level)| level))
                .expect("some level draws"),
            scale: (coarser / finer).max(1.0),
            tiling: Tiling::None,
            spacing: 1.0,
            is_scattered: false,
        };
        Ok(Self {
            text: text.into(),
            orientations: copies::orientations(&paths),
            paths: Arc::new(paths),
            level_maps,
            facts,
        })
    }

    /// The symbol of the last level that the step of `node` grows into. The last vertex has no step
    /// of its own, so it counts as the last step.
    fn deepest_symbol(&self, node: Node) -> PlacedSymbol {
        let deepest = self.facts.max_level;
        match self.last_index(node.level).checked_sub(1) {
            Some(last_step) if node != Node::WHOLE => {
                self.paths.corresponding_symbol(node.level, node.index.min(last_step), deepest)
            }
            _ => SymbolPaths::root(deepest),
        }
    }

    /// The outermost points of a symbol of the last level, in the frame of the whole path. The list
    /// is never empty.
    fn hull(&self, placed: PlacedSymbol) -> Vec<DVec2> {
        let map = self.level_maps[self.facts.max_level as usize];
        let hull: Vec<_> = self.paths.hull(placed).map(|point| map.apply(point)).collect();
        if hull.is_empty() { vec![map.apply(placed.start.position)] } else { hull }
    }

    /// The bounding square of what `node` grows into at the last level, in the frame of the whole
    /// path.
    fn square(&self, node: Node) -> Square {
        if node == Node::WHOLE {
            Square { centre: DVec2::ZERO, width: 1.0 }
        } else {
            Square::around(&self.hull(self.deepest_symbol(node)))
        }
    }

    /// The map from the turtle's coordinates at `level` to the coordinates of `frame`.
    fn map_into(&self, frame: Node, level: u32) -> Similarity {
        self.level_maps[level as usize].into_square(self.square(frame))
    }

    /// The first index of the finer `level` that `node` stands for. Steps that grow from a symbol
    /// with no step of its own belong to the node before them.
    fn first_descendant(&self, node: Node, level: u32) -> u128 {
        match node.index {
            0 => 0,
            index if index == self.last_index(node.level) => self.last_index(level),
            index => self.paths.corresponding_symbol(node.level, index, level).start.steps,
        }
    }

    /// The index of the vertex of `level` that contains `node`. `level` must not be finer than the
    /// node's.
    fn ancestor_index(&self, node: Node, level: u32) -> u128 {
        if node.index == self.last_index(node.level) {
            return self.last_index(level);
        }
        let placed = self.paths.corresponding_symbol(node.level, node.index, level);
        self.paths.end(placed).steps.saturating_sub(1)
    }

    /// The corners of a convex shape that contains the path at every level from 1. If the path is
    /// not made of children, an early level may extend past the last, so the shape is then a
    /// rectangle around them all.
    fn whole_hull(&self) -> Vec<DVec2> {
        let hull = self.hull(self.deepest_symbol(Node::WHOLE));
        if self.orientations.is_some() {
            return hull;
        }
        let mut reach = DVec2::splat(0.01);
        for (level, map) in (0..).zip(&self.level_maps).skip(1) {
            reach = self
                .paths
                .hull(SymbolPaths::root(level))
                .fold(reach, |max, point| max.max(map.apply(point).abs()));
        }
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
            .map(|signs| reach * DVec2::from(signs))
            .into()
    }
}

impl Route for TurtleRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        self.paths.of(SymbolPaths::root(level)).steps
    }

    fn indices_of(&self, node: Node, level: u32) -> IndexRange {
        let last = self.last_index(level);
        if node == Node::WHOLE {
            return IndexRange { first: 0, last };
        }
        if level <= node.level {
            return IndexRange::only(self.ancestor_index(node, level));
        }
        let first = self.first_descendant(node, level);
        if node.index == self.last_index(node.level) {
            return IndexRange { first, last };
        }
        let end = self.first_descendant(Node { index: node.index + 1, ..node }, level);
        IndexRange { first, last: end.saturating_sub(1).max(first) }
    }

    fn children(&self, node: Node) -> IndexRange {
        let is_step = node.index < self.last_index(node.level);
        if self.orientations.is_none() || !is_step || node.level == self.facts.max_level {
            return IndexRange::EMPTY;
        }
        let steps = IndexRange { first: 0, last: self.last_index(node.level + 1) - 1 };
        self.indices_of(node, node.level + 1).within(steps)
    }

    fn bounds(&self, frame: Node, node: Node) -> Bounds {
        let placed = self.deepest_symbol(node);
        let [own, frame] = [node, frame].map(|node| self.square(node));
        let hull = if node == Node::WHOLE { self.whole_hull() } else { self.hull(placed) };
        let vertices =
            hull.iter().map(|point| ((point - own.centre) / own.width).to_array().into());
        let orientation = self
            .orientations
            .as_ref()
            .filter(|_| node != Node::WHOLE)
            .map_or(Orientation::default(), |orientations| orientations[placed.symbol]);
        let chord = self.paths.end(placed).position - placed.start.position;
        let slant = self.level_maps[self.facts.max_level as usize].factor.rotate(chord).to_angle();
        Bounds {
            centre: ((own.centre - frame.centre) / frame.width).to_array().map(Fixed::new).into(),
            width: own.width / frame.width,
            turn: Transform::new(
                [1, if orientation.is_mirrored { -2 } else { 2 }],
                orientation.is_reversed,
            ),
            angle: if orientation.is_reversed { slant + PI } else { slant },
            outline: Outline::Polytope { vertices: vertices.collect(), edges: Vec::new() },
        }
    }

    fn cells_across(&self, frame: Node, level: u32) -> f64 {
        self.map_into(frame, level).factor.length_recip()
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        if vertex_set.window.is_none() {
            return vertex_set.indices.count();
        }
        Walker::new(
            self.paths.clone(),
            vertex_set,
            &VertexRequest::default(),
            self.map_into(vertex_set.frame, vertex_set.level),
        )
        .count()
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices> {
        let as_drawn = Similarity { origin: DVec2::ZERO, factor: DVec2::X };
        let map = if wanted.is_unframed {
            as_drawn
        } else {
            self.map_into(vertex_set.frame, vertex_set.level)
        };
        Box::new(Walker::new(self.paths.clone(), vertex_set, wanted, map))
    }

    fn definition_text(&self) -> Option<&str> {
        Some(&self.text)
    }
}
