//! Rewrites a cube traversal's definition with redundant rules, which are transformed copies of its
//! own.

use std::collections::HashMap;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use wellfolded::Curve;

use super::curves::text;
use super::random_definitions::{Definition, permutations, with_commas};

/// The number of copies made of each rule. The first copy is unchanged.
const FORMS: usize = 3;

#[derive(Clone, Debug)]
struct Child {
    rule: usize,
    axes: Vec<i64>,
    is_reversed: bool,
    /// The unit steps, as signed axes, that lead to this child from the previous one.
    steps: Vec<i64>,
}

/// The transform by which a copy of a rule differs from the original.
#[derive(Clone, Debug)]
struct Form {
    turn: Vec<i64>,
    is_reversed: bool,
}

/// A strategy for other definitions of the same curve, in which each child follows one of several
/// transformed copies of its rule.
pub fn rewritings(curve: &Curve) -> impl Strategy<Value = Definition> + use<> {
    let rules = rules_of(&text(curve));
    let dim = curve.dim();
    let form = (permutations(dim), any::<bool>())
        .prop_map(|(turn, is_reversed)| Form { turn, is_reversed });
    let picks = vec(any::<Index>(), FORMS * rules.concat().len());
    (vec(form, FORMS * rules.len()), picks).prop_map(move |(mut forms, picks)| {
        for form in forms.iter_mut().step_by(FORMS) {
            *form = Form { turn: (1..=dim as i64).collect(), is_reversed: false };
        }
        let mut picks = picks.iter().map(|pick| pick.index(FORMS));
        let mut lines = Vec::new();
        for (number, form) in forms.iter().enumerate() {
            let children = in_form(&rules[number / FORMS], form);
            let words = children.iter().map(|child| written(child, picks.next().unwrap(), &forms));
            lines.push(format!("R{number} ={}", words.collect::<String>()));
        }
        Definition { text: lines.join("\n") }
    })
}

fn rules_of(text: &str) -> Vec<Vec<Child>> {
    let lines: Vec<_> =
        text.lines().map(|line| line.split_once(" = ").unwrap_or(("", line))).collect();
    let numbers: HashMap<_, _> = lines.iter().map(|&(name, _)| name).zip(0..).collect();
    let signed_axes =
        |list: &str| list.split(',').map(|axis| axis.parse().unwrap()).collect::<Vec<i64>>();
    let children = |line: &str| {
        let mut children = Vec::new();
        let mut steps = Vec::new();
        for word in line.split(' ') {
            match word.split_once(['[', '{']) {
                None => steps = signed_axes(word),
                Some((name, rest)) => children.push(Child {
                    rule: numbers[name],
                    axes: signed_axes(&rest[..rest.len() - 1]),
                    is_reversed: rest.ends_with(']'),
                    steps: std::mem::take(&mut steps),
                }),
            }
        }
        children
    };
    lines.iter().map(|(_, line)| children(line)).collect()
}

fn turned(turn: &[i64], axes: &[i64]) -> Vec<i64> {
    axes.iter().map(|axis| axis.signum() * turn[axis.unsigned_abs() as usize - 1]).collect()
}

fn inverse(turn: &[i64]) -> Vec<i64> {
    let mut inverse = turn.to_vec();
    for (source, target) in (1..).zip(turn) {
        inverse[target.unsigned_abs() as usize - 1] = source * target.signum();
    }
    inverse
}

fn in_form(rule: &[Child], form: &Form) -> Vec<Child> {
    let mut children = rule.to_vec();
    for child in &mut children {
        child.axes = turned(&form.turn, &child.axes);
        child.steps = turned(&form.turn, &child.steps);
    }
    if form.is_reversed {
        children.reverse();
        // After the reversal, each child is reached by undoing the steps to the child that used to
        // follow it.
        let mut way_back = Vec::new();
        for child in &mut children {
            child.is_reversed = !child.is_reversed;
            let next_way_back = child.steps.iter().map(|step| -step).collect();
            child.steps = std::mem::replace(&mut way_back, next_way_back);
        }
    }
    children
}

/// Returns the text of a child that follows copy number `pick` of its rule. The child's transform
/// is adjusted to cancel the copy's.
fn written(child: &Child, pick: usize, forms: &[Form]) -> String {
    let number = FORMS * child.rule + pick;
    let form = &forms[number];
    let axes = with_commas(&turned(&child.axes, &inverse(&form.turn)));
    let (open, close) = if child.is_reversed == form.is_reversed { ('[', '}') } else { ('{', ']') };
    format!(" {} R{number}{open}{axes}{close}", with_commas(&child.steps))
}
