//! Writes a sorted file with its rows unchanged, optionally adding each point's part number.

use std::io::{self, Write};

use super::features::write_feature;
use super::{LineKind, PART};
use crate::data::dataset::{FileStyle, NonDataLine, OrderedPoints, Parts};

/// A writer that is given a file's lines in sorted order.
pub(crate) struct SortedWriter<'a, W> {
    out: &'a mut W,
    style: &'a FileStyle,
    has_parts: bool,
    is_first: bool,
}

impl<'a, W: Write> SortedWriter<'a, W> {
    /// Starts the file by writing `top`, the lines above its first row. The style must be one that
    /// can be copied.
    pub fn start(
        out: &'a mut W,
        style: &'a FileStyle,
        top: &[NonDataLine],
        has_parts: bool,
    ) -> io::Result<Self> {
        match style {
            FileStyle::Rows(style) => style.write_top(out, top, has_parts.then_some(PART))?,
            FileStyle::Features(style) => out.write_all(style.opening.as_bytes())?,
            FileStyle::Lists => unreachable!("lists cannot be copied"),
        }
        Ok(Self { out, style, has_parts, is_first: true })
    }

    /// Writes the next line. `part` is a point's part, from 0, which is written as counted from 1.
    pub fn write_line(
        &mut self,
        kind: LineKind,
        line: &[u8],
        part: Option<usize>,
    ) -> io::Result<()> {
        let part = part.map(|part| part + 1);
        let is_first = std::mem::take(&mut self.is_first);
        match (self.style, kind) {
            (FileStyle::Rows(style), LineKind::Incomplete) => {
                style.write_line(self.out, line, self.has_parts.then_some(""))
            }
            (FileStyle::Rows(style), _) => style.write_line(self.out, line, part),
            (FileStyle::Features(style), _) => {
                self.out.write_all(if is_first { b"" } else { style.between.as_bytes() })?;
                let value =
                    self.has_parts.then(|| part.map_or("null".into(), |part| part.to_string()));
                write_feature(self.out, line, value.as_deref().map(|value| (PART, value)))
            }
            (FileStyle::Lists, _) => unreachable!("lists cannot be copied"),
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self.style {
            FileStyle::Features(style) => self.out.write_all(style.closing.as_bytes()),
            FileStyle::Rows(_) | FileStyle::Lists => Ok(()),
        }
    }
}

/// Writes a dataset's points in their order, as `wellfolded sort` would. The dataset's style must be
/// one that can be copied.
pub(crate) fn write_dataset(
    ordered: &OrderedPoints,
    parts: Option<&Parts>,
    out: &mut impl Write,
) -> io::Result<()> {
    let (points, body) = (ordered.points(), &ordered.dataset.body);
    let mut writer = SortedWriter::start(out, &points.style, &points.top, parts.is_some())?;
    for index in 0..points.count() {
        writer.write_line(
            LineKind::Point,
            ordered.row(index),
            parts.map(|parts| parts.holding(index)),
        )?;
    }
    let others =
        [(LineKind::Incomplete, points.incomplete), (LineKind::NonData, points.non_data_lines)];
    for (kind, lines) in others {
        for number in 0..lines.count() {
            writer.write_line(kind, body.text(lines, number), None)?;
        }
    }
    writer.finish()
}
