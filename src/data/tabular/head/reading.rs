//! The ways to cut a line into fields, before the file's separator is known.

use crate::data::tabular::columns::Request;
use crate::data::tabular::fields::{Separator, Splitter, is_number, is_word, without_comment};

/// A line's fields under one separator.
#[derive(Clone)]
pub(super) struct Reading {
    pub separator: Separator,
    pub fields: Vec<String>,
}

impl Reading {
    pub fn width(&self) -> usize {
        self.fields.len()
    }

    pub fn numbers(&self) -> usize {
        self.fields.iter().filter(|field| is_number(field)).count()
    }

    pub fn words(&self) -> usize {
        self.fields.iter().filter(|field| is_word(field)).count()
    }

    /// Whether it has only numbers, after any empty columns at the left.
    pub fn is_plain(&self) -> bool {
        let margin = self.fields.iter().take_while(|field| field.is_empty()).count();
        self.numbers() > 0 && margin + self.numbers() == self.width()
    }

    /// Whether a mark, and not just spaces, parts its fields.
    pub fn is_marked(&self) -> bool {
        self.separator != Separator::Blanks && self.width() > 1
    }
}

/// How well a reading suits a request. Each field outweighs those after it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_just_what_is_wanted: bool,
    is_plain: bool,
    is_marked_with_enough_numbers: bool,
    is_marked: bool,
}

pub(super) struct Readers<'a> {
    request: &'a Request<'a>,
    /// In the order of [`Separator::ALL`].
    splitters: [Splitter; 5],
}

impl<'a> Readers<'a> {
    pub fn new(request: &'a Request) -> Self {
        Self { request, splitters: Separator::ALL.map(Splitter::new) }
    }

    /// If its quotes do not pair up under this separator, the line is one field.
    pub fn read(&mut self, text: &str, separator: Separator) -> Reading {
        let fields = self.splitters[separator as usize].split(text);
        Reading { separator, fields: fields.unwrap_or_else(|| vec![text.into()]) }
    }

    /// Under each separator that occurs in the text, and under blanks.
    fn all(&mut self, text: &str) -> Vec<Reading> {
        let occurs = |separator: &Separator| {
            *separator == Separator::Blanks || text.contains(separator.letter())
        };
        let separators = Separator::ALL.into_iter().filter(occurs);
        separators.map(|separator| self.read(text, separator)).collect()
    }

    /// The line as a row. None if it holds nothing.
    pub fn likeliest(&mut self, text: &str) -> Option<Reading> {
        let mut readings = self.all(text);
        if readings.iter().any(|reading| reading.fields.is_empty()) {
            return None;
        }
        let uncommented = self.all(without_comment(text));
        readings.extend(uncommented.into_iter().filter(Reading::is_plain));
        if self.request.is_real && text.trim_end().ends_with(';') && !text.contains('.') {
            // `0,1;` may be one number and an empty field.
            readings.retain(|reading| reading.separator != Separator::Comma);
        }
        let likely = readings.iter().filter(|reading| !self.is_far_fetched(reading));
        // Of equals, the first wins.
        let best = likely.rev().max_by_key(|reading| self.merit(reading));
        best.or(readings.first()).cloned()
    }

    fn merit(&self, reading: &Reading) -> Merit {
        Merit {
            is_just_what_is_wanted: reading.is_plain() && reading.numbers() == self.request.count,
            is_plain: reading.is_plain(),
            is_marked_with_enough_numbers: reading.is_marked()
                && reading.numbers() >= self.request.count,
            is_marked: reading.is_marked(),
        }
    }

    /// Between spaces, a comma is a decimal mark only if that gives the real numbers wanted.
    fn is_far_fetched(&self, reading: &Reading) -> bool {
        let has_comma = reading.fields.iter().any(|field| field.contains(','));
        let gives_real_numbers = self.request.is_real && self.merit(reading).is_just_what_is_wanted;
        reading.separator == Separator::Blanks && has_comma && !gives_real_numbers
    }

    /// The line as a header with the names wanted, if it can be one.
    pub fn named(&mut self, text: &str) -> Option<Reading> {
        let readings = self.all(text);
        let has_names = |reading: &Reading| self.request.find_in(&reading.fields).is_some();
        readings.into_iter().find(|reading| reading.words() > 0 && has_names(reading))
    }

    /// The separator that gives a row a field for each name of a header.
    pub fn separator_that_fits(&mut self, header: &Reading, row: &str) -> Option<Separator> {
        let own = self.read(without_comment(row), header.separator);
        let is_aligned_by_tabs = header.separator == Separator::Tab && own.width() > header.width();
        let has_marks = own.fields.iter().any(|field| field.ends_with([',', ';']));
        let is_marked_instead =
            header.separator == Separator::Blanks && header.width() > 1 && has_marks;
        if own.width() >= header.width() && !is_aligned_by_tabs && !is_marked_instead {
            return Some(header.separator);
        }
        // Under semicolons or tabs, a lone field with a comma is a decimal and not a row.
        let others: &[_] = match header.separator {
            Separator::Semicolon | Separator::Bar => &[],
            Separator::Tab => &[Separator::Blanks],
            Separator::Comma | Separator::Blanks => &Separator::ALL,
        };
        others.iter().copied().find(|&other| self.read(row, other).width() == header.width())
    }
}
