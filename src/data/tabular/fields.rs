//! Splits a row into fields, and tells numbers, words and missing values apart.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::number::Number;

/// What separates the fields of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    /// Any run of spaces and tabs.
    Blanks,
}

impl Separator {
    /// All the separators, starting with those that are least likely to occur inside a field.
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Bar, Self::Blanks];

    pub fn as_char(self) -> char {
        match self {
            Self::Tab => '\t',
            Self::Semicolon => ';',
            Self::Comma => ',',
            Self::Bar => '|',
            Self::Blanks => ' ',
        }
    }

    /// The separator's name in the plural, for messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tab => "tabs",
            Self::Semicolon => "semicolons",
            Self::Comma => "commas",
            Self::Bar => "bars",
            Self::Blanks => "spaces",
        }
    }
}

/// Splits rows into fields at one separator. It reuses one CSV reader, since making one is slow.
pub(super) struct Splitter {
    pub separator: Separator,
    reader: csv::Reader<RowQueue>,
    record: csv::StringRecord,
}

/// The input of a [`Splitter`]'s CSV reader, which is refilled with one row at a time.
#[derive(Default)]
struct RowQueue {
    bytes: VecDeque<u8>,
    /// The number of bytes that have ever been queued.
    total: u64,
    /// Whether the reader has asked for more than the row, which means that a quote is still open.
    is_exhausted: bool,
}

impl Read for RowQueue {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.is_exhausted |= self.bytes.is_empty();
        self.bytes.read(buffer)
    }
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator.as_char() as u8)
            .terminator(csv::Terminator::Any(b'\n'))
            .from_reader(RowQueue::default());
        Self { separator, reader, record: csv::StringRecord::new() }
    }

    /// Splits a row into trimmed fields, dropping any empty ones at the end. Returns `None` if the
    /// row's quotes do not pair up.
    pub fn split(&mut self, row: &str) -> Option<Vec<String>> {
        let row = self.tidied(row);
        if row.is_empty() {
            return Some(Vec::new());
        }
        let queue = self.reader.get_mut();
        queue.bytes.extend(row.bytes().chain([b'\n']));
        queue.total += row.len() as u64 + 1;
        let is_read = self.reader.read_record(&mut self.record).is_ok();
        let queue = self.reader.get_ref();
        if !is_read || queue.is_exhausted || self.reader.position().byte() != queue.total {
            *self = Self::new(self.separator);
            return None;
        }
        let is_extra_blank = |field: &&str| self.separator == Separator::Blanks && field.is_empty();
        let mut fields: Vec<String> =
            self.record.iter().filter(|field| !is_extra_blank(field)).map(unpadded).collect();
        while fields.pop_if(|last| last.is_empty()).is_some() {}
        Some(fields)
    }

    /// Prepares a row for the CSV reader. Removes a final semicolon and any spaces before an
    /// opening quote, and turns all whitespace into spaces if whitespace is the separator.
    fn tidied(&self, row: &str) -> String {
        /// The narrow no-break space, which separates thousands and not fields.
        const NARROW_SPACE: char = '\u{202f}';
        let is_blank = |letter: char| letter.is_whitespace() && letter != NARROW_SPACE;
        // MATLAB ends each row with a semicolon.
        let may_end_in_semicolon = matches!(self.separator, Separator::Comma | Separator::Blanks);
        let row = row.trim_end().strip_suffix(';').filter(|_| may_end_in_semicolon).unwrap_or(row);
        if self.separator == Separator::Blanks {
            return row.trim().replace(is_blank, " ");
        }
        let row = row.trim_start_matches(' ');
        if !row.contains(" \"") {
            return row.into();
        }
        let letter = self.separator.as_char();
        let parts = row
            .split(letter)
            .map(|part| if part.trim_start().starts_with('"') { part.trim_start() } else { part });
        parts.collect::<Vec<_>>().join(&letter.to_string())
    }
}

/// Trims a field, and unwraps `'12` and `="12"`, by which spreadsheets store a number as text.
fn unpadded(field: &str) -> String {
    let field = field.trim();
    let in_formula = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    in_formula.unwrap_or(field).trim_matches('\'').into()
}

pub(super) fn is_number(field: &str) -> bool {
    field.parse::<Number>().is_ok()
}

/// Whether a field is a placeholder for a missing number, such as nothing, `NaN` or `#N/A`.
pub(super) fn is_missing(field: &str) -> bool {
    const PLACEHOLDERS: [&str; 17] = [
        "",
        "na",
        "n/a",
        "n.a.",
        "<na>",
        "nan",
        "none",
        "null",
        "nil",
        "inf",
        "-inf",
        "infinity",
        "undefined",
        "missing",
        "unknown",
        "-",
        "?",
    ];
    PLACEHOLDERS.iter().any(|placeholder| placeholder.eq_ignore_ascii_case(field))
        || is_spreadsheet_error(field)
}

/// Whether a line gives the units of its columns: it has no number, and at least half of its
/// non-empty fields are units. The other fields may say "text" or "-".
pub(super) fn are_units(fields: &[String]) -> bool {
    let filled = fields.iter().filter(|field| !field.is_empty()).count();
    let units = fields.iter().filter(|field| is_unit(field)).count();
    2 * units >= filled && !fields.iter().any(|field| is_number(field))
}

fn is_unit(field: &str) -> bool {
    const UNITS: [&str; 17] = [
        "m", "mm", "cm", "km", "µm", "nm", "in", "ft", "mi", "px", "s", "ms", "rad", "%", "cells",
        "metres", "meters",
    ];
    let is_in_brackets =
        field.starts_with(['(', '[']) && !field.contains(|letter: char| letter.is_ascii_digit());
    // Angles are written as "°N", for example, or as "degrees_east" in NetCDF.
    let is_angle = field.starts_with('°') || field == "deg" || field.starts_with("degree");
    UNITS.contains(&field) || is_in_brackets || is_angle
}

/// Whether a field could be the name of a column.
pub(super) fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic) && !is_number(field) && !is_missing(field)
}

/// The text after the `#`, or `None` if `text` is not a comment. A spreadsheet error such as `#N/A`
/// is not a comment.
pub(super) fn comment(text: &str) -> Option<&str> {
    let text = text.trim_start();
    text.strip_prefix('#').filter(|_| !is_spreadsheet_error(text))
}

/// Returns `text` without any trailing `#` comment.
pub(super) fn without_comment(text: &str) -> &str {
    match text.find('#') {
        Some(start) if comment(&text[start..]).is_some() => text[..start].trim_end(),
        _ => text,
    }
}

/// Whether `text` starts with a spreadsheet's error value, such as `#N/A`, `#DIV/0!` or `#NAME?`,
/// or its equivalent in another language.
fn is_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let word = rest
        .split(|letter: char| letter.is_whitespace() || ",;|\"".contains(letter))
        .next()
        .unwrap_or(rest);
    let is_upper_case = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    is_upper_case && (word.ends_with(['!', '?']) || word.starts_with("N/") || word == "NV")
}
