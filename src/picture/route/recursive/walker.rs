//! Turns the tiles of a [`Walk`] into vertices. This is where exact ticks become floats: measured
//! from the frame's or the window's centre, never from a far corner.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::ruler::Ruler;
use super::selection;
use super::stencil::{Centroids, Stencils, connection_between};
use crate::engine::traversal::{Grid, Selection, Shape, Tile, Walk};
use crate::picture::route::{Batch, Connection, TileShape, VertexSet, Vertices, Wanted};

/// A block has at most this many tiles, unless one level has more.
const MAX_BLOCK_TILES: u128 = 1024;

pub(super) struct Walker {
    walk: Walk,
    maker: Maker,
}

struct Maker {
    grid: Grid,
    wanted: Wanted,
    /// For each axis wanted, where its coordinates are measured from.
    origins: Vec<Origin>,
    ticks_across: f64,
    stencils: Stencils,
    is_sliced: bool,
    /// From a cell on one of these, the path may have left by way of the window's edge.
    rims: Vec<Rim>,
    /// The last tile handed out, once `has_begun`.
    previous: Tile,
    has_begun: bool,
    /// By their sorted corners. The cube, whose corners are too many to look up, is under none.
    shapes: FxHashMap<Vec<Vec<i64>>, Rc<TileShape>>,
    batch: Batch,
}

struct Origin {
    axis: usize,
    ticks: i128,
    /// A window's centre lies between ticks.
    fraction: f64,
}

/// The outermost centres that a window keeps on one axis.
struct Rim {
    axis: usize,
    ticks: [i128; 2],
}

impl Walker {
    pub fn new(grid: &Grid, vertex_set: &VertexSet, wanted: &Wanted, ruler: &Ruler) -> Self {
        debug_assert!(!(wanted.shapes.is_some() && wanted.at_anchors));
        let curve = grid.curve();
        let selection = selection::of(grid, vertex_set, ruler);
        let centroids = if wanted.at_anchors { Centroids::NONE } else { Centroids::of(curve) };
        let stencils = Stencils::new(curve, deepest_block(grid, vertex_set, wanted), centroids);
        let walk = Walk::in_subtrees(grid, &selection, stencils.depth());
        let maker = Maker {
            grid: grid.clone(),
            wanted: wanted.clone(),
            origins: wanted.axes.iter().map(|&axis| Origin::new(axis, vertex_set, ruler)).collect(),
            ticks_across: ruler.ticks_across(),
            stencils,
            is_sliced: !vertex_set.layers.is_empty(),
            rims: rims(grid, vertex_set, &selection),
            previous: grid.root(),
            has_begun: false,
            shapes: FxHashMap::default(),
            batch: Batch::new(wanted),
        };
        Self { walk, maker }
    }
}

impl Vertices for Walker {
    fn next_batch(&mut self) -> Option<&Batch> {
        let tile = self.walk.next_tile()?;
        if tile.level == self.maker.grid.level() {
            self.maker.make_leaf(tile);
        } else {
            self.maker.make_block(tile);
        }
        Some(&self.maker.batch)
    }
}

/// How many levels are handed out together.
fn deepest_block(grid: &Grid, vertex_set: &VertexSet, wanted: &Wanted) -> u32 {
    let curve = grid.curve();
    let shapes_differ = wanted.shapes.is_some() && !curve.is_cube();
    if shapes_differ || wanted.cells {
        return 0;
    }
    // Past half the levels, preparing a block costs more than walking above it.
    let worthwhile = grid.level().div_ceil(2);
    let deepest = worthwhile.min(MAX_BLOCK_TILES.ilog(curve.children()).max(1));
    match &vertex_set.window {
        Some(window) => deepest.min(selection::block_depth(curve, window).max(1)),
        None => deepest,
    }
}

fn rims(grid: &Grid, vertex_set: &VertexSet, selection: &Selection) -> Vec<Rim> {
    let (Some(window), Some(kept)) = (&vertex_set.window, selection.window(grid)) else {
        return Vec::new();
    };
    let rim = |axis: usize| Rim { axis, ticks: [kept.sides[axis].low, kept.sides[axis].high] };
    window.sides.iter().map(|side| rim(side.axis)).collect()
}

impl Origin {
    fn new(axis: usize, vertex_set: &VertexSet, ruler: &Ruler) -> Self {
        let mut sides = vertex_set.window.iter().flat_map(|window| &window.sides);
        let (ticks, fraction) = match sides.find(|side| side.axis == axis) {
            Some(side) => ruler.ticks(axis, side.centre),
            None => (ruler.centre[axis], 0.0),
        };
        Self { axis, ticks, fraction }
    }

