//! Counts the rows that are left out of a picture, so that the user can be told.

use crate::engine::words::grouped;

/// A count of the rows that share one lack.
#[derive(Default)]
pub(crate) struct OmittedRows {
    pub count: usize,
    /// The number of the first such row.
    first: usize,
}

impl OmittedRows {
    pub fn add(&mut self, number: usize) {
        if self.count == 0 {
            self.first = number;
        }
        self.count += 1;
    }

    /// A warning that the counted rows have `lack`, such as "no value", or `None` if there are none.
    /// `noun` is what their numbers count, such as "line".
    pub fn note(&self, noun: &str, lack: &str) -> Option<String> {
        let first = self.first;
        match self.count {
            0 => None,
            1 => Some(format!("the row at {noun} {first} has {lack}")),
            count => Some(format!(
                "{} rows, the first at {noun} {first}, have {lack}",
                grouped(count as u128)
            )),
        }
    }
}
