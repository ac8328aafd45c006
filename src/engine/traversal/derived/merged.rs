//! The same traversal with the fewest rules, so that what is found out about a curve does not
//! depend on how it was written.
//!
//! A *way* is a rule and a direction. The order of its children's centres fixes a standard frame
//! for it. In those frames, two ways give the same traversal exactly if they are equivalent states
//! of an automaton whose inputs are the children's positions.

use rustc_hash::FxHashMap;

use super::refinement::refined;
use crate::engine::notation::Transform;
use crate::engine::traversal::shape::Shapes;
use crate::engine::traversal::similarity::columns;
use crate::engine::traversal::{
    AxisBox, Budget, Child, ChildRun, Curve, Exhausted, Interval, RuleId, Rules,
};

pub(crate) struct Merged {
    /// Its rules are numbered from 0 without gaps. The start reaches them all, no two are alike up
    /// to a symmetry and direction, and a symmetric one is never reversed.
    pub curve: Curve,
    /// For each rule, whether a symmetry does the same as walking it backwards.
    pub is_symmetric: Vec<bool>,
}

impl Merged {
    /// `ids` are all the curve's rules, the start first.
    pub fn new(curve: &Curve, ids: &[RuleId], budget: &mut Budget) -> Result<Self, Exhausted> {
        let ways = Ways::new(curve, ids, budget)?;
        let classes = ways.classes(budget)?;
        let Choice { kept, stand_ins } = Choice::new(&ways, &classes);
        let mut replacements = FxHashMap::default();
        for (way, class) in classes.iter().enumerate() {
            let Some(stand_in) = stand_ins.get(class) else { continue };
            let turn = ways.frames[way].inverse().compose(&ways.frames[stand_in.way]);
            let replacement = Replacement {
                rule: stand_in.rule as RuleId,
                transform: turn.with_direction(is_backwards(stand_in.way)),
            };
            replacements.insert((ids[way / 2], is_backwards(way)), replacement);
        }
        let is_symmetric =
            kept.iter().map(|rule| classes[2 * rule] == classes[2 * rule + 1]).collect();
        let kept: Vec<_> = kept.iter().map(|&rule| ids[rule]).collect();
        let by_rule = kept.iter().map(|&id| curve.shape(id).clone()).collect();
        let shapes = Shapes { by_rule, ..*curve.shapes };
        let rules = Fewest { written: curve.clone(), kept, replacements };
        Ok(Self { curve: Curve::new(rules, shapes, curve.dim(), curve.scale()), is_symmetric })
    }
}

/// A way's number is twice its rule's place in the list, plus one if it is backwards.
fn is_backwards(way: usize) -> bool {
    way % 2 == 1
}

struct Ways<'a> {
    curve: &'a Curve,
    ids: &'a [RuleId],
    places: FxHashMap<RuleId, usize>,
    /// For each way, from its rule's own frame to its standard one.
    frames: Vec<Transform>,
}

impl<'a> Ways<'a> {
    fn new(curve: &'a Curve, ids: &'a [RuleId], budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut frames = Vec::new();
        for &id in ids {
            let forwards = columns((curve, id), 0..curve.children(), budget)?;
            let backwards =
                forwards.iter().map(|column| column.iter().rev().copied().collect()).collect();
            frames.extend([forwards, backwards].map(standard_frame));
        }
        Ok(Self { curve, ids, places: ids.iter().copied().zip(0..).collect(), frames })
    }

    /// A way's children in the order of travel, each with the way that it follows.
    fn children(&self, way: usize) -> impl Iterator<Item = (Child, usize)> {
        let count = self.curve.children();
        (0..count).map(move |position| {
            let digit = if is_backwards(way) { count - 1 - position } else { position };
            let child = self.curve.child(self.ids[way / 2], digit);
            let is_child_backwards = child.transform.reversed != is_backwards(way);
            let child_way = 2 * self.places[&child.rule] + usize::from(is_child_backwards);
            (child, child_way)
        })
    }

