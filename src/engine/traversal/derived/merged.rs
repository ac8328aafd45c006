//! Rewrites a traversal with the fewest rules, so that what is found out about a curve does not
//! depend on how it was written.
//!
//! A *directed rule* is a rule followed either forwards or backwards. Its number is twice the
//! rule's index in the list of all rules, plus one if it is backwards. The order of its children's
//! centres fixes a standard frame for it. In those frames, two directed rules give the same
//! traversal exactly if they are equivalent states of an automaton whose inputs are the children's
//! positions.

use rustc_hash::FxHashMap;

use super::refinement::refined;
use crate::engine::cold_sort::ColdSort;
use crate::engine::notation::Transform;
use crate::engine::traversal::shape::Shapes;
use crate::engine::traversal::similarity::centres_by_axis;
use crate::engine::traversal::{
    AxisBox, Budget, Child, ChildRun, Curve, Exhausted, Interval, RuleId, Rules,
};

/// A curve rewritten with the fewest rules.
pub(crate) struct Merged {
    /// The same traversal with its rules numbered from 0 without gaps. The start rule reaches them
    /// all, no two are alike up to a symmetry and direction, and a symmetric one is never reversed.
    pub curve: Curve,
    /// For each rule, whether some symmetry has the same effect as traversing it backwards.
    pub is_symmetric: Vec<bool>,
}

impl Merged {
    /// Merges the rules of `curve` that are alike. `ids` must list all its rules, the start rule
    /// first.
    pub fn new(curve: &Curve, ids: &[RuleId], budget: &mut Budget) -> Result<Self, Exhausted> {
        let directed_rules = DirectedRules::new(curve, ids, budget)?;
        let classes = directed_rules.classes(budget)?;
        let KeptRules { kept, representatives } = KeptRules::new(&directed_rules, &classes);
        let mut replacements = FxHashMap::default();
        for (directed, class) in classes.iter().enumerate() {
            let Some(representative) = representatives.get(class) else { continue };
            let turn = directed_rules.frames[directed]
                .inverse()
                .compose(&directed_rules.frames[representative.directed]);
            let replacement = Replacement {
                rule: representative.rule as RuleId,
                transform: turn.with_direction(is_backwards(representative.directed)),
            };
            replacements.insert((ids[directed / 2], is_backwards(directed)), replacement);
        }
        let is_symmetric =
            kept.iter().map(|rule| classes[2 * rule] == classes[2 * rule + 1]).collect();
        let kept: Vec<_> = kept.iter().map(|&rule| ids[rule]).collect();
        let by_rule = kept.iter().map(|&id| curve.shape(id).clone()).collect();
        let shapes = Shapes { by_rule, ..*curve.shapes };
        let rules = MergedRules { original: curve.clone(), kept, replacements };
        Ok(Self { curve: Curve::new(rules, shapes, curve.dim(), curve.scale()), is_symmetric })
    }
}

/// Whether the directed rule with this number is followed backwards, which odd numbers are.
fn is_backwards(directed: usize) -> bool {
    directed % 2 == 1
}

/// Every rule of a curve in both directions. Number 2i is the rule `ids[i]` followed forwards, and
/// 2i + 1 is that rule followed backwards.
struct DirectedRules<'a> {
    curve: &'a Curve,
    ids: &'a [RuleId],
    /// The index in `ids` of each rule.
    indices: FxHashMap<RuleId, usize>,
    /// For each directed rule, the transform from the rule's own frame to its standard frame.
    frames: Vec<Transform>,
}

impl<'a> DirectedRules<'a> {
    fn new(curve: &'a Curve, ids: &'a [RuleId], budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut frames = Vec::new();
        for &id in ids {
            let forwards = centres_by_axis((curve, id), 0..curve.children(), budget)?;
            let backwards =
                forwards.iter().map(|column| column.iter().rev().copied().collect()).collect();
            frames.extend([forwards, backwards].map(standard_frame));
        }
        Ok(Self { curve, ids, indices: ids.iter().copied().zip(0..).collect(), frames })
    }

    /// The children of a directed rule in the order of travel, each with the number of the directed
    /// rule that it follows.
    fn children(&self, directed: usize) -> impl Iterator<Item = (Child, usize)> {
        let count = self.curve.children();
        (0..count).map(move |position| {
            let digit = if is_backwards(directed) { count - 1 - position } else { position };
            let child = self.curve.child(self.ids[directed / 2], digit);
            let is_child_backwards = child.transform.reversed != is_backwards(directed);
            let successor = 2 * self.indices[&child.rule] + usize::from(is_child_backwards);
            (child, successor)
        })
    }

