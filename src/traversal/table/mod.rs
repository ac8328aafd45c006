//! Curves given by a definition: placed, checked, then answered from a table.

mod corners;
mod placement;
mod tiling;

use rustc_hash::FxHashMap;

use super::{Child, Curve, RuleId, Rules, Run, Side, Span};
use crate::error::Result;
use crate::notation::{Definition, Transform};
use placement::Layout;

pub(crate) fn curve(definition: &Definition) -> Result<Curve> {
    let layout = Layout::new(definition)?;
    let shapes = tiling::shapes(definition, &layout)?;
    let (dim, scale) = (layout.dim, layout.scale);
    let rules = definition.rules.iter().zip(layout.centres).map(|(rule, centres)| TableRule {
        name: rule.name.clone(),
        orientations: rule.children.iter().map(|child| (child.transform, child.rule)).collect(),
        digits: centres
            .iter()
            .zip(0..)
            .map(|(centre, digit)| (cell_number(centre, scale), digit))
            .collect(),
        spans: spans(&centres, scale as usize),
    });
    Ok(Curve::new(Table { rules: rules.collect(), dim, scale }, shapes, dim, scale))
}

struct Table {
    rules: Vec<TableRule>,
    dim: usize,
    scale: u32,
}

struct TableRule {
    name: String,
    orientations: Vec<(Transform, usize)>,
    /// By number of free digits, the boxes of all runs, `dim` sides each. With none free, these
    /// are the children's centres.
    spans: Vec<Vec<Side<i32>>>,
    /// By cell number; meaningful for cubes only.
    digits: FxHashMap<u32, u32>,
}

fn cell_number(centre: &[i32], scale: u32) -> u32 {
    let coordinate = |ticks: i32| (ticks + scale as i32 - 1) as u32 / 2;
    centre
        .iter()
        .fold(0, |number, &ticks| number.wrapping_mul(scale).wrapping_add(coordinate(ticks)))
}

fn spans(centres: &[Vec<i32>], scale: usize) -> Vec<Vec<Side<i32>>> {
    let dim = centres[0].len();
    let mut levels: Vec<Vec<_>> =
        vec![centres.iter().flatten().map(|&ticks| Side::at(ticks)).collect()];
    for free in 0..dim {
        let merged = levels[free].chunks(scale * dim).flat_map(|runs| {
            (0..dim).map(move |axis| {
                let sides = runs[axis..].iter().step_by(dim);
                sides.fold(runs[axis], |all, &side| all.union(side))
            })
        });
        levels.push(merged.collect());
    }
    levels
}

impl Rules for Table {
    fn child(&self, rule: RuleId, digit: u128) -> Child {
        let table = &self.rules[rule as usize];
        let (transform, rule) = table.orientations[digit as usize];
        let centre = table.spans[0][digit as usize * self.dim..][..self.dim].iter();
        Child { centre: centre.map(|side| side.low).collect(), transform, rule: rule as RuleId }
    }

    fn span(&self, rule: RuleId, run: Run) -> Span<i32> {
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
