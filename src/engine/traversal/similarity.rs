//! Decides exactly whether two rules describe the same traversal up to a symmetry of the cube.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Budget, Curve, Exhausted, RuleId};
use crate::engine::notation::Transform;

/// Roughly how many of a rule's children make up a sample, if it has more than that.
const SAMPLED_CHILDREN: u128 = 1000;
/// The operations charged to the budget for each pair of rules that is remembered, which bounds the
/// memory used.
const OPERATIONS_PER_CASE: usize = 256;

/// The direction in which a traversal is followed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}

/// How many of each rule's children are compared when looking for a similarity.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChildrenCompared {
    /// Only a sample of the children, at every level. That can prove that two traversals differ,
    /// but not that they agree.
    Sample,
    All,
}

/// Finds a transform that maps the traversal `second`, followed in `direction`, onto `first`. Each
/// is given as a curve and one of its rules. Returns `None` if there is no such transform.
///
/// Both curves must have the same dimension and scale, and few enough children to list.
pub(crate) fn similarity(
    first: (&Curve, RuleId),
    second: (&Curve, RuleId),
    direction: Direction,
    budget: &mut Budget,
) -> Result<Option<Transform>, Exhausted> {
    similarity_under(ChildrenCompared::All, first, second, direction, budget)
}

/// Finds a transform that maps the traversal `second` onto `first` as [`similarity`] does, but
/// `compared` may limit the check to a sample of the children.
pub(crate) fn similarity_under(
    compared: ChildrenCompared,
    first: (&Curve, RuleId),
    second: (&Curve, RuleId),
    direction: Direction,
    budget: &mut Budget,
) -> Result<Option<Transform>, Exhausted> {
    let reversed = direction == Direction::Backwards;
    let count = first.0.children();
    // A sample of the children suggests the transforms, which are then tried.
    let sample_stride = (count / SAMPLED_CHILDREN) as usize | 1;
    let sample = || (0..count).step_by(sample_stride);
    let stride = if compared == ChildrenCompared::Sample { sample_stride } else { 1 };
    let targets = centres_by_axis(first, sample(), budget)?;
    let digits = sample().map(|position| if reversed { count - 1 - position } else { position });
    let sources = centres_by_axis(second, digits, budget)?;
    let options: Vec<_> = sources.iter().map(|source| matching_axes(source, &targets)).collect();
    choose(&options, &mut Vec::new(), &mut |entries| {
        let transform = Transform::new(entries.iter().copied(), reversed);
        Ok(coincide(first, second, transform, stride, budget)?.then_some(transform))
    })
}

/// For each axis, lists the coordinates on that axis of the centres of the children `digits`.
pub(super) fn centres_by_axis(
    (curve, rule): (&Curve, RuleId),
    digits: impl Iterator<Item = u128>,
    budget: &mut Budget,
) -> Result<Vec<Vec<i32>>, Exhausted> {
    let mut columns = vec![Vec::new(); curve.dim()];
    for digit in digits {
        budget.spend(curve.dim())?;
        for (column, value) in columns.iter_mut().zip(curve.child(rule, digit).centre) {
            column.push(value);
        }
    }
    Ok(columns)
}

/// The signed axes that one axis may map to: those whose list of centre coordinates in `targets`
/// equals `source`, or with a negative sign its negation.
fn matching_axes(source: &[i32], targets: &[Vec<i32>]) -> Vec<i8> {
    let mut axes = Vec::new();
    for (axis, target) in (1..).zip(targets) {
        if source == target {
            axes.push(axis);
        }
        if source.iter().zip(target).all(|(from, to)| -from == *to) {
            axes.push(-axis);
        }
    }
    axes
}

/// Calls `attempt` on each signed permutation that extends `chosen` and takes every axis's entry
/// from that axis's `options`. Returns the first transform that `attempt` returns.
fn choose(
    options: &[Vec<i8>],
    chosen: &mut Vec<i8>,
    attempt: &mut impl FnMut(&[i8]) -> Result<Option<Transform>, Exhausted>,
) -> Result<Option<Transform>, Exhausted> {
    let Some(candidates) = options.get(chosen.len()) else { return attempt(chosen) };
    for &axis in candidates {
        if chosen.iter().any(|taken| taken.abs() == axis.abs()) {
            continue;
        }
        chosen.push(axis);
        let found = choose(options, chosen, attempt)?;
        chosen.pop();
        if found.is_some() {
            return Ok(found);
        }
    }
    Ok(None)
}

/// Whether `turn` maps the traversal `b` onto the traversal `a`, comparing every `stride`th child.
///
/// Two traversals coincide if their children's centres do, and their children coincide in turn.
/// There are finitely many cases of two rules and a relative transform, and each is checked once.
fn coincide(
    (a, rule_a): (&Curve, RuleId),
    (b, rule_b): (&Curve, RuleId),
    turn: Transform,
    stride: usize,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let mut cases = VecDeque::from([(rule_a, rule_b, turn)]);
    let mut seen: FxHashSet<_> = cases.iter().copied().collect();
    while let Some((rule_a, rule_b, turn)) = cases.pop_front() {
        for digit in (0..a.children()).step_by(stride) {
            budget.spend(4 * a.dim())?;
            let own = a.child(rule_a, digit);
            let other_digit = if turn.reversed { a.children() - 1 - digit } else { digit };
            let other = b.child(rule_b, other_digit);
            if own.centre != turn.apply(&other.centre) {
                return Ok(false);
            }
            let relative = own.transform.inverse().compose(&turn).compose(&other.transform);
            let case = (own.rule, other.rule, relative);
            if seen.insert(case) {
                budget.spend(OPERATIONS_PER_CASE)?;
                cases.push_back(case);
            }
        }
    }
    Ok(true)
}

/// For each symmetric rule of a curve, the symmetry that has the same effect as traversing the rule
/// backwards.
pub(crate) struct ReversalSymmetries {
    by_rule: Vec<Option<Transform>>,
}

impl ReversalSymmetries {
    /// With more rules than this, looking for symmetries takes longer than it is worth.
    const MAX_RULES: usize = 64;
    /// The most children in a rule for which symmetries are worth the time to look for.
    const MAX_CHILDREN: u128 = 1 << 16;
    /// The budget for finding the symmetries of all rules.
    const OPERATIONS: u64 = 1 << 27;

    pub fn new(curve: &Curve) -> Self {
        let rules = curve.rules.names().map_or(0, |names| names.len());
        if rules > Self::MAX_RULES || curve.children() > Self::MAX_CHILDREN {
            return Self { by_rule: Vec::new() };
        }
        let mut budget = Budget::new(Self::OPERATIONS);
        // Missing a symmetry for lack of budget is harmless: the rule's tiles just stay reversed.
        let mirror = |rule| {
            similarity((curve, rule), (curve, rule), Direction::Backwards, &mut budget)
                .unwrap_or(None)
        };
        Self { by_rule: (0..rules as RuleId).map(mirror).collect() }
    }

    /// Returns a forward transform that traverses a tile of `rule` exactly as `transform` does.
    /// Returns `transform` itself if it is forward already or the rule has no known symmetry.
    pub fn without_reversal(&self, rule: RuleId, transform: Transform) -> Transform {
        match usize::try_from(rule).ok().and_then(|rule| self.by_rule.get(rule)) {
            Some(Some(mirror)) if transform.reversed => transform.compose(mirror),
            _ => transform,
        }
    }
}
