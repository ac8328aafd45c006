//! `wellfolded identify`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::failure::{Failure, warn};
use super::input;
use super::rows::Columns;
use crate::data::tabular::CellTable;
use crate::engine::analysis::MAX_IDENTIFIED_CELLS;

const MAX_BYTES: usize = 256 << 20;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    /// All the cells of one level, a row each, with or without their indices; - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    columns: Columns,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let name = input::name(&arguments.file);
    let in_file = |error| Failure::at(&name, error);
    let bytes = input::read_prefix(&arguments.file, MAX_BYTES + 1)?;
    if bytes.len() > MAX_BYTES {
        return Err(Failure::at(
            name,
            format!("it is past the limit of {} MiB; a lower level will do", MAX_BYTES >> 20),
        ));
    }
    let mut cells = CellTable::read(
        &bytes,
        &arguments.columns.columns,
        arguments.columns.decimal,
        MAX_IDENTIFIED_CELLS,
    )
    .map_err(in_file)?;
    let identity = cells.identify(&bytes, arguments.columns.decimal);
    for warning in &cells.warnings {
        warn(format!("{name}: {warning}"));
    }
    Ok(writeln!(out, "{}", identity.map_err(in_file)?.text())?)
}
