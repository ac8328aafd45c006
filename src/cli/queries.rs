//! `point`, `index`, `cover`, `neighbours` and `compare`.

use std::io::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::Args;

use super::arguments::{CURVE, Flags, GRID, Loaded};
use super::failure::Failure;
use super::lines::{self, fraction, real, whole};
use crate::scene::settings::{CellBox, IndexRange, Value};
use crate::traversal::Grid;
use crate::words::{joined, quoted};

#[derive(Args)]
#[group(skip)]
pub(super) struct Conversion {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The file to read, a row a line; standard input by default
    file: Option<String>,
    /// For `index`, read points of [0, 1]^d; for `point`, read times such as 3/8 and print exact points
    #[arg(long)]
    real: bool,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Cover {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The lowest and the highest cell of the box, both included
    #[arg(
        long = "box",
        value_name = "3,3:8,10",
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
    /// Print at most this many ranges, with as few further cells as can be found
    #[arg(long, value_name = "N")]
    max_ranges: Option<usize>,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Neighbours {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The index of the tile
    #[arg(allow_negative_numbers = true)]
    index: Option<String>,
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Compare {
    #[command(flatten)]
    flags: Flags<CURVE>,
    /// Two points of [0, 1]^d, as in 0.2,0.7 0.3,0.1
    #[arg(value_name = "POINT", num_args = 0..=2)]
    points: Vec<String>,
    /// Take the two as cells of this level
    #[arg(short, long, value_name = "N")]
    level: Option<u32>,
}

/// Without a level, a number would silently mean a cell of the picture's default level.
fn grid(loaded: &Loaded) -> Result<Grid, Failure> {
    loaded
        .settings
        .level
        .map_or(Err(Failure::Message("give the level with -l".into())), |_| loaded.grid())
}

fn all<T>(fields: &[&str], read: impl Fn(&str) -> Result<T, Failure>) -> Result<Vec<T>, Failure> {
    fields.iter().map(|field| read(field)).collect()
}

impl Conversion {
    fn each_row(
        &self,
        out: &mut impl Write,
        answer: impl Fn(&Loaded) -> Result<Answer, Failure>,
    ) -> Result<(), Failure> {
        let (loaded, operands) =
            self.flags.load_with(self.file.as_slice(), 0..=1, "at most one file")?;
        let path = PathBuf::from(operands.first().map_or("-", String::as_str));
        if self
            .flags
            .definition
            .as_ref()
            .is_some_and(|definition| definition == "-" && path == *definition)
        {
            return Err(Failure::Message(
                "standard input holds the definition, so name a file for the rows".into(),
            ));
        }
        let answer = answer(&loaded)?;
        lines::for_each(&path, |fields| match fields {
            Some(fields) => Ok(writeln!(out, "{}", answer(fields)?)?),
            None => Ok(out.flush()?),
        })
    }
}

type Answer = Box<dyn Fn(&[&str]) -> Result<String, Failure>>;

fn only<'a>(fields: &[&'a str]) -> Result<&'a str, Failure> {
    match fields {
        [field] => Ok(field),
        _ => Err(Failure::Message(format!("expected one number, found {}", fields.len()))),
    }
}

pub(super) fn point(arguments: &Conversion, out: &mut impl Write) -> Result<(), Failure> {
    arguments.each_row(out, |loaded| {
        if arguments.real {
            let curve = loaded.curve()?;
            return Ok(Box::new(move |fields| {
                let (numerator, denominator) = fraction(only(fields)?)?;
                Ok(joined(curve.at(numerator, denominator)?, " "))
            }));
        }
        let grid = grid(loaded)?;
        Ok(Box::new(move |fields| Ok(joined(grid.point(whole(only(fields)?)?)?, " "))))
    })
}

pub(super) fn index(arguments: &Conversion, out: &mut impl Write) -> Result<(), Failure> {
    arguments.each_row(out, |loaded| {
        let (grid, is_real) = (grid(loaded)?, arguments.real);
        Ok(Box::new(move |fields| Ok(index_of(&grid, fields, is_real)?.to_string())))
    })
}

/// A row is a real point, a cell, or where tiles share cells, a tile as `path --tiles` prints it.
fn index_of(grid: &Grid, fields: &[&str], is_real: bool) -> Result<u128, Failure> {
    let dim = grid.curve().dim();
    if is_real {
        return Ok(grid.index_of_point(&all(fields, real)?)?);
    }
    if grid.curve().is_cube() || fields.len() <= dim {
        let hint =
            if grid.curve().is_cube() { "" } else { " (--real, or a line of `path --tiles`)" };
        return grid
            .index::<u64>(&all(fields, whole)?)
            .map_err(|error| Failure::Message(format!("{error}{hint}")));
    }
    let signed = |field: &str| {
        field
            .strip_prefix('-')
            .map_or_else(|| whole(field), |size| whole(size).map(|size: i128| -size))
    };
    Ok(grid.index_of_tile(&all(fields, signed)?.chunks(dim).map(Vec::from).collect::<Vec<_>>())?)
}

pub(super) fn cover(arguments: &Cover, out: &mut impl Write) -> Result<(), Failure> {
    let grid = grid(&arguments.flags.load()?)?;
    let mut print = |range: RangeInclusive<u128>| {
        writeln!(out, "{}", IndexRange { first: *range.start(), last: *range.end() }.write())
    };
    if let Some(path) = &arguments.points {
        let mut indices = Vec::new();
        lines::for_each(path, |fields| {
            indices
                .extend(fields.map(|fields| index_of(&grid, fields, arguments.real)).transpose()?);
            Ok(())
        })?;
        return Ok(grid
            .cover_indices(indices, arguments.max_ranges.unwrap_or(usize::MAX))?
            .into_iter()
            .try_for_each(print)?);
    }
    let text = arguments.corners.as_deref().unwrap_or_default();
    let CellBox(low, high) = CellBox::read(text)
        .map_err(|form| Failure::Message(format!("box {} is not {form}", quoted(text))))?;
    let mut cover = grid.cover(&low, &high)?;
    Ok(match arguments.max_ranges {
        Some(most) => cover.at_most(most)?.into_iter().try_for_each(print),
        None => cover.try_for_each(&mut print),
    }?)
}

pub(super) fn neighbours(arguments: &Neighbours, out: &mut impl Write) -> Result<(), Failure> {
    let (loaded, operands) =
        arguments.flags.load_with(arguments.index.as_slice(), 1..=1, "one index")?;
    Ok(grid(&loaded)?
        .neighbours(whole(&operands[0])?)?
        .iter()
        .try_for_each(|index| writeln!(out, "{index}"))?)
}

pub(super) fn compare(arguments: &Compare, out: &mut impl Write) -> Result<(), Failure> {
    let (loaded, operands) = arguments.flags.load_with(
        &arguments.points,
        2..=2,
        "two points, such as 0.2,0.7 0.3,0.1,",
    )?;
    let [a, b] = [0, 1].map(|place| operands[place].split(',').map(str::trim).collect::<Vec<_>>());
    let order = match arguments.level {
        Some(level) => {
            loaded.curve()?.compare_cells::<u64>(level, &all(&a, whole)?, &all(&b, whole)?)
        }
        None => loaded.curve()?.compare(&all(&a, real)?, &all(&b, real)?),
    };
    Ok(writeln!(out, "{}", order? as i8)?)
}
