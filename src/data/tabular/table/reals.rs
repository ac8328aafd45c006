//! Rows as doubles, some of which may be missing. Long tables are nearly all plain rows, which are
//! read without copying a field.

use super::Table;
use crate::data::tabular::at_line;
use crate::data::tabular::fields::{Separator, is_missing};
use crate::data::tabular::text::Line;
use crate::engine::error::Result;

impl Table<'_> {
    /// Fills `values`, with NaN where one is missing, and returns the row's line.
    pub fn next_reals(&mut self, values: &mut Vec<f64>) -> Result<Option<usize>> {
        self.takes_gaps = true;
        values.resize(self.request.count, f64::NAN);
        if let Some(line) = self.next_line()? {
            if self.read_plain(&line, values).is_some() {
                self.last_row = Some(line.span());
                return Ok(Some(line.number));
            }
            self.waiting.push_front(line);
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

    fn finite(&mut self, field: &str) -> Result<f64> {
        let number = self.number(field)?;
        Some(number.real()?)
            .filter(|value| value.is_finite())
            .ok_or_else(|| number.fault("is out of range"))
    }

    /// None if there is anything about the line that the general reader might take otherwise.
    fn read_plain(&self, line: &Line, values: &mut [f64]) -> Option<()> {
        let layout = self.layout.as_ref().filter(|layout| layout.margin == 0)?;
        let is_marked = matches!(
            self.splitter.separator,
            Separator::Comma | Separator::Tab | Separator::Semicolon
        );
        let is_in_doubt = self.empty_row.is_some() || self.blank_line.is_some() || line.is_list;
        if !(is_marked || layout.width == 1)
            || is_in_doubt
            || line.text.bytes().any(|letter| matches!(letter, b'"' | b'#' | b'`'))
        {
            return None;
        }
        let mut width = 0;
        // Fields are too short for the search that splitting at a plain `char` starts.
        for (place, field) in line.text.split([self.splitter.separator.letter()]).enumerate() {
            for (value, _) in
                values.iter_mut().zip(&layout.places).filter(|(_, wanted)| **wanted == place)
            {
                *value = self.plain_number(field)?;
            }
            if place == 0 && super::may_be_total(field) {
                return None;
            }
            width += 1;
        }
        (width == layout.width && layout.places.iter().all(|&place| place < width)).then_some(())
    }

    /// Digits, perhaps with a minus sign, and with a point once that is the file's decimal mark.
    fn plain_number(&self, field: &str) -> Option<f64> {
        let is_plain = |letter: u8| {
            letter.is_ascii_digit()
                || letter == b'-'
                || (letter == b'.' && self.decimal_mark == Some('.'))
        };
        field
            .bytes()
            .all(is_plain)
            .then(|| field.parse().ok().filter(|value: &f64| value.is_finite()))?
    }
}
