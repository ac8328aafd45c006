//! Reads rows of fields as people and spreadsheets save them.

use std::io::{BufRead, Read};
use std::path::Path;

use super::failure::Failure;
use super::input;
use crate::words::quoted;

const LONGEST_LINE: u64 = 1 << 20;
/// A title and a header, say, may stand above the numbers.
const MOST_HEADER_LINES: usize = 3;
const MINUS_SIGN: char = '\u{2212}';
const SEPARATORS: [char; 2] = [',', ';'];

/// What [`read`] tells its caller.
pub(super) enum Event<'a> {
    /// The fields of a row. There is at least one.
    Row(&'a [&'a str]),
    /// More input may be a while coming.
    Waiting,
}

/// Goes through a file, or standard input for `-`. A message that `handle` returns for a row is
/// given the number of the line.
pub(super) fn read(
    path: &Path,
    mut handle: impl FnMut(Event) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let name = input::name(path);
    let unreadable = |error| Failure::at(&name, error);
    let mut reader = input::open(path).map_err(unreadable)?;
    let mut lines = Lines { file: &name, count: 0, headers: Vec::new(), has_rows: false };
    let mut bytes = Vec::new();
    loop {
        if reader.buffer().is_empty() {
            handle(Event::Waiting)?;
        }
        bytes.clear();
        let mut limited = reader.by_ref().take(LONGEST_LINE);
        let length = limited.read_until(b'\n', &mut bytes).map_err(unreadable)?;
        if length == 0 {
            return lines.finish();
        }
        if length as u64 == LONGEST_LINE {
            return Err(lines.failure(lines.count + 1, "this line is past the limit of 1 MiB"));
        }
        // A carriage return on its own also ends a line.
        for line in input::decode(&bytes).trim_end_matches(['\r', '\n']).split('\r') {
            lines.add(line, &mut handle)?;
        }
    }
}

/// What has been seen of a file so far.
struct Lines<'a> {
    file: &'a str,
    count: usize,
    headers: Vec<Header>,
    has_rows: bool,
}

/// A line of words above the first row.
struct Header {
    line: usize,
    quoted: String,
}

impl Lines<'_> {
    /// Hands the next line on, unless it is a header or holds nothing.
    fn add(
        &mut self,
        line: &str,
        handle: &mut impl FnMut(Event) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.count += 1;
        let line = without_comment(line).replace(MINUS_SIGN, "-");
        if !self.has_rows && self.headers.len() < MOST_HEADER_LINES && is_header(&line) {
            self.headers.push(Header { line: self.count, quoted: quoted(line.trim()) });
            return Ok(());
        }
        let fields = fields(&line).map_err(|cause| self.failure(self.count, cause))?;
        if fields.is_empty() {
            return Ok(());
        }
        self.has_rows = true;
        match handle(Event::Row(&fields)) {
            Err(Failure::Message(cause)) => Err(self.failure(self.count, &cause)),
            other => other,
        }
    }

    /// A file with no numbers at all was not a header over an empty table, but a mistake.
    fn finish(&self) -> Result<(), Failure> {
        match self.headers.last() {
            Some(Header { line, quoted }) if !self.has_rows => {
                Err(self.failure(*line, &format!("{quoted} is not a row of numbers")))
            }
            _ => Ok(()),
        }
    }

    fn failure(&self, line: usize, cause: &str) -> Failure {
        Failure::at(format!("{}: line {line}", self.file), cause)
    }
}

/// A spreadsheet's error also starts with `#`, and skipping its row would shift every answer.
fn without_comment(line: &str) -> &str {
    const ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];
    match line.split_once('#') {
        Some((kept, rest)) if !ERRORS.iter().any(|error| rest.starts_with(error)) => kept,
        _ => line,
    }
}

/// Space, quotes, brackets, a byte-order mark, a zero-width space, or DOS's end of file.
fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || "\"'()[]\u{feff}\u{200b}\u{1a}".contains(letter)
}

fn is_between_fields(letter: char) -> bool {
    is_padding(letter) || SEPARATORS.contains(&letter)
}

fn fields(line: &str) -> Result<Vec<&str>, &'static str> {
    let line = line.trim_matches(is_between_fields);
    let is_blank = |part: &str| part.trim_matches(is_padding).is_empty();
    if !line.is_empty() && line.split(SEPARATORS).any(is_blank) {
        return Err("a field is empty");
    }
    Ok(line.split(is_between_fields).filter(|field| !field.is_empty()).collect())
}

/// A header starts with a word, and is mostly words.
fn is_header(line: &str) -> bool {
    // Where columns are marked, a name may have spaces in it.
    const COLUMN_MARKS: &[char] = &[',', ';', '\t'];
    let separators = if line.contains(COLUMN_MARKS) { COLUMN_MARKS } else { &[' '] };
    let names: Vec<_> = line
        .split(separators)
        .map(|name| name.trim_matches(is_padding))
        .filter(|name| !name.is_empty())
        .collect();
    let words = names.iter().filter(|name| is_word(name)).count();
    names.first().is_some_and(|name| is_word(name)) && 2 * words > names.len()
}

/// "NaN" and "inf" are bad numbers, not words.
fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && name.parse::<f64>().is_err()
}
