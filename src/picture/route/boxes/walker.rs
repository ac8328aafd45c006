//! Turns the lines of a box into batches of vertices, or into plain cells.

use std::rc::Rc;

use crate::engine::boxes::{Line, Lines};
use crate::picture::route::{
    Batch, CellReader, Connection, TileShape, VertexSet, Vertices, Wanted,
};

const FULL_BATCH: usize = 1024;

/// Takes whole coordinates on one axis to those that are handed out. Lengths are in ticks.
pub(super) struct Ruler {
    pub axis: usize,
    /// From the origin to the first cell is `first − fraction`.
    pub first: i128,
    pub fraction: f64,
    pub cell: i128,
    pub across: f64,
}

/// The cells one by one.
struct Cursor {
    lines: Lines,
    line: Option<Line>,
}

impl Cursor {
    /// Goes to the next cell, and returns its index.
    fn advance(&mut self) -> Option<u128> {
        loop {
            match self.line.as_mut().and_then(Line::next) {
                Some(index) => return Some(index),
                None => self.line = Some(self.lines.next()?),
            }
        }
    }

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

pub(super) struct Walker {
    cursor: Cursor,
    /// The index that the cursor is at, which goes into the next batch first.
    waiting: Option<u128>,
    previous_index: Option<u128>,
    previous_cell: Vec<u64>,
    /// The link after indices have been left out.
    after_gap: Connection,
    rulers: Vec<Ruler>,
    wants_cells: bool,
    batch: Batch,
}

impl Walker {
    /// `width` is that of a cell, in the frame.
    pub fn new(
        lines: Lines,
        vertex_set: &VertexSet,
        wanted: &Wanted,
        rulers: Vec<Ruler>,
        width: f64,
    ) -> Self {
        let mut cursor = Cursor { lines, line: None };
        let shape = wanted.shapes.map(|axes| Rc::new(TileShape::cube(axes, width)));
        Self {
            waiting: cursor.advance(),
            cursor,
            previous_index: None,
            previous_cell: Vec::new(),
            after_gap: if vertex_set.window.is_none() {
                Connection::Departure
            } else {
                Connection::None
            },
            rulers,
            wants_cells: wanted.cells,
            batch: Batch { shape, ..Batch::new(wanted) },
        }
    }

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
        for ruler in &self.rulers {
            let ticks = ruler.first + i128::from(cell[ruler.axis]) * ruler.cell;
            self.batch.coordinates.push((ticks as f64 - ruler.fraction) / ruler.across);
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
        let first = self.waiting?;
        self.batch.restart(first);
        for index in (first..=u128::MAX).take(FULL_BATCH) {
            if self.waiting != Some(index) {
                break;
            }
            self.add(index);
            self.waiting = self.cursor.advance();
        }
        Some(&self.batch)
    }
}
