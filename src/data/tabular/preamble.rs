//! Parses the start of a table: skips titles and comments, and finds the header and the separator.
//!
//! Reading stops at the first line that has only numbers, or at the first line under a header with
//! the wanted names. So a program at the other end of a pipe gets its first answer at once.

use super::at_line;
use super::columns::ColumnRequest;
use super::dialect::Top;
use super::fields::{Separator, comment};
use super::line_role::{Role, numbers_the_columns};
use super::lines::Lines;
use super::splitting::{SplitLine, Splitters};
use super::text::Line;
use crate::engine::error::Result;
use crate::engine::words::quoted;

/// The first row must be among this many lines, not counting blank ones and comments.
const MAX_CANDIDATES: usize = 50;
/// Once this many lines are buffered, only the last of consecutive comments and blank lines is
/// kept.
const MAX_BUFFERED_LINES: usize = 1000;

/// What the start of a table says about the rest: its separator and its header.
pub(super) struct Preamble {
    pub separator: Separator,
    /// The names of the columns. Empty if the table has no header.
    pub header: Vec<String>,
    /// The header's first and last line number in the file, if there is a header.
    pub header_lines: Option<[usize; 2]>,
    /// The lines below the header that have already been read, and have yet to be parsed as rows.
    pub rest: Vec<Line>,
    pub warnings: Vec<String>,
}

impl Preamble {
    /// Reads lines from `source` until the separator and any header are known.
    pub fn read(request: &ColumnRequest, source: &mut Lines) -> Result<Self> {
        if let Some(top) = &request.dialect.top {
            return Self::known(top, source);
        }
        let splitters = Splitters::new(request);
        let mut scanner =
            Scanner { count: request.count, splitters, lines: Vec::new(), candidates: Vec::new() };
        while scanner.candidates.len() < MAX_CANDIDATES
            && let Some(line) = source.next()?
        {
            let Some(last) = scanner.add(line) else { continue };
            if let Some(preamble) = scanner.under_named_header()? {
                return Ok(preamble);
            }
            if scanner.candidates[last].as_row.is_numeric() && !scanner.is_header_of_numbers(last) {
                return Ok(scanner.above_row(last));
            }
        }
        scanner.without_numeric_row()
    }

    /// Skips the lines above the first row of a table that has been surveyed.
    fn known(top: &Top, source: &mut Lines) -> Result<Self> {
        let Top { separator, header, header_lines, first_line, warnings, .. } = top.clone();
        let mut rest = Vec::new();
        while rest.is_empty()
            && let Some(line) = source.next()?
        {
            rest.extend(Some(line).filter(|line| line.number >= first_line));
        }
        Ok(Self { separator, header, header_lines, rest, warnings })
    }
}

/// A line that may be a title, the header or a row, since it is neither blank nor a comment.
#[derive(Clone)]
struct Candidate {
    /// The line's index in [`Scanner::lines`].
    line_index: usize,
    /// The likeliest way to split the line, if it is a row.
    as_row: SplitLine,
    /// The line split as a header with the wanted names, or `None` if it does not have them.
    as_header: Option<SplitLine>,
}

/// The state of the search for a table's header and first row.
struct Scanner<'a> {
    /// How many numbers are wanted from each row.
    count: usize,
    splitters: Splitters<'a>,
    /// The lines read so far, including blank lines and comments.
    lines: Vec<Line>,
    candidates: Vec<Candidate>,
}

