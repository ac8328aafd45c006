//! `wellfolded point` and `wellfolded index`, which answer each row that they read.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID, Loaded};
use super::input::answer_rows;
use super::rows::{Columns, index_of};
use crate::data::{Fraction, Names};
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
    let grid = loaded.grid_of_given_level()?;
    answer_rows(&path, &request, out, |row| Ok(Some(joined(grid.point(row[0].whole()?)?, " "))))
}

pub(super) fn index(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let (loaded, path) = arguments.load()?;
    let grid = loaded.grid_of_given_level()?;
    let request = arguments.columns.request_for_index(&grid, arguments.real)?;
    answer_rows(&path, &request, out, |row| {
        Ok(Some(index_of(&grid, row, arguments.real)?.to_string()))
    })
}
