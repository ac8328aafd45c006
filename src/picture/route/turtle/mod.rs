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
    Bounds, Facts, Fixed, IndexRange, Outline, Part, Route, Scope, Tiling, Vertices, Wanted,
};
use crate::engine::error::Result;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, System};
use crate::engine::notation::Transform;
use copies::Lie;
use framing::{Similarity, Square};
use walker::Walker;

/// The usual level is the deepest with at most this many steps.
const USUAL_STEPS: u128 = 1100;

#[derive(Debug)]
pub(crate) struct TurtleRoute {
    text: String,
    traces: Arc<SymbolPaths>,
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
        let traces = SymbolPaths::new(system)?;
        let max_level = traces.max_level();
        let trace = |level| traces.of(SymbolPaths::root(level));
        let drawing = (0..=max_level).filter(|&level| trace(level).steps > 0);
        let easy = drawing
            .enumerate()
            .take_while(|&(place, level)| place == 0 || trace(level).steps <= USUAL_STEPS);
        let ways = framing::levels(&traces);
        let [coarser, finer] = [max_level.saturating_sub(1), max_level]
            .map(|level| ways[level as usize].factor.length());
        let facts = Facts {
            dim: 2,
            min_level: 0,
            max_level,
            usual_level: suggested
                .or(easy.last().map(|(_, level)| level))
                .expect("some level draws"),
            scale: (coarser / finer).max(1.0),
            tiling: Tiling::None,
            spacing: 1.0,
            is_scattered: false,
        };
        Ok(Self {
            text: text.into(),
            lies: copies::lies(&traces),
            traces: Arc::new(traces),
            ways,
            facts,
        })
    }

    /// What a part has grown into at the last level. The last vertex goes with the last step.
    fn limit_of(&self, part: Part) -> PlacedSymbol {
        let deepest = self.facts.max_level;
        match self.last_index(part.level).checked_sub(1) {
            Some(last_step) if part != Part::WHOLE => {
                self.traces.counterpart(part.level, part.index.min(last_step), deepest)
            }
            _ => SymbolPaths::root(deepest),
        }
    }

    /// The outermost points of such a node, in the whole.
    fn rim(&self, node: PlacedSymbol) -> Vec<DVec2> {
        let way = self.ways[self.facts.max_level as usize];
        let rim: Vec<_> = self.traces.rim(node).map(|point| way.apply(point)).collect();
        if rim.is_empty() { vec![way.apply(node.start.position)] } else { rim }
    }

    fn square(&self, part: Part) -> Square {
        if part == Part::WHOLE {
            Square { centre: DVec2::ZERO, width: 1.0 }
        } else {
            Square::around(&self.rim(self.limit_of(part)))
        }
    }

    fn way_into(&self, frame: Part, level: u32) -> Similarity {
        self.ways[level as usize].into_square(self.square(frame))
    }

    /// Where the share of a vertex of a coarser level begins. What a symbol without a step of its
    /// own grows into goes to the step before it.
    fn first_of_share(&self, part: Part, level: u32) -> u128 {
        match part.index {
            0 => 0,
            index if index == self.last_index(part.level) => self.last_index(level),
            index => self.traces.counterpart(part.level, index, level).start.steps,
        }
    }

    fn holder(&self, part: Part, level: u32) -> u128 {
        if part.index == self.last_index(part.level) {
            return self.last_index(level);
        }
        let node = self.traces.counterpart(part.level, part.index, level);
        self.traces.end(node).steps.saturating_sub(1)
    }

    /// The rim of all levels. Where the path has no children, an early one may reach out of the last.
    fn whole_rim(&self) -> Vec<DVec2> {
        let rim = self.rim(self.limit_of(Part::WHOLE));
        if self.lies.is_some() {
            return rim;
        }
        let mut reach = DVec2::splat(0.01);
        for (level, way) in (0..).zip(&self.ways).skip(1) {
            reach = self
                .traces
                .rim(SymbolPaths::root(level))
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
        self.traces.of(SymbolPaths::root(level)).steps
    }

    fn indices_of(&self, part: Part, level: u32) -> IndexRange {
        let last = self.last_index(level);
        if part == Part::WHOLE {
            return IndexRange { first: 0, last };
        }
        if level <= part.level {
            return IndexRange::only(self.holder(part, level));
        }
        let first = self.first_of_share(part, level);
        if part.index == self.last_index(part.level) {
            return IndexRange { first, last };
        }
        let end = self.first_of_share(Part { index: part.index + 1, ..part }, level);
        IndexRange { first, last: end.saturating_sub(1).max(first) }
    }

    fn children(&self, part: Part) -> IndexRange {
        let is_step = part.index < self.last_index(part.level);
        if self.lies.is_none() || !is_step || part.level == self.facts.max_level {
            return IndexRange::EMPTY;
        }
        let steps = IndexRange { first: 0, last: self.last_index(part.level + 1) - 1 };
        self.indices_of(part, part.level + 1).within(steps)
    }

    fn bounds(&self, frame: Part, part: Part) -> Bounds {
        let node = self.limit_of(part);
        let [own, frame] = [part, frame].map(|part| self.square(part));
        let rim = if part == Part::WHOLE { self.whole_rim() } else { self.rim(node) };
        let vertices = rim.iter().map(|point| ((point - own.centre) / own.width).to_array().into());
        let lie = self
            .lies
            .as_ref()
            .filter(|_| part != Part::WHOLE)
            .map_or(Lie::default(), |lies| lies[node.symbol]);
        let chord = self.traces.end(node).position - node.start.position;
        let slant = self.ways[self.facts.max_level as usize].factor.rotate(chord).to_angle();
        Bounds {
            centre: ((own.centre - frame.centre) / frame.width).to_array().map(Fixed::new).into(),
            width: own.width / frame.width,
            turn: Transform::new([1, if lie.is_mirrored { -2 } else { 2 }], lie.is_reversed),
            angle: if lie.is_reversed { slant + PI } else { slant },
            outline: Outline::Polytope { vertices: vertices.collect(), edges: Vec::new() },
        }
    }

    fn cells_across(&self, frame: Part, level: u32) -> f64 {
        self.way_into(frame, level).factor.length_recip()
    }

    fn count(&self, scope: &Scope) -> u128 {
        if scope.window.is_none() {
            return scope.indices.count();
        }
        Walker::new(
            self.traces.clone(),
            scope,
            &Wanted::default(),
            self.way_into(scope.frame, scope.level),
        )
        .count()
    }

    fn vertices(&self, scope: &Scope, wanted: &Wanted) -> Box<dyn Vertices> {
        let as_drawn = Similarity { origin: DVec2::ZERO, factor: DVec2::X };
        let way =
            if wanted.is_unframed { as_drawn } else { self.way_into(scope.frame, scope.level) };
        Box::new(Walker::new(self.traces.clone(), scope, wanted, way))
    }

    fn definition_text(&self) -> Option<&str> {
        Some(&self.text)
    }
}
