//! Reads tables of numbers as people, programs and spreadsheets save them.
//!
//! A row is read as its author meant, or it is an error that names its line. The top of the file
//! settles one separator and the columns, and the first decimal mark settles that.

mod brackets;
mod cells;
mod columns;
mod fields;
mod head;
mod lines;
mod number;
mod proposal;
mod spans;
mod table;
mod text;
mod transcript;

pub(crate) use cells::Cells;
pub(crate) use columns::{Names, Request};
pub(crate) use number::{Fraction, Number};
pub(crate) use proposal::Proposal;
pub(crate) use spans::Spans;
pub(crate) use table::Table;
pub(crate) use text::{decoded, in_bytes};

use std::fmt::Display;

use crate::engine::error::Error;

fn at_line(line: usize, cause: impl Display) -> Error {
    Error::invalid(format!("line {line}: {cause}"))
}
