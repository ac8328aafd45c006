//! Reads rows as doubles, some of which may be missing. Nearly all rows of a long table are simple,
//! and take a fast path that copies no field.

use super::Table;
use crate::data::tabular::at_line;
use crate::data::tabular::fields::{Separator, is_missing};
use crate::data::tabular::text::Line;
use crate::engine::error::Result;

impl Table<'_> {
    /// Reads the next row into `values`, with NaN for a missing number. Returns the row's line
    /// number, or `None` at the end of the table.
    pub fn next_reals(&mut self, values: &mut Vec<f64>) -> Result<Option<usize>> {
        self.allows_missing = true;
        values.resize(self.request.count, f64::NAN);
        if let Some(line) = self.next_line()? {
            if self.read_plain(&line, values).is_some() {
                self.last_row = Some(line.line_range());
                return Ok(Some(line.number));
            }
            self.lookahead.push_front(line);
        }
        let Some((line, fields)) = self.next_fields()? else { return Ok(None) };
        let fields = self.wanted_fields(fields).map_err(|error| at_line(line, error))?;
        for (value, field) in values.iter_mut().zip(fields) {
            *value = match self.plain_number(&field) {
                Some(number) => number,
                None if is_missing(&field) => f64::NAN,
                None => self.finite(&field).map_err(|error| at_line(line, error))?,
            };
        }
        Ok(Some(line))
    }

    /// Parses a field as a double. A number too large for a double is an error.
    fn finite(&mut self, field: &str) -> Result<f64> {
        let number = self.number(field)?;
        Some(number.real()?)
            .filter(|value| value.is_finite())
            .ok_or_else(|| number.error("is out of range"))
    }

    /// The fast path: parses a simple row straight into `values`. Returns `None` if the general
    /// reader might read the line differently, and so has to handle it.
    fn read_plain(&self, line: &Line, values: &mut [f64]) -> Option<()> {
        let layout = self.layout.as_ref().filter(|layout| layout.margin == 0)?;
        let is_delimited = matches!(
            self.splitter.separator,
            Separator::Comma | Separator::Tab | Separator::Semicolon
        );
        let is_in_doubt = self.empty_row.is_some() || self.blank_line.is_some() || line.is_list;
        if !(is_delimited || layout.width == 1)
            || is_in_doubt
            || line.text.bytes().any(|byte| matches!(byte, b'"' | b'#' | b'`'))
        {
            return None;
        }
        let mut width = 0;
        // Splitting at an array avoids the setup of a `char` search, which is slow on short fields.
        for (column, field) in line.text.split([self.splitter.separator.as_char()]).enumerate() {
            for (value, _) in
                values.iter_mut().zip(&layout.indices).filter(|(_, wanted)| **wanted == column)
            {
                *value = self.plain_number(field)?;
            }
            if column == 0 && super::may_be_total(field) {
                return None;
            }
            width += 1;
        }
        (width == layout.width && layout.indices.iter().all(|&column| column < width)).then_some(())
    }

    /// Parses a field that has only digits, a minus sign and, once it is known to be the file's
    /// decimal mark, a point. Returns `None` for any other field.
    fn plain_number(&self, field: &str) -> Option<f64> {
        let is_plain = |byte: u8| {
            byte.is_ascii_digit()
                || byte == b'-'
                || (byte == b'.' && self.decimal_mark == Some('.'))
        };
        field
            .bytes()
            .all(is_plain)
            .then(|| field.parse().ok().filter(|value: &f64| value.is_finite()))?
    }
}
