//! `wellfolded point` and `wellfolded index`, which answer each row that they read.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID, Loaded};
use super::numbers::{self, fraction, real, signed, whole_number};
use super::rows::{self, Event};
use crate::traversal::Grid;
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

pub(super) fn point(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let (loaded, path) = arguments.load()?;
    if arguments.real {
        let curve = loaded.curve()?;
        return answer_rows(&path, out, |fields| {
            let time = fraction(only(fields)?)?;
            Ok(joined(curve.at(time.numerator, time.denominator)?, " "))
        });
    }
    let grid = loaded.grid_of_given_level()?;
    answer_rows(&path, out, |fields| {
        let index = whole_number(only(fields)?)?;
        Ok(joined(grid.point(index)?, " "))
    })
}

pub(super) fn index(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let (loaded, path) = arguments.load()?;
    let grid = loaded.grid_of_given_level()?;
    let index_of = if arguments.real { index_of_point } else { index_of_tile };
    answer_rows(&path, out, |fields| Ok(index_of(&grid, fields)?.to_string()))
}

/// Prints a line for each row. A program at the other end of a pipe gets each answer before it
/// must send the next row.
fn answer_rows(
    path: &Path,
    out: &mut impl Write,
    answer: impl Fn(&[&str]) -> Result<String, Failure>,
) -> Result<(), Failure> {
    rows::read(path, |event| match event {
        Event::Row(fields) => Ok(writeln!(out, "{}", answer(fields)?)?),
        Event::Waiting => Ok(out.flush()?),
    })
}

fn only<'a>(fields: &[&'a str]) -> Result<&'a str, Failure> {
    match fields {
        [field] => Ok(field),
        _ => Err(Failure::new(format!("expected one number, found {}", fields.len()))),
    }
}

/// The row is a real point.
pub(super) fn index_of_point(grid: &Grid, fields: &[&str]) -> Result<u128, Failure> {
    Ok(grid.index_of_point(&numbers::all(fields, real)?)?)
}

/// The row is a cell, or where tiles share cells, a tile as `path --tiles` prints it.
pub(super) fn index_of_tile(grid: &Grid, fields: &[&str]) -> Result<u128, Failure> {
    let dim = grid.curve().dim();
    let is_cube = grid.curve().is_cube();
    if is_cube || fields.len() <= dim {
        let cell: Vec<u64> = numbers::all(fields, whole_number)?;
        let hint = if is_cube { "" } else { " (--real, or a line of `path --tiles`)" };
        return grid.index(&cell).map_err(|error| Failure::new(format!("{error}{hint}")));
    }
    let coordinates = numbers::all(fields, signed)?;
    let vertices: Vec<_> = coordinates.chunks(dim).map(Vec::from).collect();
    Ok(grid.index_of_tile(&vertices)?)
}
