//! Helpers, and an implementation of the paper's algorithm that shares no code with the engine.

use serde_json::Value;
use wellfolded::{Curve, Family, Notation, catalog};

#[cfg(not(target_arch = "wasm32"))]
pub use core::prelude::v1::test as case;
#[cfg(target_arch = "wasm32")]
pub use wasm_bindgen_test::wasm_bindgen_test as case;

pub type Cell = Vec<u64>;

pub fn curve(name: &str, dim: usize) -> Curve {
    Curve::named(name, dim).unwrap()
}

pub fn path(curve: &Curve, level: u32) -> Vec<Cell> {
    curve.grid(level).unwrap().path().collect()
}

pub fn text(curve: &Curve) -> String {
    curve.describe(Notation::Text).unwrap()
}

/// Every built-in in each of these dimensions where it is defined.
pub fn built_ins(dims: impl IntoIterator<Item = usize>) -> Vec<(&'static str, Curve)> {
    let in_dim = |dim| {
        let entries = catalog().iter().filter(move |entry| entry.dims().contains(&dim));
        entries.map(move |entry| (entry.name(), curve(entry.name(), dim)))
    };
    dims.into_iter().flat_map(in_dim).collect()
}

pub fn cubes(dims: impl IntoIterator<Item = usize>) -> Vec<(&'static str, Curve)> {
    let others = [
        "hill-z",
        "maehara",
        "polya",
        "prism",
        "palindromic-tetrahedral",
        "sub8",
        "burstedde-holke",
    ];
    built_ins(dims).into_iter().filter(|(name, _)| !others.contains(name)).collect()
}

pub fn family(family: Family) -> impl Iterator<Item = &'static str> {
    catalog().iter().filter(move |entry| entry.family() == family).map(|entry| entry.name())
}

/// The deepest level with at most this many cells, and at least level 1.
pub fn level_within(curve: &Curve, cells: u128) -> u32 {
    cells.ilog(u128::from(curve.scale()).pow(curve.dim() as u32)).max(1)
}

pub fn distance(a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).sum()
}

/// The paper's printed definitions: name, dimension, text.
pub fn printed() -> impl Iterator<Item = (&'static str, usize, &'static str)> {
    include_str!("../data/paper-definitions.txt").lines().skip(1).map(|line| {
        let fields: Vec<_> = line.split('\t').collect();
        (fields[0], fields[1].parse().unwrap(), fields[2])
    })
}

pub fn printed_text(wanted: &str) -> &'static str {
    printed().find(|(name, ..)| *name == wanted).unwrap().2
}

/// A child as the JSON notation gives it, with its centre in half cells.
#[derive(Clone, Debug, PartialEq)]
pub struct Child {
    pub centre: Vec<i64>,
    pub permutation: Vec<i64>,
    pub reversed: bool,
    pub rule: usize,
}

pub fn rules(curve: &Curve) -> Vec<Vec<Child>> {
    let json: Value = serde_json::from_str(&curve.describe(Notation::Json).unwrap()).unwrap();
    let rules = json["rules"].as_array().unwrap();
    let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let read_rule = |rule: &Value| {
        let mut centre = vec![0; curve.dim()];
        let mut children = Vec::new();
        for child in list(&rule["children"]) {
            for step in list(&child["move"]).iter().map(|step| step.as_i64().unwrap()) {
                centre[step.unsigned_abs() as usize - 1] += 2 * step.signum();
            }
            for (axis, fraction) in list(&child["centre"]).iter().enumerate() {
                let fraction = fraction.as_str().unwrap();
                let (above, below) = fraction.split_once('/').unwrap_or((fraction, "1"));
                centre[axis] = 2 * i64::from(curve.scale()) * above.parse::<i64>().unwrap()
                    / below.parse::<i64>().unwrap();
            }
            children.push(Child {
                centre: centre.clone(),
                permutation: list(&child["permutation"])
                    .iter()
                    .map(|entry| entry.as_i64().unwrap())
                    .collect(),
                reversed: child["reversed"] == true,
                rule: rules.iter().position(|rule| rule["name"] == child["rule"]).unwrap_or(0),
            });
        }
        for axis in 0..curve.dim() {
            let values = || children.iter().map(|child| child.centre[axis]);
            let middle = (values().min().unwrap() + values().max().unwrap()) / 2;
            children.iter_mut().for_each(|child| child.centre[axis] -= middle);
        }
        children
    };
    rules.iter().map(read_rule).collect()
}

