//! Turns the tiles of a [`Walk`] into vertices. This is where exact ticks become floats. To stay
//! precise, they are measured from the centre of the frame or the window, never from a far corner.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::frame_ticks::FrameTicks;
use super::selection;
use super::subtree_vertices::{Centroids, VertexCache, connection_between};
use crate::engine::cold_sort::ColdSort;
use crate::engine::traversal::{Grid, Selection, Shape, Tile, Walk};
use crate::picture::route::{Batch, Connection, TileShape, VertexRequest, VertexSet, Vertices};

/// The most tiles in a subtree that is copied as one batch, unless a single level has more.
const MAX_SUBTREE_TILES: u128 = 1024;

/// Streams the vertices of a curve, with one batch for each tile or whole subtree that the walk
/// yields.
pub(super) struct Walker {
    walk: Walk,
    builder: BatchBuilder,
}

/// Converts tiles and subtrees into batches of vertices.
struct BatchBuilder {
    grid: Grid,
    wanted: VertexRequest,
    /// For each requested axis, the point that its coordinates are measured from.
    origins: Vec<Origin>,
    /// The frame's width, in ticks.
    ticks_across: f64,
    cache: VertexCache,
    is_sliced: bool,
    /// The window's outermost cells on each axis that it limits. A gap in the indices beside such a
    /// cell may mean that the path left the window, and not the slice.
    window_edges: Vec<WindowEdges>,
    /// The last tile that was put in a batch. It is valid only if `has_begun` is true.
    previous: Tile,
    has_begun: bool,
    /// A cache of tile shapes, keyed by their sorted corners. The cube has too many corners to
    /// hash, so its key is the empty list.
    shapes: FxHashMap<Vec<Vec<i64>>, Rc<TileShape>>,
    batch: Batch,
}

/// The point on one axis that output coordinates are measured from: the centre of the window or the
/// frame.
struct Origin {
    axis: usize,
    ticks: i128,
    /// The fraction of a tick to add to `ticks`, since a window's centre may lie between ticks.
    fraction: f64,
}

/// The lowest and the highest tile centre that a window keeps on one axis, in ticks.
struct WindowEdges {
    axis: usize,
    ticks: [i128; 2],
}

impl Walker {
    pub fn new(
        grid: &Grid,
        vertex_set: &VertexSet,
        wanted: &VertexRequest,
        frame: &FrameTicks,
    ) -> Self {
        debug_assert!(!(wanted.shapes.is_some() && wanted.at_anchors));
        let curve = grid.curve();
        let selection = selection::of(grid, vertex_set, frame);
        let centroids = if wanted.at_anchors { Centroids::NONE } else { Centroids::of(curve) };
        let cache = VertexCache::new(curve, max_subtree_depth(grid, vertex_set, wanted), centroids);
        let walk = Walk::in_subtrees(grid, &selection, cache.depth());
        let builder = BatchBuilder {
            grid: grid.clone(),
            wanted: wanted.clone(),
            origins: wanted.axes.iter().map(|&axis| Origin::new(axis, vertex_set, frame)).collect(),
            ticks_across: frame.ticks_across(),
            cache,
            is_sliced: !vertex_set.layers.is_empty(),
            window_edges: window_edges(grid, vertex_set, &selection),
            previous: grid.root(),
            has_begun: false,
            shapes: FxHashMap::default(),
            batch: Batch::new(wanted),
        };
        Self { walk, builder }
    }
}

impl Vertices for Walker {
    fn next_batch(&mut self) -> Option<&Batch> {
        let tile = self.walk.next_tile()?;
        if tile.level == self.builder.grid.level() {
            self.builder.fill_leaf(tile);
        } else {
            self.builder.fill_subtree(tile);
        }
        Some(&self.builder.batch)
    }
}

/// The greatest depth of the subtrees that are copied as whole batches, or 0 if tiles must be
/// handled one by one.
fn max_subtree_depth(grid: &Grid, vertex_set: &VertexSet, wanted: &VertexRequest) -> u32 {
    let curve = grid.curve();
    let shapes_differ = wanted.shapes.is_some() && !curve.is_cube();
    if shapes_differ || wanted.cells {
        return 0;
    }
    // Past half the levels, preparing a subtree costs more than walking the levels above it.
    let worthwhile = grid.level().div_ceil(2);
    let deepest = worthwhile.min(MAX_SUBTREE_TILES.ilog(curve.children()).max(1));
    match &vertex_set.window {
        Some(window) => deepest.min(selection::widening_depth(curve, window).max(1)),
        None => deepest,
    }
}

