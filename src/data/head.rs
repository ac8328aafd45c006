//! Makes sense of the top of a file: titles, comments, a header, and what separates the fields.
//!
//! It reads no further than the first line of nothing but numbers, or the first under a header
//! with the names wanted. So a program at the other end of a pipe gets its first answer at once.

use super::at_line;
use super::columns::{Names, Request};
use super::fields::{
    Separator, Splitter, comment, is_missing, is_number, is_word, without_comment,
};
use super::lines::Lines;
use super::text::Line;
use crate::error::Result;
use crate::words::quoted;

/// The first row must be among this many lines, not counting blank ones and comments.
const MOST_LINES: usize = 50;
/// Of a longer run of comments and blank lines, only the last are looked at again.
const MOST_KEPT: usize = 1000;

pub(super) struct Head {
    pub separator: Separator,
    /// The names of the columns. There may be none.
    pub header: Vec<String>,
    /// The lines that were read and lie below the header.
    pub rest: Vec<Line>,
}

/// A line's fields under one separator.
#[derive(Clone)]
struct Reading {
    separator: Separator,
    fields: Vec<String>,
}

impl Reading {
    fn numbers(&self) -> usize {
        self.fields.iter().filter(|field| is_number(field)).count()
    }

    /// Whether it has only numbers, after any empty columns at the left.
    fn is_plain(&self) -> bool {
        let margin = self.fields.iter().take_while(|field| field.is_empty()).count();
        self.numbers() > 0 && margin + self.numbers() == self.fields.len()
    }
}

/// A line that is neither blank nor a comment.
struct Candidate {
    /// Its place among the lines read.
    place: usize,
    likeliest: Reading,
    /// How it reads as a header with the names wanted, if it can.
    named: Option<Reading>,
}

pub(super) struct Survey<'a> {
    request: &'a Request<'a>,
    splitters: [Splitter; 5],
    lines: Vec<Line>,
    candidates: Vec<Candidate>,
}

impl<'a> Survey<'a> {
    pub fn head(request: &'a Request, source: &mut Lines) -> Result<Head> {
        let splitters = Separator::ALL.map(Splitter::new);
        let mut survey = Self { request, splitters, lines: Vec::new(), candidates: Vec::new() };
        while survey.candidates.len() < MOST_LINES
            && let Some(line) = source.next()?
        {
            if !survey.add(line) {
                continue;
            }
            if let Some(head) = survey.under_named_header()? {
                return Ok(head);
            }
            let last = survey.candidates.len() - 1;
            if survey.candidates[last].likeliest.is_plain() && !survey.numbers_the_columns(last) {
                return survey.around_row(last);
            }
        }
        survey.without_plain_row()
    }

    /// Returns whether the line is a candidate.
    fn add(&mut self, line: Line) -> bool {
        // A column may be called #.
        let is_comment =
            comment(&line.text).is_some_and(|rest| !rest.starts_with([',', ';', '\t']));
        // Under a header, it is for the table to tell a comment from a row with a label like #12.
        let is_under_header =
            self.candidates.last().and_then(|last| last.named.as_ref()).is_some_and(|header| {
                header.separator != Separator::Blanks
                    && line.text.contains(header.separator.letter())
            });
        let likeliest =
            if is_comment && !is_under_header { None } else { self.likeliest(&line.text) };
        let is_candidate = likeliest.is_some();
        if let Some(likeliest) = likeliest {
            let named = self.named(&line.text);
            self.candidates.push(Candidate { place: self.lines.len(), likeliest, named });
        } else if self.lines.len() >= MOST_KEPT
            && self.candidates.last().is_none_or(|last| last.place + 1 < self.lines.len())
        {
            self.lines.pop();
        }
        self.lines.push(line);
        is_candidate
    }

    fn split(&mut self, text: &str, separator: Separator) -> Vec<String> {
        self.splitters[separator as usize].split(text).unwrap_or_else(|| vec![text.into()])
    }

    /// Under each separator that occurs in the text, and under blanks.
    fn readings(&mut self, text: &str) -> Vec<Reading> {
        let occurs = |separator: &Separator| {
            *separator == Separator::Blanks || text.contains(separator.letter())
        };
        let separators = Separator::ALL.into_iter().filter(occurs);
        separators
            .map(|separator| Reading { separator, fields: self.split(text, separator) })
            .collect()
    }

