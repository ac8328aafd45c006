//! What the engine asks of a curve.

use super::{AxisBox, Interval, ToCell, ToIndex};
use crate::engine::notation::{Transform, Vector};

/// The type is wide because a squared curve packs many rules into one.
pub(crate) type RuleId = u128;

/// The rule that the whole shape follows.
pub(crate) const START_RULE: RuleId = 0;

/// A child in its parent's own frame.
#[derive(Clone, Debug)]
pub(crate) struct Child {
    /// In the child's ticks, from the parent's centre.
    pub centre: Vector<i32>,
    pub transform: Transform,
    pub rule: RuleId,
}

/// The children whose numbers differ from `first` only in the lowest `free` base-s digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChildRun {
    pub first: u128,
    pub free: usize,
}

/// A curve's refinement rules. Named curves answer from formulas, typed-in ones from a table.
pub(crate) trait Rules: Send + Sync {
    fn child(&self, rule: RuleId, digit: u128) -> Child;

    /// A box around the centres of a run's children. It may be loose unless the run is one child.
    fn span(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32>;

    /// The child with this centre. Only curves that fill a cube are asked.
    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128;

    /// Goes down to an index's cell. Here the rules' type is known, so no call is dynamic.
    fn find_cell(&self, search: &mut ToCell) {
        while let Some(digit) = search.next_digit() {
            search.enter(&self.child(search.tile.rule, digit));
        }
    }

    /// Goes down to the index of a cube's cell, in the same way.
    fn find_index(&self, search: &mut ToIndex) {
        while let Some(centre) = search.next_centre() {
            let digit = self.digit_at(search.tile.rule, &centre);
            search.enter(digit, &self.child(search.tile.rule, digit));
        }
    }

    /// For simplices that meet face to face and are too many to search: the child that holds
    /// `point / unit`, given in the children's ticks. On a boundary it is the one with the lowest
    /// digit, or with `highest` the highest.
    fn simplex_at(&self, _point: &[i128], _unit: i128, _highest: bool) -> Option<u128> {
        None
    }

    /// For such simplices: whether a run's children hold any cell with its centre in `window`. That
    /// is measured from the parent's centre, in ticks of which `unit` make one of a child's.
    fn run_meets(&self, _run: ChildRun, _window: &[Interval<i128>], _unit: i128) -> Option<bool> {
        None
    }

    /// Whether [`Rules::simplex_at`] answers.
    fn locates_simplices(&self) -> bool {
        false
    }

    /// Whether an index is the bits of the coordinates in turn, and so needs no tables.
    fn interleaves(&self) -> bool {
        false
    }

    /// The names of all rules, if they are few enough to be numbered from 0 without gaps.
    fn names(&self) -> Option<Vec<String>> {
        Some(vec![String::new()])
    }
}
