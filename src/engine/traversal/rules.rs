//! The [`Rules`] trait, through which the engine learns everything about a curve's children.

use num_bigint::BigInt;

use super::{AxisBox, Interval, ToCell, ToIndex};
use crate::engine::notation::{Transform, Vector};

/// The number that identifies one of a curve's rules. It has 128 bits because a squared curve packs
/// the numbers of many rules into one.
pub(crate) type RuleId = u128;

/// The rule that the whole shape follows.
pub(crate) const START_RULE: RuleId = 0;

/// One child of a rule: where it lies, how it is transformed and which rule it follows, all in the
/// parent's own frame.
#[derive(Clone, Debug)]
pub(crate) struct Child {
    /// The child's centre, measured from the parent's centre in the child's ticks.
    pub centre: Vector<i32>,
    pub transform: Transform,
    pub rule: RuleId,
}

/// An aligned range of consecutive children: the sᶠ children from number `first` on, where s is the
/// scale and f is `free`. Their numbers, written in base s, differ only in the last `free` digits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChildRun {
    /// The number of the first child, which must be a multiple of the number of children in the
    /// range.
    pub first: u128,
    /// How many of the low digits, in base scale, vary within the range. With 0 it is a single
    /// child.
    pub free: usize,
}

/// A curve's refinement rules. Named curves answer from formulas, typed-in ones from a table.
pub(crate) trait Rules: Send + Sync {
    /// Child number `digit` of a rule.
    fn child(&self, rule: RuleId, digit: u128) -> Child;

    /// A bounding box of the centres of the children in `run`, in the children's ticks. It must be
    /// exact for a single child, and may be loose otherwise.
    fn centre_bounds(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32>;

    /// The digit of the rule's child that has this centre. The curve must fill a cube.
    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128;

    /// Runs the search for an index's cell down to the grid's level. The loop is a method of the
    /// rules so that its calls to [`Rules::child`] need no dynamic dispatch.
    fn find_cell(&self, search: &mut ToCell) {
        while let Some(digit) = search.next_digit() {
            search.enter(&self.child(search.tile.rule, digit));
        }
    }

    /// Runs the search for a cell's index down to the grid's level, with no dynamic dispatch in the
    /// loop. The curve must fill a cube.
    fn find_index(&self, search: &mut ToIndex) {
        while let Some(centre) = search.next_centre() {
            let digit = self.digit_at(search.tile.rule, &centre);
            search.enter(digit, &self.child(search.tile.rule, digit));
        }
    }

    /// The digit of the child that holds the point `point / unit`, which is in the children's
    /// ticks. On a boundary it is the lowest such digit, or with `highest` the highest.
    ///
    /// Only rules whose children are simplices that meet face to face, and are too many to search,
    /// implement this. All others return `None`.
    fn simplex_at(&self, _point: &[i128], _unit: i128, _highest: bool) -> Option<u128> {
        None
    }

    /// The digits of all the children that hold the point `point / unit`, boundaries included, but
    /// of no more than `most`. Rules that do not implement [`Rules::simplex_at`] return `None`.
    fn simplices_at(&self, _point: &[BigInt], _unit: &BigInt, _most: usize) -> Option<Vec<u128>> {
        None
    }

    /// Whether any child in `run` holds a cell whose centre is in the box `window`. The box is
    /// measured from the parent's centre, in ticks of which `unit` make one tick of a child.
    ///
    /// Rules that do not implement [`Rules::simplex_at`] return `None`.
    fn run_meets(&self, _run: ChildRun, _window: &[Interval<i128>], _unit: i128) -> Option<bool> {
        None
    }

    /// Whether these rules implement [`Rules::simplex_at`].
    fn locates_simplices(&self) -> bool {
        false
    }

    /// Whether the curve is Z order, whose index interleaves the bits of the coordinates and so
    /// needs no lookup tables.
    fn interleaves(&self) -> bool {
        false
    }

    /// The names of all rules, indexed by [`RuleId`]. Returns `None` if the rules are too many to
    /// be numbered from 0 without gaps, as in a squared curve.
    fn names(&self) -> Option<Vec<String>> {
        Some(vec![String::new()])
    }
}
