//! Parses rows in brackets, as programs print them: `(1, 2)`, `[[1 2] [3 5]]`, or JSON over any
//! number of lines.

use std::collections::VecDeque;

use super::at_line;
use super::text::Line;
use crate::engine::error::Result;
use crate::engine::words::quoted;

/// The byte limit on a line in brackets. It is large, since a JSON file may be a single line.
const MAX_LINE_BYTES: usize = 64 << 20;
/// The byte limit on the text between two brackets.
const MAX_LIST_BYTES: usize = 1 << 20;
const OPENING: [char; 2] = ['[', '('];
const CLOSING: [char; 2] = [']', ')'];

/// An incremental parser that extracts the innermost bracketed lists, each of which is one row.
#[derive(Default)]
pub(super) struct Brackets {
    /// The total number of opening brackets seen so far.
    pub opened: usize,
    /// The number of brackets that are still open.
    depth: usize,
    /// The line number of the latest opening bracket.
    opened_at: usize,
    /// The text since the latest bracket.
    pending: String,
    /// Whether the latest bracket was an opening one, so that `pending` may be an innermost list.
    is_innermost: bool,
    /// The finished lists that have not been returned yet.
    lists: VecDeque<Line>,
}

impl Brackets {
    /// Whether `line` is for this parser: a bracket is still open, or the line starts with one and
    /// has no words, and no digits outside its brackets. So a title or a label that merely starts with
    /// a bracket is not accepted.
    pub fn accepts(&self, line: &str) -> bool {
        let is_of_numbers = || {
            let code = line.split('#').next().unwrap_or(line);
            let mut depth = 0;
            code.chars().all(|letter| {
                depth +=
                    i64::from(OPENING.contains(&letter)) - i64::from(CLOSING.contains(&letter));
                let is_stray_digit = depth == 0 && letter.is_ascii_digit();
                !is_stray_digit && (!letter.is_alphabetic() || matches!(letter, 'e' | 'E'))
            })
        };
        self.depth > 0
            || (line.trim_start().trim_start_matches('"').starts_with(OPENING) && is_of_numbers())
    }

    /// Whether to keep reading a line that is past the usual limit on length, given its bytes so
    /// far.
    pub fn accepts_long_line(&self, start: &[u8]) -> bool {
        start.starts_with(b"[") && start.len() <= MAX_LINE_BYTES
    }

    /// Parses the text of line number `line`, up to any `#`, and queues the lists that end in it.
    pub fn add(&mut self, line: usize, text: &str) -> Result<()> {
        for letter in text.chars().take_while(|&letter| letter != '#').chain([' ']) {
            if OPENING.contains(&letter) {
                self.check_nothing_pending(line)?;
                self.opened += 1;
                self.depth += 1;
                self.opened_at = line;
                self.is_innermost = true;
            } else if CLOSING.contains(&letter) {
                self.close(line)?;
            } else if self.pending.len() < MAX_LIST_BYTES {
                self.pending.push(letter);
            } else {
                return Err(at_line(self.opened_at, "this list is past the limit of 1 MiB"));
            }
        }
        if self.depth == 0 { self.check_nothing_pending(line) } else { Ok(()) }
    }

    /// Removes and returns the oldest finished list, without its brackets.
    pub fn next_list(&mut self) -> Option<Line> {
        self.lists.pop_front()
    }

    /// Returns an error if a bracket is still open. To be called at the end of the file.
    pub fn finish(&self) -> Result<()> {
        if self.depth > 0 {
            return Err(at_line(self.opened_at, "the file ends before the brackets are closed"));
        }
        Ok(())
    }

    /// Handles a closing bracket, and queues the list that it ends if that is an innermost one.
    fn close(&mut self, line: usize) -> Result<()> {
        self.depth = self
            .depth
            .checked_sub(1)
            .ok_or_else(|| at_line(line, "a bracket is closed that was not opened"))?;
        if !std::mem::take(&mut self.is_innermost) {
            return self.check_nothing_pending(line);
        }
        let text = std::mem::take(&mut self.pending).trim().to_string();
        match (text.is_empty(), self.depth) {
            (true, 0) => {}
            (true, _) => return Err(at_line(line, "a row is empty")),
            (false, _) => {
                self.lists.push_back(Line { number: self.opened_at, text, is_list: true })
            }
        }
        Ok(())
    }

    /// Clears the pending text, which lies between lists. Returns an error unless it has only
    /// whitespace, commas, semicolons and quotes.
    fn check_nothing_pending(&mut self, line: usize) -> Result<()> {
        let pending = std::mem::take(&mut self.pending);
        let stray =
            pending.trim_matches(|letter: char| letter.is_whitespace() || ",;\"".contains(letter));
        if stray.is_empty() {
            return Ok(());
        }
        Err(at_line(line, format!("{} stands outside the brackets of a row", quoted(stray))))
    }
}
