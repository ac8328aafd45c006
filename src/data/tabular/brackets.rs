//! Rows as programs print them: `(1, 2)`, `[[1 2] [3 5]]`, or JSON over any number of lines.

use std::collections::VecDeque;

use super::at_line;
use super::text::Line;
use crate::engine::error::Result;
use crate::engine::words::quoted;

/// All the rows of a JSON file may stand on one line.
const LONGEST_LINE: usize = 64 << 20;
const LONGEST_LIST: usize = 1 << 20;
const OPENING: [char; 2] = ['[', '('];
const CLOSING: [char; 2] = [']', ')'];

/// Finds the innermost lists.
#[derive(Default)]
pub(super) struct Brackets {
    /// How many brackets have been opened in all.
    pub opened: usize,
    depth: usize,
    /// The line of the latest opening bracket.
    opened_at: usize,
    /// What has come since the latest bracket.
    pending: String,
    /// Whether that bracket was an opening one.
    is_innermost: bool,
    lists: VecDeque<Line>,
}

impl Brackets {
    /// Whether a line is in brackets. One that only begins with them, such as a title, is not.
    pub fn takes(&self, line: &str) -> bool {
        let is_of_numbers = || {
            let code = line.split('#').next().unwrap_or(line);
            !code.contains(|letter: char| letter.is_alphabetic() && !matches!(letter, 'e' | 'E'))
        };
        self.depth > 0
            || (line.trim_start().trim_start_matches('"').starts_with(OPENING) && is_of_numbers())
    }

    /// Whether to go on reading a line that is too long for a row.
    pub fn takes_long(&self, start: &[u8]) -> bool {
        start.starts_with(b"[") && start.len() <= LONGEST_LINE
    }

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
            } else if self.pending.len() < LONGEST_LIST {
                self.pending.push(letter);
            } else {
                return Err(at_line(self.opened_at, "this list is past the limit of 1 MiB"));
            }
        }
        if self.depth == 0 { self.check_nothing_pending(line) } else { Ok(()) }
    }

    pub fn next_list(&mut self) -> Option<Line> {
        self.lists.pop_front()
    }

    pub fn finish(&self) -> Result<()> {
        if self.depth > 0 {
            return Err(at_line(self.opened_at, "the file ends before the brackets are closed"));
        }
        Ok(())
    }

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

    /// Between lists there may be only what separates them.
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
