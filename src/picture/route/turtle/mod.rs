//! The route of an L-system. Its vertices are the start of each step and the end of the last.
//!
//! A part is a vertex with the step that leaves it, and stands for all that this step grows into.

mod copies;
mod framing;
mod walker;

use std::f64::consts::PI;
use std::sync::Arc;

use glam::DVec2;

use super::{
    Bounds, Facts, Fixed, IndexRange, Node, Outline, Route, Tiling, VertexSet, Vertices, Wanted,
};
use crate::engine::error::Result;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, System};
use crate::engine::notation::Transform;
use copies::Lie;
use framing::{Similarity, Square};
use walker::Walker;

/// The usual level is the deepest with at most this many steps.
const DEFAULT_STEPS: u128 = 1100;

#[derive(Debug)]
pub(crate) struct TurtleRoute {
    text: String,
    paths: Arc<SymbolPaths>,
    /// For each level, from the turtle's plane into the whole.
    ways: Vec<Similarity>,
    /// For each symbol, if the path is made of children.
    lies: Option<Vec<Lie>>,
    facts: Facts,
}

impl TurtleRoute {
    /// `system` must have been parsed from `text`.
    pub fn new(text: &str, system: System) -> Result<Self> {
        let suggested = system.level;
        let paths = SymbolPaths::new(system)?;
        let max_level = paths.max_level();
        let trace = |level| paths.of(SymbolPaths::root(level));
        let drawing = (0..=max_level).filter(|&level| trace(level).steps > 0);
        let easy = drawing
            .enumerate()
            .take_while(|&(place, level)| place == 0 || trace(level).steps <= DEFAULT_STEPS);
        let ways = framing::levels(&paths);
        let [coarser, finer] = [max_level.saturating_sub(1), max_level]
            .map(|level| ways[level as usize].factor.length());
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
            lies: copies::lies(&paths),
            paths: Arc::new(paths),
            ways,
            facts,
        })
    }

    /// What a part has grown into at the last level. The last vertex goes with the last step.
    fn limit_of(&self, node: Node) -> PlacedSymbol {
        let deepest = self.facts.max_level;
        match self.last_index(node.level).checked_sub(1) {
            Some(last_step) if node != Node::WHOLE => {
                self.paths.corresponding_symbol(node.level, node.index.min(last_step), deepest)
            }
            _ => SymbolPaths::root(deepest),
        }
    }

    /// The outermost points of such a node, in the whole.
    fn hull(&self, placed: PlacedSymbol) -> Vec<DVec2> {
        let way = self.ways[self.facts.max_level as usize];
        let hull: Vec<_> = self.paths.hull(placed).map(|point| way.apply(point)).collect();
        if hull.is_empty() { vec![way.apply(placed.start.position)] } else { hull }
    }

    fn square(&self, node: Node) -> Square {
        if node == Node::WHOLE {
            Square { centre: DVec2::ZERO, width: 1.0 }
        } else {
            Square::around(&self.hull(self.limit_of(node)))
        }
    }

    fn way_into(&self, frame: Node, level: u32) -> Similarity {
        self.ways[level as usize].into_square(self.square(frame))
    }

    /// Where the share of a vertex of a coarser level begins. What a symbol without a step of its
    /// own grows into goes to the step before it.
    fn first_of_share(&self, node: Node, level: u32) -> u128 {
        match node.index {
            0 => 0,
            index if index == self.last_index(node.level) => self.last_index(level),
            index => self.paths.corresponding_symbol(node.level, index, level).start.steps,
        }
    }

    fn holder(&self, node: Node, level: u32) -> u128 {
        if node.index == self.last_index(node.level) {
            return self.last_index(level);
        }
        let placed = self.paths.corresponding_symbol(node.level, node.index, level);
        self.paths.end(placed).steps.saturating_sub(1)
    }

    /// The hull of all levels. Where the path has no children, an early one may reach out of the last.
    fn whole_hull(&self) -> Vec<DVec2> {
        let hull = self.hull(self.limit_of(Node::WHOLE));
        if self.lies.is_some() {
            return hull;
        }
        let mut reach = DVec2::splat(0.01);
        for (level, way) in (0..).zip(&self.ways).skip(1) {
            reach = self
                .paths
                .hull(SymbolPaths::root(level))
                .fold(reach, |most, point| most.max(way.apply(point).abs()));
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
            return IndexRange::only(self.holder(node, level));
        }
        let first = self.first_of_share(node, level);
        if node.index == self.last_index(node.level) {
            return IndexRange { first, last };
        }
        let end = self.first_of_share(Node { index: node.index + 1, ..node }, level);
        IndexRange { first, last: end.saturating_sub(1).max(first) }
    }

    fn children(&self, node: Node) -> IndexRange {
        let is_step = node.index < self.last_index(node.level);
        if self.lies.is_none() || !is_step || node.level == self.facts.max_level {
            return IndexRange::EMPTY;
        }
        let steps = IndexRange { first: 0, last: self.last_index(node.level + 1) - 1 };
        self.indices_of(node, node.level + 1).within(steps)
    }

    fn bounds(&self, frame: Node, node: Node) -> Bounds {
        let placed = self.limit_of(node);
        let [own, frame] = [node, frame].map(|node| self.square(node));
        let hull = if node == Node::WHOLE { self.whole_hull() } else { self.hull(placed) };
        let vertices =
            hull.iter().map(|point| ((point - own.centre) / own.width).to_array().into());
        let lie = self
            .lies
            .as_ref()
            .filter(|_| node != Node::WHOLE)
            .map_or(Lie::default(), |lies| lies[placed.symbol]);
        let chord = self.paths.end(placed).position - placed.start.position;
        let slant = self.ways[self.facts.max_level as usize].factor.rotate(chord).to_angle();
        Bounds {
            centre: ((own.centre - frame.centre) / frame.width).to_array().map(Fixed::new).into(),
            width: own.width / frame.width,
            turn: Transform::new([1, if lie.is_mirrored { -2 } else { 2 }], lie.is_reversed),
            angle: if lie.is_reversed { slant + PI } else { slant },
            outline: Outline::Polytope { vertices: vertices.collect(), edges: Vec::new() },
        }
    }

    fn cells_across(&self, frame: Node, level: u32) -> f64 {
        self.way_into(frame, level).factor.length_recip()
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        if vertex_set.window.is_none() {
            return vertex_set.indices.count();
        }
        Walker::new(
            self.paths.clone(),
            vertex_set,
            &Wanted::default(),
            self.way_into(vertex_set.frame, vertex_set.level),
        )
        .count()
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &Wanted) -> Box<dyn Vertices> {
        let as_drawn = Similarity { origin: DVec2::ZERO, factor: DVec2::X };
        let way = if wanted.is_unframed {
            as_drawn
        } else {
            self.way_into(vertex_set.frame, vertex_set.level)
        };
        Box::new(Walker::new(self.paths.clone(), vertex_set, wanted, way))
    }

    fn definition_text(&self) -> Option<&str> {
        Some(&self.text)
    }
}
