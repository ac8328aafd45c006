//! Reads a table of cells of unknown dimension, with or without a column of indices.

use super::at_line;
use super::columns::{ColumnNames, ColumnRequest};
use super::dialect::Dialect;
use super::table::Table;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;

/// The most columns that are tried. More axes than this would make too many cells, even at level 1.
const MAX_COLUMNS: usize = 24;

/// The integer coordinates of a path's cells, read from a table.
pub(crate) struct CellTable {
    /// For each axis, the cells' coordinates in the order of the path.
    pub columns: Vec<Vec<i128>>,
    pub warnings: Vec<String>,
}

impl CellTable {
    /// Reads the `chosen` columns, or if none are chosen, as many columns as the first row has.
    /// More than `max_cells` rows are an error.
    pub fn read(
        bytes: &[u8],
        chosen: &[String],
        decimal_mark: Option<char>,
        max_cells: usize,
    ) -> Result<Self> {
        let dialect = Dialect::with_decimal_mark(decimal_mark);
        let axes =
            |count| ColumnRequest { dialect, ..ColumnRequest::whole(count, ColumnNames::Axes) };
        let reads_a_row = |request: &ColumnRequest| {
            Table::open(bytes, request)
                .and_then(|mut table| table.next_row())
                .is_ok_and(|row| row.is_some())
        };
        let request = match chosen.len() {
            // If no count reads a row, asking for two columns gives the most helpful error.
            0 => (1..=MAX_COLUMNS).rev().map(axes).find(reads_a_row).unwrap_or(axes(2)),
            count => ColumnRequest { names: ColumnNames::Chosen(chosen), ..axes(count) },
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
        cells.sort_by_index_column();
        Ok(cells)
    }

    /// Removes the column of indices, if there is one, and sorts the rows by it.
    ///
    /// Such a column has distinct consecutive integers. So has the long axis of a box that is one cell
    /// wide, but without that the other columns would not tell the cells apart.
    fn sort_by_index_column(&mut self) {
        let Some((index_column, order)) = self
            .columns
            .iter()
            .enumerate()
            .find_map(|(index_column, column)| Some((index_column, order_by(column)?)))
        else {
            return;
        };
        let mut others = self.columns.iter().enumerate().filter(|(own, _)| *own != index_column);
        if others.all(|(_, column)| column.iter().all(|value| *value == column[0])) {
            return;
        }
        self.columns.remove(index_column);
        if !order.is_sorted() {
            self.warnings.push("the rows are taken in the order of their column of indices".into());
            for column in &mut self.columns {
                *column = order.iter().map(|&row| column[row]).collect();
            }
        }
    }
}

/// The row numbers sorted by their values in `column`, or `None` unless those values are a
/// permutation of consecutive integers.
fn order_by(column: &[i128]) -> Option<Vec<usize>> {
    let min = *column.iter().min()?;
    let mut order = vec![None; column.len()];
    for (row, value) in column.iter().enumerate() {
        *order.get_mut(usize::try_from(value.abs_diff(min)).ok()?)? = Some(row);
    }
    order.into_iter().collect()
}
