//! Upper bounds on the pieces that a state can lead to, found by treating each end separately.

use rustc_hash::FxHashMap;

use super::descent::{Descent, State};
use super::layout::Obstacle;
use crate::engine::traversal::Budget;

/// A cache of the most pieces that each one-ended state can lead to. The curve's number of pieces
/// must be known to be bounded.
#[derive(Default)]
pub(super) struct UpperBounds {
    /// For each one-ended state met so far, its index in `max_pieces`.
    numbers: FxHashMap<State, usize>,
    /// The most pieces that each state can lead to, including those that touch its end's tile.
    max_pieces: Vec<usize>,
}

/// A step from one state to another, both given by their indices in [`UpperBounds::max_pieces`].
struct Edge {
    from: usize,
    to: usize,
    left_behind: usize,
}

impl UpperBounds {
    /// An upper bound on the pieces that `state` can lead to. It sums the bounds for each end
    /// alone, since what two ends do together can only join more pieces.
    pub fn of(
        &mut self,
        state: &State,
        descent: &mut Descent,
        budget: &mut Budget,
    ) -> Result<usize, Obstacle> {
        let mut sum = 0;
        for end in state.each_end_alone() {
            sum += self.of_one_end(end, descent, budget)?;
        }
        Ok(if state.ends_share_a_piece() { sum - 1 } else { sum })
    }

    /// The most pieces that a one-ended state can lead to. It explores all new states that are
    /// reachable, then raises their values until none changes.
    fn of_one_end(
        &mut self,
        state: State,
        descent: &mut Descent,
        budget: &mut Budget,
    ) -> Result<usize, Obstacle> {
        let mut unexplored = Vec::new();
        let wanted = self.number(state, &mut unexplored);
        let mut edges = Vec::new();
        while let Some((from, state)) = unexplored.pop() {
            for step in descent.steps(&state, budget)? {
                let to = self.number(step.state, &mut unexplored);
                edges.push(Edge { from, to, left_behind: step.left_behind });
            }
        }
        let mut is_rising = true;
        while std::mem::take(&mut is_rising) {
            budget.spend(edges.len())?;
            for edge in edges.iter().rev() {
                let pieces = edge.left_behind + self.max_pieces[edge.to];
                if pieces > self.max_pieces[edge.from] {
                    self.max_pieces[edge.from] = pieces;
                    is_rising = true;
                }
            }
        }
        Ok(self.max_pieces[wanted])
    }

    /// Returns a state's index in `max_pieces`. A new state is also pushed on `unexplored`, and
    /// starts at one piece, which is what including its whole tile gives.
    fn number(&mut self, state: State, unexplored: &mut Vec<(usize, State)>) -> usize {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            unexplored.push((self.max_pieces.len(), state.clone()));
            self.max_pieces.push(1);
            self.max_pieces.len() - 1
        })
    }
}