    /// For each way, a number that it shares with those that give the same traversal.
    fn classes(&self, budget: &mut Budget) -> Result<Vec<usize>, Exhausted> {
        let mut known_patterns = FxHashMap::default();
        let mut classes = Vec::new();
        let mut successors = Vec::new();
        for (way, frame) in self.frames.iter().enumerate() {
            // Where each child lies and how it is turned, all in standard frames.
            let mut pattern: Vec<i32> = Vec::new();
            let mut child_ways = Vec::new();
            for (child, child_way) in self.children(way) {
                budget.spend(4 * self.curve.dim())?;
                let turn =
                    frame.compose(&child.transform).compose(&self.frames[child_way].inverse());
                pattern.extend(frame.apply(&child.centre));
                pattern.extend(turn.entries().iter().map(|&entry| i32::from(entry)));
                child_ways.push(child_way);
            }
            let new_class = known_patterns.len();
            classes.push(*known_patterns.entry(pattern).or_insert(new_class));
            successors.push(child_ways);
        }
        refined(classes, &successors, budget)
    }
}

/// The symmetry after which each axis's column of centres begins low, and the columns ascend.
fn standard_frame(columns: Vec<Vec<i32>>) -> Transform {
    let mut sorted = Vec::new();
    for (axis, column) in (1_i8..).zip(columns) {
        let begins_high = column.iter().find(|&&ticks| ticks != 0).is_some_and(|&ticks| ticks > 0);
        let sign = if begins_high { -1 } else { 1 };
        let mirrored: Vec<_> = column.iter().map(|ticks| ticks * i32::from(sign)).collect();
        sorted.push((mirrored, sign * axis));
    }
    sorted.sort();
    Transform::forwards(sorted.iter().map(|&(_, signed_axis)| signed_axis)).inverse()
}

/// Which rules stay: the first that is met, from the start, of each kind.
#[derive(Default)]
struct Choice {
    /// Their places in the list of all rules.
    kept: Vec<usize>,
    /// By class.
    stand_ins: FxHashMap<usize, StandIn>,
}

struct StandIn {
    /// A place in [`Choice::kept`].
    rule: usize,
    way: usize,
}

impl Choice {
    fn new(ways: &Ways, classes: &[usize]) -> Self {
        let mut choice = Self::default();
        choice.meet(0, classes);
        let mut done = 0;
        while let Some(&rule) = choice.kept.get(done) {
            for (_, child_way) in ways.children(2 * rule) {
                choice.meet(child_way / 2, classes);
            }
            done += 1;
        }
        choice
    }

    fn meet(&mut self, rule: usize, classes: &[usize]) {
        if self.stand_ins.contains_key(&classes[2 * rule]) {
            return;
        }
        for way in [2 * rule, 2 * rule + 1] {
            self.stand_ins.entry(classes[way]).or_insert(StandIn { rule: self.kept.len(), way });
        }
        self.kept.push(rule);
    }
}

/// The rules that stay, with their children's rules replaced.
struct Fewest {
    written: Curve,
    kept: Vec<RuleId>,
    /// By a written rule and whether it is reversed.
    replacements: FxHashMap<(RuleId, bool), Replacement>,
}

/// A rule that stays, and how it must be turned to do what another did.
struct Replacement {
    rule: RuleId,
    transform: Transform,
}

impl Rules for Fewest {
    fn child(&self, rule: RuleId, digit: u128) -> Child {
        let mut child = self.written.child(self.kept[rule as usize], digit);
        let Replacement { rule, transform } =
            &self.replacements[&(child.rule, child.transform.reversed)];
        child.transform = child.transform.compose(transform).with_direction(transform.reversed);
        child.rule = *rule;
        child
    }

    fn span(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32> {
        self.written.rules.span(self.kept[rule as usize], run)
    }

    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128 {
        self.written.rules.digit_at(self.kept[rule as usize], centre)
    }

    fn simplex_at(&self, point: &[i128], unit: i128, highest: bool) -> Option<u128> {
        self.written.rules.simplex_at(point, unit, highest)
    }

    fn run_meets(&self, run: ChildRun, window: &[Interval<i128>], unit: i128) -> Option<bool> {
        self.written.rules.run_meets(run, window, unit)
    }

    fn locates_simplices(&self) -> bool {
        self.written.rules.locates_simplices()
    }

    fn names(&self) -> Option<Vec<String>> {
        Some((0..self.kept.len()).map(|number| format!("R{number}")).collect())
    }
}
