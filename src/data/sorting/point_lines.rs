//! Reads a file of points row by row, keeping each row exactly as it is in the file.

use std::collections::VecDeque;

use super::LineKind;
use crate::data::dataset::{FileStyle, NonDataLine, RealBox};
use crate::data::formats::Records;
use crate::data::tabular::Table;
use crate::engine::error::{Error, Result};
use crate::engine::words::joined;

/// A streaming reader of a file of points, which yields every line from the first row on.
pub(crate) struct PointLines<'a> {
    source: Source<'a>,
    dim: usize,
    /// The box that is scaled to the unit cube. Without one, points keep the file's units.
    bounds: Option<&'a RealBox>,
    /// The coordinates of the row that was read last, and then any weight.
    numbers: Vec<f64>,
    /// The sum of the weights of the points so far.
    total_weight: f64,
    /// The lines that have been read but not yet returned. Only the last of them can be a row.
    pending: VecDeque<Line>,
    /// The top of the table, or `None` until the first row has been read.
    top: Option<TableTop>,
    is_at_end: bool,
}

enum Source<'a> {
    Table(Box<Table<'a>>),
    /// Records, with the number of them that have been read.
    Records(&'a Records<'a>, usize),
}

/// What must be known to start writing a copy of a file: its first lines and its formatting.
pub(crate) struct TableTop {
    /// The lines above the first row.
    pub lines: Vec<NonDataLine>,
    pub style: FileStyle,
}

/// One line of a table of points, or one record of another file, as it is in the file.
pub(crate) struct Line {
    pub kind: LineKind,
    /// A row's number in the file, from 1. It is 0 for a line that is not a row.
    pub number: usize,
    pub bytes: Vec<u8>,
}

impl<'a> PointLines<'a> {
    /// Reads a table. `shape` gives the dimension, and the count of numbers in a row, which is one
    /// more if there are weights.
    pub(super) fn of_table(
        table: Table<'a>,
        shape: (usize, usize),
        bounds: Option<&'a RealBox>,
    ) -> Self {
        Self::new(Source::Table(Box::new(table)), shape, bounds)
    }

    /// Reads records as [`Self::of_table`] does a table. A copy of them starts with `top`.
    pub(super) fn of_records(
        records: &'a Records,
        top: Vec<NonDataLine>,
        shape: (usize, usize),
        bounds: Option<&'a RealBox>,
    ) -> Self {
        let top = Some(TableTop { lines: top, style: records.style.clone() });
        Self { top, ..Self::new(Source::Records(records, 0), shape, bounds) }
    }

    fn new(source: Source<'a>, (dim, count): (usize, usize), bounds: Option<&'a RealBox>) -> Self {
        let (numbers, pending) = (vec![f64::NAN; count], VecDeque::new());
        Self {
            source,
            dim,
            bounds,
            numbers,
            total_weight: 0.0,
            pending,
            top: None,
            is_at_end: false,
        }
    }

    /// The next line, or `None` at the end. A point outside the bounds is an error.
    pub fn next_line(&mut self) -> Result<Option<Line>> {
        if self.pending.is_empty() && !self.is_at_end {
            match self.read_row()? {
                Some(row) if self.pending.is_empty() => return Ok(Some(row)),
                row => self.pending.extend(row),
            }
        }
        Ok(self.pending.pop_front())
    }

    /// The coordinates of the [`LineKind::Point`] that [`Self::next_line`] has just returned.
    pub fn point(&self) -> &[f64] {
        &self.numbers[..self.dim]
    }

    /// The coordinates in the file's units of the feature with this number, from 1. They are empty
    /// unless the file is GeoJSON.
    pub fn point_of_feature(&self, number: usize) -> &[f64] {
        match self.source {
            Source::Records(records @ Records { style: FileStyle::Features(_), .. }, _) => {
                &records.numbers[(number - 1) * self.numbers.len()..][..self.dim]
            }
            _ => &[],
        }
    }

