//! Reads rows of numbers, dates or shapes as doubles, some of which may be missing. Nearly all rows of a long table are simple,
//! and take a fast path that copies no field.

use super::Table;
use crate::data::formats::dates;
use crate::data::formats::shapes::{ShapeBox, looks_like_wkt};
use crate::data::tabular::at_line;
use crate::data::tabular::fields::{Separator, is_missing, is_total};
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
        if let Some(line) = self.next_plain(values)? {
            return Ok(Some(line));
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

    /// The fast path: parses a simple row straight into `values`, and returns its line number. Returns
    /// `None` if the general reader might read the line differently, and so has to handle it.
    fn next_plain(&mut self, values: &mut [f64]) -> Result<Option<usize>> {
        let Some(layout) = self.layout.as_ref().filter(|layout| layout.margin == 0) else {
            return Ok(None);
        };
        let separator = self.splitter.separator;
        let is_delimited =
            matches!(separator, Separator::Comma | Separator::Tab | Separator::Semicolon);
        let is_in_doubt =
            !self.lookahead.is_empty() || !self.empty_rows.is_empty() || self.blank_line.is_some();
        let has_only_numbers = self.contents.iter().all(|&own| own == Some(Content::Numbers));
        if !(is_delimited || layout.width == 1) || is_in_doubt || !has_only_numbers {
            return Ok(None);
        }
        let is_copied = self.lines.raw_lines.is_some();
        self.lines.next_if_plain(|line| {
            let mut rest = Some(line);
            let mut found = 0;
            for column in 0..layout.width {
                let field;
                (field, rest) = first_field(rest?, separator.as_char() as u8)?;
                if column == 0 && is_total(field) {
                    return None;
                }
                for (value, _) in
                    values.iter_mut().zip(&layout.indices).filter(|(_, wanted)| **wanted == column)
                {
                    *value = self.numbers.plain(field)?;
                    found += 1;
                }
            }
            let is_whole = rest.is_none() && found == values.len();
            is_whole.then(|| self.plain_row = is_copied.then(|| line.into()))
        })
    }
}

/// Splits off a line's first field, and returns it with the text after its separator, if it has one.
/// Returns `None` if the field has quotes other than one pair around it.
fn first_field(line: &str, separator: u8) -> Option<(&str, Option<&str>)> {
    let (field, after) = match line.strip_prefix('"') {
        Some(inside) => inside.split_once('"')?,
        None => {
            let end = line.bytes().position(|byte| byte == separator || byte == b'"');
            line.split_at(end.unwrap_or(line.len()))
        }
    };
    match after.as_bytes() {
        [] => Some((field, None)),
        [first, ..] => (*first == separator).then(|| (field, Some(&after[1..]))),
    }
}

#[cfg(test)]
mod tests {
    use crate::data::tabular::{ColumnRequest, Dialect, Table};

    /// Each row's line and numbers, and then any error, followed by the warnings.
    fn read(text: &str, buffer: usize) -> Vec<String> {
        struct Trickle<'a>(&'a [u8], usize);
        impl std::io::Read for Trickle<'_> {
            fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
                let length = buffer.len().min(self.1);
                self.0.read(&mut buffer[..length])
            }
        }
        let columns = ["x".into(), "y".into()];
        let request = ColumnRequest::reals(&columns, Dialect::with_decimal_mark(None));
        let mut table = Table::open_to_copy(Trickle(text.as_bytes(), buffer), &request).unwrap();
        let (mut found, mut values) = (Vec::new(), Vec::new());
        loop {
            match table.next_reals(&mut values) {
                Ok(Some(line)) => {
                    found.push(format!("{line} {values:?} {:?}", table.take_raw_row().row))
                }
                Ok(None) => break,
                Err(error) => break found.push(error.to_string()),
            }
        }
        [found, table.take_warnings()].concat()
    }

    /// A file that arrives a byte at a time never has a whole line in the buffer, so it is all read
    /// by the general reader.
    #[test]
    fn the_fast_path_reads_what_the_general_reader_does() {
        let labels = [
            "a",
            "",
            "é",
            "\"a,b\"",
            "\"a\"\"b\"",
            "\"a\"b",
            "a\"b",
            "\"a",
            " \"a,b\"",
            "Total",
            "\"sum\"",
            "#a",
            "[1]",
            "\"[1]\"",
            "\u{200b}",
            "a,b",
            "a;\"b",
        ];
        let numbers =
            ["1", "-2.5", "3.", "\"4\"", "\"1,5\"", "", "-", "1e3", " 7", "1.2.3", "\"\"", "5 # c"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let end = random.choice(["\n", "\r\n", "\r"]).unwrap();
            let mut text = format!("name,x,y{end}{}", format!("a,0.5,1.5{end}").repeat(30));
            for _ in 0..3 {
                let [x, y] = [(); 2].map(|()| random.choice(numbers).unwrap());
                text += &format!("{},{x},{y}{end}", random.choice(labels).unwrap());
            }
            // The line end inside a quoted field depends on what has arrived.
            let rows = |buffer| read(&text, buffer).join("\n").replace("13, 10", "13");
            assert_eq!(rows(usize::MAX), rows(1), "{text:?}");
        }
    }
}