impl Scanner<'_> {
    /// Records a line. Returns its index among the candidates, or `None` if it is blank or a
    /// comment.
    fn add(&mut self, line: Line) -> Option<usize> {
        let as_row = if self.is_comment(&line.text) {
            None
        } else {
            self.splitters.split_as_row(&line.text)
        };
        let Some(as_row) = as_row else {
            let follows_candidate =
                self.candidates.last().is_some_and(|last| last.line_index + 1 == self.lines.len());
            if self.lines.len() >= MAX_BUFFERED_LINES && !follows_candidate {
                self.lines.pop();
            }
            self.lines.push(line);
            return None;
        };
        let as_header = self.splitters.split_as_header(&line.text);
        self.candidates.push(Candidate { line_index: self.lines.len(), as_row, as_header });
        self.lines.push(line);
        Some(self.candidates.len() - 1)
    }

    /// Whether a line is a comment. A leading `#` is not enough: a header's first column may be
    /// called `#`, and a row under a header may have a label like `#12`.
    fn is_comment(&self, text: &str) -> bool {
        let Some(rest) = comment(text) else { return false };
        let header = self.candidates.last().and_then(|last| last.as_header.as_ref());
        let may_be_row = header.is_some_and(|header| {
            header.is_delimited() && rest.contains(header.separator.as_char())
        });
        !may_be_row && !rest.starts_with([',', ';', '\t'])
    }

    /// Whether a candidate is the first one, and is a header like the `,0,1` that pandas writes.
    fn is_header_of_numbers(&self, candidate: usize) -> bool {
        candidate == 0 && numbers_the_columns(&self.candidates[candidate].as_row, self.count)
    }

    /// Returns the preamble if the last two candidates are a header with the wanted names and a row
    /// under it, and otherwise `None`. A row of data above that header is an error.
    fn under_named_header(&mut self) -> Result<Option<Preamble>> {
        let [earlier @ .., Candidate { line_index, as_header: Some(header), .. }, row] =
            &self.candidates[..]
        else {
            return Ok(None);
        };
        let is_better_header = row.as_header.is_some() && row.as_row.number_count() == 0;
        // Words separated by spaces may be a title, unless nearly all of them are wanted names.
        let is_surely_header =
            header.is_delimited() || (self.count > 1 && header.width() <= self.count + 1);
        let fitting = self.splitters.separator_that_fits(header, &self.lines[row.line_index].text);
        let separator = fitting.or(is_surely_header.then_some(header.separator));
        let Some(separator) = separator.filter(|_| !is_better_header) else { return Ok(None) };

        let is_row = |line: &&Candidate| {
            line.as_row.width() == header.width() && line.as_row.number_count() >= self.count.max(2)
        };
        if let Some(stray) = earlier.iter().find(is_row) {
            return Err(at_line(
                self.lines[stray.line_index].number,
                "this row stands above the header",
            ));
        }
        Ok(Some(Preamble {
            separator,
            header: header.fields.clone(),
            header_lines: Some(self.lines[*line_index].line_range()),
            rest: self.lines.split_off(line_index + 1),
            warnings: Vec::new(),
        }))
    }

    /// Finds the preamble when no line has only numbers. The search starts from the first line that
    /// has enough numbers and resembles the line after it.
    fn without_numeric_row(mut self) -> Result<Preamble> {
        let as_row = |number: usize| self.candidates.get(number).map(|line| &line.as_row);
        let has_numbers = |number: usize, count: usize| {
            as_row(number).is_some_and(|row| row.number_count() >= count)
        };
        let is_good = |&number: &usize| {
            let separator = self.candidates[number].as_row.separator;
            let is_like_next = as_row(number + 1)
                .is_none_or(|next| next.separator == separator && next.number_count() > 0);
            has_numbers(number, self.count) && is_like_next && !self.is_header_of_numbers(number)
        };
        let all = || 0..self.candidates.len();
        if let Some(row) =
            all().find(is_good).or_else(|| all().rfind(|&number| has_numbers(number, 1)))
        {
            return Ok(self.above_row(row));
        }
        let header_lines =
            self.candidates.last().map(|last| self.lines[last.line_index].line_range());
        let header = match self.candidates.pop() {
            None => Vec::new(),
            Some(Candidate { as_header: Some(header), .. }) => header.fields,
            Some(Candidate { line_index, .. }) => {
                let Line { number, text, .. } = &self.lines[line_index];
                return Err(at_line(
                    *number,
                    format!("{} is not a row of numbers, and none follows it", quoted(text.trim())),
                ));
            }
        };
        Ok(Preamble {
            separator: Separator::Blanks,
            header,
            header_lines,
            rest: Vec::new(),
            warnings: Vec::new(),
        })
    }

    /// Finds the preamble by searching upwards from the candidate `row`, which is known to be a
    /// row, through any malformed rows, to the header or the titles.
    fn above_row(mut self, row: usize) -> Preamble {
        let Candidate { line_index: mut first, as_row: good, .. } = self.candidates[row].clone();
        let mut header: Option<SplitLine> = None;
        let mut has_title = false;
        let mut doubtful_titles = Vec::new();
        for candidate in self.candidates[..row].iter().rev() {
            let line = self.splitters.split(&self.lines[candidate.line_index].text, good.separator);
            let role = Role::of(&line, good.width(), self.count);
            // Of two lines of names, the lower is a malformed row, unless the upper is prose.
            let is_prose = header.is_some() && line.fields.iter().any(|name| name.contains(' '));
            let overrules = header.is_none() && overrules_commas(&candidate.as_row, &good);
            match role {
                Role::Row => header = None,
                _ if overrules => header = Some(candidate.as_row.clone()),
                Role::Header if !is_prose => header = Some(line),
                _ => {
                    has_title = true;
                    if role == Role::DoubtfulTitle && header.is_none() {
                        doubtful_titles.push(self.lines[candidate.line_index].number);
                    }
                    continue;
                }
            }
            first = if role == Role::Row { candidate.line_index } else { candidate.line_index + 1 };
        }
        let separator = header.as_ref().map_or(good.separator, |header| header.separator);
        let header = header.or_else(|| self.header_in_comment(first, &good));
        if header.is_none() && !has_title {
            // With no header or title, the line before may be the table's first row, left empty.
            first = first.saturating_sub(1);
        }
        let header_lines = header.as_ref().map(|_| self.lines[first - 1].line_range());
        let header = header.map_or(Vec::new(), |header| header.fields);
        let warnings = doubtful_titles
            .iter()
            .map(|line| format!("line {line} is taken for a title"))
            .collect();
        Preamble { separator, header, header_lines, rest: self.lines.split_off(first), warnings }
    }

    /// The header in a comment just above the first row, where NumPy writes it. Returns `None`
    /// unless the comment has the wanted names, and as many fields as the `good` row.
    fn header_in_comment(&mut self, first_row: usize, good: &SplitLine) -> Option<SplitLine> {
        let above = self.lines[..first_row].last()?;
        let header = self.splitters.split_as_header(comment(&above.text)?)?;
        let is_alike = header.separator == good.separator || good.width() == self.count;
        (header.width() == good.width() && is_alike).then_some(header)
    }
}

/// Whether a header shows that the commas of the row below it were misjudged: as separators under
/// `x;y`, or as a decimal mark under `day,sales`.
fn overrules_commas(header: &SplitLine, row: &SplitLine) -> bool {
    let is_one_decimal = matches!(&row.fields[..], [only] if only.contains(','));
    header.is_delimited()
        && match header.separator {
            Separator::Semicolon => row.separator == Separator::Comma,
            Separator::Comma => is_one_decimal && header.word_count() == 2,
            _ => false,
        }
}