    /// None if the line holds nothing.
    fn likeliest(&mut self, text: &str) -> Option<Reading> {
        let mut readings = self.readings(text);
        if readings.iter().any(|reading| reading.fields.is_empty()) {
            return None;
        }
        readings.extend(self.readings(without_comment(text)).into_iter().filter(Reading::is_plain));
        let Request { count, is_real, .. } = *self.request;
        // Between spaces, a comma is a decimal mark only if that gives the real numbers wanted.
        let is_far_fetched = |reading: &Reading| {
            let has_comma = reading.fields.iter().any(|field| field.contains(','));
            reading.separator == Separator::Blanks
                && has_comma
                && !(is_real && reading.fields.len() == count && reading.is_plain())
        };
        let merit = |reading: &Reading| {
            let is_marked = reading.separator != Separator::Blanks && reading.fields.len() > 1;
            let has_enough = reading.numbers() >= count;
            (
                reading.is_plain() && reading.numbers() == count,
                reading.is_plain(),
                is_marked && has_enough,
                is_marked,
            )
        };
        // Of equals, the first wins.
        let likely = readings.iter().filter(|reading| !is_far_fetched(reading));
        likely.rev().max_by_key(|reading| merit(reading)).or(readings.first()).cloned()
    }

    fn named(&mut self, text: &str) -> Option<Reading> {
        let readings = self.readings(text);
        let has_numbers = |reading: &Reading| {
            reading.numbers() > 0 && reading.fields.iter().all(|field| !is_word(field))
        };
        readings.into_iter().find(|reading| {
            self.request.find_in(&reading.fields).is_some() && !has_numbers(reading)
        })
    }

    /// The head, if the last line but one names the columns for the last.
    fn under_named_header(&mut self) -> Result<Option<Head>> {
        let [.., Candidate { place, named: Some(header), .. }, row] = &self.candidates[..] else {
            return Ok(None);
        };
        let (place, header, row_place) = (*place, header.clone(), row.place);
        // Words between spaces may be a title, unless nearly all are the names wanted.
        let is_sure = header.separator != Separator::Blanks
            || (self.request.count > 1 && header.fields.len() <= self.request.count + 1);
        let fitting = self.separator_that_fits(&header, row_place);
        if self
            .candidates
            .last()
            .is_some_and(|row| row.named.is_some() && row.likeliest.numbers() == 0)
        {
            // The earlier line was a title.
            return Ok(None);
        }
        let Some(separator) = fitting.or(is_sure.then_some(header.separator)) else {
            return Ok(None);
        };
        let width = header.fields.len();
        for earlier in &self.candidates[..self.candidates.len() - 2] {
            if earlier.likeliest.fields.len() == width
                && earlier.likeliest.numbers() >= self.request.count.max(2)
            {
                return Err(at_line(
                    self.lines[earlier.place].number,
                    "this row stands above the header",
                ));
            }
        }
        Ok(Some(Head { separator, header: header.fields, rest: self.lines.split_off(place + 1) }))
    }

    /// The separator that gives a row a field for each name, or one more for its own name.
    fn separator_that_fits(&mut self, header: &Reading, row: usize) -> Option<Separator> {
        let text = self.lines[row].text.clone();
        let width = header.fields.len();
        let own = self.split(without_comment(&text), header.separator);
        let has_gaps = header.separator == Separator::Tab && own.len() > width;
        let is_other_mark = header.separator == Separator::Blanks
            && width > 1
            && own.iter().any(|field| field.ends_with([',', ';']));
        if own.len() >= width && !has_gaps && !is_other_mark {
            return Some(header.separator);
        }
        // Under semicolons or tabs, a lone field with a comma is a decimal and not a row.
        let others: &[_] = match header.separator {
            Separator::Semicolon | Separator::Bar => &[],
            Separator::Tab => &[Separator::Blanks],
            Separator::Comma | Separator::Blanks => &Separator::ALL,
        };
        others.iter().copied().find(|&other| self.split(&text, other).len() == width)
    }

    /// Whether a line is `,0,1`, as pandas heads columns that have no names.
    fn numbers_the_columns(&self, candidate: usize) -> bool {
        let Some((corner, names)) = self.candidates[candidate].likeliest.fields.split_first()
        else {
            return false;
        };
        let are_numbered =
            names.iter().zip(0_usize..).all(|(name, number)| *name == number.to_string());
        candidate == 0 && corner.is_empty() && names.len() == self.request.count && are_numbered
    }

