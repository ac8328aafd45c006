//! Squared traversals and higher powers, as rules of their own.
//!
//! An *outer* curve gives a point, and an *inner* curve turns each of its coordinates into a group
//! of coordinates. One level of the result is one level of the inner curve, and as many levels of
//! the outer curve as the inner one has axes.

use crate::engine::error::{Error, Result};
use crate::engine::notation::{MAX_DIM, Transform, Vector};
use crate::engine::traversal::shape::Shapes;
use crate::engine::traversal::similarity::ReversalSymmetries;
use crate::engine::traversal::{AxisBox, Child, ChildRun, Curve, RuleId, Rules, Tile};

/// The highest exponent that keeps a two-dimensional curve within the limit on dimensions.
const MAX_EXPONENT: u32 = MAX_DIM.ilog2();

impl Curve {
    /// The traversal in `dim`ᵉ dimensions that comes from applying this one to every coordinate
    /// of its own points, until it has been applied `exponent` times. 2 gives the paper's squared
    /// traversal.
    ///
    /// # Errors
    /// If the curve does not fill a cube, or the result has more than 64 dimensions.
    pub fn power(&self, exponent: u32) -> Result<Self> {
        if exponent == 0 {
            return Err(Error::invalid(
                "exponent 0 has no meaning: use 1, or 2 for the squared curve",
            ));
        }
        if exponent == 1 {
            return Ok(self.clone());
        }
        if !self.is_cube() {
            return Err(Error::invalid(format!(
                "exponent {exponent} needs a traversal that fills a cube, and this one does not"
            )));
        }
        let past = |limit: &str| past_limit(exponent, self.dim(), limit);
        if exponent > MAX_EXPONENT || self.dim().pow(2) > MAX_DIM {
            return Err(past("the limit of 64 dimensions and exponent 6"));
        }
        let Some(inner_rules) = self.rules.names().map(|names| names.len() as u128) else {
            return Err(Error::invalid(
                "this curve is a power already: raise the base curve instead",
            ));
        };
        let mut outer = self.clone();
        let mut rule_count = inner_rules;
        for _ in 1..exponent {
            let dim = outer.dim() * self.dim();
            if dim > MAX_DIM {
                return Err(past("the limit of 64 dimensions"));
            }
            let too_many = || past("the limit of 2^128 children or rules");
            if u128::from(self.scale()).checked_pow(dim as u32).is_none() {
                return Err(too_many());
            }
            // A new rule records an inner rule and a direction for each axis of the outer curve.
            let states = (2 * inner_rules).checked_pow(outer.dim() as u32).ok_or_else(too_many)?;
            rule_count = rule_count.checked_mul(states).ok_or_else(too_many)?;
            let rules = Squared::new(outer, self.clone(), inner_rules);
            outer = Self::new(rules, Shapes::cube(self.scale()), dim, self.scale());
        }
        Ok(outer)
    }
}

fn past_limit(exponent: u32, dim: usize, limit: &str) -> Error {
    Error::limit(format!("exponent {exponent} in dimension {dim} is past {limit}; use a lower one"))
}

/// The rules of an inner curve applied to every coordinate of an outer one.
struct Squared {
    outer: Curve,
    inner: Curve,
    /// The number of rules of the inner curve.
    inner_rules: u128,
    outer_symmetries: ReversalSymmetries,
    inner_symmetries: ReversalSymmetries,
}

/// The rule and direction in which the inner curve expands one axis of the outer curve.
#[derive(Clone, Copy)]
struct InnerState {
    rule: RuleId,
    backwards: bool,
}

impl Squared {
    fn new(outer: Curve, inner: Curve, inner_rules: u128) -> Self {
        let outer_symmetries = ReversalSymmetries::new(&outer);
        let inner_symmetries = ReversalSymmetries::new(&inner);
        Self { outer, inner, inner_rules, outer_symmetries, inner_symmetries }
    }

    /// Decodes the id of a squared rule into a root tile of the outer curve's rule, and the inner
    /// curve's state on each outer axis. The states are the low digits of the id; each is twice its
    /// rule, plus one if it is backwards.
    fn unpack(&self, mut rule: RuleId) -> (Tile, Vector<InnerState>) {
        let mut states = Vector::new();
        for _ in 0..self.outer.dim() {
            let (rest, digit) = num_integer::div_rem(rule, 2 * self.inner_rules);
            states.push(InnerState { rule: digit / 2, backwards: digit % 2 == 1 });
            rule = rest;
        }
        (Tile::root(&self.outer, rule), states)
    }

