//! Searches the states of a [`Descent`] for the section with the most pieces.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Components;
use super::descent::{Descent, SectionEnd, State, Step};
use super::layout::Obstacle;
use super::upper_bounds::UpperBounds;
use crate::engine::analysis::Witness;
use crate::engine::traversal::{Budget, Curve, Tile};

/// The most visits that a search may store, which bounds its memory.
const MAX_VISITS: usize = 300_000;

/// Whether the number of pieces in a section has a bound that holds at all levels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Bounded,
    Unbounded,
}

/// A tile, named by its level and index. The index wraps around at levels too deep for 128 bits.
#[derive(Clone, Copy)]
struct Address {
    level: u32,
    index: u128,
}

/// An arrival at a state, by a sequence of steps that left more pieces behind than any earlier one.
struct Visit {
    state: State,
    /// The number of pieces so far that touch neither end's tile, and so can never be joined.
    left_behind: usize,
    /// The tiles that hold the section's start and its finish.
    ends: [Address; 2],
    /// The index in [`Search::visits`] of the visit that this one was reached from.
    previous: Option<usize>,
}

/// A longest-path search for the section with the most pieces.
pub(super) struct Search<'a> {
    descent: Descent<'a>,
    /// The section with the most pieces so far, which the search updates.
    found: &'a mut Components,
    visits: Vec<Visit>,
    /// For each state, the index in `visits` of its latest visit, which is also its best.
    latest: FxHashMap<State, usize>,
    /// The indices of the visits whose next steps are still to be explored.
    queue: VecDeque<usize>,
    /// Upper bounds that prune most visits. They are used only once the number of pieces is known
    /// to be bounded.
    upper_bounds: Option<UpperBounds>,
}

impl<'a> Search<'a> {
    /// Prepares a search that updates `found` whenever it meets a section with more pieces.
    pub fn new(descent: Descent<'a>, found: &'a mut Components) -> Self {
        Self {
            descent,
            found,
            visits: Vec::new(),
            latest: FxHashMap::default(),
            queue: VecDeque::new(),
            upper_bounds: None,
        }
    }

    /// Searches the sections that start at the start of one of `tiles`, or finish at its finish.
    pub fn starts_and_ends(
        &mut self,
        tiles: &[Tile],
        budget: &mut Budget,
    ) -> Result<Outcome, Obstacle> {
        for tile in tiles {
            for which in [SectionEnd::Start, SectionEnd::Finish] {
                let state = self.descent.alone(tile, which);
                self.begin(tile, Step { state, left_behind: 0, positions: [None; 2] }, budget)?;
            }
        }
        self.run(budget)
    }

    /// Searches all sections. The number of pieces must be known to be bounded. Every section is
    /// similar to one that starts and finishes in two different children of one of `tiles`.
    pub fn sections(&mut self, tiles: &[Tile], budget: &mut Budget) -> Result<Outcome, Obstacle> {
        self.upper_bounds = Some(UpperBounds::default());
        for tile in tiles {
            for first in 0..self.descent.curve.children() as usize {
                for step in self.descent.starting_in(tile, first, budget)? {
                    self.begin(tile, step, budget)?;
                }
            }
        }
        self.run(budget)
    }

    /// Queues a first visit, reached by taking `step` from `tile`.
    fn begin(&mut self, tile: &Tile, step: Step, budget: &mut Budget) -> Result<(), Obstacle> {
        let whole = Address { level: tile.level, index: tile.index };
        let ends = self.descended([whole; 2], &step);
        self.add(
            Visit { state: step.state, left_behind: step.left_behind, ends, previous: None },
            budget,
        )
    }

    /// Explores the queued visits until none is left, or a cycle is found that gains pieces.
    fn run(&mut self, budget: &mut Budget) -> Result<Outcome, Obstacle> {
        while let Some(number) = self.queue.pop_front() {
            let state = &self.visits[number].state;
            if self.latest[state] != number {
                continue;
            }
            for step in self.descent.steps(state, budget)? {
                let from = &self.visits[number];
                let visit = Visit {
                    left_behind: from.left_behind + step.left_behind,
                    ends: self.descended(from.ends, &step),
                    state: step.state,
                    previous: Some(number),
                };
                if self.gains_in_a_loop(&visit) {
                    return Ok(Outcome::Unbounded);
                }
                self.add(visit, budget)?;
            }
        }
        Ok(Outcome::Bounded)
    }

    /// The addresses of the start's and the finish's tile after `step` is taken from `ends`.
    fn descended(&self, mut ends: [Address; 2], step: &Step) -> [Address; 2] {
        let children = self.descent.curve.children();
        for (end, position) in ends.iter_mut().zip(step.positions) {
            if let Some(position) = position {
                end.level += 1;
                end.index = end.index.wrapping_mul(children).wrapping_add(position as u128);
            }
        }
        ends
    }

    /// Whether `visit` leaves more pieces behind than the latest visit to the same state. `None` if
    /// the state has not been visited.
    fn is_better(&self, visit: &Visit) -> Option<bool> {
        let &latest = self.latest.get(&visit.state)?;
        Some(visit.left_behind > self.visits[latest].left_behind)
    }

    /// Whether `visit` returns to a state on its own path with more pieces left behind. That cycle
    /// can be repeated for ever, so the number of pieces is unbounded.
    fn gains_in_a_loop(&self, visit: &Visit) -> bool {
        let mut earlier =
            std::iter::successors(visit.previous, |&number| self.visits[number].previous);
        self.is_better(visit) == Some(true)
            && earlier.any(|number| self.visits[number].state == visit.state)
    }

    /// Records the pieces of a visit's section and queues the visit for exploring, unless an
    /// earlier visit to its state was as good or it cannot beat the best section found.
    fn add(&mut self, visit: Visit, budget: &mut Budget) -> Result<(), Obstacle> {
        if self.is_better(&visit) == Some(false) {
            return Ok(());
        }
        if self.visits.len() == MAX_VISITS {
            return Err(Obstacle::Work);
        }
        let pieces = visit.left_behind + visit.state.pieces_with_whole_ends();
        self.found.raise(pieces, || section(self.descent.curve, visit.ends));
        if let Some(upper_bounds) = &mut self.upper_bounds {
            let upper_bound =
                visit.left_behind + upper_bounds.of(&visit.state, &mut self.descent, budget)?;
            if Some(upper_bound) <= self.found.most {
                return Ok(());
            }
        }
        self.latest.insert(visit.state.clone(), self.visits.len());
        self.queue.push_back(self.visits.len());
        self.visits.push(visit);
        Ok(())
    }
}

/// The witness for the section from the beginning of tile `start` to the end of tile `finish`.
/// `None` if they lie too deep for a 128-bit index.
fn section(curve: &Curve, [start, finish]: [Address; 2]) -> Option<Witness> {
    let level = start.level.max(finish.level);
    let grid = curve.grid(level).ok()?;
    let (first, _) = grid.cells_of(start.level, start.index);
    let (_, last) = grid.cells_of(finish.level, finish.index);
    Witness::new(curve, level, first, last)
}
