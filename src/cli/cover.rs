//! `wellfolded cover`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID};
use super::input::{Input, answer_rows};
use super::rows::{Columns, Scaling, index_of};
use crate::data::dataset::RealBox;
use crate::engine::query::ranges_around;
use crate::engine::words::quoted;
use crate::picture::route::RouteOrder;
use crate::picture::settings::{CellBox, IndexRange, Value};

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The lowest and the highest cell of the box, both included, as 3,3:8,10. With --bounds, its corners in their units
    #[arg(
        long = "box",
        value_name = "CORNERS",
        required_unless_present = "points",
        allow_hyphen_values = true
    )]
    corners: Option<String>,
    #[command(flatten)]
    scaling: Scaling,
    /// Cover the cells in this file instead; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["corners", "bounds"])]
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
    match (&arguments.points, &arguments.corners) {
        (Some(path), _) => cover_points(arguments, path, out),
        (None, Some(corners)) => cover_box(arguments, corners, out),
        (None, None) => unreachable!("--box is required without --points"),
    }
}

fn cover_points(arguments: &Arguments, path: &Path, out: &mut impl Write) -> Result<(), Failure> {
    let loaded = arguments.flags.load()?;
    let numbering = loaded.numbering()?;
    let request = arguments.columns.request_for_index(&numbering, arguments.real)?;
    let mut indices = Vec::new();
    answer_rows(Input::open(path)?, &request, out, |row| {
        indices.push(index_of(&numbering, row, arguments.real)?);
        Ok(None)
    })?;
    let max_ranges = arguments.max_ranges.unwrap_or(usize::MAX);
    let ranges = ranges_around(indices, max_ranges)?.into_iter().map(RangeInclusive::into_inner);
    print(ranges.map(|(first, last)| IndexRange { first, last }), out)
}

fn cover_box(arguments: &Arguments, corners: &str, out: &mut impl Write) -> Result<(), Failure> {
    if !arguments.columns.columns.is_empty() || arguments.columns.decimal.is_some() {
        let flag = if arguments.columns.decimal.is_some() { "--decimal" } else { "--columns" };
        return Err(Failure::new(format!("{flag} needs --points")));
    }
    let dim = corners.split_once(':').map(|(low, _)| low.split(',').count());
    let loaded = arguments.flags.open_in(arguments.flags.given()?, dim)?;
    let malformed = |form| Failure::new(format!("box {} is not {form}", quoted(corners)));
    let route = loaded.route();
    let (level, CellBox(low, high)) = match arguments.scaling.bounds(route.facts().dim)? {
        Some(bounds) => {
            let order = RouteOrder::new(loaded.path.route.clone(), loaded.settings.level)?;
            let query = RealBox::read(corners).map_err(malformed)?;
            query.check_dim("--box", route.facts().dim)?;
            if !bounds.meets(&query) {
                return Err(Failure::new("the box lies outside the bounds"));
            }
            let scaled = bounds.scaled(&query);
            if scaled.low.iter().chain(&scaled.high).any(|end| !(0.0..=1.0).contains(end)) {
                warn(
                    "the part of the box outside the bounds is left out; for a box that wraps round, cover two",
                );
            }
            // A corner outside the bounds gets the nearest cell.
            (order.level(), CellBox(order.cells(&scaled.low), order.cells(&scaled.high)))
        }
        None => (loaded.numbering()?.level, CellBox::read(corners).map_err(malformed)?),
    };
    print(route.cells_for("cover")?.cover(level, &low, &high, arguments.max_ranges)?, out)
}

fn print(ranges: impl Iterator<Item = IndexRange>, out: &mut impl Write) -> Result<(), Failure> {
    for range in ranges {
        writeln!(out, "{}", range.write())?;
    }
    Ok(())
}
