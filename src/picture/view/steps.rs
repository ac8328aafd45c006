//! The displacement between two cells, and its written form, such as "+x₄".

use super::axes::axis_name;
use crate::engine::words::joined;

/// The most axes that a step's text lists. For more, it only says how many there are.
const MAX_LISTED_AXES: usize = 4;

/// The displacement from one cell to another.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    /// Each axis, counted from 0, on which the two cells differ, with the signed difference.
    pub changes: Vec<(usize, i128)>,
}

impl Step {
    pub fn between(from: &[u64], to: &[u64]) -> Self {
        let differences = from.iter().zip(to).map(|(&from, &to)| i128::from(to) - i128::from(from));
        Self { changes: differences.enumerate().filter(|&(_, change)| change != 0).collect() }
    }

    /// Converts a move in the paper's notation to a step. `axes` lists signed axes, counted from 1,
    /// each repeated once for every cell that is moved along it.
    pub fn of_signed_axes(axes: &[i8]) -> Self {
        let change = |run: &[i8]| {
            (
                usize::from(run[0].unsigned_abs()) - 1,
                i128::from(run[0].signum()) * run.len() as i128,
            )
        };
        Self { changes: axes.chunk_by(i8::eq).map(change).collect() }
    }

    /// The axis that the step runs along, or `None` unless it changes exactly one coordinate.
    pub fn axis(&self) -> Option<usize> {
        match self.changes[..] {
            [(axis, _)] => Some(axis),
            _ => None,
        }
    }
}

impl std::fmt::Display for Step {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let term = |&(axis, change): &(usize, i128)| {
            let sign = if change < 0 { '−' } else { '+' };
            let times = if change.abs() == 1 { String::new() } else { change.abs().to_string() };
            format!("{sign}{times}{}", axis_name(axis))
        };
        match self.changes.len() {
            0 => f.write_str("within the cell"),
            1..=MAX_LISTED_AXES => f.write_str(&joined(self.changes.iter().map(term), " ")),
            count => write!(f, "along {count} axes"),
        }
    }
}
