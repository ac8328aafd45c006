//! The vertices of an L-system that are in a range and near a window.

use std::sync::Arc;

use glam::DVec2;

use super::framing::Similarity;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, Turtle};
use crate::picture::route::{Batch, Connection, IndexRange, VertexSet, Vertices, Wanted};

const FULL_BATCH: usize = 256;
/// How many steps around a window are kept.
const RIM_STEPS: f64 = 2.0;
/// A count opens at most this many nodes, and none that is this many times smaller than the window.
const MAX_COUNTED_NODES: usize = 20_000;
const FINENESS_OF_COUNT: f64 = 16.0;

pub(super) struct Walker {
    paths: Arc<SymbolPaths>,
    indices: IndexRange,
    /// To the coordinates that are handed out.
    way: Similarity,
    /// The length of a step there, and half the sides of the window about their origin.
    step: f64,
    half_window: DVec2,
    /// What is left, the next on top.
    stack: Vec<PlacedSymbol>,
    /// The vertex that goes into the next batch first, and the link to it.
    waiting: Option<(Turtle, Connection)>,
    previous: Option<u128>,
    axes: Vec<usize>,
    batch: Batch,
}

impl Walker {
    /// `way` leads into the scope's frame.
    pub fn new(
        paths: Arc<SymbolPaths>,
        vertex_set: &VertexSet,
        wanted: &Wanted,
        way: Similarity,
    ) -> Self {
        let step = way.factor.length();
        let mut centre = DVec2::ZERO;
        let mut half_window = DVec2::INFINITY;
        for side in vertex_set.window.iter().flat_map(|window| &window.sides) {
            centre[side.axis] = side.centre.to_f64();
            half_window[side.axis] = side.half_length + RIM_STEPS * step;
        }
        let mut walker = Self {
            paths,
            indices: vertex_set.indices,
            way: way.into_square(super::framing::Square { centre, width: 1.0 }),
            step,
            half_window,
            stack: vec![SymbolPaths::root(vertex_set.level)],
            waiting: None,
            previous: None,
            axes: wanted.axes.clone(),
            batch: Batch::new(wanted),
        };
        if vertex_set.indices.holds(0) && walker.is_near(DVec2::ZERO, 0.0) {
            walker.waiting = Some((Turtle::default(), Connection::None));
        }
        walker
    }

    /// Never too low, and quick.
    pub fn count(mut self) -> u128 {
        let mut count = u128::from(self.waiting.is_some());
        let mut opened = 0;
        // Breadth first, so that running out of nodes leaves an even error.
        let mut queue = std::collections::VecDeque::from(std::mem::take(&mut self.stack));
        while let Some(placed) = queue.pop_front() {
            let trace = self.paths.of(placed);
            let is_small =
                trace.radius * self.step * FINENESS_OF_COUNT < self.half_window.min_element();
            if !self.is_in_scope(placed) {
                continue;
            } else if trace.steps == 1 || is_small || opened >= MAX_COUNTED_NODES {
                count += self.ends_of(placed).within(self.indices).count();
            } else {
                let before = queue.len();
                queue.extend(self.paths.children(placed));
                opened += queue.len() - before;
            }
        }
        count
    }

    /// The vertices that a node's steps lead to.
    fn ends_of(&self, placed: PlacedSymbol) -> IndexRange {
        IndexRange {
            first: placed.start.steps + 1,
            last: placed.start.steps + self.paths.of(placed).steps,
        }
    }

    fn is_in_scope(&self, placed: PlacedSymbol) -> bool {
        let is_in_range = !self.ends_of(placed).within(self.indices).is_empty();
        let has_window = self.half_window != DVec2::INFINITY;
        is_in_range
            && (!has_window
                || self.is_near(self.paths.middle(placed), self.paths.of(placed).radius))
    }

    fn is_near(&self, centre: DVec2, radius: f64) -> bool {
        self.way.apply(centre).abs().cmple(self.half_window + radius * self.step).all()
    }

    fn next_vertex(&mut self) -> Option<(Turtle, Connection)> {
        loop {
            let placed = self.stack.pop()?;
            if !self.is_in_scope(placed) {
                continue;
            }
            let trace = self.paths.of(placed);
            if trace.steps == 1 {
                return Some((
                    self.paths.end(placed),
                    if trace.is_lifted { Connection::Jump } else { Connection::Step },
                ));
            }
            let before = self.stack.len();
            self.stack.extend(self.paths.children(placed));
            self.stack[before..].reverse();
        }
    }
}

impl Vertices for Walker {
    fn next_batch(&mut self) -> Option<&Batch> {
        self.waiting = self.waiting.or_else(|| self.next_vertex());
        let first = self.waiting?.0.steps;
        self.batch.restart(first);
        while let Some((turtle, connection)) = self.waiting {
            let length = self.batch.connections.len();
            if length == FULL_BATCH || turtle.steps != first + length as u128 {
                break;
            }
            let follows = self
                .previous
                .replace(turtle.steps)
                .is_some_and(|previous| previous + 1 == turtle.steps);
            self.batch.connections.push(if follows { connection } else { Connection::None });
            let point = self.way.apply(turtle.position);
            self.batch.coordinates.extend(self.axes.iter().map(|&axis| point[axis]));
            self.waiting = self.next_vertex();
        }
        Some(&self.batch)
    }
}
