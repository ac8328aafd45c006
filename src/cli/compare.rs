//! `wellfolded compare`.

use std::io::Write;

use clap::Args;

use super::failure::Failure;
use super::flags::{CURVE, Flags};
use super::rows::all;
use crate::data::tabular::Number;
use crate::engine::error::Error;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<CURVE>,
    /// Two points of [0, 1]^d, as in 0.2,0.7 0.3,0.1
    #[arg(value_name = "POINT", num_args = 0..=2)]
    points: Vec<String>,
    /// Take the two as cells of this level
    #[arg(short, long, value_name = "N")]
    level: Option<u32>,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let expected = "two points, such as 0.2,0.7 0.3,0.1,";
    let (mut loaded, operands) = arguments.flags.load_with(&arguments.points, 2..=2, expected)?;
    let first = coordinates(&operands[0])?;
    let second = coordinates(&operands[1])?;
    if loaded.route().curve().is_none() {
        loaded.settings.level = arguments.level;
        let numbering = loaded.numbering()?;
        let index =
            |cell: &[Number]| numbering.cells.index(numbering.level, &all(cell, Number::whole)?);
        return Ok(writeln!(out, "{}", index(&first)?.cmp(&index(&second)?) as i8)?);
    }
    let curve = loaded.curve()?;
    let order = match arguments.level {
        Some(level) => curve.compare_cells::<u64>(
            level,
            &all(&first, Number::whole)?,
            &all(&second, Number::whole)?,
        )?,
        None => curve.compare(&all(&first, Number::real)?, &all(&second, Number::real)?)?,
    };
    Ok(writeln!(out, "{}", order as i8)?)
}

/// Parses a point whose coordinates are separated by commas.
fn coordinates(point: &str) -> Result<Vec<Number>, Error> {
    point.split(',').map(|field| field.trim().parse()).collect()
}
