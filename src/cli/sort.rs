//! `wellfolded sort`: a table's rows in the order of a curve, however many there are.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID};
use super::input;
use super::rows::{Columns, Missing, Scaling};
use super::spilling::{self, Keyed};
use crate::data::dataset::{Aside, Corners, RowStyle, part_of};
use crate::data::tabular::{Names, Proposal, Request, Table};
use crate::engine::error::Error;
use crate::engine::words::in_a_list;
use crate::picture::route::Ordering;

/// So much of the file decides which columns are proposed.
const TOP_BYTES: u64 = 1 << 20;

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

/// Where a line goes. Rows come first.
#[derive(Clone, Copy)]
enum Place {
    Row,
    Incomplete,
    Aside,
}

/// One pass over the table, which yields its lines with their keys.
struct Pass<'a> {
    table: Table<'a>,
    ordering: &'a Ordering,
    bounds: &'a Corners,
    missing: Missing,
    point: Vec<f64>,
    waiting: std::collections::VecDeque<Keyed>,
    top: Option<(Vec<Aside>, RowStyle)>,
    rows: usize,
    is_done: bool,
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
        [] => proposed(&mut file).map_err(in_file)?,
        given => given.to_vec(),
    };
    let request = Request { count: chosen.len(), names: Names::Chosen(&chosen), is_real: true };
    let ordering = Ordering::new(settings.source().through_columns(chosen.len())?, settings.level)?;
    let bounds = match arguments.scaling.bounds(chosen.len())? {
        Some(bounds) => bounds,
        None => own_bounds(&mut file, &request, arguments.missing).map_err(in_file)?,
    };
    let table = Table::open_to_copy(&file, &request).map_err(in_file)?;
    let mut pass = Pass::new(table, &ordering, &bounds, arguments.missing);
    let sorted = spilling::sorted(&mut pass).map_err(|error| Failure::at(&name, error))?;
    for warning in pass.table.take_warnings() {
        warn(format!("{name}: {warning}"));
    }
    write(sorted, &pass, arguments.parts.map(|parts| parts as usize), out)
}

fn write(
    sorted: impl Iterator<Item = io::Result<Keyed>>,
    pass: &Pass,
    parts: Option<usize>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    if let Some(parts) = parts.filter(|&parts| parts > pass.rows && pass.rows > 0) {
        return Err(Failure::new(format!("{} rows cannot make {parts} parts", pass.rows)));
    }
    let (top, style) = pass.top.as_ref().expect("the table has been read");
    style.write_top(out, top, parts.and(Some("part")))?;
    for (place, line) in sorted.enumerate() {
        let Keyed { group, bytes, .. } =
            line.map_err(|error| Failure::at("cannot read a temporary file", error))?;
        match parts {
            Some(parts) if group == Place::Row as u8 => {
                style.write_line(out, &bytes, Some(part_of(place, pass.rows, parts) + 1))?
            }
            Some(_) if group == Place::Incomplete as u8 => {
                style.write_line(out, &bytes, Some(""))?
            }
            _ => style.write_line(out, &bytes, None::<&str>)?,
        }
    }
    Ok(())
}

/// The file; or if it can be read only once, as a pipe can, a temporary copy.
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

fn proposed(file: &mut File) -> Result<Vec<String>, Error> {
    let mut top = Vec::new();
    Read::take(&*file, TOP_BYTES)
        .read_to_end(&mut top)
        .and_then(|_| file.rewind())
        .map_err(unreadable)?;
    let columns = Proposal::new(&top)?.for_points();
    warn(format!("sorting by {}; --columns chooses others", in_a_list(&columns)));
    Ok(columns)
}

/// Each column's least and greatest value.
fn own_bounds(file: &mut File, request: &Request, missing: Missing) -> Result<Corners, Error> {
    let mut bounds = Corners::empty(request.count);
    let mut table = Table::open(&*file, request)?;
    let mut point = Vec::new();
    while let Some(line) = table.next_reals(&mut point)? {
        if missing.is_whole(&point, line)? {
            bounds.include(point.iter().copied());
        }
    }
    drop(table);
    file.rewind().map_err(unreadable)?;
    Ok(bounds)
}

impl<'a> Pass<'a> {
    fn new(
        table: Table<'a>,
        ordering: &'a Ordering,
        bounds: &'a Corners,
        missing: Missing,
    ) -> Self {
        let (point, waiting) = Default::default();
        Self {
            table,
            ordering,
            bounds,
            missing,
            point,
            waiting,
            top: None,
            rows: 0,
            is_done: false,
        }
    }

    /// Reads a row, or finds the end.
    fn read(&mut self) -> Result<(), Error> {
        let line = self.table.next_reals(&mut self.point)?;
        let mut passage = self.table.passage();
        if self.top.is_none() {
            let style = self.table.style(&passage)?;
            self.top = Some((std::mem::take(&mut passage.asides), style));
        }
        let keyed = |place: Place, index, bytes: Vec<u8>| Keyed {
            group: place as u8,
            index,
            bytes: bytes.as_slice().into(),
        };
        self.waiting
            .extend(passage.asides.into_iter().map(|aside| keyed(Place::Aside, 0, aside.bytes)));
        match line {
            None => self.is_done = true,
            Some(line) if self.missing.is_whole(&self.point, line)? => {
                self.bounds
                    .scale(&mut self.point)
                    .map_err(|error| error.after(&format!("line {line}: ")))?;
                self.waiting.push_back(keyed(
                    Place::Row,
                    self.ordering.index(&self.point),
                    passage.row,
                ));
                self.rows += 1;
            }
            Some(_) => self.waiting.push_back(keyed(Place::Incomplete, 0, passage.row)),
        }
        Ok(())
    }
}

impl Iterator for Pass<'_> {
    type Item = Result<Keyed, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.waiting.is_empty()
            && !self.is_done
            && let Err(error) = self.read()
        {
            return Some(Err(error));
        }
        self.waiting.pop_front().map(Ok)
    }
}
