//! A streaming reader that yields the requested numbers from each row of a table.

mod reals;

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

use super::at_line;
use super::columns::{ColumnNames, ColumnRequest};
use super::fields::{Separator, Splitter, are_units, comment, is_number, without_comment};
use super::lines::Lines;
use super::number::Number;
use super::preamble::Preamble;
use super::raw_lines::{RawLines, RawRow};
use super::text::Line;
use crate::data::dataset::RowStyle;
use crate::engine::error::{Error, Result};
use crate::engine::words::{joined, quoted};

const MARKDOWN_FENCE: &str = "```";

/// The requested numbers of one row of a table.
pub(crate) struct Row {
    /// The row's line number in the file, from 1.
    pub line: usize,
    pub numbers: Vec<Number>,
}

/// A streaming reader of a table, which yields the requested numbers from each row.
pub(crate) struct Table<'a> {
    request: &'a ColumnRequest<'a>,
    lines: Lines<'a>,
    /// The lines that have been read ahead, and are to be parsed before any more are read.
    lookahead: VecDeque<Line>,
    splitter: Splitter,
    header: Vec<String>,
    /// The header's first and last line number in the file, if there is a header.
    header_lines: Option<[usize; 2]>,
    /// The first and last line number of the row that was returned last; `None` at the end.
    last_row: Option<[usize; 2]>,
    /// Whether a row may lack some of the requested numbers.
    allows_missing: bool,
    /// Which columns are read, or `None` until the first row has decided that.
    layout: Option<Layout>,
    /// The first decimal mark that was seen. All later numbers must use the same one.
    decimal_mark: Option<char>,
    /// The line number of the first row since the last non-empty one that had only separators. Such
    /// a row is ignored at the end of the table, and elsewhere is an error or a row of missing
    /// values.
    empty_row: Option<usize>,
    /// In a table of one column, the line number of the first blank line since the last row.
    blank_line: Option<usize>,
    warnings: Vec<String>,
}

/// The shape of a table's rows, as decided by its header and its first row.
struct Layout {
    /// The indices of the columns that are read, in the order requested.
    indices: Vec<usize>,
    /// The number of fields in a full row.
    width: usize,
    /// The number of empty columns at the left of the first row, in a table without a header.
    margin: usize,
}

impl<'a> Table<'a> {
    /// Starts to read a table, going just far enough to find its separator and any header.
    pub fn open(source: impl Read + 'a, request: &'a ColumnRequest) -> Result<Self> {
        Self::of_lines(Lines::new(source, matches!(request.names, ColumnNames::All))?, request)
    }

