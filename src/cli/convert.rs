//! `wellfolded point` and `wellfolded index`, which print one result for each row that they read.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::failure::{Failure, warn};
use super::flags::{Flags, GRID, leaves_dim_open};
use super::input::{Input, answer_next_row, answer_rows, answer_table};
use super::loaded::Loaded;
use super::rows::{Columns, Missing, Scaling, all, index_of};
use crate::data::sorting::PointOrder;
use crate::data::tabular::{ColumnNames, Expected, Fraction, Number, NumericColumns, Survey};
use crate::engine::error::Error;
use crate::engine::query::Unbounded;
use crate::engine::words::joined;
use crate::picture::route::RouteOrder;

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
    /// Print every time at which the curve reaches each point, as exact fractions
    #[arg(long, requires = "real", conflicts_with = "bounds")]
    all: bool,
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
    /// Opens the curve and the file of rows. If no dimension is given, `axes` may find one: the number
    /// of coordinates that the flags or the file's header speak of.
    fn load(
        &self,
        axes: impl FnOnce(&mut Input) -> Result<Option<usize>, Failure>,
    ) -> Result<(Loaded, Input), Failure> {
        let (settings, operands) =
            self.flags.settings_with(self.file.as_slice(), 0..=1, "at most one file")?;
        let path = PathBuf::from(operands.first().map_or("-", String::as_str));
        self.flags.check_input_is_free(&path)?;
        // An unknown curve is reported before any wait for standard input.
        settings.named()?;
        let mut input = Input::open(&path)?;
        let dim = if leaves_dim_open(&settings) { axes(&mut input)? } else { None };
        Ok((self.flags.open_in(settings, dim)?, input))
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
    let (loaded, input) = rows.load(|_| Ok(None))?;
    let names = ColumnNames::OneOf(if rows.real { &["t", "time"] } else { &["index"] });
    let request = rows.columns.request(1, names, rows.real)?;
    if rows.real {
        let curve = loaded.curve()?;
        return answer_rows(input, &request, out, |row| {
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
        return answer_rows(input, &request, out, |row| {
            Ok(Some(joined(unbounded.point(row[0].signed()?)?, " ")))
        });
    }
    let numbering = loaded.numbering()?;
    answer_rows(input, &request, out, |row| {
        Ok(Some(joined(numbering.cells.point(numbering.level, row[0].whole()?)?, " ")))
    })
}

pub(super) fn index(arguments: &IndexArguments, out: &mut impl Write) -> Result<(), Failure> {
    let IndexArguments { rows, all: lists_times, append, scaling, missing } = arguments;
    let (loaded, input) = rows.load(|input| {
        let of_columns = Some(rows.columns.columns.len()).filter(|&count| count > 0);
        match of_columns.or(scaling.corners()?.map(|corners| corners.low.len())) {
            None => Ok(has_only_two_axes(input.start()?).then_some(2)),
            given => Ok(given),
        }
    })?;
    let dim = loaded.route().facts().dim;
    if *lists_times {
        return times(rows, &loaded, input, append.then_some("times"), out);
    }
    let column = append.then_some("index");
    if let Some(bounds) = scaling.bounds(dim)? {
        if rows.real || rows.unbounded {
            return Err(Failure::new("--bounds cannot go with --real or --unbounded"));
        }
        let request = rows.columns.request(dim, ColumnNames::Axes, true)?;
        let ordering = RouteOrder::new(loaded.path.route, loaded.settings.level)?;
        let mut point = Vec::new();
        return answer_table(input, &request, column, out, |table| {
            let Some(line) = table.next_reals(&mut point)? else { return Ok(None) };
            if !missing.is_complete(&point, "line", line)? {
                return Ok(Some(Some(String::new())));
            }
            bounds.scale(&mut point).map_err(|error| error.prefixed(&format!("line {line}: ")))?;
            Ok(Some(Some(ordering.keys(&point)[0].to_string())))
        });
    }
    if let Some(unbounded) = rows.unbounded(&loaded)? {
        let request = rows.columns.request(dim, ColumnNames::Axes, rows.real)?;
        let answer =
            |row: &[Number]| Ok(Some(unbounded.index(&all(row, coordinate)?)?.to_string()));
        return answer_table(input, &request, column, out, |table| answer_next_row(table, answer));
    }
    let numbering = loaded.numbering()?;
    let request = rows.columns.request_for_index(&numbering, rows.real)?;
    let answer = |row: &[Number]| Ok(Some(index_of(&numbering, row, rows.real)?.to_string()));
    answer_table(input, &request, column, out, |table| answer_next_row(table, answer))
}

/// Prints all the times of each point, after the row itself if a `column` is named for them.
fn times(
    rows: &Arguments,
    loaded: &Loaded,
    input: Input,
    column: Option<&'static str>,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let curve = loaded.curve()?;
    if loaded.settings.level.is_some() {
        warn("the level has no effect with --all, whose times are those of the limit");
    }
    let request = rows.columns.request(curve.dim(), ColumnNames::Axes, true)?;
    let answer = |row: &[Number]| Ok(Some(joined(curve.visits(&all(row, Number::exact)?)?, " ")));
    answer_table(input, &request, column, out, |table| answer_next_row(table, answer))
}

/// Whether the table that begins with `start` has the columns x and y, and no others of data.
fn has_only_two_axes(start: &[u8]) -> bool {
    let survey = Survey::new(start, Expected { are_points: true, ..Expected::default() });
    survey.is_ok_and(|survey| NumericColumns::new(&survey).is_plane())
}

fn coordinate(number: &Number) -> Result<i64, Error> {
    let value = number.signed()?;
    value
        .try_into()
        .map_err(|_| Error::limit(format!("coordinate {value} is past the limit of 64 bits")))
}
