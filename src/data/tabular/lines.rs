//! Splits a file into logical lines, without waiting for input beyond the line that is returned.

use std::io::{self, BufRead, BufReader, Read};

use memchr::memchr2;

use super::at_line;
use super::brackets::Brackets;
use super::raw_lines::{RawLine, RawLines};
use super::text::{Line, decoded, decoding_reader};
use crate::data::formats::FileFormat;
use crate::engine::error::{Error, Result};

/// The byte limit on a line that is not in brackets.
const MAX_ROW_BYTES: usize = 1 << 20;
/// The characters that are dropped: the byte-order mark, the zero-width space and DOS's end of
/// file.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];

/// A reader of a file's logical lines. A quoted field may continue over several physical lines, and
/// each innermost list in brackets counts as a line of its own.
pub(super) struct Lines<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    /// The number of physical lines read so far.
    count: usize,
    /// Whether the last line ended with a carriage return, whose line feed may still come.
    is_after_return: bool,
    brackets: Brackets,
    /// Whether brackets, commas, semicolons, quotes and tabs are all replaced by spaces.
    ignores_punctuation: bool,
    /// The original bytes of the lines, if they are being kept to write the table out again.
    pub raw_lines: Option<RawLines>,
}

impl<'a> Lines<'a> {
    /// Starts to read a file. It is an error if its first bytes are those of another format.
    pub fn new(source: impl Read + 'a, ignores_punctuation: bool) -> Result<Self> {
        let mut source = BufReader::new(source);
        FileFormat::of("", source.fill_buf().map_err(unreadable)?)?.check_is_table()?;
        let reader = decoding_reader(source).map_err(unreadable)?;
        Ok(Self {
            reader,
            count: 0,
            is_after_return: false,
            brackets: Brackets::default(),
            ignores_punctuation,
            raw_lines: None,
        })
    }

    /// The next logical line, or `None` at the end of the file.
    pub fn next(&mut self) -> Result<Option<Line>> {
        loop {
            if let Some(list) = self.brackets.next_list() {
                return Ok(Some(list));
            }
            let Some(text) = self.next_physical_line()? else {
                return self.brackets.finish().map(|()| None);
            };
            let number = self.count;
            if self.ignores_punctuation {
                let text = text.replace([',', ';', '(', ')', '[', ']', '"', '\t'], " ");
                return Ok(Some(Line { number, text, is_list: false }));
            } else if self.brackets.accepts(&text) {
                self.brackets.add(number, &text)?;
            } else {
                return Ok(Some(Line {
                    number,
                    text: self.with_quotes_closed(text)?,
                    is_list: false,
                }));
            }
        }
    }

    /// Offers the next line to `read` without copying it, if it is one that needs no care. If `read`
    /// takes it, returns its number, and the line is not among the raw lines. Otherwise the line is still there for [`Self::next`].
    pub fn next_if_plain(
        &mut self,
        read: impl FnOnce(&str) -> Option<()>,
    ) -> Result<Option<usize>> {
        self.skip_rest_of_line_end()?;
        let buffer = self.reader.buffer();
        let Some(length) = memchr2(b'\r', b'\n', buffer) else { return Ok(None) };
        let bytes = &buffer[..length];
        let is_taken = !self.ignores_punctuation
            && !self.has_lists()
            && self.raw_lines.as_ref().is_none_or(RawLines::can_skip)
            && plain_text(bytes)
                .filter(|text| !self.brackets.accepts(text))
                .and_then(read)
                .is_some();
        if !is_taken {
            return Ok(None);
        }
        if let Some(raw_lines) = &mut self.raw_lines {
            raw_lines.skip();
        }
        self.is_after_return = buffer[length] == b'\r';
        self.reader.consume(length + 1);
        self.count += 1;
        Ok(Some(self.count))
    }

    /// Whether any list in brackets has been seen so far.
    pub fn has_lists(&self) -> bool {
        self.brackets.opened > 0
    }

    /// Whether exactly one list in brackets has been seen so far, with no lists nested in it.
    pub fn has_one_list(&self) -> bool {
        self.brackets.opened == 1
    }

