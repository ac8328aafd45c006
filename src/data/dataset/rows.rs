//! Writes a table's lines as they came in, perhaps with one more column.

use std::fmt::Display;
use std::io::{self, Write};

use serde::{Deserialize, Serialize};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A line that is not a row.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct NonDataLine {
    pub bytes: Vec<u8>,
    pub is_header: bool,
}

/// How a file writes its rows.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct RowStyle {
    pub separator: u8,
    /// The separators in a full row. A shorter one is padded, so that a new column lines up.
    pub separators: usize,
    pub line_end: String,
    pub has_byte_order_mark: bool,
}

impl RowStyle {
    /// The lines above the first row. `column` is the name of the one that is added, if any is.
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
            let is_rule =
                self.is_framed(bytes) && bytes.iter().all(|letter| b"|-: ".contains(letter));
            let addition =
                if is_rule { column.and(Some("---")) } else { column.filter(|_| *is_header) };
            self.write_line(out, bytes, addition)?;
        }
        Ok(())
    }

    pub fn write_line(
        &self,
        out: &mut impl Write,
        line: &[u8],
        addition: Option<impl Display>,
    ) -> io::Result<()> {
        out.write_all(line)?;
        match addition {
            Some(value) if self.is_framed(line) => write!(out, " {value} |")?,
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

    /// As a row of Markdown is.
    fn is_framed(&self, line: &[u8]) -> bool {
        self.separator == b'|' && line.starts_with(b"|") && line.trim_ascii_end().ends_with(b"|")
    }

    /// Those outside quotes. A quote counts only where it opens a field.
    pub fn separators_in(&self, line: &[u8]) -> usize {
        let mut count = 0;
        let mut is_quoted = false;
        let mut may_open = true;
        for &letter in line {
            if letter == b'"' && (is_quoted || may_open) {
                may_open = is_quoted;
                is_quoted = !is_quoted;
            } else if !is_quoted {
                count += usize::from(letter == self.separator);
                may_open = letter == self.separator || (may_open && letter == b' ');
            }
        }
        count
    }
}