    /// Encodes a rule of the outer curve and the inner curve's state on each outer axis as the id
    /// of a squared rule. It is the inverse of [`Squared::unpack`].
    fn pack(&self, outer_rule: RuleId, states: &[InnerState]) -> RuleId {
        let mut rule = outer_rule;
        for state in states.iter().rev() {
            let digit = if state.backwards { 2 * state.rule + 1 } else { 2 * state.rule };
            rule = rule * 2 * self.inner_rules + digit;
        }
        rule
    }

    /// Converts a coordinate of the outer curve to the digit of a child of the inner curve, or the
    /// reverse. They differ only if `state` is backwards.
    fn along(&self, state: InnerState, coordinate: u128) -> u128 {
        if state.backwards { self.inner.children() - 1 - coordinate } else { coordinate }
    }

    /// Converts the centre of an outer tile at `level`, in ticks on one axis, to its grid
    /// coordinate.
    fn coordinate(&self, ticks: i128, level: usize) -> u128 {
        (ticks + self.inner.run_length(level) as i128 - 1) as u128 / 2
    }
}

impl Rules for Squared {
    fn child(&self, rule: RuleId, digit: u128) -> Child {
        let group = self.inner.dim();
        let (root, states) = self.unpack(rule);
        let tile = root.descendant(&self.outer, group as u32, digit);
        let turn = self.outer_symmetries.without_reversal(tile.rule, tile.transform);
        let mut centre: Vector<i32> = std::iter::repeat_n(0, group * states.len()).collect();
        let mut entries = Vector::new();
        let mut child_states = Vector::new();
        for (axis, mirror) in turn.targets() {
            let state = states[axis];
            let digit = self.along(state, self.coordinate(tile.centre[axis], group));
            let inner_child = self.inner.child(state.rule, digit);
            centre[axis * group..][..group].copy_from_slice(&inner_child.centre);
            let backwards = mirror ^ state.backwards ^ inner_child.transform.reversed;
            let transform = self.inner_symmetries.without_reversal(
                inner_child.rule,
                inner_child.transform.with_direction(backwards),
            );
            let shift = (axis * group) as i8;
            entries.extend(transform.entries().iter().map(|entry| entry + entry.signum() * shift));
            child_states.push(InnerState { rule: inner_child.rule, backwards: transform.reversed });
        }
        let transform = Transform::new(entries, turn.reversed);
        Child { centre, transform, rule: self.pack(tile.rule, &child_states) }
    }

    fn centre_bounds(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32> {
        let group = self.inner.dim();
        let axes = self.outer.dim();
        let (root, states) = self.unpack(rule);
        // The run covers `below` whole levels of the outer curve and part of the one above them.
        let below = (run.free / axes).min(group - 1);
        let (parent, first) = self.outer.split(run.first / self.inner.run_length(below * axes));
        let tile = root.descendant(&self.outer, (group - below - 1) as u32, parent);
        let outer_bounds =
            tile.centre_bounds(&self.outer, ChildRun { first, free: run.free - below * axes });
        let mut bounds = AxisBox::default();
        for (interval, state) in outer_bounds.sides.iter().zip(states) {
            let low = self.coordinate(interval.low, group - below);
            let high = self.coordinate(interval.high, group - below);
            let free = if low == high { below } else { below + 1 };
            let length = self.inner.run_length(free);
            let first = self.along(state, low * self.inner.run_length(below)) / length * length;
            bounds
                .sides
                .extend(self.inner.rules.centre_bounds(state.rule, ChildRun { first, free }).sides);
        }
        bounds
    }

    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128 {
        let group = self.inner.dim();
        let (root, states) = self.unpack(rule);
        let cell = centre.chunks(group).zip(states).map(|(inner_centre, state)| {
            self.along(state, self.inner.rules.digit_at(state.rule, inner_centre)) as u64
        });
        root.descendant_at(&self.outer, group as u32, &cell.collect::<Vector<_>>()).index
    }

    fn names(&self) -> Option<Vec<String>> {
        None
    }
}
