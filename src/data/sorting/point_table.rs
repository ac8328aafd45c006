//! Reads a table of points line by line, keeping each line exactly as it is in the file.

use std::collections::VecDeque;
use std::io::Read;

use super::LineKind;
use crate::data::dataset::{NonDataLine, RealBox, RowStyle};
use crate::data::tabular::{ColumnRequest, Table};
use crate::engine::error::Result;
use crate::engine::words::joined;

/// A streaming reader of a table of points, which yields every line from the first row on.
pub(crate) struct PointTable<'a> {
    table: Table<'a>,
    /// The box that is scaled to the unit cube. Without one, points keep the file's units.
    bounds: Option<&'a RealBox>,
    /// The coordinates of the row that was read last.
    point: Vec<f64>,
    /// The lines that have been read but not yet returned. Only the last of them can be a row.
    pending: VecDeque<Line>,
    /// The top of the table, or `None` until the first row has been read.
    top: Option<TableTop>,
    is_at_end: bool,
}

/// What must be known to start writing a copy of a table: its first lines and its formatting.
pub(crate) struct TableTop {
    /// The lines above the first row.
    pub lines: Vec<NonDataLine>,
    /// How rows are formatted, or an error if the file's rows are not lines, as in JSON.
    pub style: Result<RowStyle>,
}

/// One line of a table of points, as it is in the file.
pub(crate) struct Line {
    pub kind: LineKind,
    /// A row's line number in the file, from 1. It is 0 for a line that is not a row.
    pub number: usize,
    pub bytes: Vec<u8>,
}

impl<'a> PointTable<'a> {
    /// Starts to read a table. If `bounds` are given, points are scaled from them to the unit cube.
    pub fn open(
        source: impl Read + 'a,
        request: &'a ColumnRequest,
        bounds: Option<&'a RealBox>,
    ) -> Result<Self> {
        Ok(Self {
            table: Table::open_to_copy(source, request)?,
            bounds,
            point: Vec::new(),
            pending: VecDeque::new(),
            top: None,
            is_at_end: false,
        })
    }

    /// The next line, or `None` at the end. A point outside the bounds is an error.
    pub fn next_line(&mut self) -> Result<Option<Line>> {
        if self.pending.is_empty() && !self.is_at_end {
            self.read_row()?;
        }
        Ok(self.pending.pop_front())
    }

    /// The coordinates of the [`LineKind::Point`] that [`Self::next_line`] has just returned.
    pub fn point(&self) -> &[f64] {
        &self.point
    }

    /// The table's row style and the lines above its first row. [`Self::next_line`] must have been
    /// called before.
    #[cfg(feature = "cli")]
    pub fn top(&self) -> &TableTop {
        self.top.as_ref().expect("a line has been asked for")
    }

    /// Stops reading, and returns the top of the table and any warnings about how it was read.
    pub fn finish(mut self) -> (TableTop, Vec<String>) {
        (self.top.expect("a line has been asked for"), self.table.take_warnings())
    }

    /// Queues the next row and the non-data lines before it. After the last row, queues the
    /// remaining lines.
    fn read_row(&mut self) -> Result<()> {
        let number = self.table.next_reals(&mut self.point)?;
        let mut raw_row = self.table.take_raw_row();
        if self.top.is_none() {
            let style = self.table.style(&raw_row);
            self.top = Some(TableTop { lines: std::mem::take(&mut raw_row.non_data_lines), style });
        }
        for NonDataLine { bytes, .. } in raw_row.non_data_lines {
            self.pending.push_back(Line { kind: LineKind::NonData, number: 0, bytes });
        }
        let Some(number) = number else {
            self.is_at_end = true;
            return Ok(());
        };
        if self.point.iter().any(|value| value.is_nan()) {
            self.pending.push_back(Line { kind: LineKind::Incomplete, number, bytes: raw_row.row });
            return Ok(());
        }
        // A list in brackets may share its line with others, so its numbers stand in for the line.
        let bytes =
            if self.table.has_lists() { joined(&self.point, ", ").into() } else { raw_row.row };
        if let Some(bounds) = self.bounds {
            let scaled = bounds.scale(&mut self.point);
            scaled.map_err(|error| error.prefixed(&format!("line {number}: ")))?;
        }
        self.pending.push_back(Line { kind: LineKind::Point, number, bytes });
        Ok(())
    }
}