    /// The ticks from here to a place on the axis.
    fn distance_to(&self, ticks: i128) -> f64 {
        let offset = ticks - self.ticks;
        // Converting 128 bits is a slow library call, and is hardly ever needed.
        let whole =
            i64::try_from(offset).map_or_else(|_| wide_to_f64(offset), |short| short as f64);
        whole - self.fraction
    }
}

#[cold]
#[inline(never)]
fn wide_to_f64(value: i128) -> f64 {
    value as f64
}

impl Maker {
    fn make_leaf(&mut self, tile: &Tile) {
        self.begin_batch(tile);
        let offset = self.stencils.centroids.offset(tile);
        for origin in &self.origins {
            let centre = origin.distance_to(tile.centre[origin.axis]);
            let ticks = offset.as_ref().map_or(centre, |offset| centre + offset[origin.axis]);
            self.batch.coordinates.push(ticks * self.ticks_across.recip());
        }
        if self.wanted.cells {
            self.batch.cells.extend_from_slice(&self.grid.cell(&tile.centre));
        }
        self.previous.copy_from(tile);
    }

    /// Copies the stencil of a tile's rule, turned and moved as the tile is.
    fn make_block(&mut self, tile: &Tile) {
        let stencil = self.stencils.get(tile.rule);
        let depth = self.stencils.depth();
        let count = stencil.connections.len() + 1;
        let is_reversed = tile.transform.reversed;
        self.begin_batch(&stencil.block.leaf(self.grid.curve(), tile, depth, 0));
        self.previous = stencil.block.leaf(self.grid.curve(), tile, depth, count - 1);
        self.batch.connections.extend_from_slice(&stencil.connections);
        if is_reversed {
            self.batch.connections[1..].reverse();
        }

        let cells_across = i128::from(self.grid.curve().scale()).pow(depth);
        let inverse = tile.transform.inverse();
        let tick = self.ticks_across.recip();
        let stride = self.origins.len();
        self.batch.coordinates.resize(count * stride, 0.0);
        for (place, origin) in self.origins.iter().enumerate() {
            let source = inverse.entries()[origin.axis];
            let column = &stencil.columns[usize::from(source.unsigned_abs()) - 1];
            let sign = f64::from(source.signum());
            let middle = origin.distance_to(tile.centre[origin.axis] * cells_across);
            let slots = self.batch.coordinates[place..].iter_mut().step_by(stride);
            let write = |(slot, ticks): (&mut f64, &f64)| *slot = (middle + sign * ticks) * tick;
            if is_reversed {
                slots.zip(column.iter().rev()).for_each(write);
            } else {
                slots.zip(column).for_each(write);
            }
        }
    }

    /// Starts a batch with the link to its first tile, and that tile's shape.
    fn begin_batch(&mut self, first: &Tile) {
        let connection = self.connection_to(first);
        self.has_begun = true;
        self.batch.restart(first.index);
        self.batch.connections.push(connection);
        self.batch.shape = self.wanted.shapes.map(|axes| self.shape_of(first, axes));
    }

    fn connection_to(&self, tile: &Tile) -> Connection {
        let is_on_rim =
            |tile: &Tile| self.rims.iter().any(|rim| rim.ticks.contains(&tile.centre[rim.axis]));
        if !self.has_begun {
            Connection::None
        } else if tile.index == self.previous.index + 1 {
            connection_between(&self.previous, tile, self.grid.curve())
        } else if self.is_sliced && !is_on_rim(tile) && !is_on_rim(&self.previous) {
            Connection::Departure
        } else {
            Connection::None
        }
    }

    fn shape_of(&mut self, tile: &Tile, axes: usize) -> Rc<TileShape> {
        let axes = &self.wanted.axes[..axes];
        let tick = self.ticks_across.recip();
        let Shape::Polytope(polytope) = self.grid.curve().shape(tile.rule) else {
            let cube = || Rc::new(TileShape::cube(axes.len(), 2.0 * tick));
            return self.shapes.entry(Vec::new()).or_insert_with(cube).clone();
        };
        let corner = |vertex: &Vec<i64>| -> Vec<i64> {
            let turned = tile.transform.apply(vertex);
            axes.iter().map(|&axis| turned[axis]).collect()
        };
        let mut corners: Vec<_> = polytope.vertices.iter().map(corner).collect();
        corners.sort_unstable();
        let make = |corners: &Vec<_>| Rc::new(TileShape { corners: corners.clone(), unit: tick });
        self.shapes.entry(corners).or_insert_with_key(make).clone()
    }
}
