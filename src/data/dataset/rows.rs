//! Writes a table's lines exactly as they were read, optionally with one more column.

use std::fmt::Display;
use std::io::{self, Write};

use serde::{Deserialize, Serialize};

use crate::engine::error::{Error, Result};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A line of a table that is not a row of data: a title, the header, a comment or a blank line.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct NonDataLine {
    pub bytes: Vec<u8>,
    pub is_header: bool,
}

/// How a sorted copy of a file of points is written.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) enum FileStyle {
    Rows(RowStyle),
    Features(FeatureStyle),
    /// Lists in brackets, which share their lines and so cannot be copied.
    Lists,
}

/// The text that stands around and between the features of a GeoJSON file.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct FeatureStyle {
    pub opening: String,
    pub between: String,
    pub closing: String,
}

impl FileStyle {
    /// Returns an error if a copy of the file cannot be written.
    pub fn check_can_be_copied(&self) -> Result<()> {
        if matches!(self, Self::Lists) { Err(cannot_be_copied()) } else { Ok(()) }
    }

    /// The style of a table's rows. It is an error if they are not lines.
    pub fn into_rows(self) -> Result<RowStyle> {
        if let Self::Rows(style) = self { Ok(style) } else { Err(cannot_be_copied()) }
    }
}

fn cannot_be_copied() -> Error {
    Error::invalid("lists in brackets cannot be written out as they are; save the table as CSV")
}

/// How a file formats its rows, so that a copy of it can be written in the same way.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct RowStyle {
    pub separator: u8,
    /// The number of separators in a full row. A shorter row is padded, so that an added column
    /// lines up.
    pub separators: usize,
    pub line_end: String,
    pub has_byte_order_mark: bool,
}

impl RowStyle {
    pub fn csv() -> Self {
        Self { separator: b',', separators: 0, line_end: "\n".into(), has_byte_order_mark: false }
    }

    /// Writes any byte-order mark, and `top`, the lines above the first row. If `column` is given,
    /// it is appended to the header as the name of a new column, with a number if that name is taken.
    pub fn write_top(
        &self,
        out: &mut impl Write,
        top: &[NonDataLine],
        column: Option<&str>,
    ) -> io::Result<()> {
        if self.has_byte_order_mark {
            out.write_all(BYTE_ORDER_MARK.as_bytes())?;
        }
        for NonDataLine { bytes, is_header } in top {
            let is_underline =
                self.is_markdown_row(bytes) && bytes.iter().all(|byte| b"|-: ".contains(byte));
            let addition = match column {
                Some(_) if is_underline => Some("---".into()),
                Some(name) if *is_header => Some(self.unused_name(bytes, name)),
                _ => None,
            };
            self.write_line(out, bytes, addition)?;
        }
        Ok(())
    }

    /// The first of `name`, `name_2`, `name_3` and so on that is not in `header`. Case is ignored,
    /// as databases ignore it.
    fn unused_name(&self, header: &[u8], name: &str) -> String {
        let is_taken = |name: &str| {
            header.split(|&byte| byte == self.separator).any(|field| {
                let field = field.trim_ascii();
                let unquoted = field.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\""));
                unquoted.unwrap_or(field).eq_ignore_ascii_case(name.as_bytes())
            })
        };
        let (mut candidate, mut number) = (name.to_owned(), 1);
        while is_taken(&candidate) {
            number += 1;
            candidate = format!("{name}_{number}");
        }
        candidate
    }

    /// Writes one line and its line end. If `addition` is given, it is appended as a new last
    /// field.
    pub fn write_line(
        &self,
        out: &mut impl Write,
        line: &[u8],
        addition: Option<impl Display>,
    ) -> io::Result<()> {
        let line = if addition.is_some() { self.without_spare_separators(line) } else { line };
        out.write_all(line)?;
        match addition {
            Some(value) if self.is_markdown_row(line) => write!(out, " {value} |")?,
            Some(value) => {
                for _ in 0..=self.separators.saturating_sub(self.separators_in(line)) {
                    out.write_all(&[self.separator])?;
                }
                write!(out, "{value}")?;
            }
            None => {}
        }
        out.write_all(self.line_end.as_bytes())
    }

    /// Removes empty fields past the width of a full row, which would push an added field out of
    /// its column.
    fn without_spare_separators<'a>(&self, mut line: &'a [u8]) -> &'a [u8] {
        let final_separator = |line: &[u8]| {
            line.iter().rposition(|&byte| byte != b' ').filter(|&last| line[last] == self.separator)
        };
        if final_separator(line).is_some() && !self.is_markdown_row(line) {
            for _ in self.separators..self.separators_in(line) {
                line = &line[..final_separator(line).unwrap_or(line.len())];
            }
        }
        line
    }

    /// Whether a line starts and ends with `|`, as a row of a Markdown table does.
    fn is_markdown_row(&self, line: &[u8]) -> bool {
        self.separator == b'|' && line.starts_with(b"|") && line.trim_ascii_end().ends_with(b"|")
    }

    /// Counts a line's separators outside quoted fields. A quote opens only at the start of a
    /// field.
    pub fn separators_in(&self, line: &[u8]) -> usize {
        let mut count = 0;
        let mut is_quoted = false;
        let mut may_open = true;
        for &byte in line {
            if byte == b'"' && (is_quoted || may_open) {
                may_open = is_quoted;
                is_quoted = !is_quoted;
            } else if !is_quoted {
                count += usize::from(byte == self.separator);
                may_open = byte == self.separator || (may_open && byte == b' ');
            }
        }
        count
    }
}
