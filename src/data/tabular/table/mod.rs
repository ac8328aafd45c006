//! The rows of a table, each as the numbers that are wanted of it.

mod reals;

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

use super::at_line;
use super::columns::{Names, Request};
use super::fields::{Separator, Splitter, are_units, comment, is_number, without_comment};
use super::head::Head;
use super::lines::Lines;
use super::number::Number;
use super::text::Line;
use super::transcript::{Passage, Transcript};
use crate::data::dataset::RowStyle;
use crate::engine::error::{Error, Result};
use crate::engine::words::{joined, quoted};

const MARKDOWN_FENCE: &str = "```";

pub(crate) struct Row {
    pub line: usize,
    pub numbers: Vec<Number>,
}

pub(crate) struct Table<'a> {
    request: &'a Request<'a>,
    lines: Lines<'a>,
    /// Lines that have been read and not yet given.
    waiting: VecDeque<Line>,
    splitter: Splitter,
    header: Vec<String>,
    /// The first and last line in the file of the header, and of the row that was last given.
    header_lines: Option<[usize; 2]>,
    last_row: Option<[usize; 2]>,
    /// Whether a row may lack some of the numbers wanted.
    takes_gaps: bool,
    /// Settled by the first row.
    layout: Option<Layout>,
    decimal_mark: Option<char>,
    /// The first row since the last full one that had only separators. It is a fault unless the
    /// table ends first.
    empty_row: Option<usize>,
    /// The first blank line since the last row, in a table of one column.
    blank_line: Option<usize>,
    warnings: Vec<String>,
}

struct Layout {
    /// The columns that are read.
    places: Vec<usize>,
    width: usize,
    /// How many columns at the left were empty in the first row, with no header to say why.
    margin: usize,
}

impl<'a> Table<'a> {
    /// Reads the top of a file.
    pub fn open(source: impl Read + 'a, request: &'a Request) -> Result<Self> {
        Self::of_lines(Lines::new(source, matches!(request.names, Names::All))?, request)
    }

    /// The same, and keeps each line as it is in the file until [`Table::passage`] takes it.
    pub fn open_to_copy(source: impl Read + 'a, request: &'a Request) -> Result<Self> {
        let mut source = BufReader::new(source);
        let mut transcript = Transcript::default();
        transcript.has_byte_order_mark = matches!(
            source.fill_buf(),
            Ok([0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..])
        );
        let mut lines = Lines::new(source, matches!(request.names, Names::All))?;
        lines.transcript = Some(transcript);
        Self::of_lines(lines, request)
    }

    fn of_lines(mut lines: Lines<'a>, request: &'a Request) -> Result<Self> {
        let Head { separator, header, header_lines, rest, warnings } =
            Head::read(request, &mut lines)?;
        Ok(Self {
            request,
            lines,
            waiting: rest.into(),
            splitter: Splitter::new(separator),
            header,
            header_lines,
            last_row: None,
            takes_gaps: false,
            layout: None,
            decimal_mark: None,
            empty_row: None,
            blank_line: None,
            warnings,
        })
    }

    /// The lines up to the row that was last given; or after the last row, all that are left.
    pub fn passage(&mut self) -> Passage {
        self.lines
            .transcript
            .as_mut()
            .expect("it was opened to copy")
            .take(self.last_row, self.header_lines)
    }

    /// How the file writes its rows, from its first passage.
    pub fn style(&self, first: &Passage) -> Result<RowStyle> {
        if self.has_lists() {
            return Err(Error::invalid(
                "lists in brackets cannot be written out as they are; save the table as CSV",
            ));
        }
        let is_one_column = self.layout.as_ref().is_none_or(|layout| layout.width == 1)
            && self.splitter.separator == Separator::Blanks;
        let separator = if is_one_column { ',' } else { self.splitter.separator.letter() };
        let header = first.non_data_lines.iter().find(|aside| aside.is_header);
        let transcript = self.lines.transcript.as_ref().expect("it was opened to copy");
        Ok(transcript.style(separator as u8, header.map_or(&first.row, |header| &header.bytes)))
    }

    pub fn has_lists(&self) -> bool {
        self.lines.has_lists()
    }

