//! Reads tables of numbers as people, programs and spreadsheets save them.
//!
//! A row is either read as its author meant it, or is an error that names its line. The start of
//! the file decides the separator and the columns. Every number must use the same decimal mark as
//! the first that has one.

mod brackets;
mod cells;
mod columns;
mod fields;
mod lines;
mod number;
mod numeric_columns;
mod preamble;
mod range_table;
mod raw_lines;
mod table;
mod text;

pub(crate) use cells::CellTable;
pub(crate) use columns::{ColumnNames, ColumnRequest};
pub(crate) use number::{Fraction, Number};
pub(crate) use numeric_columns::NumericColumns;
pub(crate) use range_table::RangeTable;
pub(crate) use table::Table;
pub(crate) use text::{decoded, decoding_reader};

use std::fmt::Display;

use crate::engine::error::Error;

/// An error whose message starts with a line number.
fn at_line(line: usize, cause: impl Display) -> Error {
    Error::invalid(format!("line {line}: {cause}"))
}
