//! `wellfolded sort`: prints a table of any size, or GeoJSON, with its rows in the order of a curve.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID};
use super::input;
use super::rows::{Columns, Missing, Scaling};
use crate::data::dataset::{Kind, PartCutter, ReadOptions, RealBox};
use crate::data::formats::FileFormat;
use crate::data::sorting::{LineKind, PointFile, SortedTable, SortedWriter};
use crate::engine::error::Error;
use crate::picture::path::loading::{dim_of_points, point_order};

/// How many bytes at the start of a table are used to decide its layout.
const PREFIX_BYTES: u64 = 4 << 20;
/// The size of the largest GeoJSON file, which is held in memory as a whole.
const MAX_GEOJSON_BYTES: u64 = 2 << 30;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The table or the GeoJSON to sort; standard input by default
    file: Option<String>,
    #[command(flatten)]
    columns: Columns,
    #[command(flatten)]
    scaling: Scaling,
    /// Add a last column, part, that cuts the rows into this many runs of equal size
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    parts: Option<u32>,
    /// Give the parts equal sums of this column, and not equally many rows
    #[arg(long, value_name = "COLUMN", requires = "parts")]
    weights: Option<String>,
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

    let options = ReadOptions {
        columns: arguments.columns.columns.clone(),
        decimal_mark: arguments.columns.decimal,
        weights: arguments.weights.clone(),
        ..ReadOptions::new(Kind::Points, &name)
    };
    let start = start_to_examine(&mut file, &name).map_err(in_file)?;
    let points = PointFile::examine(&start, &options, dim_of_points(&settings)).map_err(in_file)?;
    for warning in points.reading.warnings() {
        warn(warning);
    }
    let ordering = point_order(&settings, points.dim)?;
    let bounds = match arguments.scaling.bounds(points.dim)? {
        Some(bounds) => bounds,
        None => bounding_box(&mut file, &points, arguments.missing).map_err(in_file)?,
    };
    let lines = points.lines(&file, Some(&bounds)).map_err(in_file)?;
    let allow = |number| arguments.missing.allow(points.row_noun(), number);
    let sorted = SortedTable::new(lines, &ordering, allow).map_err(in_file)?;
    for warning in &sorted.warnings {
        warn(format!("{name}: {warning}"));
    }
    write(sorted, arguments.parts.map(|parts| parts as usize), out)
}

fn write(sorted: SortedTable, parts: Option<usize>, out: &mut impl Write) -> Result<(), Failure> {
    let SortedTable { top, style, point_count, total_weight, mut lines, .. } = sorted;
    if let Some(parts) = parts.filter(|&parts| parts > point_count && point_count > 0) {
        return Err(Failure::new(format!("{point_count} rows cannot make {parts} parts")));
    }
    let mut cutter = parts.map(|parts| PartCutter::new(parts, point_count, total_weight));
    let mut writer = SortedWriter::start(out, &style, &top, parts.is_some())?;
    let unreadable = |error| Failure::at("cannot read a temporary file", error);
    while let Some(line) = lines.next_line().map_err(unreadable)? {
        let cutter = cutter.as_mut().filter(|_| line.kind == LineKind::Point);
        writer.write_line(line.kind, line.bytes, cutter.map(|cutter| cutter.take(line.weight)))?;
    }
    Ok(writer.finish()?)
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

/// Reads the start of a table, or all of a GeoJSON file, and rewinds the file.
fn start_to_examine(file: &mut File, name: &str) -> Result<Vec<u8>, Error> {
    let mut start = Vec::new();
    Read::take(&*file, PREFIX_BYTES).read_to_end(&mut start).map_err(unreadable)?;
    match FileFormat::of(name, &start)? {
        FileFormat::Table if start.len() as u64 == PREFIX_BYTES => {
            // The last line may be cut off.
            start.truncate(start.iter().rposition(|&byte| byte == b'\n').unwrap_or(start.len()));
        }
        FileFormat::Table => {}
        FileFormat::GeoJson if file.metadata().map_err(unreadable)?.len() > MAX_GEOJSON_BYTES => {
            return Err(Error::limit(
                "GeoJSON is past the limit of 2 GiB; a table may have any size",
            ));
        }
        FileFormat::GeoJson => _ = file.read_to_end(&mut start).map_err(unreadable)?,
        FileFormat::Ply => {
            return Err(Error::invalid(
                "this is a PLY file, whose faces would no longer match its vertices; \
                 `export --points FILE -o sorted.csv` lists the vertices in order",
            ));
        }
    }
    file.rewind().map_err(unreadable)?;
    Ok(start)
}

/// Reads the whole file to find the bounding box of its points, and rewinds the file.
fn bounding_box(file: &mut File, points: &PointFile, missing: Missing) -> Result<RealBox, Error> {
    let mut bounds = RealBox::empty(points.dim);
    points.for_each_point(&*file, |number, point| {
        if missing.is_complete(point, points.row_noun(), number)? {
            bounds.include(point.iter().copied());
        }
        Ok(())
    })?;
    file.rewind().map_err(unreadable)?;
    Ok(bounds)
}
