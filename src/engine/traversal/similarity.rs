//! Decides exactly whether two rules describe the same traversal up to a symmetry of the cube.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::{Budget, Curve, Exhausted, RuleId};
use crate::engine::notation::Transform;

const SAMPLED_CHILDREN: u128 = 1000;
/// Keeping a case costs memory, so it is charged as this much work.
const OPERATIONS_A_CASE: usize = 256;

/// Which way a traversal is walked.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forwards,
    Backwards,
}

/// Which children are compared.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChildrenCompared {
    /// A sample, at every level. That can show that two traversals differ, but not that they agree.
    Sample,
    All,
}

/// The transform that takes the second traversal, walked with this heading, onto the first.
///
/// Both must have the same dimension and scale, and few enough children to list.
pub(crate) fn similarity(
    first: (&Curve, RuleId),
    second: (&Curve, RuleId),
    heading: Direction,
    budget: &mut Budget,
) -> Result<Option<Transform>, Exhausted> {
    similarity_under(ChildrenCompared::All, first, second, heading, budget)
}

pub(crate) fn similarity_under(
    scrutiny: ChildrenCompared,
    first: (&Curve, RuleId),
    second: (&Curve, RuleId),
    heading: Direction,
    budget: &mut Budget,
) -> Result<Option<Transform>, Exhausted> {
    let reversed = heading == Direction::Backwards;
    let count = first.0.children();
    // A sample of the children suggests the transforms, which are then tried.
    let sample_stride = (count / SAMPLED_CHILDREN) as usize | 1;
    let sample = || (0..count).step_by(sample_stride);
    let stride = if scrutiny == ChildrenCompared::Sample { sample_stride } else { 1 };
    let targets = columns(first, sample(), budget)?;
    let digits = sample().map(|position| if reversed { count - 1 - position } else { position });
    let sources = columns(second, digits, budget)?;
    let options: Vec<_> = sources.iter().map(|source| matching_axes(source, &targets)).collect();
    choose(&options, &mut Vec::new(), &mut |entries| {
        let transform = Transform::new(entries.iter().copied(), reversed);
        Ok(coincide(first, second, transform, stride, budget)?.then_some(transform))
    })
}

/// For each axis, some children's centres on it, in order.
pub(super) fn columns(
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

/// The signed axes that an axis can go to: those along which the centres take the same values.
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

/// Tries each permutation that takes one option for every axis.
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

/// Two traversals coincide if their children's centres do, and their children in turn. The cases
/// are finite, so a case that comes round again needs no second look.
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
                budget.spend(OPERATIONS_A_CASE)?;
                cases.push_back(case);
            }
        }
    }
    Ok(true)
}

/// For each symmetric rule, the reflection that does the same as walking it backwards.
pub(crate) struct Mirrors {
    by_rule: Vec<Option<Transform>>,
}

impl Mirrors {
    /// With more rules or children than this, looking for symmetry is not worth its time.
    const MOST_RULES: usize = 64;
    const MOST_CHILDREN: u128 = 1 << 16;
    const OPERATIONS: u64 = 1 << 27;

    pub fn new(curve: &Curve) -> Self {
        let rules = curve.rules.names().map_or(0, |names| names.len());
        if rules > Self::MOST_RULES || curve.children() > Self::MOST_CHILDREN {
            return Self { by_rule: Vec::new() };
        }
        let mut budget = Budget::new(Self::OPERATIONS);
        // A symmetry that is not found in time is only a reversal that stays.
        let mirror = |rule| {
            similarity((curve, rule), (curve, rule), Direction::Backwards, &mut budget)
                .unwrap_or(None)
        };
        Self { by_rule: (0..rules as RuleId).map(mirror).collect() }
    }

    /// The same traversal of a tile, without reversal if its rule allows that.
    pub fn forward(&self, rule: RuleId, transform: Transform) -> Transform {
        match usize::try_from(rule).ok().and_then(|rule| self.by_rule.get(rule)) {
            Some(Some(mirror)) if transform.reversed => transform.compose(mirror),
            _ => transform,
        }
    }
}
