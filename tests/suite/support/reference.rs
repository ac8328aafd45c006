//! The paper's algorithm, sharing no code with the engine: it reads only the JSON notation.
//!
//! Lengths are in half cells, so that every centre has integer coordinates.

use serde_json::Value;
use wellfolded::{Curve, Notation};

use super::curves::Cell;

type Point = Vec<i64>;

/// A child as the JSON notation gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Child {
    pub centre: Point,
    pub permutation: Vec<i64>,
    pub reversed: bool,
    pub rule: usize,
}

/// Returns the children of each of a curve's rules, read from its JSON notation.
pub fn rules(curve: &Curve) -> Vec<Vec<Child>> {
    let json: Value = serde_json::from_str(&curve.describe(Notation::Json).unwrap()).unwrap();
    let rules = json["rules"].as_array().unwrap();
    rules.iter().map(|rule| read_children(curve, rule, rules)).collect()
}

fn read_children(curve: &Curve, rule: &Value, rules: &[Value]) -> Vec<Child> {
    let mut centre = vec![0; curve.dim()];
    let mut children = Vec::new();
    for child in items(&rule["children"]) {
        for step in integers(&child["move"]) {
            centre[place_of_axis(step)] += 2 * step.signum();
        }
        for (axis, fraction) in items(&child["centre"]).iter().enumerate() {
            centre[axis] = in_half_cells(fraction.as_str().unwrap(), curve.scale());
        }
        let rule = match child["rule"].as_str() {
            Some(name) => rules.iter().position(|rule| rule["name"] == name).unwrap(),
            None => 0,
        };
        children.push(Child {
            centre: centre.clone(),
            permutation: integers(&child["permutation"]),
            reversed: child["reversed"] == true,
            rule,
        });
    }
    centre_on_the_origin(&mut children, curve.dim());
    children
}

/// Returns the items of a JSON array, or none if the array is missing.
fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn integers(list: &Value) -> Vec<i64> {
    items(list).iter().map(|item| item.as_i64().unwrap()).collect()
}

/// Converts a fraction of the parent's width, such as `-1/4`, to half cells.
fn in_half_cells(fraction: &str, scale: u32) -> i64 {
    let (numerator, denominator) = fraction.split_once('/').unwrap_or((fraction, "1"));
    let numerator: i64 = numerator.parse().unwrap();
    let denominator: i64 = denominator.parse().unwrap();
    2 * i64::from(scale) * numerator / denominator
}

fn centre_on_the_origin(children: &mut [Child], dim: usize) {
    for axis in 0..dim {
        let lowest = children.iter().map(|child| child.centre[axis]).min().unwrap();
        let highest = children.iter().map(|child| child.centre[axis]).max().unwrap();
        for child in children.iter_mut() {
            child.centre[axis] -= (lowest + highest) / 2;
        }
    }
}

/// Converts a signed axis, which counts from 1, to an index from 0.
pub fn place_of_axis(axis: i64) -> usize {
    axis.unsigned_abs() as usize - 1
}

/// Applies a signed permutation to a vector.
pub fn turned(permutation: &[i64], vector: &[i64]) -> Point {
    let mut image = vec![0; vector.len()];
    for (&axis, value) in permutation.iter().zip(vector) {
        image[place_of_axis(axis)] = axis.signum() * value;
    }
    image
}

/// Computes a path by the paper's generateFullPath. Coordinates are in half cells, counted from the
/// lowest centre on each axis.
pub fn reference_path(curve: &Curve, level: u32) -> Vec<Cell> {
    let rules = rules(curve);
    let origin = vec![0; curve.dim()];
    let mut path_by_rule = vec![vec![origin]; rules.len()];
    for child_level in 0..level {
        let width = i64::from(curve.scale()).pow(child_level);
        let copy = |child: &Child| placed(&path_by_rule[child.rule], child, width);
        path_by_rule = rules.iter().map(|rule| rule.iter().flat_map(copy).collect()).collect();
    }
    from_lowest(&path_by_rule[0], curve.dim())
}

/// Returns a copy of `path`, transformed and moved into a child that is `width` cells wide.
fn placed(path: &[Point], child: &Child, width: i64) -> Vec<Point> {
    let mut copy = Vec::new();
    for point in path {
        let offset = turned(&child.permutation, point);
        copy.push(offset.iter().zip(&child.centre).map(|(x, centre)| x + centre * width).collect());
    }
    if child.reversed {
        copy.reverse();
    }
    copy
}

fn from_lowest(path: &[Point], dim: usize) -> Vec<Cell> {
    let lowest_on = |axis: usize| path.iter().map(|point| point[axis]).min().unwrap();
    let lowest: Point = (0..dim).map(lowest_on).collect();
    let moved =
        |point: &Point| point.iter().zip(&lowest).map(|(x, low)| x.abs_diff(*low)).collect();
    path.iter().map(moved).collect()
}