    /// Starts to read a table as [`Table::open`] does, but also keeps the original bytes of each
    /// line until [`Table::take_raw_row`] takes them.
    pub fn open_to_copy(source: impl Read + 'a, request: &'a ColumnRequest) -> Result<Self> {
        let mut source = BufReader::new(source);
        let mut raw_lines = RawLines::default();
        raw_lines.has_byte_order_mark = matches!(
            source.fill_buf(),
            Ok([0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        );
        let mut lines = Lines::new(source, matches!(request.names, ColumnNames::All))?;
        lines.raw_lines = Some(raw_lines);
        Self::of_lines(lines, request)
    }

    fn of_lines(mut lines: Lines<'a>, request: &'a ColumnRequest) -> Result<Self> {
        let Preamble { separator, header, header_lines, rest, warnings } =
            Preamble::read(request, &mut lines)?;
        Ok(Self {
            request,
            lines,
            lookahead: rest.into(),
            splitter: Splitter::new(separator),
            header,
            header_lines,
            last_row: None,
            allows_missing: false,
            layout: None,
            decimal_mark: None,
            empty_row: None,
            blank_line: None,
            warnings,
        })
    }

    /// Takes the original bytes of the row that was returned last, and of the lines before it.
    /// After the last row, takes all the remaining lines. The table must have been opened to copy.
    pub fn take_raw_row(&mut self) -> RawRow {
        self.lines
            .raw_lines
            .as_mut()
            .expect("it was opened to copy")
            .take(self.last_row, self.header_lines)
    }

    /// How the file formats its rows, judged by `first`, the first result of
    /// [`Table::take_raw_row`]. Returns an error if the rows are lists in brackets.
    pub fn style(&self, first: &RawRow) -> Result<RowStyle> {
        if self.has_lists() {
            return Err(Error::invalid(
                "lists in brackets cannot be written out as they are; save the table as CSV",
            ));
        }
        let is_one_column = self.layout.as_ref().is_none_or(|layout| layout.width == 1)
            && self.splitter.separator == Separator::Blanks;
        let separator = if is_one_column { ',' } else { self.splitter.separator.as_char() };
        let header = first.non_data_lines.iter().find(|line| line.is_header);
        let raw_lines = self.lines.raw_lines.as_ref().expect("it was opened to copy");
        Ok(raw_lines.style(separator as u8, header.map_or(&first.row, |header| &header.bytes)))
    }

    /// Whether any row so far has been a list in brackets.
    pub fn has_lists(&self) -> bool {
        self.lines.has_lists()
    }

    /// The names of the columns, after an empty name if `first_row` starts with a row name that the
    /// header leaves out.
    pub(super) fn header_for(&self, first_row: &[String]) -> Vec<String> {
        self.has_row_names(first_row)
            .then(String::new)
            .into_iter()
            .chain(self.header.clone())
            .collect()
    }

    /// Parses the requested numbers of the next row. Returns `None` at the end of the table.
    pub fn next_row(&mut self) -> Result<Option<Row>> {
        let Some((line, fields)) = self.next_fields()? else { return Ok(None) };
        let numbers = self.numbers(fields).map_err(|error| at_line(line, error))?;
        Ok(Some(Row { line, numbers }))
    }

    /// The line number and all the fields of the next row, or `None` at the end of the table.
    pub(super) fn next_fields(&mut self) -> Result<Option<(usize, Vec<String>)>> {
        self.last_row = None;
        while let Some(line) = self.next_line()? {
            let fields = self.splitter.split(&line.text);
            if self.is_skipped(&line, fields.as_deref()) {
                continue;
            }
            let fields = fields.ok_or_else(|| at_line(line.number, "its quotes do not pair up"))?;
            if fields.is_empty() {
                self.empty_row.get_or_insert(line.number);
            } else if let Some(empty_row) = self.empty_row.take() {
                if !self.allows_missing || self.layout.is_none() {
                    return Err(at_line(empty_row, "this row is empty"));
                }
                self.lookahead.push_front(line);
                self.last_row = Some([empty_row; 2]);
                return Ok(Some((empty_row, Vec::new())));
            } else if line.is_list
                && self.request.count == 1
                && fields.len() > 1
                && self.lines.has_one_list()
            {
                let alone = |text| Line { number: line.number, text, is_list: false };
                self.lookahead.extend(fields.into_iter().map(alone));
            } else {
                self.warn_if_suspect(line.number, &fields);
                self.last_row = Some(line.line_range());
                return Ok(Some((line.number, fields)));
            }
        }
        if self.layout.is_none() && !self.header.is_empty() {
            self.warnings.push("the table has no rows".into());
        }
        Ok(None)
    }

    /// Warns if a row follows a blank line in a table of one column, or looks like a row of totals.
    fn warn_if_suspect(&mut self, line: usize, fields: &[String]) {
        if let Some(blank_line) = self.blank_line.take() {
            self.warnings.push(format!("line {blank_line} is blank, and gets no answer"));
        }
        if may_be_total(&fields[0]) {
            self.warnings.push(format!("line {line} may be a total, but is read as a row"));
        }
    }

    /// Takes the warnings for the user that have arisen since the last call.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    fn next_line(&mut self) -> Result<Option<Line>> {
        self.lookahead.pop_front().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))
    }

    /// Whether a line is to be skipped: a blank line, a comment, a Markdown fence, or a line of
    /// dashes or of units under the header.
    fn is_skipped(&mut self, line: &Line, fields: Option<&[String]>) -> bool {
        let has_tabs = self.splitter.separator == Separator::Tab && line.text.contains('\t');
        if line.text.starts_with(MARKDOWN_FENCE) {
            return true;
        }
        if line.text.trim().is_empty() && !has_tabs {
            // A spreadsheet saves an empty cell in a single column as a blank line.
            if self.layout.as_ref().is_some_and(|layout| layout.width == 1) {
                self.blank_line.get_or_insert(line.number);
            }
            return true;
        }
        if comment(&line.text).is_some() {
            return !fields.is_some_and(|fields| self.has_label_and_numbers(fields));
        }
        let is_under_header = self.layout.is_none() && !self.header.is_empty();
        let Some(fields) = fields.filter(|fields| is_under_header && !fields.is_empty()) else {
            return false;
        };
        let is_underline = |field: &String| {
            field.len() != 1 && field.chars().all(|letter| "-=:+".contains(letter))
        };
        if are_units(fields) {
            self.warnings
                .push(format!("line {} is taken to give units, which are not used", line.number));
            return true;
        }
        fields.iter().all(is_underline)
    }

    /// Whether a line that starts with `#` is a row whose first column is a label, such as `#12`.
    fn has_label_and_numbers(&self, fields: &[String]) -> bool {
        let chosen_now = || {
            Some(self.request.choose(&self.header, fields).ok()?.indices)
                .filter(|_| fields.len() == self.header.len())
        };
        let indices = match &self.layout {
            Some(layout) if fields.len() == layout.width => Some(layout.indices.clone()),
            Some(_) => None,
            None => chosen_now(),
        };
        let holds_number =
            |&column: &usize| fields.get(column).is_some_and(|field| is_number(field));
        fields[0] != "#"
            && !fields[0].starts_with("# ")
            && indices
                .is_some_and(|indices| !indices.is_empty() && indices.iter().all(holds_number))
    }

    /// Parses the requested numbers among a row's fields.
    fn numbers(&mut self, fields: Vec<String>) -> Result<Vec<Number>> {
        if matches!(self.request.names, ColumnNames::All) {
            return fields
                .iter()
                .take_while(|field| comment(field).is_none())
                .map(|field| field.parse())
                .collect();
        }
        self.wanted_fields(fields)?.iter().map(|field| self.number(field)).collect()
    }

    /// Picks a row's requested fields, in the order requested. A row of the wrong width is an
    /// error.
    fn wanted_fields(&mut self, mut fields: Vec<String>) -> Result<Vec<String>> {
        let layout = match self.layout.take() {
            Some(layout) => layout,
            None => self.choose_layout(&fields)?,
        };
        let last_read = layout.indices.iter().copied().max().expect("a column is wanted");
        drop_comment(&mut fields, last_read);
        if self.allows_missing
            && self.splitter.separator != Separator::Blanks
            && last_read < layout.width
        {
            fields.resize(fields.len().max(last_read + 1), String::new());
        }
        self.check_width(&layout, &fields, last_read)?;
        let wanted = layout.indices.iter().map(|&column| fields[column].clone()).collect();
        self.layout = Some(layout);
        Ok(wanted)
    }

    /// Chooses the columns to read, from the header and the first row.
    fn choose_layout(&mut self, first_row: &[String]) -> Result<Layout> {
        let mut first_row = first_row.to_vec();
        let first_number = first_row.iter().position(|field| is_number(without_comment(field)));
        let last_number = first_number.map(|first| {
            first
                + first_row[first..]
                    .iter()
                    .take_while(|field| is_number(field))
                    .count()
                    .saturating_sub(1)
        });
        drop_comment(
            &mut first_row,
            self.header.len().saturating_sub(1).max(last_number.unwrap_or(0)),
        );
        if self.has_row_names(&first_row) {
            self.header.insert(0, String::new());
            self.warnings.push(
                "the header is one name short, so the first column is taken to name the rows"
                    .into(),
            );
        }
        let columns = self.request.choose(&self.header, &first_row)?;
        self.warnings.extend(columns.warning);
        let has_header = !self.header.is_empty();
        let first_read = columns.indices.iter().copied().min().expect("a column is wanted");
        let margin = first_row
            .iter()
            .take(first_read)
            .take_while(|field| field.is_empty() && !has_header)
            .count();
        let width = if has_header { self.header.len() } else { first_row.len() };
        Ok(Layout { indices: columns.indices, width, margin })
    }

    /// Whether the first row starts with a row name that has no heading, as R writes tables. Such a
    /// name is a word or, by R's default, the number 1.
    fn has_row_names(&self, first_row: &[String]) -> bool {
        let is_spaced = matches!(self.splitter.separator, Separator::Blanks | Separator::Tab);
        let is_name = |field: &str| !is_number(field) || (field == "1" && is_spaced);
        let ends_in_number = first_row.last().is_some_and(|field| is_number(field));
        !self.header.is_empty()
            && first_row.len() == self.header.len() + 1
            && is_name(&first_row[0])
            && ends_in_number
    }

    /// Returns an error if a row has the wrong number of fields. A row may omit columns after
    /// `last_read`, the last one that is read, and may have extra fields that are not numbers.
    fn check_width(&self, layout: &Layout, fields: &[String], last_read: usize) -> Result<()> {
        let is_by_blanks = self.splitter.separator == Separator::Blanks;
        // If whitespace is the separator, an omitted field shifts the fields after it.
        let may_have_moved =
            is_by_blanks && fields.len() < layout.width && layout.indices.len() <= last_read;
        let has_spare_numbers = fields.iter().skip(layout.width).any(|field| is_number(field));
        let is_in_margin = fields.iter().take(layout.margin).any(|field| !field.is_empty());
        if fields.len() > last_read && !may_have_moved && !has_spare_numbers && !is_in_margin {
            return Ok(());
        }
        let expected = layout.width.max(last_read + 1) - layout.margin;
        let found = fields.iter().skip_while(|field| field.is_empty()).count();
        let shown = quoted(&joined(fields, &self.splitter.separator.as_char().to_string()));
        let noun = if expected == 1 { "field" } else { "fields" };
        Err(Error::invalid(format!(
            "expected {expected} {noun} between {}, found {found} in {shown}",
            self.splitter.separator.name()
        )))
    }

    /// Parses a field. Its decimal mark must be unambiguous, and the same as in earlier fields.
    fn number(&mut self, field: &str) -> Result<Number> {
        if field.is_empty() {
            return Err(Error::invalid("a field is empty"));
        }
        let number: Number = field.parse()?;
        let Some(mark) = number.decimal_mark else { return Ok(number) };
        let has_decimal_commas =
            matches!(self.splitter.separator, Separator::Semicolon | Separator::Tab);
        if mark == ','
            && number.may_be_grouped
            && !has_decimal_commas
            && self.decimal_mark.is_none()
        {
            return Err(number
                .error("is unclear: its comma may stand before decimals or between thousands"));
        }
        let expected = *self.decimal_mark.get_or_insert(mark);
        if mark != expected {
            return Err(number
                .error(&format!("has another decimal mark than the \"{expected}\" before it")));
        }
        Ok(number)
    }
}

/// Whether a row's first field marks it as a row of totals.
fn may_be_total(first_field: &str) -> bool {
    let label = first_field.trim();
    ["total", "totals", "sum"].iter().any(|word| label.eq_ignore_ascii_case(word))
}

/// Removes a `#` comment from a row's fields, if it starts in column `last_read` or later.
fn drop_comment(fields: &mut Vec<String>, last_read: usize) {
    let has_comment =
        |&column: &usize| without_comment(&fields[column]).len() < fields[column].len();
    let Some(column) = (last_read..fields.len()).find(has_comment) else { return };
    fields.truncate(column + 1);
    fields[column] = without_comment(&fields[column]).into();
    fields.pop_if(|last| last.is_empty());
}