    /// The names of the columns, given the first row.
    pub(super) fn header_for(&self, first_row: &[String]) -> Vec<String> {
        self.names_its_rows(first_row)
            .then(String::new)
            .into_iter()
            .chain(self.header.clone())
            .collect()
    }

    pub fn next_row(&mut self) -> Result<Option<Row>> {
        let Some((line, fields)) = self.next_fields()? else { return Ok(None) };
        let numbers = self.numbers(fields).map_err(|error| at_line(line, error))?;
        Ok(Some(Row { line, numbers }))
    }

    /// All the fields of the next row, after its line.
    pub(super) fn next_fields(&mut self) -> Result<Option<(usize, Vec<String>)>> {
        self.last_row = None;
        while let Some(line) = self.next_line()? {
            let fields = self.splitter.split(&line.text);
            if self.is_no_row(&line, fields.as_deref()) {
                continue;
            }
            let fields = fields.ok_or_else(|| at_line(line.number, "its quotes do not pair up"))?;
            if fields.is_empty() {
                self.empty_row.get_or_insert(line.number);
            } else if let Some(empty_row) = self.empty_row.take() {
                if !self.takes_gaps || self.layout.is_none() {
                    return Err(at_line(empty_row, "this row is empty"));
                }
                self.waiting.push_front(line);
                self.last_row = Some([empty_row; 2]);
                return Ok(Some((empty_row, Vec::new())));
            } else if line.is_list
                && self.request.count == 1
                && fields.len() > 1
                && self.lines.has_one_list()
            {
                let alone = |text| Line { number: line.number, text, is_list: false };
                self.waiting.extend(fields.into_iter().map(alone));
            } else {
                self.warn_of_doubts(line.number, &fields);
                self.last_row = Some(line.span());
                return Ok(Some((line.number, fields)));
            }
        }
        if self.layout.is_none() && !self.header.is_empty() {
            self.warnings.push("the table has no rows".into());
        }
        Ok(None)
    }

    fn warn_of_doubts(&mut self, line: usize, fields: &[String]) {
        if let Some(blank_line) = self.blank_line.take() {
            self.warnings.push(format!("line {blank_line} is blank, and gets no answer"));
        }
        if may_be_total(&fields[0]) {
            self.warnings.push(format!("line {line} may be a total, but is read as a row"));
        }
    }

