//! `wellfolded neighbours`.

use std::io::Write;

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID};
use crate::data::Number;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<GRID>,
    /// The index of the tile
    #[arg(allow_negative_numbers = true)]
    index: Option<String>,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    // Clap cannot require the index: with --definition, it stands where the name would.
    let (loaded, operands) =
        arguments.flags.load_with(arguments.index.as_slice(), 1..=1, "one index")?;
    let grid = loaded.grid_of_given_level()?;
    let index = operands[0].parse::<Number>()?.whole()?;
    for neighbour in grid.neighbours(index)? {
        writeln!(out, "{neighbour}")?;
    }
    Ok(())
}
