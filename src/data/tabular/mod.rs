//! Reads tables of numbers as people, programs and spreadsheets save them.
//!
//! A row is either read as its author meant it, or is an error that names its line. Where the file
//! can be read twice, a [`Survey`] of many rows decides its separator, header and decimal mark. A
//! table that is answered row by row has only its `preamble` to go by.

mod brackets;
mod cells;
mod columns;
mod decimals;
mod dialect;
mod fields;
mod line_role;
mod lines;
mod number;
mod numeric_columns;
mod omitted;
mod preamble;
mod ranges;
mod raw_lines;
mod splitting;
mod survey;
mod table;
mod text;

pub(crate) use cells::CellTable;
pub(crate) use columns::{ColumnNames, ColumnRequest, columns_in_words};
pub(crate) use dialect::Dialect;
pub(crate) use number::{Fraction, Number};
pub(crate) use numeric_columns::NumericColumns;
pub(crate) use omitted::OmittedRows;
pub(crate) use ranges::RangeTable;
pub(crate) use survey::{Expected, Survey};
pub(crate) use table::Table;
pub(crate) use text::{decoded, decoding_reader};

use std::fmt::Display;

use crate::engine::error::Error;

/// An error whose message starts with a line number.
fn at_line(line: usize, cause: impl Display) -> Error {
    Error::invalid(format!("line {line}: {cause}"))
}
