//! An upper bound on the pieces that a state can lead to, from each of its ends alone.

use rustc_hash::FxHashMap;

use super::descent::{Descent, State};
use super::layout::Obstacle;
use crate::engine::traversal::Budget;

/// For curves whose pieces are known to be bounded.
#[derive(Default)]
pub(super) struct Ceilings {
    /// The place of each state of one end in `most`.
    numbers: FxHashMap<State, usize>,
    /// The most pieces that it leads to, counting those that lie against it.
    most: Vec<usize>,
}

/// A step between two numbered states.
struct Edge {
    from: usize,
    to: usize,
    left_behind: usize,
}

impl Ceilings {
    /// What two ends do together can only join more of their pieces.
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
                let pieces = edge.left_behind + self.most[edge.to];
                if pieces > self.most[edge.from] {
                    self.most[edge.from] = pieces;
                    is_rising = true;
                }
            }
        }
        Ok(self.most[wanted])
    }

    /// A new state is also put among the `unexplored`. Taking its tile whole gives one piece.
    fn number(&mut self, state: State, unexplored: &mut Vec<(usize, State)>) -> usize {
        *self.numbers.entry(state).or_insert_with_key(|state| {
            unexplored.push((self.most.len(), state.clone()));
            self.most.push(1);
            self.most.len() - 1
        })
    }
}
