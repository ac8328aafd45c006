//! `wellfolded path`.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::failure::{Failure, warn};
use super::flags::{Flags, SELECTION};
use crate::engine::traversal::{Curve, Grid, Selection, Walk};
use crate::engine::words::joined;
use crate::export::cells::{Columns, Layout, Table, json_caveat};
use crate::picture::route::{Cells, Node, Route, Tiling, VertexRequest, VertexSet};

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    flags: Flags<SELECTION>,
    /// Where the coordinates are zero; by default at the corner, or where an L-system starts
    #[arg(long)]
    origin: Option<Origin>,
    /// How to lay the cells out
    #[arg(long, default_value = "text")]
    format: Layout,
    /// Print each tile's vertices instead, separated by semicolons
    #[arg(long, conflicts_with_all = ["origin", "format"])]
    tiles: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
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
    let route = loaded.route();
    let vertex_set = loaded.settings.vertex_set(route)?;
    match (route.cells(), route.curve()) {
        (_, Some(curve)) if route.tree().is_some() => {
            leaves(arguments, route, curve, &vertex_set, out)
        }
        (_, Some(curve)) if arguments.tiles => {
            tiles(&curve.grid(vertex_set.level)?, &loaded.settings.selection()?, out)
        }
        _ if arguments.tiles => {
            Err(Failure::new("--tiles is for curves with rules in the paper's notation"))
        }
        (Some(route_cells), _) => cells(arguments, route, route_cells, &vertex_set, out),
        (None, _) if arguments.origin.is_none_or(|origin| origin == Origin::First) => {
            points(arguments.format, route, &vertex_set, out)
        }
        (None, _) => {
            Err(Failure::new("this path has no cells, so its origin can only be its first vertex"))
        }
    }
}

/// Prints the level of each leaf of a tree, and then its cell or its vertices at that level.
fn leaves(
    arguments: &Arguments,
    route: &dyn Route,
    curve: &Curve,
    vertex_set: &VertexSet,
    out: &mut impl Write,
) -> Result<(), Failure> {
    if arguments.origin.is_some_and(|origin| origin != Origin::Corner) {
        return Err(Failure::new("leaves are of several levels, so their origin is the corner"));
    }
    let columns = Columns { has_level: true, dim: curve.dim(), has_part: false };
    let mut vertices =
        route.vertices(vertex_set, &VertexRequest { cells: true, ..VertexRequest::default() });
    let mut next_leaf = || {
        let batch = vertices.next_batch()?;
        Some((
            route.address(Node { level: vertex_set.level, index: batch.first_index }),
            batch.cells.clone(),
        ))
    };
    if arguments.tiles {
        while let Some((leaf, _)) = next_leaf() {
            writeln!(
                out,
                "{}; {}",
                leaf.level,
                tile_in_words(&curve.grid(leaf.level)?, leaf.index)?
            )?;
        }
        return Ok(());
    }
    let mut table = Table::with_columns(out, arguments.format, columns);
    while let Some((leaf, cell)) = next_leaf() {
        table.add_labelled(Some(leaf.level), &cell, None)?;
    }
    Ok(table.finish()?)
}

fn tile_in_words(grid: &Grid, index: u128) -> Result<String, Failure> {
    Ok(joined(grid.vertices(index)?.iter().map(|vertex| joined(vertex, " ")), "; "))
}

/// Prints the vertices of a path that has no cells, as real coordinates in units of one step.
fn points(
    layout: Layout,
    route: &dyn Route,
    vertex_set: &VertexSet,
    out: &mut impl Write,
) -> Result<(), Failure> {
    const RELIABLE_DIGITS: f64 = 14.0;
    let dim = route.facts().dim;
    let decimals = (RELIABLE_DIGITS - route.cells_across(Node::WHOLE, vertex_set.level).log10())
        .clamp(1.0, 12.0) as u32;
    let mut table = Table::new(out, layout, dim);
    let mut vertices = route.vertices(
        vertex_set,
        &VertexRequest { axes: (0..dim).collect(), is_unframed: true, ..VertexRequest::default() },
    );
    while let Some(batch) = vertices.next_batch() {
        for point in batch.coordinates.chunks(dim) {
            table.add_point(point, decimals)?;
        }
    }
    Ok(table.finish()?)
}

/// Prints the integer coordinates of the selected cells, from the origin that was asked for.
fn cells(
    arguments: &Arguments,
    route: &dyn Route,
    cells: &dyn Cells,
    vertex_set: &VertexSet,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let shift = arguments.origin.unwrap_or(Origin::Corner).shift(route, cells, vertex_set.level);
    let dim = route.facts().dim;
    let largest = (0..dim)
        .flat_map(|axis| {
            [0, cells.max_coordinate(vertex_set.level, axis)]
                .map(|value| shift.apply(axis, value).unsigned_abs())
        })
        .max();
    if let Some(caveat) = largest.and_then(json_caveat).filter(|_| arguments.format == Layout::Json)
    {
        warn(caveat);
    }
    let mut table = Table::new(out, arguments.format, dim);
    let mut read = cells.reader(vertex_set);
    loop {
        let added = table.add_cells(&mut read, dim, |axis, value| shift.apply(axis, value))?;
        if added == 0 {
            return Ok(table.finish()?);
        }
    }
}

/// Prints the vertices of each selected tile, one tile to a line.
fn tiles(grid: &Grid, selection: &Selection, out: &mut impl Write) -> Result<(), Failure> {
    let mut walk = Walk::new(grid, selection);
    while let Some(tile) = walk.next_tile() {
        writeln!(out, "{}", tile_in_words(grid, tile.index)?)?;
    }
    Ok(())
}

/// A translation of cell coordinates to another origin, which may also double them.
struct Shift {
    /// 2 if the results count half cells, and 1 if they count whole cells.
    factor: i128,
    /// The new origin, in the units of the results.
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
    /// The translation that puts this origin at zero, for the cells of one level.
    fn shift(self, route: &dyn Route, cells: &dyn Cells, level: u32) -> Shift {
        let dim = route.facts().dim;
        let cell = |index| cells.cell(Node { level, index }).into_iter().map(i128::from).collect();
        let highest: Vec<_> =
            (0..dim).map(|axis| i128::from(cells.max_coordinate(level, axis))).collect();
        let off_grid = route.curve().filter(|_| route.facts().tiling == Tiling::OffGrid);
        let off_grid = off_grid.map(|curve| curve.grid(level).expect("the level has been checked"));
        match (self, off_grid) {
            (Self::Corner, _) => Shift::in_cells(vec![0; dim]),
            (Self::First, _) => Shift::in_cells(cell(0)),
            (Self::Last, _) => Shift::in_cells(cell(route.last_index(level))),
            // The coordinates of a curve that is off the grid count ticks already.
            (Self::Centre, Some(grid)) => {
                Shift::in_cells(grid.extent.sides.iter().map(|side| -side.low).collect())
            }
            (Self::Centre, None) if highest.iter().any(|value| value % 2 == 1) => {
                Shift::in_half_cells(highest)
            }
            (Self::Centre, None) => {
                Shift::in_cells(highest.iter().map(|value| value / 2).collect())
            }
        }
    }
}
