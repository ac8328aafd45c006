//! Cuts a file into the text of its rows. It reads no further than the row that it gives.

use std::io::{self, BufRead, BufReader, Read};

use super::at_line;
use super::brackets::Brackets;
use super::text::{Line, decoded, in_bytes};
use super::transcript::{RawLine, Transcript};
use crate::engine::error::{Error, Result};

const LONGEST_ROW: usize = 1 << 20;
/// A byte-order mark, a zero-width space, and DOS's end of file.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];

pub(super) struct Lines<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    count: usize,
    /// Whether the last line ended with a carriage return, whose line feed may still come.
    is_after_return: bool,
    brackets: Brackets,
    /// Whether brackets, commas and semicolons are all as good as spaces.
    is_flat: bool,
    pub transcript: Option<Transcript>,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a, is_flat: bool) -> Result<Self> {
        let reader = in_bytes(source).map_err(unreadable)?;
        Ok(Self {
            reader,
            count: 0,
            is_after_return: false,
            brackets: Brackets::default(),
            is_flat,
            transcript: None,
        })
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        loop {
            if let Some(list) = self.brackets.next_list() {
                return Ok(Some(list));
            }
            let Some(text) = self.next_in_file()? else {
                return self.brackets.finish().map(|()| None);
            };
            let number = self.count;
            if self.is_flat {
                let text = text.replace([',', ';', '(', ')', '[', ']', '"', '\t'], " ");
                return Ok(Some(Line { number, text, is_list: false }));
            } else if self.brackets.takes(&text) {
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

    pub fn has_lists(&self) -> bool {
        self.brackets.opened > 0
    }

    /// Whether the file so far is a single list, with no lists in it.
    pub fn has_one_list(&self) -> bool {
        self.brackets.opened == 1
    }

    /// A quoted field may hold line ends.
    fn with_quotes_closed(&mut self, mut text: String) -> Result<String> {
        let first_line = self.count;
        let mut is_open = text.contains('"')
            && !text.starts_with('#')
            && ends_in_quotes(&text, Quoting::AtFieldStart);
        while is_open {
            let more = self.next_in_file()?.filter(|_| text.len() <= LONGEST_ROW);
            let more =
                more.ok_or_else(|| at_line(first_line, "a quote is opened here and not closed"))?;
            is_open = ends_in_quotes(&more, Quoting::Inside);
            text.push('\n');
            text.push_str(&more);
        }
        Ok(text)
    }

    /// A line ends with a line feed, a carriage return, or both.
    fn next_in_file(&mut self) -> Result<Option<String>> {
        self.skip_rest_of_line_end()?;
        let mut bytes = Vec::new();
        let end = loop {
            let buffer = self.reader.fill_buf().map_err(unreadable)?;
            if buffer.is_empty() && bytes.is_empty() {
                return Ok(None);
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
            let is_whole = end.is_some() || buffer.is_empty();
            let length = end.unwrap_or(buffer.len());
            bytes.extend_from_slice(&buffer[..length]);
            self.is_after_return = buffer.get(length) == Some(&b'\r');
            let line_end = ["\r\n", "\n", "\r"]
                .into_iter()
                .find(|end| buffer[length..].starts_with(end.as_bytes()));
            self.reader.consume(end.map_or(length, |end| end + 1));
            if bytes.len() > LONGEST_ROW && !self.brackets.takes_long(&bytes) {
                return Err(at_line(self.count + 1, "this line is past the limit of 1 MiB"));
            }
            if is_whole {
                break line_end.unwrap_or("");
            }
        };
        self.count += 1;
        if bytes.contains(&0) {
            return Err(at_line(self.count, "this is not text; save a spreadsheet as CSV first"));
        }
        if let Some(transcript) = &mut self.transcript {
            transcript.add(RawLine { bytes: bytes.clone(), end });
        }
        let mut text =
            String::from_utf8(bytes).unwrap_or_else(|fault| decoded(fault.as_bytes()).into_owned());
        if !text.is_ascii() || text.contains('\u{1a}') {
            text.retain(|letter| !INVISIBLE.contains(&letter));
        }
        Ok(Some(text))
    }

    /// Some programs on Windows double the carriage return.
    fn skip_rest_of_line_end(&mut self) -> Result<()> {
        if self.is_after_return {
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

fn unreadable(error: io::Error) -> Error {
    Error::invalid(error.to_string())
}

#[derive(Clone, Copy, PartialEq)]
enum Quoting {
    AtFieldStart,
    InPlainField,
    Inside,
    /// Just after a quote that closes a field, unless another follows.
    Closing,
}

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
