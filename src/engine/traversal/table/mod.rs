//! Curves that are given by a definition. Its children are located, checked to tile their shape,
//! and then stored in a lookup table.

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

    /// Parses a definition in any [`Notation`](crate::Notation) and checks that its children tile
    /// its shape.
    fn from_str(text: &str) -> Result<Self> {
        curve(&Definition::parse(text)?)
    }
}

/// Builds the curve of a definition. Fails if its children do not tile its shape.
pub(crate) fn curve(definition: &Definition) -> Result<Curve> {
    let layout = Layout::new(definition)?;
    let shapes = shapes::of(definition, &layout)?;
    let Layout { dim, scale, centres, .. } = layout;
    let rules = definition.rules.iter().zip(centres);
    let rules = rules.map(|(rule, centres)| TableRule::new(rule, &centres, scale)).collect();
    Ok(Curve::new(Table { rules, dim, scale }, shapes, dim, scale))
}

/// The rules of a definition, with every child stored.
struct Table {
    rules: Vec<TableRule>,
    dim: usize,
    scale: u32,
}

/// The stored children of one rule.
struct TableRule {
    name: String,
    /// Each child's transform and rule.
    orientations: Vec<(Transform, usize)>,
    /// For each value of [`ChildRun::free`], the bounding boxes of the centres of all such ranges
    /// of children, as `dim` intervals each. The boxes for 0 are the children's own centres.
    run_bounds: Vec<Vec<Interval<i32>>>,
    /// The digit of the child in each cell, keyed by [`cell_number`]. It is meaningful only for
    /// cubes.
    digits: FxHashMap<u32, u32>,
}

impl TableRule {
    fn new(rule: &Rule, centres: &[Vec<i32>], scale: u32) -> Self {
        let cells = centres.iter().map(|centre| cell_number(centre, scale));
        Self {
            name: rule.name.clone(),
            orientations: rule.children.iter().map(|child| (child.transform, child.rule)).collect(),
            run_bounds: run_bounds(centres, scale as usize),
            digits: cells.zip(0..).collect(),
        }
    }
}

/// Numbers the cell with this centre, by reading its coordinates as the digits of a number in base
/// `scale`. For a curve off the grid the number may wrap, but it is not used.
fn cell_number(centre: &[i32], scale: u32) -> u32 {
    let mut number = 0_u32;
    for ticks in centre {
        let coordinate = (ticks + scale as i32 - 1) as u32 / 2;
        number = number.wrapping_mul(scale).wrapping_add(coordinate);
    }
    number
}

/// Computes [`TableRule::run_bounds`] from the children's centres. Each range's box is the union of
/// the boxes of the `scale` next smaller ranges.
fn run_bounds(centres: &[Vec<i32>], scale: usize) -> Vec<Vec<Interval<i32>>> {
    let dim = centres[0].len();
    let single: Vec<_> = centres.iter().flatten().map(|&ticks| Interval::at(ticks)).collect();
    let mut by_free = vec![single];
    for free in 0..dim {
        let mut merged = Vec::new();
        for runs in by_free[free].chunks(scale * dim) {
            for axis in 0..dim {
                let intervals = runs[axis..].iter().step_by(dim).copied();
                merged.push(intervals.fold(runs[axis], Interval::union));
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
        let centre = table.run_bounds[0][digit as usize * self.dim..][..self.dim].iter();
        Child {
            centre: centre.map(|interval| interval.low).collect(),
            transform,
            rule: rule as RuleId,
        }
    }

    fn centre_bounds(&self, rule: RuleId, run: ChildRun) -> AxisBox<i32> {
        let number = run.first as usize / (self.scale as usize).pow(run.free as u32);
        let intervals =
            &self.rules[rule as usize].run_bounds[run.free][number * self.dim..][..self.dim];
        intervals.iter().copied().collect()
    }

    fn digit_at(&self, rule: RuleId, centre: &[i32]) -> u128 {
        self.rules[rule as usize].digits[&cell_number(centre, self.scale)].into()
    }

    fn names(&self) -> Option<Vec<String>> {
        Some(self.rules.iter().map(|rule| rule.name.clone()).collect())
    }
}
