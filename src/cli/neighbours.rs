//! `wellfolded neighbours`.

use std::io::Write;

use clap::Args;

use super::failure::Failure;
use super::flags::{Flags, GRID};
use super::loaded::Numbering;
use crate::data::tabular::Number;
use crate::picture::route::Node;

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
    let Numbering { route, cells, level, .. } = loaded.numbering()?;
    let index = operands[0].parse::<Number>()?.whole()?;
    let node = Node { level, index };
    route.check_node(node)?;
    // A route's search has a smaller budget than a grid's, so as not to stall the viewer.
    let neighbours = match route.curve() {
        Some(curve) => curve.grid(level)?.neighbours(index),
        None => cells.neighbours(node),
    };
    for neighbour in neighbours? {
        writeln!(out, "{neighbour}")?;
    }
    Ok(())
}
