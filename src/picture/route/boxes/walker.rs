//! Turns the straight lines of cells in a box into batches of vertices, or into plain coordinates.

use std::rc::Rc;

use crate::engine::boxes::{Line, Lines};
use crate::picture::route::{
    Batch, CellReader, Connection, TileShape, VertexRequest, VertexSet, Vertices,
};

const MAX_BATCH_LEN: usize = 1024;

/// The linear map from integer cell coordinates on one axis to the frame's coordinates.
pub(super) struct AxisMap {
    pub axis: usize,
    /// The centre of cell 0 lies `first − fraction` ticks from the origin of the output
    /// coordinates.
    pub first: i128,
    /// The fraction of a tick to subtract from `first`, since a window's centre may lie between
    /// ticks.
    pub fraction: f64,
    /// The width of a cell, in ticks.
    pub cell: i128,
    /// The width of the frame, in ticks.
    pub across: f64,
}

/// Steps through the cells of [`Lines`] one at a time.
struct Cursor {
    lines: Lines,
    line: Option<Line>,
}

impl Cursor {
    /// Moves to the next cell and returns its index, or `None` at the end.
    fn advance(&mut self) -> Option<u128> {
        loop {
            match self.line.as_mut().and_then(Line::next) {
                Some(index) => return Some(index),
                None => self.line = Some(self.lines.next()?),
            }
        }
    }

    /// The coordinates of the current cell. [`Cursor::advance`] must have returned an index.
    fn cell(&self) -> &[u64] {
        &self.line.as_ref().expect("it has advanced").cell
    }
}

pub(super) fn reader(lines: Lines, dim: usize) -> CellReader {
    let mut cursor = Cursor { lines, line: None };
    Box::new(move |buffer| {
        let mut count = 0;
        for slot in buffer.chunks_exact_mut(dim) {
            if cursor.advance().is_none() {
                break;
            }
            slot.copy_from_slice(cursor.cell());
            count += 1;
        }
        count
    })
}

/// Streams the cells of a box as batches of vertices.
pub(super) struct Walker {
    cursor: Cursor,
    /// The index of the cursor's cell, which is not yet in a batch, or `None` at the end.
    pending: Option<u128>,
    previous_index: Option<u128>,
    previous_cell: Vec<u64>,
    /// The connection to give a vertex whose predecessor on the path was skipped.
    after_gap: Connection,
    axis_maps: Vec<AxisMap>,
    wants_cells: bool,
    batch: Batch,
}

impl Walker {
    /// Starts a walk over `lines`. `axis_maps` has one map for each requested axis, and
    /// `cell_width` is in the frame's coordinates.
    pub fn new(
        lines: Lines,
        vertex_set: &VertexSet,
        wanted: &VertexRequest,
        axis_maps: Vec<AxisMap>,
        cell_width: f64,
    ) -> Self {
        let mut cursor = Cursor { lines, line: None };
        let shape = wanted.shapes.map(|axes| Rc::new(TileShape::cube(axes, cell_width)));
        Self {
            pending: cursor.advance(),
            cursor,
            previous_index: None,
            previous_cell: Vec::new(),
            after_gap: if vertex_set.window.is_none() {
                Connection::Departure
            } else {
                Connection::None
            },
            axis_maps,
            wants_cells: wanted.cells,
            batch: Batch { shape, ..Batch::new(wanted) },
        }
    }

    /// Appends the cursor's cell, which has this `index`, to the batch.
    fn add(&mut self, index: u128) {
        let cell = self.cursor.cell();
        let touches =
            self.previous_cell.iter().zip(cell).all(|(before, now)| before.abs_diff(*now) <= 1);
        self.batch.connections.push(match self.previous_index.replace(index) {
            None => Connection::None,
            Some(previous) if previous + 1 != index => self.after_gap,
            Some(_) if touches => Connection::Step,
            Some(_) => Connection::Jump,
        });
        for map in &self.axis_maps {
            let ticks = map.first + i128::from(cell[map.axis]) * map.cell;
            self.batch.coordinates.push((ticks as f64 - map.fraction) / map.across);
        }
        if self.wants_cells {
            self.batch.cells.extend_from_slice(cell);
        }
        self.previous_cell.clear();
        self.previous_cell.extend_from_slice(cell);
    }
}

impl Vertices for Walker {
    fn next_batch(&mut self) -> Option<&Batch> {
        let first = self.pending?;
        self.batch.restart(first);
        for index in (first..=u128::MAX).take(MAX_BATCH_LEN) {
            if self.pending != Some(index) {
                break;
            }
            self.add(index);
            self.pending = self.cursor.advance();
        }
        Some(&self.batch)
    }
}