    /// What the user should know of how the table is read, since this was last asked.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    fn next_line(&mut self) -> Result<Option<Line>> {
        self.waiting.pop_front().map_or_else(|| self.lines.next(), |line| Ok(Some(line)))
    }

    /// Whether a line is blank, a comment, or the rule or the units under a header.
    fn is_no_row(&mut self, line: &Line, fields: Option<&[String]>) -> bool {
        let has_tabs = self.splitter.separator == Separator::Tab && line.text.contains('\t');
        if line.text.starts_with(MARKDOWN_FENCE) {
            return true;
        }
        if line.text.trim().is_empty() && !has_tabs {
            // A spreadsheet saves an empty cell of a lone column so.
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
        let is_rule = |field: &String| {
            field.len() != 1 && field.chars().all(|letter| "-=:+".contains(letter))
        };
        if are_units(fields) {
            self.warnings
                .push(format!("line {} is taken to give units, which are not used", line.number));
            return true;
        }
        fields.iter().all(is_rule)
    }

    /// Whether a line that starts with `#` is a row whose first column is a label, such as `#12`.
    fn has_label_and_numbers(&self, fields: &[String]) -> bool {
        let chosen_now = || {
            Some(self.request.choose(&self.header, fields).ok()?.places)
                .filter(|_| fields.len() == self.header.len())
        };
        let places = match &self.layout {
            Some(layout) if fields.len() == layout.width => Some(layout.places.clone()),
            Some(_) => None,
            None => chosen_now(),
        };
        let holds_number = |&place: &usize| fields.get(place).is_some_and(|field| is_number(field));
        fields[0] != "#"
            && !fields[0].starts_with("# ")
            && places.is_some_and(|places| !places.is_empty() && places.iter().all(holds_number))
    }

    fn numbers(&mut self, fields: Vec<String>) -> Result<Vec<Number>> {
        if matches!(self.request.names, Names::All) {
            return fields
                .iter()
                .take_while(|field| comment(field).is_none())
                .map(|field| field.parse())
                .collect();
        }
        self.wanted_fields(fields)?.iter().map(|field| self.number(field)).collect()
    }

    fn wanted_fields(&mut self, mut fields: Vec<String>) -> Result<Vec<String>> {
        let layout = match self.layout.take() {
            Some(layout) => layout,
            None => self.settle(&fields)?,
        };
        let last_read = layout.places.iter().copied().max().expect("a column is wanted");
        drop_comment(&mut fields, last_read);
        if self.takes_gaps
            && self.splitter.separator != Separator::Blanks
            && last_read < layout.width
        {
            fields.resize(fields.len().max(last_read + 1), String::new());
        }
        self.check_width(&layout, &fields, last_read)?;
        let wanted = layout.places.iter().map(|&place| fields[place].clone()).collect();
        self.layout = Some(layout);
        Ok(wanted)
    }

    /// Chooses the columns, now that the first row is known.
    fn settle(&mut self, first_row: &[String]) -> Result<Layout> {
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
        if self.names_its_rows(&first_row) {
            self.header.insert(0, String::new());
            self.warnings.push(
                "the header is one name short, so the first column is taken to name the rows"
                    .into(),
            );
        }
        let columns = self.request.choose(&self.header, &first_row)?;
        self.warnings.extend(columns.warning);
        let has_header = !self.header.is_empty();
        let first_read = columns.places.iter().copied().min().expect("a column is wanted");
        let margin = first_row
            .iter()
            .take(first_read)
            .take_while(|field| field.is_empty() && !has_header)
            .count();
        let width = if has_header { self.header.len() } else { first_row.len() };
        Ok(Layout { places: columns.places, width, margin })
    }

    /// R gives the column of its rows' names no name. Unless it was told others, the first is 1.
    fn names_its_rows(&self, first_row: &[String]) -> bool {
        let is_spaced = matches!(self.splitter.separator, Separator::Blanks | Separator::Tab);
        let is_name = |field: &str| !is_number(field) || (field == "1" && is_spaced);
        let ends_in_number = first_row.last().is_some_and(|field| is_number(field));
        !self.header.is_empty()
            && first_row.len() == self.header.len() + 1
            && is_name(&first_row[0])
            && ends_in_number
    }

    /// A row may stop short of columns that are not read, and may run on in words.
    fn check_width(&self, layout: &Layout, fields: &[String], last_read: usize) -> Result<()> {
        let is_by_blanks = self.splitter.separator == Separator::Blanks;
        // Between blanks, a field that is left out would move the others.
        let may_have_moved =
            is_by_blanks && fields.len() < layout.width && layout.places.len() <= last_read;
        let has_spare_numbers = fields.iter().skip(layout.width).any(|field| is_number(field));
        let is_in_margin = fields.iter().take(layout.margin).any(|field| !field.is_empty());
        if fields.len() > last_read && !may_have_moved && !has_spare_numbers && !is_in_margin {
            return Ok(());
        }
        let expected = layout.width.max(last_read + 1) - layout.margin;
        let found = fields.iter().skip_while(|field| field.is_empty()).count();
        let shown = quoted(&joined(fields, &self.splitter.separator.letter().to_string()));
        let noun = if expected == 1 { "field" } else { "fields" };
        Err(Error::invalid(format!(
            "expected {expected} {noun} between {}, found {found} in {shown}",
            self.splitter.separator.name()
        )))
    }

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
                .fault("is unclear: its comma may stand before decimals or between thousands"));
        }
        let settled = *self.decimal_mark.get_or_insert(mark);
        if mark != settled {
            return Err(
                number.fault(&format!("has another decimal mark than the \"{settled}\" before it"))
            );
        }
        Ok(number)
    }
}

fn may_be_total(first_field: &str) -> bool {
    let label = first_field.trim();
    ["total", "totals", "sum"].iter().any(|word| label.eq_ignore_ascii_case(word))
}

/// Cuts off a comment that starts in the last column that is read, or after it.
fn drop_comment(fields: &mut Vec<String>, last_read: usize) {
    let has_comment = |&place: &usize| without_comment(&fields[place]).len() < fields[place].len();
    let Some(place) = (last_read..fields.len()).find(has_comment) else { return };
    fields.truncate(place + 1);
    fields[place] = without_comment(&fields[place]).into();
    fields.pop_if(|last| last.is_empty());
}
