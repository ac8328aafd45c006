//! Decides exactly whether two rules describe the same traversal up to a symmetry of the cube.

use rustc_hash::FxHashSet;

use super::{Curve, RuleId};
use crate::notation::Transform;

/// Bounds the children compared, since pairs of rules can be many.
const MOST_COMPARISONS: u128 = 1 << 24;

/// Which way a traversal is walked.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Heading {
    Forwards,
    Backwards,
}

/// The transform that takes the second traversal, walked with this heading, onto the first.
///
/// Both must have the same dimension and scale, and few enough children to list.
pub(crate) fn similarity(
    first: (&Curve, RuleId),
    second: (&Curve, RuleId),
    heading: Heading,
) -> Option<Transform> {
    let reversed = heading == Heading::Backwards;
    let targets = columns(first);
    let mut options = Vec::new();
    for mut source in columns(second) {
        if reversed {
            source.reverse();
        }
        options.push(matching_axes(&source, &targets));
    }
    choose(&options, &mut Vec::new(), &|entries| {
        let transform = Transform::new(entries.iter().copied(), reversed);
        coincide(first, second, transform).then_some(transform)
    })
}

/// For each axis, the children's centres on it, in order.
fn columns((curve, rule): (&Curve, RuleId)) -> Vec<Vec<i32>> {
    let mut columns = vec![Vec::new(); curve.dim()];
    for digit in 0..curve.children() {
        for (column, value) in columns.iter_mut().zip(curve.child(rule, digit).centre) {
            column.push(value);
        }
    }
    columns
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
    attempt: &impl Fn(&[i8]) -> Option<Transform>,
) -> Option<Transform> {
    let Some(candidates) = options.get(chosen.len()) else { return attempt(chosen) };
    for &axis in candidates {
        if chosen.iter().any(|taken| taken.abs() == axis.abs()) {
            continue;
        }
        chosen.push(axis);
        let found = choose(options, chosen, attempt);
        chosen.pop();
        if found.is_some() {
            return found;
        }
    }
    None
}

/// Two traversals coincide if their children's centres do, and their children in turn. The cases
/// are finite, so a case that comes round again needs no second look.
fn coincide((a, rule_a): (&Curve, RuleId), (b, rule_b): (&Curve, RuleId), turn: Transform) -> bool {
    let mut cases = vec![(rule_a, rule_b, turn)];
    let mut seen: FxHashSet<_> = cases.iter().copied().collect();
    while let Some((rule_a, rule_b, turn)) = cases.pop() {
        if seen.len() as u128 * a.children() > MOST_COMPARISONS {
            return false;
        }
        for digit in 0..a.children() {
            let own = a.child(rule_a, digit);
            let other_digit = if turn.reversed { a.children() - 1 - digit } else { digit };
            let other = b.child(rule_b, other_digit);
            if own.centre != turn.apply(&other.centre) {
                return false;
            }
            let relative = own.transform.inverse().compose(&turn).compose(&other.transform);
            let case = (own.rule, other.rule, relative);
            if seen.insert(case) {
                cases.push(case);
            }
        }
    }
    true
}

/// For each symmetric rule, the reflection that does the same as walking it backwards.
pub(crate) struct Mirrors {
    by_rule: Vec<Option<Transform>>,
}

impl Mirrors {
    /// With more rules or children than this, looking for symmetry is not worth its time.
    const MOST_RULES: usize = 64;
    const MOST_CHILDREN: u128 = 1 << 16;

    pub fn new(curve: &Curve) -> Self {
        let rules = curve.rules.names().map_or(0, |names| names.len());
        if rules > Self::MOST_RULES || curve.children() > Self::MOST_CHILDREN {
            return Self { by_rule: Vec::new() };
        }
        let mirror = |rule| similarity((curve, rule), (curve, rule), Heading::Backwards);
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
