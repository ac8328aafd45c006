//! `wellfolded path`.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::failure::{Failure, warn};
use super::flags::{Flags, SELECTION};
use crate::export::points::{Layout, Table, json_caveat};
use crate::route::reader_of;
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
    let grid = loaded.grid()?;
    let selection = loaded.settings.selection()?;
    let path = grid.select(&selection)?;
    if arguments.tiles {
        return tiles(&grid, &selection, out);
    }
    let shift = arguments.origin.shift(&grid);
    let dim = grid.curve().dim();
    let largest = (0..dim)
        .flat_map(|axis| {
            [0, grid.max_coordinate(axis)].map(|value| shift.apply(axis, value).unsigned_abs())
        })
        .max();
    if let Some(caveat) = largest.and_then(json_caveat).filter(|_| arguments.format == Layout::Json)
    {
        warn(caveat);
    }
    let mut table = Table::new(out, arguments.format, dim);
    let mut read = reader_of(path);
    loop {
        let added = table.add_cells(&mut read, dim, |axis, value| shift.apply(axis, value))?;
        if added == 0 {
            return Ok(table.finish()?);
        }
    }
}

fn tiles(grid: &Grid, selection: &Selection, out: &mut impl Write) -> Result<(), Failure> {
    let mut walk = Walk::new(grid, selection);
    while let Some(tile) = walk.next_tile() {
        let vertices = grid.vertices(tile.index)?;
        writeln!(out, "{}", joined(vertices.iter().map(|vertex| joined(vertex, " ")), "; "))?;
    }
    Ok(())
}

/// Moves coordinates to another origin.
struct Shift {
    /// 2 to count half cells, and otherwise 1.
    factor: i128,
    /// The new origin, in the units that `factor` gives.
    origin: Vec<i128>,
}

impl Shift {
    fn in_cells(origin: Vec<i128>) -> Self {
        Self { factor: 1, origin }
    }

    fn in_half_cells(origin: Vec<i128>) -> Self {
        Self { factor: 2, origin }
    }

    fn apply(&self, axis: usize, coordinate: u64) -> i128 {
        self.factor * i128::from(coordinate) - self.origin[axis]
    }
}

impl Origin {
    fn shift(self, grid: &Grid) -> Shift {
        let cell =
            |index| grid.cell(&grid.tile(index).centre).into_iter().map(i128::from).collect();
        // Off the grid, coordinates count ticks. On it, a tick is half a cell.
        let ticks_to_middle = grid.extent.sides.iter().map(|side| -side.low);
        let is_off_grid = !grid.curve().shapes.on_grid;
        let is_side_even = grid.max_coordinate(0) % 2 == 1;
        match self {
            Self::Corner => Shift::in_cells(vec![0; grid.curve().dim()]),
            Self::First => Shift::in_cells(cell(0)),
            Self::Last => Shift::in_cells(cell(grid.last_index())),
            Self::Centre if is_off_grid => Shift::in_cells(ticks_to_middle.collect()),
            Self::Centre if is_side_even => Shift::in_half_cells(ticks_to_middle.collect()),
            Self::Centre => Shift::in_cells(ticks_to_middle.map(|ticks| ticks / 2).collect()),
        }
    }
}
