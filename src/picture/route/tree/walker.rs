//! Turns a tree's leaves into vertices, with a batch for each vertex.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::bends::{self, Point, Port};
use crate::engine::cold_sort::ColdSort;
use crate::engine::traversal::{Curve, Shape, Tile};
use crate::engine::tree::{Address, Cursor, Tree};
use crate::picture::route::{
    Batch, CellLayer, Cells, Connection, RuleRoute, TileShape, VertexRequest, VertexSet, Vertices,
};

pub(super) struct Walker {
    even: Arc<RuleRoute>,
    tree: Arc<Tree>,
    level: u32,
    layers: Vec<CellLayer>,
    wanted: VertexRequest,
    frame: Tile,
    cursor: Cursor,
    /// The numbers of the leaves that are still to be looked at.
    numbers: Range<usize>,
    /// The number of the last leaf that was in the slice, and the way on from it.
    previous: Option<(usize, Option<Crossing>)>,
    /// The points of that leaf that are still to be given out, the last one first.
    points: Vec<Point>,
    /// The shapes so far, by their level and their sorted corners. A cube lists no corners.
    shapes: FxHashMap<(u32, Vec<Vec<i64>>), Rc<TileShape>>,
    batch: Batch,
}

/// The way from one leaf to the next.
struct Crossing {
    connection: Connection,
    /// The earlier leaf's exit and the later one's entry, or `None` at a jump and without bends.
    ports: Option<[Port; 2]>,
}

impl Walker {
    pub fn new(
        even: Arc<RuleRoute>,
        tree: Arc<Tree>,
        frame: Address,
        vertex_set: &VertexSet,
        wanted: &VertexRequest,
    ) -> Self {
        let mut cursor = Cursor::new(tree.curve());
        let first = vertex_set.indices.first as usize;
        Self {
            even,
            tree,
            level: vertex_set.level,
            layers: vertex_set.layers.clone(),
            wanted: wanted.clone(),
            frame: cursor.tile(frame).clone(),
            cursor,
            numbers: first..first + vertex_set.indices.count() as usize,
            previous: None,
            points: Vec::new(),
            shapes: FxHashMap::default(),
            batch: Batch::new(wanted),
        }
    }

    /// Whether every layer of the slice passes through the leaf.
    fn is_in_slice(&mut self, leaf: Address) -> bool {
        if self.layers.is_empty() {
            return true;
        }
        let cell = self.even.grid(leaf.level).cell(&self.cursor.tile(leaf).centre);
        self.layers.iter().all(|&layer| {
            self.even.coordinates_at(layer, self.level, leaf.level).contains(&cell[layer.axis])
        })
    }

    /// The way from the leaf with this number to the next, or `None` if it is the last.
    fn crossing_after(&mut self, number: usize) -> Option<Crossing> {
        let curve = self.tree.curve();
        let next = Some(number + 1).filter(|&next| next < self.tree.count())?;
        let [earlier, later] = [number, next].map(|own| self.tree.leaf(own));
        let level = earlier.level.max(later.level);
        let from = self.cursor.tile(earlier.ends_at(curve, level)[1]).clone();
        let to = self.cursor.tile(later.ends_at(curve, level)[0]);
        if !to.touches(&from, curve) {
            return Some(Crossing { connection: Connection::Jump, ports: None });
        }
        let mut moved = (0..curve.dim()).filter(|&axis| from.centre[axis] != to.centre[axis]);
        let axis = moved.next().filter(|_| moved.next().is_none());
        let port = |tile| Port { tile: middle(curve, &self.frame, tile, true), axis };
        let ports = self.wanted.bends.then(|| [&from, to].map(port));
        Some(Crossing { connection: Connection::Step, ports })
    }