    /// Returns a class number for each directed rule. Two have the same number exactly if they give
    /// the same traversal up to a symmetry.
    fn classes(&self, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let mut known_patterns = FxHashMap::default();
        let mut classes = Vec::new();
        let mut successors = Vec::new();
        for (directed, frame) in self.frames.iter().enumerate() {
            // The pattern lists each child's centre and transform, all in standard frames.
            let mut pattern: Vec<i32> = Vec::new();
            let mut own_successors = Vec::new();
            for (child, successor) in self.children(directed) {
                budget.spend(4 * self.curve.dim())?;
                let turn =
                    frame.compose(&child.transform).compose(&self.frames[successor].inverse());
                pattern.extend(frame.apply(&child.centre));
                pattern.extend(turn.entries().iter().map(|&entry| i32::from(entry)));
                own_successors.push(successor);
            }
            let new_class = known_patterns.len();
            classes.push(*known_patterns.entry(pattern).or_insert(new_class));
            successors.push(own_successors);
        }
        refined(classes, &successors, budget)
    }
}

/// The symmetry that puts a rule into a canonical orientation. `columns` lists, for each axis, the
/// coordinates of the children's centres in the order of travel. After the symmetry, the first
/// non-zero value of each list is negative, and the lists are in ascending order.
fn standard_frame(columns: Vec<Vec<i32>>) -> Transform {
    let mut sorted = Vec::new();
    for (axis, column) in (1_i8..).zip(columns) {
        let begins_high = column.iter().find(|&&ticks| ticks != 0).is_some_and(|&ticks| ticks > 0);
        let sign = if begins_high { -1 } else { 1 };
        let mirrored: Vec<_> = column.iter().map(|ticks| ticks * i32::from(sign)).collect();
        sorted.push((mirrored, sign * axis));
    }
    sorted.cold_sort();
    Transform::forwards(sorted.iter().map(|&(_, signed_axis)| signed_axis)).inverse()
}

/// The rules that remain after merging: from each class of equivalent rules, the first that a
/// breadth-first search from the start rule meets.
#[derive(Default)]
struct KeptRules {
    /// The indices of the remaining rules in the list of all rules.
    kept: Vec<usize>,
    /// For each class of equivalent directed rules, the one that replaces the others.
    representatives: FxHashMap<usize, Representative>,
}

/// The remaining rule, in one direction, that stands for a class of equivalent directed rules.
struct Representative {
    /// The rule's new number, which is its index in [`KeptRules::kept`].
    rule: usize,
    /// The rule's number as a directed rule of the original curve.
    directed: usize,
}

impl KeptRules {
    fn new(directed_rules: &DirectedRules, classes: &[usize]) -> Self {
        let mut kept_rules = Self::default();
        kept_rules.keep_if_new(0, classes);
        let mut done = 0;
        while let Some(&rule) = kept_rules.kept.get(done) {
            for (_, successor) in directed_rules.children(2 * rule) {
                kept_rules.keep_if_new(successor / 2, classes);
            }
            done += 1;
        }
        kept_rules
    }

    /// Keeps `rule`, unless an equivalent rule has been kept already.
    fn keep_if_new(&mut self, rule: usize, classes: &[usize]) {
        if self.representatives.contains_key(&classes[2 * rule]) {
            return;
        }
        for directed in [2 * rule, 2 * rule + 1] {
            self.representatives
                .entry(classes[directed])
                .or_insert(Representative { rule: self.kept.len(), directed });
        }
        self.kept.push(rule);
    }
}

/// The rules of a merged curve: the original rules that remain, with each child redirected to one
/// of them.
struct MergedRules {
    /// The curve before merging.
    original: Curve,
    /// The original id of each remaining rule.
    kept: Vec<RuleId>,
    /// The replacement for each original rule, keyed by its id and whether it is reversed.
    replacements: FxHashMap<(RuleId, bool), Replacement>,
}

/// A remaining rule, and the transform with which it gives the same traversal as the rule that it
/// replaces.
struct Replacement {
    rule: RuleId,
    transform: Transform,
}

impl Rules for MergedRules {
    fn child(&self, rule: RuleId, digit: u128) -> Child {
        let mut child = self.original.child(self.kept[rule as usize], digit);
        let Replacement { rule, transform } =
            &self.replacements[&(child.rule, child.transform.reversed)];
        child.transform = child.transform.compose(transform).with_direction(transform.reversed);
        child.rule = *rule;
        child
    }

    fn centre_bounds(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32> {
        self.original.rules.centre_bounds(self.kept[rule as usize], run)
    }

    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128 {
        self.original.rules.digit_at(self.kept[rule as usize], centre)
    }

    fn simplex_at(&self, point: &[i128], unit: i128, highest: bool) -> Option<u128> {
        self.original.rules.simplex_at(point, unit, highest)
    }

    fn run_meets(&self, run: ChildRun, window: &[Interval<i128>], unit: i128) -> Option<bool> {
        self.original.rules.run_meets(run, window, unit)
    }

    fn locates_simplices(&self) -> bool {
        self.original.rules.locates_simplices()
    }

    fn names(&self) -> Option<Vec<String>> {
        Some((0..self.kept.len()).map(|number| format!("R{number}")).collect())
    }
}