    /// Where every row has words in it, the first row is the first line with enough numbers that is
    /// as wide as the next.
    fn without_plain_row(mut self) -> Result<Head> {
        let is_row = |&number: &usize| {
            let reading = &self.candidates[number].likeliest;
            let next = self.candidates.get(number + 1).map(|next| &next.likeliest);
            let is_like_next =
                next.is_none_or(|next| next.separator == reading.separator && next.numbers() > 0);
            reading.numbers() >= self.request.count
                && is_like_next
                && !self.numbers_the_columns(number)
        };
        let has_number = |&number: &usize| self.candidates[number].likeliest.numbers() > 0;
        let all = || 0..self.candidates.len();
        if let Some(row) = all().find(is_row).or_else(|| all().rfind(has_number)) {
            return self.around_row(row);
        }
        match self.candidates.pop() {
            Some(Candidate { place, named: None, .. }) => {
                let line = &self.lines[place];
                Err(at_line(
                    line.number,
                    format!("{} is not a row of numbers", quoted(line.text.trim())),
                ))
            }
            last => {
                let header =
                    last.and_then(|last| last.named).map_or(Vec::new(), |named| named.fields);
                Ok(Head { separator: Separator::Blanks, header, rest: Vec::new() })
            }
        }
    }

    /// Goes up from a row, through any faulty rows above it, to the header or the titles.
    fn around_row(mut self, row: usize) -> Result<Head> {
        let Reading { mut separator, fields } = self.candidates[row].likeliest.clone();
        let mut first = self.candidates[row].place;
        let mut header = Vec::new();
        let mut has_title = false;
        for number in (0..row).rev() {
            let place = self.candidates[number].place;
            let own = self.candidates[number].likeliest.clone();
            match self.role(number, separator, fields.len()) {
                Role::Row => header.clear(),
                // Of two lines of names, the second is a faulty row, unless the first is prose.
                Role::Header(names)
                    if header.is_empty() || !names.iter().any(|name| name.contains(' ')) =>
                {
                    header = names
                }
                Role::Header(_) | Role::Title
                    if own.separator == Separator::Semicolon
                        && own.fields.len() > 1
                        && header.is_empty()
                        && separator == Separator::Comma =>
                {
                    separator = own.separator;
                    header = own.fields;
                }
                Role::Header(_) | Role::Title => {
                    has_title = true;
                    continue;
                }
            }
            first = if header.is_empty() { place } else { place + 1 };
        }
        if header.is_empty() {
            header = self.header_in_comment(first, separator, fields.len());
            if !has_title && header.is_empty() && first > 0 {
                // With nothing above it, an empty row is the table's first.
                first -= 1;
            }
        }
        Ok(Head { separator, header, rest: self.lines.split_off(first) })
    }

    /// What a line is that stands above rows of this separator and width.
    fn role(&mut self, candidate: usize, separator: Separator, width: usize) -> Role {
        let text = self.lines[self.candidates[candidate].place].text.clone();
        let fields = self.split(&text, separator);
        let words = fields.iter().filter(|field| is_word(field)).count();
        let numbers: Vec<_> = fields.iter().filter(|field| is_number(field)).collect();
        let is_year =
            |number: &&String| number.parse().is_ok_and(|year: u32| (1900..2100).contains(&year));
        let has_missing = fields.iter().any(|field| !field.is_empty() && is_missing(field));
        let is_as_wide =
            fields.len() == width || (fields.len() + 1 == width && width > 2 && numbers.is_empty());
        let starts_as_number =
            |field: &String| field.starts_with(|letter: char| letter.is_ascii_digit());
        if self.numbers_the_columns(candidate) {
            Role::Header(fields)
        } else if words == 0 {
            if numbers.is_empty() && !has_missing { Role::Title } else { Role::Row }
        } else if !is_as_wide
            || (!numbers.is_empty()
                && numbers.iter().all(is_year)
                && numbers.len() < self.request.count)
        {
            if numbers.len() >= self.request.count.max(2) && separator != Separator::Blanks {
                Role::Row
            } else {
                Role::Title
            }
        } else if has_missing
            || numbers.len() >= words
            || fields.iter().all(starts_as_number)
            || numbers.len() >= self.request.count
        {
            Role::Row
        } else {
            Role::Header(fields)
        }
    }

    /// NumPy writes its header as a comment.
    fn header_in_comment(
        &mut self,
        first_row: usize,
        separator: Separator,
        width: usize,
    ) -> Vec<String> {
        let above = self.lines[..first_row].last().and_then(|line| comment(&line.text));
        let Some(text) =
            above.map(String::from).filter(|_| !matches!(self.request.names, Names::All))
        else {
            return Vec::new();
        };
        let named = self.named(&text);
        let fits = |header: &Reading| {
            header.fields.len() == width
                && (header.separator == separator || width == self.request.count)
        };
        named.filter(fits).map_or(Vec::new(), |header| header.fields)
    }
}

enum Role {
    Title,
    Header(Vec<String>),
    Row,
}
