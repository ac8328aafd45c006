//! Tries the possible ways to split a line into fields, before the file's separator is known.

use super::columns::ColumnRequest;
use super::fields::{Separator, Splitter, is_datum, is_number, is_word, without_comment};

/// A line that has been split into fields at one separator.
#[derive(Clone)]
pub(super) struct SplitLine {
    pub separator: Separator,
    pub fields: Vec<String>,
}

impl SplitLine {
    /// Splits a line. If its quotes do not pair up, the whole line becomes one field.
    pub fn new(splitter: &mut Splitter, text: &str) -> Self {
        let fields = splitter.split(text).unwrap_or_else(|| vec![text.into()]);
        Self { separator: splitter.separator, fields }
    }

    /// The number of fields.
    pub fn width(&self) -> usize {
        self.fields.len()
    }

    pub fn number_count(&self) -> usize {
        self.fields.iter().filter(|field| is_number(field)).count()
    }

    pub fn data_count(&self) -> usize {
        self.fields.iter().filter(|field| is_datum(field)).count()
    }

    pub fn word_count(&self) -> usize {
        self.fields.iter().filter(|field| is_word(field)).count()
    }

    /// Whether the line has numbers and nothing else, apart from empty fields at its start.
    pub fn is_numeric(&self) -> bool {
        let margin = self.fields.iter().take_while(|field| field.is_empty()).count();
        self.number_count() > 0 && margin + self.number_count() == self.width()
    }

    /// Whether the line has several fields, separated by a delimiter other than plain whitespace.
    pub fn is_delimited(&self) -> bool {
        self.separator != Separator::Blanks && self.width() > 1
    }
}

/// How well one way to split a line suits a request. Scores are compared field by field, in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// Whether the line has just as many numbers as are wanted, and nothing else.
    is_exact_match: bool,
    is_numeric: bool,
    is_delimited_with_enough_numbers: bool,
    is_delimited: bool,
}

/// A splitter for every separator, to find out which one suits a line best.
pub(super) struct Splitters<'a> {
    request: &'a ColumnRequest<'a>,
    /// One splitter for each separator, in the order of [`Separator::ALL`].
    by_separator: [Splitter; 5],
}

impl<'a> Splitters<'a> {
    pub fn new(request: &'a ColumnRequest) -> Self {
        Self { request, by_separator: Separator::ALL.map(Splitter::new) }
    }

    pub fn split(&mut self, text: &str, separator: Separator) -> SplitLine {
        SplitLine::new(&mut self.by_separator[separator as usize], text)
    }

    /// Splits a line in every possible way: at each separator that occurs in it, and at whitespace.
    fn all_splits(&mut self, text: &str) -> Vec<SplitLine> {
        let separators = Separator::ALL.into_iter().filter(|separator| separator.occurs_in(text));
        separators.map(|separator| self.split(text, separator)).collect()
    }

    /// The likeliest way to split a line as a row of data, or `None` if it has no fields.
    pub fn split_as_row(&mut self, text: &str) -> Option<SplitLine> {
        let mut splits = self.all_splits(text);
        if splits.iter().any(|split| split.fields.is_empty()) {
            return None;
        }
        let uncommented = self.all_splits(without_comment(text));
        splits.extend(uncommented.into_iter().filter(SplitLine::is_numeric));
        if self.request.dialect.decimal_mark == Some('.') && text.contains(',') {
            splits.retain(|split| split.separator != Separator::Blanks);
        }
        if self.request.is_real && text.trim_end().ends_with(';') && !text.contains('.') {
            // `0,1;` may be one number and an empty field.
            splits.retain(|split| split.separator != Separator::Comma);
        }
        let likely = splits.iter().filter(|split| !self.is_implausible(split));
        // `max_by_key` takes the last of equals, so reversing makes the first one win.
        let best = likely.rev().max_by_key(|split| self.score(split));
        best.or(splits.first()).cloned()
    }

    fn score(&self, split: &SplitLine) -> Score {
        Score {
            is_exact_match: split.is_numeric() && split.number_count() == self.request.count,
            is_numeric: split.is_numeric(),
            is_delimited_with_enough_numbers: split.is_delimited()
                && split.number_count() >= self.request.count,
            is_delimited: split.is_delimited(),
        }
    }

    /// Whether a line split at whitespace has commas left in its fields, which is plausible only if
    /// reading them as decimal marks gives exactly the real numbers wanted.
    fn is_implausible(&self, split: &SplitLine) -> bool {
        let has_comma = split.fields.iter().any(|field| field.contains(','));
        let gives_real_numbers = self.request.is_real && self.score(split).is_exact_match;
        split.separator == Separator::Blanks && has_comma && !gives_real_numbers
    }

    /// Splits a line as a header that has the wanted names. Returns `None` if no separator gives
    /// them.
    pub fn split_as_header(&mut self, text: &str) -> Option<SplitLine> {
        let splits = self.all_splits(text);
        let has_names = |split: &SplitLine| self.request.find_in(&split.fields).is_some();
        splits.into_iter().find(|split| split.word_count() > 0 && has_names(split))
    }

    /// A separator that splits `row` into a field for each name in `header`, preferring the
    /// header's own separator. Returns `None` if none does.
    pub fn separator_that_fits(&mut self, header: &SplitLine, row: &str) -> Option<Separator> {
        if header.is_delimited() && self.split(row, header.separator).width() == header.width() {
            return Some(header.separator);
        }
        let own = self.split(without_comment(row), header.separator);
        let is_aligned_by_tabs = header.separator == Separator::Tab && own.width() > header.width();
        let has_delimiters = own.fields.iter().any(|field| field.ends_with([',', ';']));
        let is_delimited_instead =
            header.separator == Separator::Blanks && header.width() > 1 && has_delimiters;
        if own.width() >= header.width() && !is_aligned_by_tabs && !is_delimited_instead {
            return Some(header.separator);
        }
        // Under semicolons or tabs, a lone field with a comma is a decimal and not a row.
        let others: &[_] = match header.separator {
            Separator::Semicolon | Separator::Bar => &[],
            Separator::Tab => &[Separator::Blanks],
            Separator::Comma | Separator::Blanks => &Separator::ALL,
        };
        others.iter().copied().find(|&other| self.split(row, other).width() == header.width())
    }
}
