//! Sorts a table of any size, in bounded memory.

use std::sync::mpsc::{self, SyncSender};
use std::{io, mem, panic, thread};

use super::batch::Batch;
use super::spilling::{Merge, Spill};
use super::{LineKind, PointLines, PointOrder};
use crate::data::dataset::{FileStyle, NonDataLine, RealBox};
use crate::engine::error::{Error, Result};

/// A table that has been read to its end, with a reader of its lines in sorted order.
pub(crate) struct SortedTable {
    /// The lines above the first row.
    pub top: Vec<NonDataLine>,
    pub style: FileStyle,
    /// The number of rows that have all their coordinates.
    pub point_count: usize,
    /// The sum of their weights, if they have any.
    pub total_weight: Option<f64>,
    /// Warnings for the user about how the table was read.
    pub warnings: Vec<String>,
    /// The lines from the first row on, sorted.
    pub lines: Merge,
}

impl SortedTable {
    /// Reads and sorts a whole table. Its points are scaled to the unit cube from the bounds that it was
    /// opened with, or else from their own bounding box.
    ///
    /// `on_incomplete` is called with the number of each row that lacks a coordinate. If it
    /// returns an error, the sort ends with that error.
    pub fn new(
        mut table: PointLines,
        order: &(dyn PointOrder + Sync),
        on_incomplete: impl Fn(usize) -> Result<()>,
    ) -> Result<Self> {
        let dim = table.point().len();
        // One thread sets a batch aside while this one reads the next.
        let (read, spill) = thread::scope(|scope| {
            let (sender, batches) = mpsc::sync_channel(0);
            let writer = scope.spawn(|| Spill::new(batches));
            let read = read_batches(&mut table, sender, on_incomplete);
            (read, writer.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
        });
        let (point_count, bounds) = read?;
        let in_bounds = ScaledOrder { bounds, order };
        let order = if table.has_bounds() { order } else { &in_bounds };
        let lines = spill.and_then(|spill| spill.sorted(order, dim)).map_err(unwritable)?;
        let total_weight = if point_count == 0 { None } else { table.total_weight()? };
        let (top, warnings) = table.finish();
        Ok(Self { top: top.lines, style: top.style, point_count, total_weight, warnings, lines })
    }
}

/// An order of the unit cube, stretched over a box.
struct ScaledOrder<'a> {
    bounds: RealBox,
    order: &'a (dyn PointOrder + Sync),
}

impl PointOrder for ScaledOrder<'_> {
    fn keys(&self, coordinates: &[f64]) -> Vec<u128> {
        let axes = (0..self.bounds.low.len()).cycle();
        let fractions =
            axes.zip(coordinates).map(|(axis, &value)| self.bounds.fraction(axis, value));
        self.order.keys(&fractions.collect::<Vec<_>>())
    }
}

/// Sends the table's lines in batches, and returns the number of points and their bounding box. It
/// stops early if the receiver has failed.
fn read_batches(
    table: &mut PointLines,
    sender: SyncSender<Batch>,
    on_incomplete: impl Fn(usize) -> Result<()>,
) -> Result<(usize, RealBox)> {
    let mut point_count = 0;
    let mut bounds = RealBox::empty(table.point().len());
    let mut batch = Batch::new();
    while let Some(line) = table.next_line()? {
        // A table that cannot be written out is refused at once, not after all the sorting.
        table.top().style.check_can_be_copied()?;
        match line.kind {
            LineKind::Point => {
                point_count += 1;
                bounds.include(table.point().iter().copied());
            }
            LineKind::Incomplete => on_incomplete(line.number)?,
            LineKind::NonData => {}
        }
        let weight = table.weight().unwrap_or(1.0);
        batch.push(line.kind, weight, table.point(), &line.bytes);
        if batch.is_full() && sender.send(mem::replace(&mut batch, Batch::new())).is_err() {
            break;
        }
    }
    // A receiver that has gone reports its own error.
    let _ = sender.send(batch);
    Ok((point_count, bounds))
}

fn unwritable(error: io::Error) -> Error {
    Error::limit(format!("cannot write a temporary file ({error}); TMPDIR says where they go"))
}
