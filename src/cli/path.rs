//! `wellfolded path`.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::arguments::{Flags, SELECTION};
use super::failure::Failure;
use crate::export::points::{Layout, Table};
use crate::traversal::{Grid, Selection, Walk};
use crate::words::joined;

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<SELECTION>,
    /// Where the coordinates are zero
    #[arg(long, default_value = "corner")]
    origin: Origin,
    /// How to lay the cells out
    #[arg(long, default_value = "text")]
    format: Layout,
    /// Print each tile's vertices instead, separated by semicolons
    #[arg(long, conflicts_with_all = ["origin", "format"])]
    tiles: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Origin {
    /// The lowest corner
    Corner,
    /// The middle; coordinates count half cells if the grid's side is even
    #[value(alias = "center")]
    Centre,
    /// The curve's first cell
    First,
    /// The curve's last cell
    Last,
}

pub(super) fn run(arguments: &Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let loaded = arguments.flags.load()?;
    let (grid, selection) = (loaded.grid()?, loaded.settings.selection()?);
    let mut path = grid.select(&selection)?;
    if arguments.tiles {
        return tiles(&grid, &selection, out);
    }
    let (factor, zero) = arguments.origin.shift(&grid);
    let mut table = Table::new(out, arguments.format, zero.len());
    while table
        .add_cells(&mut path, zero.len(), |axis, value| factor * i128::from(value) - zero[axis])?
        > 0
    {}
    Ok(table.finish()?)
}

fn tiles(grid: &Grid, selection: &Selection, out: &mut impl Write) -> Result<(), Failure> {
    let mut walk = Walk::new(grid, selection, 0);
    while let Some(tile) = walk.next_tile() {
        let vertices = grid.vertices(tile.index)?;
        writeln!(out, "{}", joined(vertices.iter().map(|vertex| joined(vertex, " ")), "; "))?;
    }
    Ok(())
}

impl Origin {
    /// A coordinate is multiplied by the first, then has its axis's part of the second taken off.
    fn shift(self, grid: &Grid) -> (i128, Vec<i128>) {
        let cell =
            |index| grid.cell(&grid.tile(index).centre).into_iter().map(i128::from).collect();
        let middle = grid.extent.sides.iter().map(|side| -side.low);
        match self {
            Self::Corner => (1, vec![0; grid.curve().dim()]),
            Self::First => (1, cell(0)),
            Self::Last => (1, cell(grid.last_index())),
            Self::Centre if !grid.curve().shapes.on_grid => (1, middle.collect()),
            Self::Centre if grid.max_coordinate(0) % 2 == 1 => (2, middle.collect()),
            Self::Centre => (1, middle.map(|ticks| ticks / 2).collect()),
        }
    }
}
