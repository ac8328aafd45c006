//! Sorts a table of any size, in bounded memory.

use std::io;

use super::spilling::{self, KeyedLine};
use super::{LineKind, PointLines, PointOrder};
use crate::data::dataset::{FileStyle, NonDataLine};
use crate::engine::error::Result;

/// A table that has been read to its end, with an iterator over its lines in sorted order.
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
    /// The lines from the first row on, sorted. An error means that a temporary file could not be
    /// read.
    pub lines: Box<dyn Iterator<Item = io::Result<KeyedLine>>>,
}

impl SortedTable {
    /// Reads and sorts a whole table. `table` must have been opened with bounds, so that its points
    /// are scaled to the unit cube.
    ///
    /// `on_incomplete` is called with the number of each row that lacks a coordinate. If it
    /// returns an error, the sort ends with that error.
    pub fn new(
        mut table: PointLines,
        order: &dyn PointOrder,
        on_incomplete: impl Fn(usize) -> Result<()>,
    ) -> Result<Self> {
        let mut point_count = 0;
        let mut next_line = || {
            let Some(line) = table.next_line()? else { return Ok(None) };
            // A table that cannot be written out is refused at once, not after all the sorting.
            table.top().style.check_can_be_copied()?;
            let index = match line.kind {
                LineKind::Point => {
                    point_count += 1;
                    order.index(table.point())
                }
                LineKind::Incomplete => on_incomplete(line.number).map(|()| 0)?,
                LineKind::NonData => 0,
            };
            let weight = table.weight().unwrap_or(1.0);
            Ok(Some(KeyedLine {
                kind: line.kind,
                index,
                weight,
                bytes: line.bytes.as_slice().into(),
            }))
        };
        let lines = Box::new(spilling::sorted(std::iter::from_fn(|| next_line().transpose()))?);
        let total_weight = if point_count == 0 { None } else { table.total_weight()? };
        let (top, warnings) = table.finish();
        Ok(Self { top: top.lines, style: top.style, point_count, total_weight, warnings, lines })
    }
}
