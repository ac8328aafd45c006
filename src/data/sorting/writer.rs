//! Writes a sorted table with its lines unchanged, optionally adding a column of part numbers.

use std::io::{self, Write};

use super::LineKind;
use crate::data::dataset::{NonDataLine, OrderedPoints, RowStyle, part_of};

/// The heading of the added column of part numbers.
const PART_COLUMN: &str = "part";

/// A writer that is given a table's lines in sorted order, and can append each point's part number.
pub(crate) struct SortedWriter<'a, W> {
    out: &'a mut W,
    style: &'a RowStyle,
    /// The number of parts to cut the points into, or `None` if no column is added.
    parts: Option<usize>,
    point_count: usize,
    points_written: usize,
}

impl<'a, W: Write> SortedWriter<'a, W> {
    /// Starts the table by writing `top`, the lines above its first row.
    pub fn start(
        out: &'a mut W,
        style: &'a RowStyle,
        top: &[NonDataLine],
        point_count: usize,
        parts: Option<usize>,
    ) -> io::Result<Self> {
        style.write_top(out, top, parts.and(Some(PART_COLUMN)))?;
        Ok(Self { out, style, parts, point_count, points_written: 0 })
    }

    /// Writes the next line. If there are parts, a point gets its part's number, counted from 1.
    pub fn write_line(&mut self, kind: LineKind, line: &[u8]) -> io::Result<()> {
        match kind {
            LineKind::Point => {
                let part = |parts| part_of(self.points_written, self.point_count, parts) + 1;
                let part = self.parts.map(part);
                self.points_written += 1;
                self.style.write_line(self.out, line, part)
            }
            LineKind::Incomplete => self.style.write_line(self.out, line, self.parts.and(Some(""))),
            LineKind::NonData => self.style.write_line(self.out, line, None::<&str>),
        }
    }
}

/// Writes a dataset's points in their order, as `wellfolded sort` would.
///
/// The dataset must have a [`RowStyle`], which a file of lists in brackets lacks.
pub(crate) fn write_dataset(
    ordered: &OrderedPoints,
    parts: Option<usize>,
    out: &mut impl Write,
) -> io::Result<()> {
    let (points, body) = (ordered.points(), &ordered.dataset.body);
    let style = points.style.as_ref().expect("the rows are lines");
    let mut writer = SortedWriter::start(out, style, &points.top, points.count(), parts)?;
    for index in 0..points.count() {
        writer.write_line(LineKind::Point, ordered.row(index))?;
    }
    let others =
        [(LineKind::Incomplete, points.incomplete), (LineKind::NonData, points.non_data_lines)];
    for (kind, lines) in others {
        for number in 0..lines.count() {
            writer.write_line(kind, body.text(lines, number))?;
        }
    }
    Ok(())
}
