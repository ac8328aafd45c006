//! A table's lines as the file has them, for commands that write the table out again.

use std::collections::VecDeque;

use crate::data::dataset::{NonDataLine, RowStyle};

/// A line of the file, without its end.
pub(super) struct RawLine {
    pub bytes: Vec<u8>,
    pub end: &'static str,
}

/// The lines that have been read and not yet taken.
#[derive(Default)]
pub(super) struct Transcript {
    lines: VecDeque<RawLine>,
    /// How many have been taken.
    taken: usize,
    first_end: Option<&'static str>,
    pub has_byte_order_mark: bool,
}

/// A row, and whatever stood between it and the row before.
#[derive(Default)]
pub(crate) struct Passage {
    pub non_data_lines: Vec<NonDataLine>,
    pub row: Vec<u8>,
}

impl Transcript {
    pub fn add(&mut self, line: RawLine) {
        self.first_end = self.first_end.or(Some(line.end).filter(|end| !end.is_empty()));
        self.lines.push_back(line);
    }

    /// Lines count from 1. With no row, all that is left is non_data_lines.
    pub fn take(&mut self, row: Option<[usize; 2]>, header: Option<[usize; 2]>) -> Passage {
        let mut passage = Passage::default();
        while !self.lines.is_empty() && row.is_none_or(|[first, _]| self.taken + 1 < first) {
            let last_of_header =
                header.filter(|[first, _]| *first == self.taken + 1).map(|[_, last]| last);
            let bytes = self.take_to(last_of_header.unwrap_or(self.taken + 1));
            passage.non_data_lines.push(NonDataLine { bytes, is_header: last_of_header.is_some() });
        }
        passage.row = row.map_or(Vec::new(), |[_, last]| self.take_to(last));
        passage
    }

    /// The next lines as one. There are none if an earlier row has had them, as in JSON.
    fn take_to(&mut self, last: usize) -> Vec<u8> {
        let count = last.saturating_sub(self.taken).min(self.lines.len());
        self.taken += count;
        let joined = self.lines.drain(..count).reduce(|mut so_far, next| {
            so_far.bytes.extend(so_far.end.bytes().chain(next.bytes));
            RawLine { bytes: so_far.bytes, end: next.end }
        });
        joined.map_or(Vec::new(), |line| line.bytes)
    }

    /// `full_row` is the header, or else the first row. Between spaces, no row is padded.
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
