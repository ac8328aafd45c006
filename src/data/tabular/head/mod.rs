//! Makes sense of the top of a file: titles, comments, a header, and what separates the fields.
//!
//! It reads no further than the first line of nothing but numbers, or the first under a header
//! with the names wanted. So a program at the other end of a pipe gets its first answer at once.

mod reading;
mod role;

use super::at_line;
use super::columns::Request;
use super::fields::{Separator, comment};
use super::lines::Lines;
use super::text::Line;
use crate::engine::error::Result;
use crate::engine::words::quoted;
use reading::{Readers, Reading};
use role::{Role, numbers_the_columns};

/// The first row must be among this many lines, not counting blank ones and comments.
const MAX_CANDIDATES: usize = 50;
/// Past this many lines, only the last of a run of comments and blank lines is kept.
const MAX_KEPT: usize = 1000;

pub(super) struct Head {
    pub separator: Separator,
    /// The names of the columns. There may be none.
    pub header: Vec<String>,
    /// Its first and last line in the file.
    pub header_lines: Option<[usize; 2]>,
    /// The lines that were read and lie below the header.
    pub rest: Vec<Line>,
    pub warnings: Vec<String>,
}

impl Head {
    pub fn read(request: &Request, source: &mut Lines) -> Result<Self> {
        let readers = Readers::new(request);
        let mut survey =
            Survey { count: request.count, readers, lines: Vec::new(), candidates: Vec::new() };
        while survey.candidates.len() < MAX_CANDIDATES
            && let Some(line) = source.next()?
        {
            let Some(last) = survey.add(line) else { continue };
            if let Some(head) = survey.under_named_header()? {
                return Ok(head);
            }
            if survey.candidates[last].as_row.is_plain() && !survey.is_header_of_numbers(last) {
                return Ok(survey.above_row(last));
            }
        }
        survey.without_plain_row()
    }
}

/// A line that is neither blank nor a comment.
#[derive(Clone)]
struct Candidate {
    /// Its place among the lines read.
    place: usize,
    as_row: Reading,
    /// How it reads as a header with the names wanted, if it can.
    as_header: Option<Reading>,
}

struct Survey<'a> {
    /// How many numbers are wanted of a row.
    count: usize,
    readers: Readers<'a>,
    lines: Vec<Line>,
    candidates: Vec<Candidate>,
}