    /// Works out the points of a leaf, and starts a batch with all but the first one's coordinates.
    fn begin_leaf(&mut self, number: usize) {
        let (entry, connection) = match self.previous.take() {
            Some((previous, Some(crossing))) if previous + 1 == number => {
                let connection = crossing.connection;
                (Some(crossing), connection)
            }
            previous => (
                number.checked_sub(1).and_then(|before| self.crossing_after(before)),
                if previous.is_some() { Connection::Departure } else { Connection::None },
            ),
        };
        let exit = self.crossing_after(number);
        let curve = self.tree.curve();
        let tile = self.cursor.tile(self.tree.leaf(number));
        let middle = middle(curve, &self.frame, tile, !self.wanted.at_anchors);
        let ports = [(&entry, 1), (&exit, 0)]
            .map(|(crossing, side)| Some(&crossing.as_ref()?.ports.as_ref()?[side]));
        let corners = if curve.is_cube() { bends::in_cube } else { bends::in_polytope };
        let on_axes = |point: &Point| self.wanted.axes.iter().map(|&axis| point[axis]).collect();
        self.points = corners(&middle, ports).iter().rev().map(on_axes).collect();
        self.points.dedup();

        self.batch.restart(number as u128);
        self.batch.connections.push(connection);
        if self.wanted.cells {
            self.batch.cells.extend(self.even.grid(tile.level).cell(&tile.centre));
        }
        if let Some(count) = self.wanted.shapes {
            let corners = corners_of(curve, tile, &self.wanted.axes[..count]);
            let unit = ticks_across(curve, &self.frame, tile).recip();
            let make = |(_, corners): &(u32, Vec<_>)| match corners[..] {
                [] => Rc::new(TileShape::cube(count, 2.0 * unit)),
                _ => Rc::new(TileShape { corners: corners.clone(), unit }),
            };
            let shape = self.shapes.entry((tile.level, corners)).or_insert_with_key(make);
            self.batch.shape = Some(shape.clone());
        }
        self.previous = Some((number, exit));
    }
}

impl Vertices for Walker {
    fn next_batch(&mut self) -> Option<&Batch> {
        if self.points.is_empty() {
            let mut number = self.numbers.next()?;
            while !self.is_in_slice(self.tree.leaf(number)) {
                number = self.numbers.next()?;
            }
            self.begin_leaf(number);
        } else {
            self.batch.coordinates.clear();
            self.batch.connections[0] = Connection::Step;
        }
        self.batch.coordinates.extend(self.points.pop().expect("a leaf has a point"));
        Some(&self.batch)
    }
}

/// The frame's width in the ticks of a tile's level.
fn ticks_across(curve: &Curve, frame: &Tile, tile: &Tile) -> f64 {
    let cells_across = f64::from(curve.scale()).powi((tile.level - frame.level) as i32);
    (2 * curve.shapes.half_cell_ticks) as f64 * cells_across
}

/// A tile's centroid in the frame's coordinates, or else the centre of its bounding cube.
fn middle(curve: &Curve, frame: &Tile, tile: &Tile, is_centroid: bool) -> Point {
    let cells_across = i128::from(curve.scale()).pow(tile.level - frame.level);
    let offsets = match curve.shape(tile.rule) {
        Shape::Polytope(shape) if is_centroid => Some(tile.transform.apply(&shape.centroid())),
        _ => None,
    };
    let width = ticks_across(curve, frame, tile);
    let coordinate = |axis: usize| {
        let centre = (tile.centre[axis] - frame.centre[axis] * cells_across) as f64;
        (centre + offsets.as_ref().map_or(0.0, |offsets| offsets[axis])) / width
    };
    (0..curve.dim()).map(coordinate).collect()
}

/// The sorted corners of a tile on these axes, in ticks from its centre. A cube has none.
fn corners_of(curve: &Curve, tile: &Tile, axes: &[usize]) -> Vec<Vec<i64>> {
    let Shape::Polytope(shape) = curve.shape(tile.rule) else { return Vec::new() };
    let corner = |vertex: &Vec<i64>| {
        let turned = tile.transform.apply(vertex);
        axes.iter().map(|&axis| turned[axis]).collect()
    };
    let mut corners: Vec<Vec<_>> = shape.vertices.iter().map(corner).collect();
    corners.cold_sort();
    corners
}