fn window_edges(grid: &Grid, vertex_set: &VertexSet, selection: &Selection) -> Vec<WindowEdges> {
    let (Some(window), Some(kept)) = (&vertex_set.window, selection.window(grid)) else {
        return Vec::new();
    };
    let edges =
        |axis: usize| WindowEdges { axis, ticks: [kept.sides[axis].low, kept.sides[axis].high] };
    window.sides.iter().map(|side| edges(side.axis)).collect()
}

impl Origin {
    fn new(axis: usize, vertex_set: &VertexSet, frame: &FrameTicks) -> Self {
        let mut sides = vertex_set.window.iter().flat_map(|window| &window.sides);
        let (ticks, fraction) = match sides.find(|side| side.axis == axis) {
            Some(side) => frame.to_ticks(axis, side.centre),
            None => (frame.centre[axis], 0.0),
        };
        Self { axis, ticks, fraction }
    }

    /// The signed distance, in ticks, from this origin to the coordinate `ticks` on its axis.
    fn distance_to(&self, ticks: i128) -> f64 {
        let offset = ticks - self.ticks;
        // Converting 128 bits is a slow library call, and is hardly ever needed.
        let whole =
            i64::try_from(offset).map_or_else(|_| wide_to_f64(offset), |short| short as f64);
        whole - self.fraction
    }
}

/// Converts to a float out of line, so that the compiler keeps this slow call off the common path.
#[cold]
#[inline(never)]
fn wide_to_f64(value: i128) -> f64 {
    value as f64
}

impl BatchBuilder {
    /// Fills the batch with the single vertex of a tile of the finest level.
    fn fill_leaf(&mut self, tile: &Tile) {
        self.begin_batch(tile);
        let offset = self.cache.centroids.offset(tile);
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

    /// Fills the batch with the vertices of the subtree under `tile`, by transforming and
    /// translating the cached vertices of its rule.
    fn fill_subtree(&mut self, tile: &Tile) {
        let vertices = self.cache.get(tile.rule);
        let depth = self.cache.depth();
        let count = vertices.connections.len() + 1;
        let is_reversed = tile.transform.reversed;
        self.begin_batch(&vertices.subtree.leaf(self.grid.curve(), tile, depth, 0));
        self.previous = vertices.subtree.leaf(self.grid.curve(), tile, depth, count - 1);
        self.batch.connections.extend_from_slice(&vertices.connections);
        if is_reversed {
            self.batch.connections[1..].reverse();
        }

        let cells_across = i128::from(self.grid.curve().scale()).pow(depth);
        let inverse = tile.transform.inverse();
        let tick = self.ticks_across.recip();
        let stride = self.origins.len();
        self.batch.coordinates.resize(count * stride, 0.0);
        for (number, origin) in self.origins.iter().enumerate() {
            let source = inverse.entries()[origin.axis];
            let column = &vertices.columns[usize::from(source.unsigned_abs()) - 1];
            let sign = f64::from(source.signum());
            let middle = origin.distance_to(tile.centre[origin.axis] * cells_across);
            let slots = self.batch.coordinates[number..].iter_mut().step_by(stride);
            let write = |(slot, ticks): (&mut f64, &f64)| *slot = (middle + sign * ticks) * tick;
            if is_reversed {
                slots.zip(column.iter().rev()).for_each(write);
            } else {
                slots.zip(column).for_each(write);
            }
        }
    }

    /// Starts a new batch with the connection to its `first` tile, and with that tile's shape if
    /// shapes are requested.
    fn begin_batch(&mut self, first: &Tile) {
        let connection = self.connection_to(first);
        self.has_begun = true;
        self.batch.restart(first.index);
        self.batch.connections.push(connection);
        self.batch.shape = self.wanted.shapes.map(|axes| self.shape_of(first, axes));
    }

    /// How the path reaches `tile` from the last tile that was put in a batch.
    fn connection_to(&self, tile: &Tile) -> Connection {
        let is_on_edge = |tile: &Tile| {
            self.window_edges.iter().any(|edges| edges.ticks.contains(&tile.centre[edges.axis]))
        };
        if !self.has_begun {
            Connection::None
        } else if tile.index == self.previous.index + 1 {
            connection_between(&self.previous, tile, self.grid.curve())
        } else if self.is_sliced && !is_on_edge(tile) && !is_on_edge(&self.previous) {
            Connection::Departure
        } else {
            Connection::None
        }
    }

    /// The shape of `tile`, projected onto the first `axes` of the requested axes. Equal shapes
    /// share one `Rc`.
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
        corners.cold_sort();
        let make = |corners: &Vec<_>| Rc::new(TileShape { corners: corners.clone(), unit: tick });
        self.shapes.entry(corners).or_insert_with_key(make).clone()
    }
}
