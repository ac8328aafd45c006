//! Reads a list of cells whose dimension is not known beforehand, with or without their indices.

use super::at_line;
use super::columns::{Names, Request};
use super::table::Table;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

/// More axes than this make too many cells, even at level 1.
const MAX_COLUMNS: usize = 24;

pub(crate) struct Cells {
    /// The coordinates on each axis, in the order of the path.
    pub columns: Vec<Vec<i128>>,
    pub warnings: Vec<String>,
}

impl Cells {
    /// Reads the `chosen` columns, or if there are none, as many as the first row has.
    pub fn read(bytes: &[u8], chosen: &[String], max_cells: usize) -> Result<Self> {
        let axes = |count| Request { count, names: Names::Axes, is_real: false };
        let reads_a_row = |request: &Request| {
            Table::open(bytes, request)
                .and_then(|mut table| table.next_row())
                .is_ok_and(|row| row.is_some())
        };
        let request = match chosen.len() {
            // If none does, two columns give the most telling error.
            0 => (1..=MAX_COLUMNS).rev().map(axes).find(reads_a_row).unwrap_or(axes(2)),
            count => Request { count, names: Names::Chosen(chosen), is_real: false },
        };
        let mut table = Table::open(bytes, &request)?;
        let mut columns = vec![Vec::new(); request.count];
        while let Some(row) = table.next_row()? {
            if columns[0].len() == max_cells {
                let limit = grouped(max_cells as u128);
                return Err(Error::limit(format!(
                    "there are more cells than the limit of {limit}; a lower level will do"
                )));
            }
            for (column, number) in columns.iter_mut().zip(&row.numbers) {
                column.push(number.signed().map_err(|error| at_line(row.line, error))?);
            }
        }
        let mut cells = Self { columns, warnings: table.take_warnings() };
        cells.follow_index();
        Ok(cells)
    }

    /// Beside another axis, coordinates repeat. So a column in which no value does is the index.
    fn follow_index(&mut self) {
        let Some((place, order)) = self
            .columns
            .iter()
            .enumerate()
            .find_map(|(place, column)| Some((place, order_by(column)?)))
        else {
            return;
        };
        if self.columns.len() == 1 {
            return;
        }
        self.columns.remove(place);
        if !order.is_sorted() {
            self.warnings.push("the rows are taken in the order of their column of indices".into());
            for column in &mut self.columns {
                *column = order.iter().map(|&row| column[row]).collect();
            }
        }
    }
}

/// The rows in the order of their values, if those are consecutive.
fn order_by(column: &[i128]) -> Option<Vec<usize>> {
    let least = *column.iter().min()?;
    let mut order = vec![None; column.len()];
    for (row, value) in column.iter().enumerate() {
        *order.get_mut(usize::try_from(value.abs_diff(least)).ok()?)? = Some(row);
    }
    order.into_iter().collect()
}
