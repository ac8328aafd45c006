//! Curves given by a definition: placed, checked, then answered from a table.

mod corners;
mod placement;
mod shapes;
mod tiling;

use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::{AxisBox, Child, ChildRun, Curve, Interval, RuleId, Rules};
use crate::engine::error::{Error, Result};
use crate::engine::notation::{Definition, Rule, Transform};
use placement::Layout;

impl FromStr for Curve {
    type Err = Error;

    /// Reads a definition in any [`Notation`] and checks that its children tile its shape.
    fn from_str(text: &str) -> Result<Self> {
        curve(&Definition::parse(text)?)
    }
}

/// The curve of a definition, if its children tile its shape.
pub(crate) fn curve(definition: &Definition) -> Result<Curve> {
    let layout = Layout::new(definition)?;
    let shapes = shapes::of(definition, &layout)?;
    let Layout { dim, scale, centres, .. } = layout;
    let rules = definition.rules.iter().zip(centres);
    let rules = rules.map(|(rule, centres)| TableRule::new(rule, &centres, scale)).collect();
    Ok(Curve::new(Table { rules, dim, scale }, shapes, dim, scale))
}

struct Table {
    rules: Vec<TableRule>,
    dim: usize,
    scale: u32,
}

struct TableRule {
    name: String,
    /// Each child's transform and rule.
    orientations: Vec<(Transform, usize)>,
    /// By number of free digits, the boxes of all runs, `dim` sides each. With none free, these
    /// are the children's centres.
    spans: Vec<Vec<Interval<i32>>>,
    /// By cell number; meaningful for cubes only.
    digits: FxHashMap<u32, u32>,
}

impl TableRule {
    fn new(rule: &Rule, centres: &[Vec<i32>], scale: u32) -> Self {
        let cells = centres.iter().map(|centre| cell_number(centre, scale));
        Self {
            name: rule.name.clone(),
            orientations: rule.children.iter().map(|child| (child.transform, child.rule)).collect(),
            spans: spans(centres, scale as usize),
            digits: cells.zip(0..).collect(),
        }
    }
}

/// A cell's coordinates as the digits of one number. Off the grid it may wrap, and goes unused.
fn cell_number(centre: &[i32], scale: u32) -> u32 {
    let mut number = 0_u32;
    for ticks in centre {
        let coordinate = (ticks + scale as i32 - 1) as u32 / 2;
        number = number.wrapping_mul(scale).wrapping_add(coordinate);
    }
    number
}

/// A run's box is the union of those of the `scale` runs with one free digit fewer.
fn spans(centres: &[Vec<i32>], scale: usize) -> Vec<Vec<Interval<i32>>> {
    let dim = centres[0].len();
    let single: Vec<_> = centres.iter().flatten().map(|&ticks| Interval::at(ticks)).collect();
    let mut by_free = vec![single];
    for free in 0..dim {
        let mut merged = Vec::new();
        for runs in by_free[free].chunks(scale * dim) {
            for axis in 0..dim {
                let sides = runs[axis..].iter().step_by(dim).copied();
                merged.push(sides.fold(runs[axis], Interval::union));
            }
        }
        by_free.push(merged);
    }
    by_free
}

impl Rules for Table {
    fn child(&self, rule: RuleId, digit: u128) -> Child {
        let table = &self.rules[rule as usize];
        let (transform, rule) = table.orientations[digit as usize];
        let centre = table.spans[0][digit as usize * self.dim..][..self.dim].iter();
        Child { centre: centre.map(|side| side.low).collect(), transform, rule: rule as RuleId }
    }

    fn span(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32> {
        let number = run.first as usize / (self.scale as usize).pow(run.free as u32);
        let sides = &self.rules[rule as usize].spans[run.free][number * self.dim..][..self.dim];
        sides.iter().copied().collect()
    }

    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128 {
        self.rules[rule as usize].digits[&cell_number(centre, self.scale)].into()
    }

    fn names(&self) -> Option<Vec<String>> {
        Some(self.rules.iter().map(|rule| rule.name.clone()).collect())
    }
}
