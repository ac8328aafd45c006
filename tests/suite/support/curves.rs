//! The curves to test, and helpers for querying them and their cells.

use std::fmt;

use wellfolded::{Curve, Error, Family, Notation, Rational, catalog};

pub type Cell = Vec<u64>;

/// A curve under test. It prints with enough detail to recreate it after a failure.
#[derive(Clone)]
pub struct Subject {
    /// The curve's name in the catalogue, or its definition if it has no name.
    pub name: String,
    pub curve: Curve,
}

impl Subject {
    pub fn is_one_of(&self, names: &[&str]) -> bool {
        names.contains(&self.name.as_str())
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in dimension {}", self.name, self.curve.dim())
    }
}

pub fn curve(name: &str, dim: usize) -> Curve {
    Curve::named(name, dim).unwrap()
}

pub fn path(curve: &Curve, level: u32) -> Vec<Cell> {
    curve.grid(level).unwrap().path().collect()
}

pub fn text(curve: &Curve) -> String {
    curve.describe(Notation::Text).unwrap()
}

/// Prints a curve's definition and parses it again, which gives the same curve backed by a table
/// instead of a formula.
pub fn typed(curve: &Curve) -> Curve {
    let definition = text(curve);
    definition.parse().unwrap_or_else(|error| panic!("{error}\n{definition}"))
}

/// Returns every built-in curve in each of `dims` where it is defined.
pub fn built_ins(dims: impl IntoIterator<Item = usize>) -> Vec<Subject> {
    let mut subjects = Vec::new();
    for dim in dims {
        for entry in catalog().iter().filter(|entry| entry.dims().contains(&dim)) {
            subjects.push(Subject { name: entry.name().into(), curve: curve(entry.name(), dim) });
        }
    }
    subjects
}

pub fn built_ins_except(names: &[&str], dims: impl IntoIterator<Item = usize>) -> Vec<Subject> {
    built_ins(dims).into_iter().filter(|subject| !subject.is_one_of(names)).collect()
}

pub fn built_ins_among(names: &[&str], dims: impl IntoIterator<Item = usize>) -> Vec<Subject> {
    built_ins(dims).into_iter().filter(|subject| subject.is_one_of(names)).collect()
}

/// Returns the built-in curves that fill a cube, in each of `dims`.
pub fn cubes(dims: impl IntoIterator<Item = usize>) -> Vec<Subject> {
    let others = [
        "hill-z",
        "maehara",
        "polya",
        "freudenthal-1",
        "freudenthal-2",
        "prism",
        "palindromic-tetrahedral",
        "sub8",
        "burstedde-holke",
        "continuous-tetrahedral",
    ];
    built_ins_except(&others, dims)
}

/// Returns the named two-dimensional curves, each raised to the power `exponent`.
pub fn powers(names: &[&str], exponent: u32) -> Vec<Subject> {
    let raised = |name: &&str| Subject {
        name: format!("{name} to the power {exponent}"),
        curve: curve(name, 2).power(exponent).unwrap(),
    };
    names.iter().map(raised).collect()
}

pub fn family(family: Family) -> impl Iterator<Item = &'static str> {
    catalog().iter().filter(move |entry| entry.family() == family).map(|entry| entry.name())
}

/// Returns the deepest level that has at most `cells` cells, but at least level 1.
pub fn level_within(curve: &Curve, cells: u128) -> u32 {
    let children = u128::from(curve.scale()).pow(curve.dim() as u32);
    cells.ilog(children).max(1)
}

/// Returns the number of cells along each axis of a level's grid.
pub fn side(curve: &Curve, level: u32) -> u64 {
    u64::from(curve.scale()).pow(level)
}

/// Returns the Manhattan distance between two cells.
pub fn distance(a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).sum()
}

pub fn share_a_facet(a: &[u64], b: &[u64]) -> bool {
    distance(a, b) == 1
}

/// Whether two cells have at least a corner in common.
pub fn touch(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.abs_diff(*b) <= 1)
}

/// A predicate on a step from one cell to the next.
pub type StepTest = fn(&[u64], &[u64]) -> bool;

pub fn every_step(cells: &[Cell], is_fine: StepTest) -> bool {
    cells.array_windows().all(|[from, to]| is_fine(from, to))
}

/// Formats an exact point, as in `1/3 -1/2`.
pub fn written(point: &[Rational]) -> String {
    let coordinates: Vec<_> = point.iter().map(Rational::to_string).collect();
    coordinates.join(" ")
}

/// Asserts that `result` is an error whose message contains `expected`.
#[track_caller]
pub fn assert_refused<T: fmt::Debug>(result: Result<T, Error>, expected: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}