pub fn turned(permutation: &[i64], vector: &[i64]) -> Vec<i64> {
    let mut image = vec![0; vector.len()];
    for (entry, value) in permutation.iter().zip(vector) {
        image[entry.unsigned_abs() as usize - 1] = entry.signum() * value;
    }
    image
}

/// The paper's generateFullPath, in half cells from the lowest centre.
pub fn reference_path(curve: &Curve, level: u32) -> Vec<Cell> {
    let rules = rules(curve);
    let mut paths = vec![vec![vec![0; curve.dim()]]; rules.len()];
    for below in 0..level {
        let width = i64::from(curve.scale()).pow(below);
        let copy = |child: &Child| {
            let place = |point: &Vec<i64>| -> Vec<i64> {
                turned(&child.permutation, point)
                    .iter()
                    .zip(&child.centre)
                    .map(|(p, c)| p + c * width)
                    .collect()
            };
            let mut points: Vec<_> = paths[child.rule].iter().map(place).collect();
            if child.reversed {
                points.reverse();
            }
            points
        };
        paths = rules.iter().map(|children| children.iter().flat_map(copy).collect()).collect();
    }
    let lowest: Vec<_> = (0..curve.dim())
        .map(|axis| paths[0].iter().map(|point| point[axis]).min().unwrap())
        .collect();
    paths[0]
        .iter()
        .map(|point| point.iter().zip(&lowest).map(|(p, low)| (p - low) as u64).collect())
        .collect()
}

/// A valid definition of a cube traversal, with random order, turns, directions and rules.
pub fn random_definition(random: &mut fastrand::Rng) -> String {
    let (dim, scale, rule_count) = (random.usize(1..=3), random.i64(2..=3), random.usize(1..=3));
    let name = |rule: usize| if rule_count == 1 { "" } else { ["A", "β", "T_2"][rule] };
    let list = |values: Vec<i64>| values.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
    let mut lines = Vec::new();
    for rule in 0..rule_count {
        let mut cells: Vec<i64> = (0..scale.pow(dim as u32)).collect();
        random.shuffle(&mut cells);
        let mut words = if rule_count == 1 { vec![] } else { vec![format!("{} =", name(rule))] };
        for (place, cell) in cells.iter().enumerate() {
            let coordinate = |cell: i64, axis: usize| cell / scale.pow(axis as u32) % scale;
            let steps = (0..dim).flat_map(|axis| {
                let change =
                    coordinate(*cell, axis) - coordinate(cells[place.saturating_sub(1)], axis);
                vec![(axis as i64 + 1) * change.signum(); change.unsigned_abs() as usize]
            });
            words.extend((place > 0).then(|| list(steps.collect())));
            let mut axes: Vec<_> =
                (1..=dim as i64).map(|axis| if random.bool() { axis } else { -axis }).collect();
            random.shuffle(&mut axes);
            let (open, close) = if random.bool() { ('[', '}') } else { ('{', ']') };
            words.push(format!("{}{open}{}{close}", name(random.usize(..rule_count)), list(axes)));
        }
        lines.push(words.join(" "));
    }
    lines.join("\n")
}

pub fn random_curves(seed: u64, count: usize) -> Vec<(&'static str, Curve)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(|_| ("random", random_definition(&mut random).parse().unwrap())).collect()
}
