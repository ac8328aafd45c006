//! `wellfolded point` and `wellfolded index`, which print one result for each row that they read.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID};
use super::input::{answer_next_row, answer_rows, answer_table};
use super::loaded::Loaded;
use super::rows::{Columns, Missing, Scaling, all, index_of};
use crate::data::sorting::PointOrder;
use crate::data::tabular::{ColumnNames, Fraction, Number};
use crate::engine::error::Error;
use crate::engine::query::Unbounded;
use crate::engine::words::joined;
use crate::picture::route::RouteOrder;
use crate::picture::{OpenPath, Settings};

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The file to read, a row a line; standard input by default
    file: Option<String>,
    /// For `index`, read points of [0, 1]^d; for `point`, read times such as 3/8 and print exact points
    #[arg(long)]
    real: bool,
    /// Carry the curve on to all of space: cells and indices are signed, and there is no level
    #[arg(long, conflicts_with_all = ["real", "level", "sides"])]
    unbounded: bool,
    #[command(flatten)]
    columns: Columns,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct PointArguments {
    #[command(flatten)]
    rows: Arguments,
    /// Where the curve jumps, print the point before the jump and not the one after it
    #[arg(long, requires = "real")]
    before: bool,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct IndexArguments {
    #[command(flatten)]
    rows: Arguments,
    /// Print the table itself, with the index as a last column
    #[arg(long)]
    append: bool,
    #[command(flatten)]
    scaling: Scaling,
    /// What to do with a row that lacks a coordinate
    #[arg(long, requires = "bounds", default_value = "error")]
    missing: Missing,
}

impl Arguments {
    /// Opens the curve, and returns it with the path of the file of rows. If no dimension is given,
    /// the number of `axes`, the chosen coordinate columns, sets it where possible.
    fn load(&self, axes: &[String]) -> Result<(Loaded, PathBuf), Failure> {
        let (mut settings, operands) =
            self.flags.settings_with(self.file.as_slice(), 0..=1, "at most one file")?;
        let path = PathBuf::from(operands.first().map_or("-", String::as_str));
        self.flags.check_input_is_free(&path)?;
        let with_axes = Settings { dim: Some(axes.len() as u32), ..settings.clone() };
        // A simplex takes more columns than it has axes, so only cubes get their dimension this
        // way.
        if settings.dim.is_none()
            && !axes.is_empty()
            && settings.exponent() == 1
            && OpenPath::new(&with_axes, None).is_ok_and(|path| path.route.facts().is_cube())
        {
            settings.dim = Some(axes.len() as u32);
        }
        Ok((self.flags.open(settings)?, path))
    }

    /// The curve extended to all of space, or `None` without `--unbounded`.
    fn unbounded(&self, loaded: &Loaded) -> Result<Option<Unbounded>, Failure> {
        Ok(if self.unbounded { Some(loaded.curve()?.unbounded()?) } else { None })
    }
}

pub(super) fn point(
    PointArguments { rows, before }: &PointArguments,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (loaded, path) = rows.load(&[])?;
    let names = ColumnNames::OneOf(if rows.real { &["t", "time"] } else { &["index"] });
    let request = rows.columns.request(1, names, rows.real)?;
    if rows.real {
        let curve = loaded.curve()?;
        return answer_rows(&path, &request, out, |row| {
            let Fraction { numerator, denominator } = row[0].fraction()?;
            let point = if *before {
                curve.before(numerator, denominator)
            } else {
                curve.at(numerator, denominator)
            };
            Ok(Some(joined(point?, " ")))
        });
    }
    if let Some(unbounded) = rows.unbounded(&loaded)? {
        return answer_rows(&path, &request, out, |row| {
            Ok(Some(joined(unbounded.point(row[0].signed()?)?, " ")))
        });
    }
    let numbering = loaded.numbering()?;
    answer_rows(&path, &request, out, |row| {
        Ok(Some(joined(numbering.cells.point(numbering.level, row[0].whole()?)?, " ")))
    })
}

pub(super) fn index(arguments: &IndexArguments, out: &mut impl Write) -> Result<(), Failure> {
    let IndexArguments { rows, append, scaling, missing } = arguments;
    let (loaded, path) = rows.load(&rows.columns.columns)?;
    let dim = loaded.route().facts().dim;
    let column = append.then_some("index");
    if let Some(bounds) = scaling.bounds(dim)? {
        if rows.real || rows.unbounded {
            return Err(Failure::new("--bounds cannot go with --real or --unbounded"));
        }
        let request = rows.columns.request(dim, ColumnNames::Axes, true)?;
        let ordering = RouteOrder::new(loaded.path.route, loaded.settings.level)?;
        let mut point = Vec::new();
        return answer_table(&path, &request, column, out, |table| {
            let Some(line) = table.next_reals(&mut point)? else { return Ok(None) };
            if !missing.is_complete(&point, line)? {
                return Ok(Some(Some(String::new())));
            }
            bounds.scale(&mut point).map_err(|error| error.prefixed(&format!("line {line}: ")))?;
            Ok(Some(Some(ordering.index(&point).to_string())))
        });
    }
    if let Some(unbounded) = rows.unbounded(&loaded)? {
        let request = rows.columns.request(dim, ColumnNames::Axes, rows.real)?;
        let answer =
            |row: &[Number]| Ok(Some(unbounded.index(&all(row, coordinate)?)?.to_string()));
        return answer_table(&path, &request, column, out, |table| answer_next_row(table, answer));
    }
    let numbering = loaded.numbering()?;
    let request = rows.columns.request_for_index(&numbering, rows.real)?;
    let answer = |row: &[Number]| Ok(Some(index_of(&numbering, row, rows.real)?.to_string()));
    answer_table(&path, &request, column, out, |table| answer_next_row(table, answer))
}

fn coordinate(number: &Number) -> Result<i64, Error> {
    let value = number.signed()?;
    value
        .try_into()
        .map_err(|_| Error::limit(format!("coordinate {value} is past the limit of 64 bits")))
}
