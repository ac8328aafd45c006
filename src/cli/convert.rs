//! `wellfolded point` and `wellfolded index`, which answer each row that they read.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID};
use super::input::answer_rows;
use super::loaded::Loaded;
use super::rows::{Columns, all, index_of};
use crate::data::{Fraction, Names, Number};
use crate::error::Error;
use crate::query::Unbounded;
use crate::words::joined;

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

impl Arguments {
    /// The curve, and the file of rows.
    fn load(&self) -> Result<(Loaded, PathBuf), Failure> {
        let (loaded, operands) =
            self.flags.load_with(self.file.as_slice(), 0..=1, "at most one file")?;
        let path = PathBuf::from(operands.first().map_or("-", String::as_str));
        if path == Path::new("-") && self.flags.definition.as_ref() == Some(&path) {
            return Err(Failure::new(
                "standard input holds the definition, so name a file for the rows",
            ));
        }
        Ok((loaded, path))
    }

    fn unbounded(&self, loaded: &Loaded) -> Result<Option<Unbounded>, Failure> {
        Ok(if self.unbounded { Some(loaded.curve()?.unbounded()?) } else { None })
    }
}

pub(super) fn point(
    PointArguments { rows, before }: &PointArguments,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (loaded, path) = rows.load()?;
    let names = Names::OneOf(if rows.real { &["t", "time"] } else { &["index"] });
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

pub(super) fn index(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let (loaded, path) = arguments.load()?;
    if let Some(unbounded) = arguments.unbounded(&loaded)? {
        let request =
            arguments.columns.request(loaded.route.facts().dim, Names::Axes, arguments.real)?;
        return answer_rows(&path, &request, out, |row| {
            Ok(Some(unbounded.index(&all(row, coordinate)?)?.to_string()))
        });
    }
    let numbering = loaded.numbering()?;
    let request = arguments.columns.request_for_index(numbering, arguments.real)?;
    answer_rows(&path, &request, out, |row| {
        Ok(Some(index_of(numbering, row, arguments.real)?.to_string()))
    })
}

fn coordinate(number: &Number) -> Result<i64, Error> {
    let value = number.signed()?;
    value
        .try_into()
        .map_err(|_| Error::limit(format!("coordinate {value} is past the limit of 64 bits")))
}
