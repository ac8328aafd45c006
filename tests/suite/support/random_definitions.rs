//! A strategy for valid definitions of cube traversals, with any order, transforms and rules.
//!
//! Definitions shrink towards one rule in one dimension, with its children in order and
//! untransformed.

use std::fmt;
use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;

use super::curves::Subject;

const RULE_NAMES: [&str; 3] = ["A", "β", "T_2"];

/// The text of a definition. It prints without quotes or escapes, ready to paste.
#[derive(Clone)]
pub struct Definition {
    pub text: String,
}

impl Definition {
    pub fn subject(&self) -> Subject {
        Subject { name: self.text.clone(), curve: self.text.parse().unwrap() }
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// The sizes that all the rules of one random definition share.
#[derive(Clone, Copy, Debug)]
struct Outline {
    dim: usize,
    scale: usize,
    rule_count: usize,
}

/// A strategy for definitions of these dimensions, written exactly as `describe` prints them.
pub fn definitions(dims: RangeInclusive<usize>) -> impl Strategy<Value = Definition> {
    let outlines = (dims, 2..=3_usize, 1..=RULE_NAMES.len())
        .prop_map(|(dim, scale, rule_count)| Outline { dim, scale, rule_count });
    outlines
        .prop_flat_map(|outline| vec(rules(outline), outline.rule_count))
        .prop_map(|rules| Definition { text: named(&rules) })
}

/// Joins rules into a definition, with a named line for each. A lone rule gets no name.
fn named(rules: &[String]) -> String {
    if let [lone] = rules {
        return lone.clone();
    }
    let line = |(name, rule)| format!("{name} = {rule}");
    let lines: Vec<_> = RULE_NAMES.iter().zip(rules).map(line).collect();
    lines.join("\n")
}

/// A strategy for the text of a rule: its children, with the moves between them.
fn rules(outline: Outline) -> impl Strategy<Value = String> {
    let count = outline.scale.pow(outline.dim as u32);
    let orders = Just(Vec::from_iter(0..count)).prop_shuffle();
    (orders, vec(children(outline), count))
        .prop_map(move |(order, children)| joined_by_moves(outline, &order, &children))
}

fn joined_by_moves(outline: Outline, order: &[usize], children: &[String]) -> String {
    let mut words = vec![children[0].clone()];
    for (&[from, to], child) in order.array_windows().zip(&children[1..]) {
        words.push(with_commas(&steps(outline, from, to)));
        words.push(child.clone());
    }
    words.join(" ")
}

/// Returns the unit steps, as signed axes, from one cell to another. Cells are numbered with the
/// first axis varying fastest.
fn steps(outline: Outline, from: usize, to: usize) -> Vec<i64> {
    let mut steps = Vec::new();
    for axis in 1..=outline.dim as i64 {
        let stride = outline.scale.pow(axis as u32 - 1);
        let coordinate = |cell: usize| (cell / stride % outline.scale) as i64;
        let change = coordinate(to) - coordinate(from);
        steps.extend(std::iter::repeat_n(axis * change.signum(), change.unsigned_abs() as usize));
    }
    steps
}

/// A strategy for the text of a child, as in `A{2,-1]`.
fn children(outline: Outline) -> impl Strategy<Value = String> {
    let parts = (0..outline.rule_count, permutations(outline.dim), any::<bool>());
    parts.prop_map(move |(rule, permutation, is_reversed)| {
        let name = if outline.rule_count == 1 { "" } else { RULE_NAMES[rule] };
        let axes = with_commas(&permutation);
        if is_reversed { format!("{name}{{{axes}]") } else { format!("{name}[{axes}}}") }
    })
}

/// A strategy for signed permutations of the axes 1 to `dim`.
pub(super) fn permutations(dim: usize) -> impl Strategy<Value = Vec<i64>> {
    let signed = |axis: i64| {
        any::<bool>().prop_map(move |is_negative| if is_negative { -axis } else { axis })
    };
    let axes: Vec<_> = (1..=dim as i64).map(signed).collect();
    axes.prop_shuffle()
}

pub(super) fn with_commas(axes: &[i64]) -> String {
    let axes: Vec<_> = axes.iter().map(i64::to_string).collect();
    axes.join(",")
}
