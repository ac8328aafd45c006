//! `wellfolded sort`: prints a table of any size, or GeoJSON, with its rows in the order of a curve.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID};
use super::input;
use super::rows::{Columns, Missing, Scaling};
use crate::data::dataset::{Kind, PartCutter, ReadOptions};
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
    // An unknown curve is reported before any wait for standard input.
    settings.named()?;
    let name = input::name(&path);
    let mut file = input::open(&path).map_err(|error| Failure::at(&name, error))?;
    let in_file = |error| Failure::at(&name, error);

    let options = ReadOptions {
        columns: arguments.columns.columns.clone(),
        decimal_mark: arguments.columns.decimal,
        weights: arguments.weights.clone(),
        ..ReadOptions::new(Kind::Points, &name)
    };
    let start = start_to_examine(&mut file, &path).map_err(in_file)?;
    let points =
        PointFile::examine(&start.bytes[..start.examined], &options, dim_of_points(&settings))
            .map_err(in_file)?;
    for warning in points.reading.warnings() {
        warn(warning);
    }
    let ordering = point_order(&settings, points.dim)?;
    let bounds = arguments.scaling.bounds(points.dim)?;
    let lines =
        points.lines(Read::chain(&start.bytes[..], file), bounds.as_ref()).map_err(in_file)?;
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

/// The start of a table, or all of a GeoJSON file.
struct Start {
    bytes: Vec<u8>,
    /// How many of the bytes decide the layout. They do not end in the middle of a line.
    examined: usize,
}

fn start_to_examine(file: &mut impl Read, path: &Path) -> Result<Start, Error> {
    let mut read_up_to = |length: u64, bytes: &mut Vec<u8>| {
        let rest = length - bytes.len() as u64;
        Read::take(&mut *file, rest)
            .read_to_end(bytes)
            .map_err(|error| Error::invalid(error.to_string()))
    };
    let mut bytes = Vec::new();
    read_up_to(PREFIX_BYTES, &mut bytes)?;
    let last_line_end = match FileFormat::of(&input::name(path), &bytes)? {
        FileFormat::Table if bytes.len() as u64 == PREFIX_BYTES => {
            bytes.iter().rposition(|&byte| byte == b'\n')
        }
        FileFormat::Table => None,
        FileFormat::GeoJson => {
            // A file's size shows at once what only reading would show of a pipe.
            let stated_size =
                if path == "-" { 0 } else { path.metadata().map_or(0, |file| file.len()) };
            if stated_size <= MAX_GEOJSON_BYTES {
                read_up_to(MAX_GEOJSON_BYTES + 1, &mut bytes)?;
            }
            if stated_size.max(bytes.len() as u64) > MAX_GEOJSON_BYTES {
                return Err(Error::limit(
                    "GeoJSON is past the limit of 2 GiB; a table may have any size",
                ));
            }
            None
        }
        FileFormat::Ply => {
            return Err(Error::invalid(
                "this is a PLY file, whose faces would no longer match its vertices; \
                 `export --points FILE -o sorted.csv` lists the vertices in order",
            ));
        }
    };
    Ok(Start { examined: last_line_end.unwrap_or(bytes.len()), bytes })
}
