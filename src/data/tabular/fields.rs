//! Splits a row into fields, and tells numbers, words and missing values apart.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::number::Number;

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
    /// Those that are least often a part of a field come first.
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Comma, Self::Bar, Self::Blanks];

    pub fn letter(self) -> char {
        match self {
            Self::Tab => '\t',
            Self::Semicolon => ';',
            Self::Comma => ',',
            Self::Bar => '|',
            Self::Blanks => ' ',
        }
    }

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

/// Keeps one reader for all the rows, since making one is slow.
pub(super) struct Splitter {
    pub separator: Separator,
    reader: csv::Reader<Feed>,
    record: csv::StringRecord,
}

/// Gives the reader one row at a time.
#[derive(Default)]
struct Feed {
    bytes: VecDeque<u8>,
    total: u64,
    has_run_dry: bool,
}

impl Read for Feed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.has_run_dry |= self.bytes.is_empty();
        self.bytes.read(buffer)
    }
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(separator.letter() as u8)
            .terminator(csv::Terminator::Any(b'\n'))
            .from_reader(Feed::default());
        Self { separator, reader, record: csv::StringRecord::new() }
    }

    /// The fields without their padding, and without any empty ones at the end. None if the row's
    /// quotes do not pair up.
    pub fn split(&mut self, row: &str) -> Option<Vec<String>> {
        let row = self.tidied(row);
        if row.is_empty() {
            return Some(Vec::new());
        }
        let feed = self.reader.get_mut();
        feed.bytes.extend(row.bytes().chain([b'\n']));
        feed.total += row.len() as u64 + 1;
        let is_read = self.reader.read_record(&mut self.record).is_ok();
        let feed = self.reader.get_ref();
        if !is_read || feed.has_run_dry || self.reader.position().byte() != feed.total {
            *self = Self::new(self.separator);
            return None;
        }
        let is_gap = |field: &&str| self.separator == Separator::Blanks && field.is_empty();
        let mut fields: Vec<String> =
            self.record.iter().filter(|field| !is_gap(field)).map(unpadded).collect();
        while fields.pop_if(|last| last.is_empty()).is_some() {}
        Some(fields)
    }

    /// With one kind of blank, and none before an opening quote.
    fn tidied(&self, row: &str) -> String {
        /// This one stands between thousands.
        const NARROW_SPACE: char = '\u{202f}';
        let is_blank = |letter: char| letter.is_whitespace() && letter != NARROW_SPACE;
        // MATLAB ends each row with a semicolon.
        let may_end_so = matches!(self.separator, Separator::Comma | Separator::Blanks);
        let row = row.trim_end().strip_suffix(';').filter(|_| may_end_so).unwrap_or(row);
        if self.separator == Separator::Blanks {
            return row.trim().replace(is_blank, " ");
        }
        let row = row.trim_start_matches(' ');
        if !row.contains(" \"") {
            return row.into();
        }
        let letter = self.separator.letter();
        let parts = row
            .split(letter)
            .map(|part| if part.trim_start().starts_with('"') { part.trim_start() } else { part });
        parts.collect::<Vec<_>>().join(&letter.to_string())
    }
}

/// Spreadsheets keep a number as text by writing `'12` or `="12"`.
fn unpadded(field: &str) -> String {
    let field = field.trim();
    let in_formula = field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    in_formula.unwrap_or(field).trim_matches('\'').into()
}

pub(super) fn is_number(field: &str) -> bool {
    field.parse::<Number>().is_ok()
}

/// Whether a field is what a program writes where it has no number.
pub(super) fn is_missing(field: &str) -> bool {
    const MARKS: [&str; 17] = [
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
    MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(field)) || is_spreadsheet_error(field)
}

/// Whether a line gives the units of its columns: it has no number, and a unit in at least half of
/// the fields that are filled. The others may say "text" or "-".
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
    // Such as "°N", and NetCDF's "degrees_east".
    let is_angle = field.starts_with('°') || field == "deg" || field.starts_with("degree");
    UNITS.contains(&field) || is_in_brackets || is_angle
}

/// Whether a field could be the name of a column.
pub(super) fn is_word(field: &str) -> bool {
    field.contains(char::is_alphabetic) && !is_number(field) && !is_missing(field)
}

/// What follows the `#`, if a text is a comment. A spreadsheet's error also starts with one.
pub(super) fn comment(text: &str) -> Option<&str> {
    let text = text.trim_start();
    text.strip_prefix('#').filter(|_| !is_spreadsheet_error(text))
}

pub(super) fn without_comment(text: &str) -> &str {
    match text.find('#') {
        Some(start) if comment(&text[start..]).is_some() => text[..start].trim_end(),
        _ => text,
    }
}

/// In English they are `#N/A`, `#DIV/0!`, `#NAME?` and so on, and in other languages alike.
fn is_spreadsheet_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let word = rest
        .split(|letter: char| letter.is_whitespace() || ",;|\"".contains(letter))
        .next()
        .unwrap_or(rest);
    let is_shouted = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    is_shouted && (word.ends_with(['!', '?']) || word.starts_with("N/") || word == "NV")
}