    /// Appends further physical lines to `text` for as long as a quoted field is still open.
    fn with_quotes_closed(&mut self, mut text: String) -> Result<String> {
        let first_line = self.count;
        let mut is_open = text.contains('"')
            && !text.starts_with('#')
            && ends_in_quotes(&text, Quoting::AtFieldStart);
        while is_open {
            let more = self.next_physical_line()?.filter(|_| text.len() <= MAX_ROW_BYTES);
            let more =
                more.ok_or_else(|| at_line(first_line, "a quote is opened here and not closed"))?;
            is_open = ends_in_quotes(&more, Quoting::Inside);
            text.push('\n');
            text.push_str(&more);
        }
        Ok(text)
    }

    /// Reads and decodes the next physical line, which may end with a line feed, a carriage return
    /// or both. Returns `None` at the end of the file.
    fn next_physical_line(&mut self) -> Result<Option<String>> {
        self.skip_rest_of_line_end()?;
        let mut bytes = Vec::new();
        let end = loop {
            let buffer = self.reader.fill_buf().map_err(unreadable)?;
            if buffer.is_empty() && bytes.is_empty() {
                return Ok(None);
            }
            let end = memchr2(b'\r', b'\n', buffer);
            let is_whole = end.is_some() || buffer.is_empty();
            let length = end.unwrap_or(buffer.len());
            bytes.extend_from_slice(&buffer[..length]);
            self.is_after_return = buffer.get(length) == Some(&b'\r');
            let line_end = line_end(&buffer[length..]);
            self.reader.consume(end.map_or(length, |end| end + 1));
            if bytes.len() > MAX_ROW_BYTES && !self.brackets.accepts_long_line(&bytes) {
                return Err(at_line(self.count + 1, "this line is past the limit of 1 MiB"));
            }
            if is_whole {
                break line_end;
            }
        };
        self.count += 1;
        if bytes.contains(&0) {
            return Err(at_line(self.count, "this is not text; save a spreadsheet as CSV first"));
        }
        if let Some(raw_lines) = &mut self.raw_lines {
            raw_lines.add(RawLine { bytes: bytes.clone(), end });
        }
        let mut text =
            String::from_utf8(bytes).unwrap_or_else(|error| decoded(error.as_bytes()).into_owned());
        if !text.is_ascii() || text.contains('\u{1a}') {
            text.retain(|letter| !INVISIBLE.contains(&letter));
        }
        Ok(Some(text))
    }

    /// Skips the line feed that may follow a carriage return, and the second carriage return that
    /// some Windows programs write before it.
    fn skip_rest_of_line_end(&mut self) -> Result<()> {
        if std::mem::take(&mut self.is_after_return) {
            let length = match self.reader.fill_buf().map_err(unreadable)? {
                [b'\n', ..] => 1,
                [b'\r', b'\n', ..] => 2,
                _ => 0,
            };
            self.reader.consume(length);
        }
        Ok(())
    }
}

/// The line end that `rest` starts with, which is empty if it starts with none.
fn line_end(rest: &[u8]) -> &'static str {
    match rest {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        [b'\n', ..] => "\n",
        _ => "",
    }
}

/// A line as text, unless it is not UTF-8 or may hold a comment, a fence or a character to drop.
fn plain_text(line: &[u8]) -> Option<&str> {
    // In UTF-8, the invisible characters start with 0x1a, 0xe2 and 0xef.
    let needs_care = |byte| matches!(byte, 0 | b'#' | b'`' | 0x1a | 0xe2 | 0xef);
    // Unlike `any`, a fold never stops early, and so can test many bytes at once.
    let has_any = line.iter().fold(false, |found, &byte| found | needs_care(byte));
    str::from_utf8(line).ok().filter(|_| !has_any)
}

fn unreadable(error: io::Error) -> Error {
    Error::invalid(error.to_string())
}

/// Where a scan of a line stands with respect to quoted fields.
#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    AtFieldStart,
    InPlainField,
    Inside,
    /// Just after a quote that closes the field, unless a second quote follows and escapes it.
    Closing,
}

/// Whether `text` ends inside a quoted field, when the scan starts in `state`.
fn ends_in_quotes(text: &str, mut state: Quoting) -> bool {
    for byte in text.bytes() {
        state = match (state, byte) {
            (Quoting::Inside, b'"') => Quoting::Closing,
            (Quoting::Inside, _) | (Quoting::AtFieldStart | Quoting::Closing, b'"') => {
                Quoting::Inside
            }
            (Quoting::AtFieldStart, b' ') | (_, b',' | b';' | b'\t' | b'|') => {
                Quoting::AtFieldStart
            }
            _ => Quoting::InPlainField,
        };
    }
    state == Quoting::Inside
}
