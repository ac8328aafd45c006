//! `wellfolded cover`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID};
use super::input::{Input, answer_rows};
use super::rows::{Columns, index_of};
use crate::engine::query::ranges_around;
use crate::engine::words::quoted;
use crate::picture::settings::{CellBox, IndexRange, Value};

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The lowest and the highest cell of the box, both included, as 3,3:8,10
    #[arg(
        long = "box",
        value_name = "CORNERS",
        required_unless_present = "points",
        allow_hyphen_values = true
    )]
    corners: Option<String>,
    /// Cover the cells in this file instead; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "corners")]
    points: Option<PathBuf>,
    /// The file holds points of [0, 1]^d
    #[arg(long, requires = "points")]
    real: bool,
    #[command(flatten)]
    columns: Columns,
    /// Print at most this many ranges, with as few further cells as can be found
    #[arg(long, value_name = "N")]
    max_ranges: Option<usize>,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let loaded = arguments.flags.load()?;
    let numbering = loaded.numbering()?;
    if let Some(path) = &arguments.points {
        let request = arguments.columns.request_for_index(&numbering, arguments.real)?;
        let mut indices = Vec::new();
        answer_rows(Input::open(path)?, &request, out, |row| {
            indices.push(index_of(&numbering, row, arguments.real)?);
            Ok(None)
        })?;
        let max_ranges = arguments.max_ranges.unwrap_or(usize::MAX);
        let ranges =
            ranges_around(indices, max_ranges)?.into_iter().map(RangeInclusive::into_inner);
        return print(ranges.map(|(first, last)| IndexRange { first, last }), out);
    }
    if !arguments.columns.columns.is_empty() || arguments.columns.decimal.is_some() {
        let flag = if arguments.columns.decimal.is_some() { "--decimal" } else { "--columns" };
        return Err(Failure::new(format!("{flag} needs --points")));
    }
    let text = arguments.corners.as_deref().expect("--box is required without --points");
    let CellBox(low, high) = CellBox::read(text)
        .map_err(|form| Failure::new(format!("box {} is not {form}", quoted(text))))?;
    print(numbering.cells.cover(numbering.level, &low, &high, arguments.max_ranges)?, out)
}

fn print(ranges: impl Iterator<Item = IndexRange>, out: &mut impl Write) -> Result<(), Failure> {
    for range in ranges {
        writeln!(out, "{}", range.write())?;
    }
    Ok(())
}
