//! Finds the most pieces that a way down can leave behind.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Components;
use super::ceiling::Ceilings;
use super::descent::{Descent, Side, State, Step};
use super::layout::Obstacle;
use crate::engine::analysis::Witness;
use crate::engine::traversal::{Budget, Curve, Tile};

/// Bounds the memory of a search.
const MOST_VISITS: usize = 300_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outcome {
    Bounded,
    Unbounded,
}

/// A tile, by its level and its index there. The index is right as deep as indices go.
#[derive(Clone, Copy)]
struct Address {
    level: u32,
    index: u128,
}

/// A way down to a state, which left more pieces behind than any way to it before.
struct Visit {
    state: State,
    left_behind: usize,
    /// The tiles that hold the start and the finish.
    ends: [Address; 2],
    /// The visit before this one on the way.
    previous: Option<usize>,
}

pub(super) struct Search<'a> {
    descent: Descent<'a>,
    found: &'a mut Components,
    visits: Vec<Visit>,
    /// For each state, its latest visit.
    latest: FxHashMap<State, usize>,
    waiting: VecDeque<usize>,
    /// Once the pieces are known to be bounded, these spare most of the visits.
    ceilings: Option<Ceilings>,
}

impl<'a> Search<'a> {
    /// Any section with more pieces than were `found` goes there.
    pub fn new(descent: Descent<'a>, found: &'a mut Components) -> Self {
        Self {
            descent,
            found,
            visits: Vec::new(),
            latest: FxHashMap::default(),
            waiting: VecDeque::new(),
            ceilings: None,
        }
    }

    /// Searches the sections that begin where a tile does, or end where it does.
    pub fn starts_and_ends(
        &mut self,
        tiles: &[Tile],
        budget: &mut Budget,
    ) -> Result<Outcome, Obstacle> {
        for tile in tiles {
            for side in [Side::Start, Side::Finish] {
                let state = self.descent.alone(tile, side);
                self.begin(tile, Step { state, left_behind: 0, positions: [None; 2] }, budget)?;
            }
        }
        self.run(budget)
    }

    /// Searches all sections, whose pieces must be bounded. Each is like one that starts and
    /// finishes in two children of a tile.
    pub fn sections(&mut self, tiles: &[Tile], budget: &mut Budget) -> Result<Outcome, Obstacle> {
        self.ceilings = Some(Ceilings::default());
        for tile in tiles {
            for first in 0..self.descent.curve.children() as usize {
                for step in self.descent.starting_in(tile, first, budget)? {
                    self.begin(tile, step, budget)?;
                }
            }
        }
        self.run(budget)
    }

    fn begin(&mut self, tile: &Tile, step: Step, budget: &mut Budget) -> Result<(), Obstacle> {
        let whole = Address { level: tile.level, index: tile.index };
        let ends = self.descended([whole; 2], &step);
        self.add(
            Visit { state: step.state, left_behind: step.left_behind, ends, previous: None },
            budget,
        )
    }

    fn run(&mut self, budget: &mut Budget) -> Result<Outcome, Obstacle> {
        while let Some(number) = self.waiting.pop_front() {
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

    /// Whether a visit leaves more behind than the latest to its state. None if it is the first.
    fn is_better(&self, visit: &Visit) -> Option<bool> {
        let &latest = self.latest.get(&visit.state)?;
        Some(visit.left_behind > self.visits[latest].left_behind)
    }

    /// Whether the way has been to the same state before, with fewer pieces. It can then go round
    /// for ever.
    fn gains_in_a_loop(&self, visit: &Visit) -> bool {
        let mut way = std::iter::successors(visit.previous, |&number| self.visits[number].previous);
        self.is_better(visit) == Some(true)
            && way.any(|number| self.visits[number].state == visit.state)
    }

    /// Keeps a visit for going on from, unless an earlier one was as good or it cannot beat the best.
    fn add(&mut self, visit: Visit, budget: &mut Budget) -> Result<(), Obstacle> {
        if self.is_better(&visit) == Some(false) {
            return Ok(());
        }
        if self.visits.len() == MOST_VISITS {
            return Err(Obstacle::Work);
        }
        let pieces = visit.left_behind + visit.state.pieces_if_settled();
        self.found.raise(pieces, || section(self.descent.curve, visit.ends));
        if let Some(ceilings) = &mut self.ceilings {
            let ceiling =
                visit.left_behind + ceilings.of(&visit.state, &mut self.descent, budget)?;
            if Some(ceiling) <= self.found.most {
                return Ok(());
            }
        }
        self.latest.insert(visit.state.clone(), self.visits.len());
        self.waiting.push_back(self.visits.len());
        self.visits.push(visit);
        Ok(())
    }
}

/// From the whole of one tile to the whole of another.
fn section(curve: &Curve, [start, finish]: [Address; 2]) -> Option<Witness> {
    let level = start.level.max(finish.level);
    let grid = curve.grid(level).ok()?;
    let (first, _) = grid.cells_of(start.level, start.index);
    let (_, last) = grid.cells_of(finish.level, finish.index);
    Witness::new(curve, level, first, last)
}
