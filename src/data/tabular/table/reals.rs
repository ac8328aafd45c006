//! Reads rows of numbers, dates or shapes as doubles, some of which may be missing. Nearly all rows of a long table are simple,
//! and take a fast path that copies no field.

use super::Table;
use crate::data::formats::dates;
use crate::data::formats::shapes::{ShapeBox, looks_like_wkt};
use crate::data::tabular::at_line;
use crate::data::tabular::fields::{Separator, is_missing, warning_of_total};
use crate::data::tabular::text::Line;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// What a column holds. It must be the same in every row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Numbers,
    Dates,
    Shapes,
}

impl Content {
    /// The error for a field that is unlike those above it.
    fn unlike(self, field: &str) -> Error {
        let expected = match self {
            Self::Numbers => "a number",
            Self::Dates => "a date such as 2026-03-01",
            Self::Shapes => "a shape in WKT",
        };
        Error::invalid(format!("{} is not {expected}, as the fields above it are", quoted(field)))
    }
}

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
        self.read_fields(&fields, values).map_err(|error| at_line(line, error))?;
        Ok(Some(line))
    }

    /// Parses the requested fields of a row. A column of shapes is requested once for each axis.
    fn read_fields(&mut self, fields: &[String], values: &mut [f64]) -> Result<()> {
        let mut shape = ShapeBox::default();
        let mut axis = 0;
        for (position, field) in fields.iter().enumerate() {
            let indices = &self.layout.as_ref().expect("the fields have been picked").indices;
            axis = if position > 0 && indices[position - 1] == indices[position] {
                axis + 1
            } else {
                0
            };
            let (content, value) = if is_missing(field) {
                values[position] = f64::NAN;
                continue;
            } else if let Some(seconds) = dates::seconds(field) {
                (Content::Dates, seconds)
            } else if looks_like_wkt(field) && self.request.dialect.top.is_some() {
                if axis == 0 {
                    shape = ShapeBox::of_wkt(field)?;
                }
                (Content::Shapes, shape.middle(axis))
            } else {
                match self.contents[position] {
                    None | Some(Content::Numbers) => {
                        (Content::Numbers, self.numbers.finite(field)?)
                    }
                    Some(other) => return Err(other.unlike(field)),
                }
            };
            let earlier = *self.contents[position].get_or_insert(content);
            if earlier != content {
                return Err(earlier.unlike(field));
            }
            values[position] = value;
        }
        Ok(())
    }

    /// The fast path: parses a simple row straight into `values`. Returns `None` if the general
    /// reader might read the line differently, and so has to handle it.
    fn read_plain(&self, line: &Line, values: &mut [f64]) -> Option<()> {
        let layout = self.layout.as_ref().filter(|layout| layout.margin == 0)?;
        let is_delimited = matches!(
            self.splitter.separator,
            Separator::Comma | Separator::Tab | Separator::Semicolon
        );
        let is_in_doubt = !self.empty_rows.is_empty() || self.blank_line.is_some() || line.is_list;
        let has_only_numbers = self.contents.iter().all(|&own| own == Some(Content::Numbers));
        if !(is_delimited || layout.width == 1)
            || is_in_doubt
            || !has_only_numbers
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
                *value = self.numbers.plain(field)?;
            }
            if column == 0 && warning_of_total(line.number, field).is_some() {
                return None;
            }
            width += 1;
        }
        (width == layout.width && layout.indices.iter().all(|&column| column < width)).then_some(())
    }
}
