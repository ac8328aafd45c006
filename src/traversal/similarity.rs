//! Decides exactly whether two rules describe the same traversal up to a symmetry of the cube.

use rustc_hash::FxHashSet;

use super::{Curve, RuleId};
use crate::notation::Transform;

/// Bounds the children compared, since pairs of rules can be many.
const MOST_COMPARISONS: u128 = 1 << 24;

/// The transform with the given direction that takes the second traversal onto the first.
///
/// Both must have the same dimension and scale, and few enough children to list.
pub(crate) fn similarity(
    first: (&Curve, RuleId),
    second: (&Curve, RuleId),
    reversed: bool,
) -> Option<Transform> {
    let columns = |(curve, rule): (&Curve, RuleId)| {
        let mut columns = vec![Vec::new(); curve.dim()];
        for digit in 0..curve.children() {
            let centre = curve.child(rule, digit).centre;
            columns.iter_mut().zip(centre).for_each(|(column, value)| column.push(value));
        }
        columns
    };
    let targets = columns(first);
    // Each axis can only go to one along which the children's centres take the same values.
    let options = columns(second).into_iter().map(|mut source| {
        if reversed {
            source.reverse();
        }
        let signed =
            (1..).zip(&targets).flat_map(|(axis, target)| [(axis, target), (-axis, target)]);
        let matches = |&(axis, target): &(i8, &Vec<i32>)| {
            source.iter().zip(target).all(|(from, to)| from * i32::from(axis.signum()) == *to)
        };
        signed.filter(matches).map(|(axis, _)| axis).collect()
    });
    choose(&options.collect::<Vec<_>>(), &mut Vec::new(), &|entries| {
        let transform = Transform::new(entries.iter().copied(), reversed);
        coincide(first, second, transform).then_some(transform)
    })
}

/// Tries each permutation that takes one option for every axis.
fn choose(
    options: &[Vec<i8>],
    chosen: &mut Vec<i8>,
    attempt: &impl Fn(&[i8]) -> Option<Transform>,
) -> Option<Transform> {
    let Some(candidates) = options.get(chosen.len()) else { return attempt(chosen) };
    candidates.iter().find_map(|&axis| {
        if chosen.iter().any(|taken| taken.abs() == axis.abs()) {
            return None;
        }
        chosen.push(axis);
        let found = choose(options, chosen, attempt);
        chosen.pop();
        found
    })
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
            let other =
                b.child(rule_b, if turn.reversed { a.children() - 1 - digit } else { digit });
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
pub(crate) struct Mirrors(Vec<Option<Transform>>);

impl Mirrors {
    /// With more rules or children than this, looking for symmetry is not worth its time.
    const MOST_RULES: usize = 64;
    const MOST_CHILDREN: u128 = 1 << 16;

    pub fn new(curve: &Curve) -> Self {
        let rules = curve.rules.names().map_or(0, |names| names.len());
        let worthwhile = rules <= Self::MOST_RULES && curve.children() <= Self::MOST_CHILDREN;
        let rules = 0..if worthwhile { rules as RuleId } else { 0 };
        Self(rules.map(|rule| similarity((curve, rule), (curve, rule), true)).collect())
    }

    /// The same traversal of a tile, without reversal if its rule allows that.
    pub fn forward(&self, rule: RuleId, transform: Transform) -> Transform {
        match usize::try_from(rule).ok().and_then(|rule| self.0.get(rule)) {
            Some(Some(mirror)) if transform.reversed => transform.compose(mirror),
            _ => transform,
        }
    }
}
