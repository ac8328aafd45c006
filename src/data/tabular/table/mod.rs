//! A streaming reader that yields the requested numbers from each row of a table.

mod reals;

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

use super::at_line;
use super::columns::{ColumnNames, ColumnRequest, name_row_names};
use super::decimals::NumberReader;
use super::fields::{
    Separator, Splitter, are_units, comment, is_fence, is_number, is_underline, printable,
    warning_of_total, warning_of_units, without_comment,
};
use super::lines::Lines;
use super::number::Number;
use super::preamble::Preamble;
use super::raw_lines::{RawLines, RawRow};
use super::text::Line;
use crate::data::dataset::FileStyle;
use crate::engine::error::{Error, Result};
use crate::engine::words::{joined, quoted};
use reals::Content;

/// The requested numbers of one row of a table.
pub(crate) struct Row {
    /// The row's line number in the file, from 1.
    pub line: usize,
    pub numbers: Vec<Number>,
}

/// A streaming reader of a table, which yields the requested numbers from each row.
pub(crate) struct Table<'a> {
    request: ColumnRequest<'a>,
    lines: Lines<'a>,
    /// The lines that have been read ahead, and are to be parsed before any more are read.
    lookahead: VecDeque<Line>,
    splitter: Splitter,
    header: Vec<String>,
    /// The header's first and last line number in the file, if there is a header.
    header_lines: Option<[usize; 2]>,
    /// The first and last line number of the row that was returned last; `None` at the end.
    last_row: Option<[usize; 2]>,
    /// The bytes of that row, if the fast path has read it for a copy. They bypass the raw lines.
    plain_row: Option<Vec<u8>>,
    /// Whether a row may lack some of the requested numbers.
    allows_missing: bool,
    /// Whether a blank line in a table of one column is a row whose number is missing.
    pub counts_blank_lines: bool,
    /// Which columns are read, or `None` until the first row has been read.
    layout: Option<Layout>,
    numbers: NumberReader,
    /// What each requested column has held so far.
    contents: Vec<Option<Content>>,
    /// The line numbers of the rows since the last non-empty one that had only separators. They are
    /// ignored at the end of the table, and elsewhere are an error or rows of missing values.
    empty_rows: VecDeque<usize>,
    /// In a table of one column, the line number of the first blank line since the last row.
    blank_line: Option<usize>,
    warnings: Vec<String>,
}

