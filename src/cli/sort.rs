//! `wellfolded sort`: prints a table of any size with its rows in the order of a curve.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID};
use super::input;
use super::rows::{Columns, Missing, Scaling};
use crate::data::dataset::RealBox;
use crate::data::sorting::{PointTable, SortedTable, SortedWriter};
use crate::data::tabular::{ColumnNames, ColumnRequest, NumericColumns, Table};
use crate::engine::error::Error;
use crate::engine::words::in_a_list;
use crate::picture::path::loading::point_order;

/// How many bytes at the start of the file are used to choose the default columns.
const PREFIX_BYTES: u64 = 1 << 20;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The table to sort; standard input by default
    file: Option<String>,
    #[command(flatten)]
    columns: Columns,
    #[command(flatten)]
    scaling: Scaling,
    /// Add a last column, part, that cuts the rows into this many runs of equal size
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    parts: Option<u32>,
    /// What to do with a row that lacks a coordinate
    #[arg(long, default_value = "error")]
    missing: Missing,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let (settings, operands) =
        arguments.flags.settings_with(arguments.file.as_slice(), 0..=1, "at most one file")?;
    let path = PathBuf::from(operands.first().map_or("-", String::as_str));
    arguments.flags.check_input_is_free(&path)?;
    let name = input::name(&path);
    let mut file = rereadable(&path).map_err(|error| Failure::at(&name, error))?;
    let in_file = |error| Failure::at(&name, error);

    let chosen = match &arguments.columns.columns[..] {
        [] => default_columns(&mut file).map_err(in_file)?,
        given => given.to_vec(),
    };
    let request =
        ColumnRequest { count: chosen.len(), names: ColumnNames::Chosen(&chosen), is_real: true };
    let ordering = point_order(&settings, chosen.len())?;
    let bounds = match arguments.scaling.bounds(chosen.len())? {
        Some(bounds) => bounds,
        None => bounding_box(&mut file, &request, arguments.missing).map_err(in_file)?,
    };
    let table = PointTable::open(&file, &request, Some(&bounds)).map_err(in_file)?;
    let sorted = SortedTable::new(table, &ordering, |line| arguments.missing.allow(line));
    let sorted = sorted.map_err(in_file)?;
    for warning in &sorted.warnings {
        warn(format!("{name}: {warning}"));
    }
    write(sorted, arguments.parts.map(|parts| parts as usize), out)
}

fn write(sorted: SortedTable, parts: Option<usize>, out: &mut impl Write) -> Result<(), Failure> {
    let SortedTable { top, style, point_count, lines, .. } = sorted;
    if let Some(parts) = parts.filter(|&parts| parts > point_count && point_count > 0) {
        return Err(Failure::new(format!("{point_count} rows cannot make {parts} parts")));
    }
    let mut writer = SortedWriter::start(out, &style, &top, point_count, parts)?;
    for line in lines {
        let line = line.map_err(|error| Failure::at("cannot read a temporary file", error))?;
        writer.write_line(line.kind, &line.bytes)?;
    }
    Ok(())
}

/// Opens an input so that it can be read more than once. A pipe is first copied to a temporary
/// file.
fn rereadable(path: &Path) -> io::Result<File> {
    if path != "-" && path.metadata()?.is_file() {
        return File::open(path);
    }
    let mut copy = tempfile::tempfile()?;
    io::copy(&mut input::open(path)?, &mut copy)?;
    copy.rewind()?;
    Ok(copy)
}

fn unreadable(error: io::Error) -> Error {
    Error::invalid(error.to_string())
}

/// Guesses which columns hold the coordinates, tells the user, and rewinds the file.
fn default_columns(file: &mut File) -> Result<Vec<String>, Error> {
    let mut prefix = Vec::new();
    Read::take(&*file, PREFIX_BYTES)
        .read_to_end(&mut prefix)
        .and_then(|_| file.rewind())
        .map_err(unreadable)?;
    let columns = NumericColumns::new(&prefix)?.default_for_points();
    warn(format!("sorting by {}; --columns chooses others", in_a_list(&columns)));
    Ok(columns)
}

/// Reads the whole table to find the bounding box of its points, and rewinds the file.
fn bounding_box(
    file: &mut File,
    request: &ColumnRequest,
    missing: Missing,
) -> Result<RealBox, Error> {
    let mut bounds = RealBox::empty(request.count);
    let mut table = Table::open(&*file, request)?;
    let mut point = Vec::new();
    while let Some(line) = table.next_reals(&mut point)? {
        if missing.is_complete(&point, line)? {
            bounds.include(point.iter().copied());
        }
    }
    drop(table);
    file.rewind().map_err(unreadable)?;
    Ok(bounds)
}
