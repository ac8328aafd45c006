//! Keeps the original bytes of a table's lines, for commands that write the table out again.

use std::collections::VecDeque;

use crate::data::dataset::{NonDataLine, RowStyle};

/// The original bytes of one physical line.
pub(super) struct RawLine {
    pub bytes: Vec<u8>,
    /// The line end, which `bytes` does not include. Empty if the file ends without one.
    pub end: &'static str,
}

/// A queue of the original lines that have been read from a file, but not yet taken for output.
#[derive(Default)]
pub(super) struct RawLines {
    lines: VecDeque<RawLine>,
    /// The number of lines that have been taken from the queue.
    taken: usize,
    /// The first line end in the file, which a copy uses for all its lines.
    first_end: Option<&'static str>,
    pub has_byte_order_mark: bool,
}

/// The original bytes of a row, and of the lines between it and the row before.
#[derive(Default)]
pub(crate) struct RawRow {
    pub non_data_lines: Vec<NonDataLine>,
    pub row: Vec<u8>,
}

impl RawLines {
    pub fn add(&mut self, line: RawLine) {
        self.first_end = self.first_end.or(Some(line.end).filter(|end| !end.is_empty()));
        self.lines.push_back(line);
    }

    /// Whether all the lines so far have been taken, and have shown the file's line end.
    pub fn can_skip(&self) -> bool {
        self.lines.is_empty() && self.first_end.is_some()
    }

    /// Counts a line that was taken without being queued. [`Self::can_skip`] must hold.
    pub fn skip(&mut self) {
        self.taken += 1;
    }

    /// Takes the lines up to the end of `row`. `row` and `header` each give a first and a last line
    /// number, from 1. If `row` is `None`, all the remaining lines are taken as non-data lines.
    pub fn take(&mut self, row: Option<[usize; 2]>, header: Option<[usize; 2]>) -> RawRow {
        let mut raw_row = RawRow::default();
        while !self.lines.is_empty() && row.is_none_or(|[first, _]| self.taken + 1 < first) {
            let last_of_header =
                header.filter(|[first, _]| *first == self.taken + 1).map(|[_, last]| last);
            let bytes = self.take_to(last_of_header.unwrap_or(self.taken + 1));
            raw_row.non_data_lines.push(NonDataLine { bytes, is_header: last_of_header.is_some() });
        }
        raw_row.row = row.map_or(Vec::new(), |[_, last]| self.take_to(last));
        raw_row
    }

    /// Takes the lines up to number `last`, and joins them. The result is empty if an earlier row
    /// has taken those lines already, as happens in JSON.
    fn take_to(&mut self, last: usize) -> Vec<u8> {
        let count = last.saturating_sub(self.taken).min(self.lines.len());
        self.taken += count;
        let joined = self.lines.drain(..count).reduce(|mut so_far, next| {
            so_far.bytes.extend(so_far.end.bytes().chain(next.bytes));
            RawLine { bytes: so_far.bytes, end: next.end }
        });
        joined.map_or(Vec::new(), |line| line.bytes)
    }

    /// The file's row style. `full_row` is the header, or else the first row, and sets the width
    /// that short rows are padded to. Rows separated by spaces are never padded.
    pub fn style(&self, separator: u8, full_row: &[u8]) -> RowStyle {
        let line_end = self.first_end.unwrap_or("\n").into();
        let style = RowStyle {
            separator,
            separators: 0,
            line_end,
            has_byte_order_mark: self.has_byte_order_mark,
        };
        RowStyle {
            separators: if separator == b' ' { 0 } else { style.separators_in(full_row) },
            ..style
        }
    }
}
