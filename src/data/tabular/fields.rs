//! Splits a row into fields, and tells numbers, words and missing values apart.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::number::Number;
use crate::data::formats::addresses::Block;
use crate::data::formats::{dates, shapes};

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

    /// Whether a line could be split at this separator.
    pub fn occurs_in(self, text: &str) -> bool {
        self == Self::Blanks || text.contains(self.as_char())
    }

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
        let mut fields: Vec<String> = self
            .record
            .iter()
            .filter(|field| !is_extra_blank(field))
            .map(|field| unpadded(field).into())
            .collect();
        if self.separator == Separator::Blanks {
            join_dates_and_times(&mut fields);
        }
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

/// Makes one field of each date and the time of day after it, which a space has parted.
fn join_dates_and_times(fields: &mut Vec<String>) {
    fields.dedup_by(|time, date| {
        let is_time = time.contains(':') && dates::seconds(&format!("{date} {time}")).is_some();
        if is_time {
            *date = format!("{date} {time}");
        }
        is_time
    });
}

/// Trims a field, and unwraps `'12` and `="12"`, by which spreadsheets store a number as text.
pub(super) fn unpadded(field: &str) -> &str {
    let field = field.trim();
    let in_formula = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    in_formula.unwrap_or(field).trim_matches('\'')
}

pub(super) fn is_number(field: &str) -> bool {
    field.parse::<Number>().is_ok()
}

/// Whether a field holds data that some reader takes: a number, a date, a shape or an address.
pub(super) fn is_datum(field: &str) -> bool {
    is_number(field)
        || hexadecimal(field).is_some()
        || dates::seconds(field).is_some()
        || shapes::looks_like_wkt(field)
        || Block::parse(field).is_some()
}

/// Parses a number such as `0x1f00`.
pub(super) fn hexadecimal(field: &str) -> Option<u128> {
    u128::from_str_radix(field.strip_prefix("0x").or(field.strip_prefix("0X"))?, 16).ok()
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

/// Whether a line of a table that has `width` columns gives their units. It has no data, and either
/// only dashes for "no unit", or units in at least half of its non-empty fields. A unit in the first
/// column alone does not count, since that is a row named "m" whose values are missing.
pub(super) fn are_units(fields: &[String], width: usize) -> bool {
    let filled = || fields.iter().filter(|field| !field.is_empty());
    let has_only_dashes =
        filled().all(|field| field == "-" || field == "text") && filled().any(|field| field == "-");
    let has_unit = fields.iter().skip(usize::from(width > 1)).any(|field| is_unit(field));
    let are_many = 2 * filled().filter(|field| is_unit(field)).count() >= filled().count();
    has_only_dashes || (has_unit && are_many && !filled().any(|field| is_datum(field)))
}

/// A warning if a row's first field marks it as one of totals.
pub(super) fn warning_of_total(line: usize, first_field: &str) -> Option<String> {
    is_total(first_field).then(|| format!("line {line} may be a total, but is read as a row"))
}

/// Whether a row's first field labels it as a row of totals.
pub(super) fn is_total(first_field: &str) -> bool {
    let label = first_field.trim();
    ["total", "totals", "sum"].iter().any(|word| label.eq_ignore_ascii_case(word))
}

/// The warning that a line has been skipped because [`are_units`] holds for it.
pub(super) fn warning_of_units(line: usize) -> String {
    format!("line {line} is taken to give units, which are not used")
}

/// Whether a line is one of dashes, as stands under the header in Markdown.
pub(super) fn is_underline(fields: &[String]) -> bool {
    let is_rule =
        |field: &String| field.len() != 1 && field.chars().all(|letter| "-=:+".contains(letter));
    !fields.is_empty() && fields.iter().all(is_rule)
}

/// Whether a line only opens or closes a block of code in Markdown.
pub(super) fn is_fence(text: &str) -> bool {
    text.trim_end().strip_prefix("```").is_some_and(|rest| rest.chars().all(char::is_alphanumeric))
}

fn is_unit(field: &str) -> bool {
    const UNITS: [&str; 29] = [
        "m", "mm", "cm", "km", "µm", "nm", "in", "ft", "mi", "px", "s", "ms", "rad", "%", "cells",
        "metres", "meters", "kg", "g", "h", "min", "K", "Hz", "kWh", "EUR", "USD", "€", "$", "£",
    ];
    let is_in_brackets =
        field.starts_with(['(', '[']) && !field.contains(|letter: char| letter.is_ascii_digit());
    // Angles are written as "°N", for example, or as "degrees_east" in NetCDF.
    let is_angle = field.starts_with('°') || field == "deg" || field.starts_with("degree");
    UNITS.contains(&field) || is_in_brackets || is_angle
}

/// Whether a field could be the name of a column.
pub(super) fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic) && !is_datum(field) && !is_missing(field)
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

/// A field as text that is short and safe to draw.
pub(super) fn printable(field: &str) -> String {
    const MAX_CHARS: usize = 60;
    let is_unprintable =
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    field
        .chars()
        .map(|letter| if is_unprintable(letter) { ' ' } else { letter })
        .take(MAX_CHARS)
        .collect()
}
