//! The vertices of an L-system that are in a range and near a window.

use std::sync::Arc;

use glam::DVec2;

use super::framing::Similarity;
use crate::engine::lsystem::{PlacedSymbol, SymbolPaths, Turtle};
use crate::picture::route::{Batch, Connection, IndexRange, VertexRequest, VertexSet, Vertices};

const MAX_BATCH_LEN: usize = 256;
/// The width of the margin that is kept around a window, in steps.
const MARGIN_STEPS: f64 = 2.0;
/// The most symbols that a count expands before it settles for an upper bound.
const MAX_COUNTED_SYMBOLS: usize = 20_000;
/// A count does not expand a symbol whose path is this many times smaller than the window.
const COUNT_RESOLUTION: f64 = 16.0;

/// Streams an L-system's vertices by a depth-first descent that skips symbols outside the range or
/// the window.
pub(super) struct Walker {
    paths: Arc<SymbolPaths>,
    indices: IndexRange,
    /// The map from the turtle's coordinates to the output coordinates.
    map: Similarity,
    /// The length of one step, in output coordinates.
    step: f64,
    /// Half the size of the window with its margin, in output coordinates. It is infinite on an
    /// axis with no limit.
    half_window: DVec2,
    /// The symbols that are still to be visited, with the next one on top.
    stack: Vec<PlacedSymbol>,
    /// The next vertex, which is not yet in a batch, and the connection that leads to it.
    pending: Option<(Turtle, Connection)>,
    /// The index of the last vertex that was put in a batch.
    previous: Option<u128>,
    axes: Vec<usize>,
    batch: Batch,
}

impl Walker {
    /// Starts a walk over `vertex_set`. `map` must take the turtle's coordinates to those of the
    /// set's frame.
    pub fn new(
        paths: Arc<SymbolPaths>,
        vertex_set: &VertexSet,
        wanted: &VertexRequest,
        map: Similarity,
    ) -> Self {
        let step = map.factor.length();
        let mut centre = DVec2::ZERO;
        let mut half_window = DVec2::INFINITY;
        for side in vertex_set.window.iter().flat_map(|window| &window.sides) {
            centre[side.axis] = side.centre.to_f64();
            half_window[side.axis] = side.half_length + MARGIN_STEPS * step;
        }
        let mut walker = Self {
            paths,
            indices: vertex_set.indices,
            map: map.into_square(super::framing::Square { centre, width: 1.0 }),
            step,
            half_window,
            stack: vec![SymbolPaths::root(vertex_set.level)],
            pending: None,
            previous: None,
            axes: wanted.axes.clone(),
            batch: Batch::new(wanted),
        };
        if vertex_set.indices.holds(0) && walker.is_near(DVec2::ZERO, 0.0) {
            walker.pending = Some((Turtle::default(), Connection::None));
        }
        walker
    }

    /// A quick upper bound on the number of vertices that the walk yields.
    pub fn count(mut self) -> u128 {
        let mut count = u128::from(self.pending.is_some());
        let mut expanded = 0;
        // The search is breadth first, so that the error is spread evenly if it reaches the limit.
        let mut queue = std::collections::VecDeque::from(std::mem::take(&mut self.stack));
        while let Some(placed) = queue.pop_front() {
            let path = self.paths.of(placed);
            let is_small =
                path.radius * self.step * COUNT_RESOLUTION < self.half_window.min_element();
            if !self.may_be_in_set(placed) {
                continue;
            } else if path.steps == 1 || is_small || expanded >= MAX_COUNTED_SYMBOLS {
                count += self.ends_of(placed).within(self.indices).count();
            } else {
                let before = queue.len();
                queue.extend(self.paths.children(placed));
                expanded += queue.len() - before;
            }
        }
        count
    }

    /// The indices of the vertices that the steps of `placed` end at.
    fn ends_of(&self, placed: PlacedSymbol) -> IndexRange {
        IndexRange {
            first: placed.start.steps + 1,
            last: placed.start.steps + self.paths.of(placed).steps,
        }
    }

    /// Whether `placed` may have a step that ends in the range of indices and near the window.
    fn may_be_in_set(&self, placed: PlacedSymbol) -> bool {
        let is_in_range = !self.ends_of(placed).within(self.indices).is_empty();
        let has_window = self.half_window != DVec2::INFINITY;
        is_in_range
            && (!has_window
                || self.is_near(self.paths.middle(placed), self.paths.of(placed).radius))
    }

    /// Whether a circle in the turtle's coordinates may overlap the window or its margin.
    fn is_near(&self, centre: DVec2, radius: f64) -> bool {
        self.map.apply(centre).abs().cmple(self.half_window + radius * self.step).all()
    }

    fn next_vertex(&mut self) -> Option<(Turtle, Connection)> {
        loop {
            let placed = self.stack.pop()?;
            if !self.may_be_in_set(placed) {
                continue;
            }
            let path = self.paths.of(placed);
            if path.steps == 1 {
                return Some((
                    self.paths.end(placed),
                    if path.is_lifted { Connection::Jump } else { Connection::Step },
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
        self.pending = self.pending.or_else(|| self.next_vertex());
        let first = self.pending?.0.steps;
        self.batch.restart(first);
        while let Some((turtle, connection)) = self.pending {
            let length = self.batch.connections.len();
            if length == MAX_BATCH_LEN || turtle.steps != first + length as u128 {
                break;
            }
            let follows = self
                .previous
                .replace(turtle.steps)
                .is_some_and(|previous| previous + 1 == turtle.steps);
            self.batch.connections.push(if follows { connection } else { Connection::None });
            let point = self.map.apply(turtle.position);
            self.batch.coordinates.extend(self.axes.iter().map(|&axis| point[axis]));
            self.pending = self.next_vertex();
        }
        Some(&self.batch)
    }
}