impl Survey<'_> {
    /// Returns the line's place among the candidates, if it is one.
    fn add(&mut self, line: Line) -> Option<usize> {
        let as_row =
            if self.is_comment(&line.text) { None } else { self.readers.likeliest(&line.text) };
        let Some(as_row) = as_row else {
            let follows_candidate =
                self.candidates.last().is_some_and(|last| last.place + 1 == self.lines.len());
            if self.lines.len() >= MAX_KEPT && !follows_candidate {
                self.lines.pop();
            }
            self.lines.push(line);
            return None;
        };
        let as_header = self.readers.named(&line.text);
        self.candidates.push(Candidate { place: self.lines.len(), as_row, as_header });
        self.lines.push(line);
        Some(self.candidates.len() - 1)
    }

    /// A header's first column may be called `#`, and a row under a header may have a label like `#12`.
    fn is_comment(&self, text: &str) -> bool {
        let Some(rest) = comment(text) else { return false };
        let header = self.candidates.last().and_then(|last| last.as_header.as_ref());
        let may_be_row = header
            .is_some_and(|header| header.is_marked() && rest.contains(header.separator.letter()));
        !may_be_row && !rest.starts_with([',', ';', '\t'])
    }

    fn is_header_of_numbers(&self, candidate: usize) -> bool {
        candidate == 0 && numbers_the_columns(&self.candidates[candidate].as_row, self.count)
    }

    /// The head, if the last candidate but one names the columns for the last.
    fn under_named_header(&mut self) -> Result<Option<Head>> {
        let [earlier @ .., Candidate { place, as_header: Some(header), .. }, row] =
            &self.candidates[..]
        else {
            return Ok(None);
        };
        let is_better_header = row.as_header.is_some() && row.as_row.numbers() == 0;
        // Words between spaces may be a title, unless nearly all are the names wanted.
        let is_surely_header =
            header.is_marked() || (self.count > 1 && header.width() <= self.count + 1);
        let fitting = self.readers.separator_that_fits(header, &self.lines[row.place].text);
        let separator = fitting.or(is_surely_header.then_some(header.separator));
        let Some(separator) = separator.filter(|_| !is_better_header) else { return Ok(None) };

        let is_row = |line: &&Candidate| {
            line.as_row.width() == header.width() && line.as_row.numbers() >= self.count.max(2)
        };
        if let Some(stray) = earlier.iter().find(is_row) {
            return Err(at_line(
                self.lines[stray.place].number,
                "this row stands above the header",
            ));
        }
        Ok(Some(Head {
            separator,
            header: header.fields.clone(),
            header_lines: Some(self.lines[*place].span()),
            rest: self.lines.split_off(place + 1),
            warnings: Vec::new(),
        }))
    }

    /// Where every row has words in it, a good row is one with enough numbers that is like the next.
    fn without_plain_row(mut self) -> Result<Head> {
        let as_row = |number: usize| self.candidates.get(number).map(|line| &line.as_row);
        let has_numbers =
            |number: usize, count: usize| as_row(number).is_some_and(|row| row.numbers() >= count);
        let is_good = |&number: &usize| {
            let separator = self.candidates[number].as_row.separator;
            let is_like_next = as_row(number + 1)
                .is_none_or(|next| next.separator == separator && next.numbers() > 0);
            has_numbers(number, self.count) && is_like_next && !self.is_header_of_numbers(number)
        };
        let all = || 0..self.candidates.len();
        if let Some(row) =
            all().find(is_good).or_else(|| all().rfind(|&number| has_numbers(number, 1)))
        {
            return Ok(self.above_row(row));
        }
        let header_lines = self.candidates.last().map(|last| self.lines[last.place].span());
        let header = match self.candidates.pop() {
            None => Vec::new(),
            Some(Candidate { as_header: Some(header), .. }) => header.fields,
            Some(Candidate { place, .. }) => {
                let Line { number, text, .. } = &self.lines[place];
                return Err(at_line(
                    *number,
                    format!("{} is not a row of numbers, and none follows it", quoted(text.trim())),
                ));
            }
        };
        Ok(Head {
            separator: Separator::Blanks,
            header,
            header_lines,
            rest: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// Goes up from a good row, through any faulty rows, to the header or the titles.
    fn above_row(mut self, row: usize) -> Head {
        let Candidate { place: mut first, as_row: good, .. } = self.candidates[row].clone();
        let mut header: Option<Reading> = None;
        let mut has_title = false;
        let mut doubtful_titles = Vec::new();
        for candidate in self.candidates[..row].iter().rev() {
            let line = self.readers.read(&self.lines[candidate.place].text, good.separator);
            let role = Role::of(&line, good.width(), self.count);
            // Of two lines of names, the second is a faulty row, unless the first is prose.
            let is_prose = header.is_some() && line.fields.iter().any(|name| name.contains(' '));
            // Under a header with semicolons, the row's commas were decimal marks.
            let has_semicolons =
                candidate.as_row.is_marked() && candidate.as_row.separator == Separator::Semicolon;
            let overrules_commas =
                has_semicolons && good.separator == Separator::Comma && header.is_none();
            match role {
                Role::Row => header = None,
                Role::Header if !is_prose => header = Some(line),
                _ if overrules_commas => header = Some(candidate.as_row.clone()),
                _ => {
                    has_title = true;
                    if role == Role::DoubtfulTitle && header.is_none() {
                        doubtful_titles.push(self.lines[candidate.place].number);
                    }
                    continue;
                }
            }
            first = if role == Role::Row { candidate.place } else { candidate.place + 1 };
        }
        let separator = header.as_ref().map_or(good.separator, |header| header.separator);
        let header = header.or_else(|| self.header_in_comment(first, &good));
        if header.is_none() && !has_title {
            // With nothing above it, an empty row is the table's first.
            first = first.saturating_sub(1);
        }
        let header_lines = header.as_ref().map(|_| self.lines[first - 1].span());
        let header = header.map_or(Vec::new(), |header| header.fields);
        let warnings = doubtful_titles
            .iter()
            .map(|line| format!("line {line} is taken for a title"))
            .collect();
        Head { separator, header, header_lines, rest: self.lines.split_off(first), warnings }
    }

    /// NumPy writes its header as a comment.
    fn header_in_comment(&mut self, first_row: usize, good: &Reading) -> Option<Reading> {
        let above = self.lines[..first_row].last()?;
        let header = self.readers.named(comment(&above.text)?)?;
        let is_alike = header.separator == good.separator || good.width() == self.count;
        (header.width() == good.width() && is_alike).then_some(header)
    }
}