/// The shape of a table's rows, as decided by its header and a typical row or the first.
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
    pub fn open(source: impl Read + 'a, request: &ColumnRequest<'a>) -> Result<Self> {
        Self::of_lines(Lines::new(source, matches!(request.names, ColumnNames::All))?, request)
    }

    /// Starts to read a table as [`Table::open`] does, but also keeps the original bytes of each
    /// line until [`Table::take_raw_row`] takes them.
    pub fn open_to_copy(source: impl Read + 'a, request: &ColumnRequest<'a>) -> Result<Self> {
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

    fn of_lines(mut lines: Lines<'a>, request: &ColumnRequest<'a>) -> Result<Self> {
        let Preamble { separator, header, header_lines, rest, warnings } =
            Preamble::read(request, &mut lines)?;
        Ok(Self {
            request: *request,
            lines,
            lookahead: rest.into(),
            splitter: Splitter::new(separator),
            header,
            header_lines,
            last_row: None,
            plain_row: None,
            allows_missing: false,
            counts_blank_lines: false,
            layout: None,
            numbers: NumberReader::new(separator, request.dialect.decimal_mark),
            contents: vec![None; request.count],
            empty_rows: VecDeque::new(),
            blank_line: None,
            warnings,
        })
    }

    /// Takes the original bytes of the row that was returned last, and of the lines before it.
    /// After the last row, takes all the remaining lines. The table must have been opened to copy.
    #[inline]
    pub fn take_raw_row(&mut self) -> RawRow {
        if let Some(row) = self.plain_row.take() {
            return RawRow { non_data_lines: Vec::new(), row };
        }
        self.lines
            .raw_lines
            .as_mut()
            .expect("it was opened to copy")
            .take(self.last_row, self.header_lines)
    }

    /// How the file formats its rows, judged by `first`, the first result of
    /// [`Table::take_raw_row`].
    pub fn style(&self, first: &RawRow) -> FileStyle {
        if self.has_lists() {
            return FileStyle::Lists;
        }
        let is_one_column = self.layout.as_ref().is_none_or(|layout| layout.width == 1)
            && self.splitter.separator == Separator::Blanks;
        let separator = if is_one_column { ',' } else { self.splitter.separator.as_char() };
        let header = first.non_data_lines.iter().find(|line| line.is_header);
        let raw_lines = self.lines.raw_lines.as_ref().expect("it was opened to copy");
        FileStyle::Rows(
            raw_lines.style(separator as u8, header.map_or(&first.row, |header| &header.bytes)),
        )
    }

    /// Whether any row so far has been a list in brackets.
    pub fn has_lists(&self) -> bool {
        self.lines.has_lists()
    }

    /// Parses the requested numbers of the next row. Returns `None` at the end of the table.
    pub fn next_row(&mut self) -> Result<Option<Row>> {
        let Some((line, fields)) = self.next_fields()? else { return Ok(None) };
        let numbers = self.numbers(fields).map_err(|error| at_line(line, error))?;
        Ok(Some(Row { line, numbers }))
    }

    /// The line number and all the fields of the next row, or `None` at the end of the table.
    fn next_fields(&mut self) -> Result<Option<(usize, Vec<String>)>> {
        self.last_row = None;
        while let Some(line) = self.next_line()? {
            let fields = self.splitter.split(&line.text);
            if self.is_skipped(&line, fields.as_deref()) {
                continue;
            }
            let fields = fields.ok_or_else(|| at_line(line.number, "its quotes do not pair up"))?;
            if fields.is_empty() {
                self.empty_rows.push_back(line.number);
            } else if let Some(empty_row) = self.empty_rows.pop_front() {
                if !self.allows_missing
                    || (self.layout.is_none() && self.request.dialect.top.is_none())
                {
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
                return Ok(Some((line.number, self.padded(fields, &line.text))));
            }
        }
        if self.layout.is_none() && !self.header.is_empty() {
            self.warnings.push("the table has no rows".into());
        }
        Ok(None)
    }

    /// Gives a row back the empty fields at its end, as far as the header goes.
    fn padded(&self, mut fields: Vec<String>, text: &str) -> Vec<String> {
        let text = text.trim_end_matches(' ');
        let padding = text.len() - text.trim_end_matches(self.splitter.separator.as_char()).len();
        let width = (fields.len() + padding).min(self.header.len());
        fields.resize(width.max(fields.len()), String::new());
        fields
    }

    /// Warns if a row follows a blank line in a table of one column, or looks like a row of totals.
    fn warn_if_suspect(&mut self, line: usize, fields: &[String]) {
        if let Some(blank_line) = self.blank_line.take() {
            let outcome = if self.counts_blank_lines { "is not counted" } else { "gets no answer" };
            self.warnings.push(format!("line {blank_line} is blank, and {outcome}"));
        }
        self.warnings.extend(warning_of_total(line, &fields[0]));
    }

    /// Takes the warnings for the user that have arisen since the last call.
    pub fn take_warnings(&mut self) -> Vec<String> {
        self.warnings.extend(self.numbers.warning.take());
        std::mem::take(&mut self.warnings)
    }

    fn next_line(&mut self) -> Result<Option<Line>> {
        self.lookahead.pop_front().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))
    }

    /// Whether a line is to be skipped: a blank line, a comment, a Markdown fence, or a line of
    /// dashes or of units under the header.
    fn is_skipped(&mut self, line: &Line, fields: Option<&[String]>) -> bool {
        let has_tabs = self.splitter.separator == Separator::Tab && line.text.contains('\t');
        if is_fence(&line.text) {
            return true;
        }
        if line.text.trim().is_empty() && !has_tabs {
            // A spreadsheet saves an empty cell in a single column as a blank line.
            let is_under_name = self.counts_blank_lines && self.header.len() == 1;
            let is_in_column = self.layout.as_ref().map(|layout| layout.width == 1);
            if is_in_column == Some(true) && self.counts_blank_lines {
                return false;
            }
            if is_in_column.unwrap_or(is_under_name) {
                self.blank_line.get_or_insert(line.number);
            }
            return true;
        }
        if comment(&line.text).is_some() {
            return !fields.is_some_and(|fields| self.is_row_with_hash(line.number, fields));
        }
        let is_under_header = self.layout.is_none() && !self.header.is_empty();
        let Some(fields) = fields.filter(|_| is_under_header) else { return false };
        if are_units(fields, self.header.len()) {
            self.warnings.push(warning_of_units(line.number));
            return true;
        }
        is_underline(fields)
    }

    /// Whether a line that starts with `#` is a row whose first column is a label, such as `#12`.
    /// With a space after the `#` it may as well be a row that was put aside, so it causes a warning.
    fn is_row_with_hash(&mut self, line: usize, fields: &[String]) -> bool {
        let typical_width = self.request.dialect.top.as_ref().map(|top| top.typical_row.len());
        let chosen_now = || {
            Some(self.request.choose(&self.header, fields).ok()?.indices).filter(|_| {
                fields.len() == self.header.len() || Some(fields.len()) == typical_width
            })
        };
        let indices = match &self.layout {
            Some(layout) if fields.len() <= layout.width => Some(layout.indices.clone()),
            Some(_) => None,
            None => chosen_now(),
        };
        let holds_number =
            |&column: &usize| fields.get(column).is_some_and(|field| is_number(field));
        if !indices.is_some_and(|indices| !indices.is_empty() && indices.iter().all(holds_number)) {
            return false;
        }
        let is_comment = fields[0] == "#" || fields[0].starts_with("# ");
        if is_comment {
            self.warnings
                .push(format!("line {line} is taken for a comment; put a label with # in quotes"));
        }
        !is_comment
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
        let wanted = self.wanted_fields(fields)?;
        if let Some(empty) = wanted.iter().position(String::is_empty) {
            let column = self.layout.as_ref().expect("the fields have been picked").indices[empty];
            let name = self.header.get(column).filter(|name| !name.is_empty());
            let name = name.map_or(format!("column {}", column + 1), |name| printable(name));
            return Err(Error::invalid(format!("{name} is missing")));
        }
        wanted.iter().map(|field| self.numbers.number(field)).collect()
    }

    /// Picks a row's requested fields, in the order requested. A row of the wrong width is an
    /// error.
    fn wanted_fields(&mut self, mut fields: Vec<String>) -> Result<Vec<String>> {
        let layout = match self.layout.take() {
            Some(layout) => layout,
            None => {
                let top = self.request.dialect.top.as_ref();
                let typical_row = top.filter(|_| !self.has_lists()).map(|top| &top.typical_row);
                self.choose_layout(typical_row.unwrap_or(&fields))?
            }
        };
        let last_read = layout.indices.iter().copied().max().expect("a column is wanted");
        drop_comment(&mut fields, last_read);
        if self.allows_missing
            && (self.splitter.separator != Separator::Blanks || fields.is_empty())
            && last_read < layout.width
        {
            fields.resize(fields.len().max(last_read + 1), String::new());
        }
        self.check_width(&layout, &fields, last_read)?;
        let wanted = layout.indices.iter().map(|&column| fields[column].clone()).collect();
        self.layout = Some(layout);
        Ok(wanted)
    }

    /// Chooses the columns to read, from the header and the first row, or a typical one.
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
        if self.request.dialect.top.is_none() {
            self.warnings.extend(name_row_names(
                &mut self.header,
                &first_row,
                self.splitter.separator,
            ));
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
