//! Reads a table of points line by line, keeping each line as the file has it.

use std::collections::VecDeque;
use std::io::Read;

use super::LineKind;
use crate::data::dataset::{Corners, NonDataLine, RowStyle};
use crate::data::tabular::{Request, Table};
use crate::engine::error::Result;
use crate::engine::words::joined;

/// A table that is being read, which yields every line from its first row on.
pub(crate) struct PointTable<'a> {
    table: Table<'a>,
    /// The box that is scaled to the unit cube. Without one, points keep the file's units.
    bounds: Option<&'a Corners>,
    /// The coordinates of the row that was read last.
    point: Vec<f64>,
    /// The lines that have been read but not yet returned. A row is always the last of them.
    pending: VecDeque<Line>,
    top: Option<TableTop>,
    is_at_end: bool,
}

/// What a copy of a table needs besides the lines from its first row on.
pub(crate) struct TableTop {
    /// The lines above the first row.
    pub lines: Vec<NonDataLine>,
    /// How rows are written, or an error if the file's rows are not lines, as in JSON.
    pub style: Result<RowStyle>,
}

pub(crate) struct Line {
    pub kind: LineKind,
    /// A row's line number in the file, from 1. It is 0 for a line that is not a row.
    pub number: usize,
    pub bytes: Vec<u8>,
}

impl<'a> PointTable<'a> {
    pub fn open(
        source: impl Read + 'a,
        request: &'a Request,
        bounds: Option<&'a Corners>,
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

    /// The top of the table. [`Self::next_line`] must have been called before.
    pub fn top(&self) -> &TableTop {
        self.top.as_ref().expect("a line has been asked for")
    }

    /// Ends the reading. Returns the top of the table, and warnings about how it was read.
    pub fn finish(mut self) -> (TableTop, Vec<String>) {
        (self.top.expect("a line has been asked for"), self.table.take_warnings())
    }

    /// Queues the next row and the lines before it; or after the last row, the remaining lines.
    fn read_row(&mut self) -> Result<()> {
        let number = self.table.next_reals(&mut self.point)?;
        let mut passage = self.table.passage();
        if self.top.is_none() {
            let style = self.table.style(&passage);
            self.top = Some(TableTop { lines: std::mem::take(&mut passage.non_data_lines), style });
        }
        for NonDataLine { bytes, .. } in passage.non_data_lines {
            self.pending.push_back(Line { kind: LineKind::NonData, number: 0, bytes });
        }
        let Some(number) = number else {
            self.is_at_end = true;
            return Ok(());
        };
        if self.point.iter().any(|value| value.is_nan()) {
            self.pending.push_back(Line { kind: LineKind::Incomplete, number, bytes: passage.row });
            return Ok(());
        }
        // A list in brackets may share its line with others, so its numbers stand in for the line.
        let bytes =
            if self.table.has_lists() { joined(&self.point, ", ").into() } else { passage.row };
        if let Some(bounds) = self.bounds {
            let scaled = bounds.scale(&mut self.point);
            scaled.map_err(|error| error.prefixed(&format!("line {number}: ")))?;
        }
        self.pending.push_back(Line { kind: LineKind::Point, number, bytes });
        Ok(())
    }
}
