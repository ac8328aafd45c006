//! Reads a table of cells of unknown dimension, with or without a column of indices.

use super::at_line;
use super::columns::{ColumnNames, ColumnRequest, canonical};
use super::dialect::Dialect;
use super::numeric_columns::NumericColumns;
use super::survey::{Expected, Survey};
use super::table::Table;
use crate::engine::analysis::Identity;
use crate::engine::error::{Error, Result};
use crate::engine::words::{grouped, quoted};

/// The most columns that are tried. More axes than this would make too many cells, even at level 1.
const MAX_COLUMNS: usize = 24;

/// The integer coordinates of a path's cells, read from a table.
pub(crate) struct CellTable {
    /// For each axis, the cells' coordinates in the order of the path.
    pub columns: Vec<Vec<i128>>,
    pub warnings: Vec<String>,
    /// Whether the indices may be in a column that was not read, as beside a header's x and y.
    may_lack_indices: bool,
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
        let mut cells = Self { columns, warnings: table.take_warnings(), may_lack_indices: false };
        cells.sort_by_index_column();
        cells.may_lack_indices = chosen.is_empty() && cells.columns.len() == request.count;
        Ok(cells)
    }

    /// Identifies the path, given the arguments that it was read with. A column that was not read
    /// gives the order of the rows if it numbers them all, and that order is a curve's.
    pub fn identify(&mut self, bytes: &[u8], decimal_mark: Option<char>) -> Result<Identity> {
        if !self.may_lack_indices {
            return Identity::of(&self.columns);
        }
        let survey = Survey::new(bytes, Expected { decimal_mark, ..Expected::default() });
        let names = survey.map(|survey| NumericColumns::new(&survey).all).unwrap_or_default();
        let has_spare_column = names.len() > self.columns.len();
        // An `id` names a row, and says nothing of its place on the curve.
        let candidates = names.iter().filter(|name| has_spare_column && canonical(name) != "id");
        for name in candidates.take(MAX_COLUMNS) {
            let count = self.columns[0].len();
            let column = Self::read(bytes, std::slice::from_ref(name), decimal_mark, count);
            let order = column.ok().and_then(|column| order_by(&column.columns[0]));
            if let Some(order) = order.filter(|order| order.len() == count && !order.is_sorted())
                && let Ok(identity) = Identity::of(&reordered(&self.columns, &order))
            {
                self.warnings.push(format!(
                    "the rows are taken in the order of the column {}",
                    quoted(name)
                ));
                return Ok(identity);
            }
        }
        Identity::of(&self.columns)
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
            self.columns = reordered(&self.columns, &order);
        }
    }
}

/// The columns with their rows in `order`.
fn reordered(columns: &[Vec<i128>], order: &[usize]) -> Vec<Vec<i128>> {
    columns.iter().map(|column| order.iter().map(|&row| column[row]).collect()).collect()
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