    /// The weight of the point that was returned last, or `None` if there are no weights.
    pub fn weight(&self) -> Option<f64> {
        self.numbers.get(self.dim).copied()
    }

    /// The sum of the weights of all the points, or `None` if there are no weights. It is an error if
    /// they cannot be shared out. All lines must have been read.
    pub fn total_weight(&self) -> Result<Option<f64>> {
        match self.weight().map(|_| self.total_weight) {
            Some(0.0) => Err(Error::invalid("the weights are all 0, so they cannot be shared")),
            Some(f64::INFINITY) => Err(Error::limit("the sum of the weights is out of range")),
            total => Ok(total),
        }
    }

    /// Whether points are scaled to the unit cube as they are read.
    #[cfg(feature = "cli")]
    pub fn has_bounds(&self) -> bool {
        self.bounds.is_some()
    }

    /// The table's style and the lines above its first row. [`Self::next_line`] must have been called
    /// before.
    #[cfg(feature = "cli")]
    pub fn top(&self) -> &TableTop {
        self.top.as_ref().expect("a line has been asked for")
    }

    /// Stops reading, and returns the top of the table and any warnings about how it was read.
    pub fn finish(self) -> (TableTop, Vec<String>) {
        let warnings = match self.source {
            Source::Table(mut table) => table.take_warnings(),
            Source::Records(..) => Vec::new(),
        };
        (self.top.expect("a line has been asked for"), warnings)
    }

    /// Reads the next row, and queues the non-data lines before it. After the last row, queues the
    /// remaining lines.
    fn read_row(&mut self) -> Result<Option<Line>> {
        let Some((number, bytes)) = self.next_row()? else {
            self.is_at_end = true;
            return Ok(None);
        };
        if self.point().iter().any(|value| value.is_nan()) {
            return Ok(Some(Line { kind: LineKind::Incomplete, number, bytes }));
        }
        let noun = match self.source {
            Source::Table(_) => "line",
            Source::Records(records, _) => records.noun,
        };
        self.place_and_weigh().map_err(|error| error.prefixed(&format!("{noun} {number}: ")))?;
        Ok(Some(Line { kind: LineKind::Point, number, bytes }))
    }

    fn place_and_weigh(&mut self) -> Result<()> {
        match self.weight() {
            Some(weight) if weight.is_nan() => return Err(Error::invalid("the weight is missing")),
            Some(weight @ ..0.0) => {
                return Err(Error::invalid(format!("the weight {weight} is negative")));
            }
            weight => self.total_weight += weight.unwrap_or(0.0),
        }
        self.bounds.map_or(Ok(()), |bounds| bounds.scale(&mut self.numbers[..self.dim]))
    }

    /// Reads the next row's numbers, and queues the non-data lines before it. Returns its number and
    /// its text, or `None` at the end.
    fn next_row(&mut self) -> Result<Option<(usize, Vec<u8>)>> {
        let table = match &mut self.source {
            Source::Table(table) => table,
            Source::Records(records, taken) => {
                let Some(text) = records.texts.get(*taken) else { return Ok(None) };
                let count = self.numbers.len();
                self.numbers.copy_from_slice(&records.numbers[*taken * count..][..count]);
                *taken += 1;
                return Ok(Some((*taken, text.to_vec())));
            }
        };
        let number = table.next_reals(&mut self.numbers)?;
        let mut raw_row = table.take_raw_row();
        if self.top.is_none() {
            let style = table.style(&raw_row);
            self.top = Some(TableTop { lines: std::mem::take(&mut raw_row.non_data_lines), style });
        }
        for NonDataLine { bytes, .. } in raw_row.non_data_lines {
            self.pending.push_back(Line { kind: LineKind::NonData, number: 0, bytes });
        }
        // A list in brackets may share its line with others, so its numbers stand in for the line.
        let bytes =
            if table.has_lists() { joined(&self.numbers, ", ").into() } else { raw_row.row };
        Ok(number.map(|number| (number, bytes)))
    }
}
