//! Decides a table's separator, header and decimal mark from many of its rows.

mod separator;
mod top;

use std::borrow::Cow;

use super::at_line;
use super::columns::{column_index, column_name};
use super::decimals::{is_doubtful, name_of_mark, unclear};
use super::dialect::{Dialect, Top};
use super::fields::{comment, is_datum, is_fence, is_missing};
use super::lines::Lines;
use super::number::Number;
use super::text::Line;
use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;
use separator::Trial;

/// Lines are sampled until this many have a digit.
const SAMPLED_ROWS: usize = 200;
/// Sampling also stops after this many lines, or after this many bytes of rows.
const MAX_LINES: usize = 20_000;
const MAX_BYTES: usize = 1 << 18;

/// Rewrites a line before it is split, or returns `None` if the line is a comment.
pub(super) type Tidy = fn(&str) -> Option<Cow<str>>;

/// What the caller of a survey knows or wants.
#[derive(Clone, Copy, Default)]
pub(crate) struct Expected<'a> {
    /// Names that mark a line as the header, besides the usual ones.
    pub names: &'a [String],
    pub decimal_mark: Option<char>,
    /// Whether the rows are points, so that `1,5` is more likely two numbers than one.
    pub are_points: bool,
}

/// The layout of a table, with a sample of its rows.
pub(crate) struct Survey {
    pub(super) top: Top,
    /// The line number and the fields of each sampled row.
    pub(super) rows: Vec<(usize, Vec<String>)>,
    decimal_mark: Option<char>,
    is_regular: bool,
}

impl Survey {
    /// Surveys the table that begins with `start`. It is an error if no line holds any data.
    pub fn new(start: &[u8], expected: Expected) -> Result<Self> {
        Self::tidied(start, expected, |text| Some(text.into()))
    }

    /// Surveys a table whose lines must first be rewritten by `tidy`.
    pub(super) fn tidied(start: &[u8], expected: Expected, tidy: Tidy) -> Result<Self> {
        let (lines, failure) = sample(start, tidy)?;
        // Rows may all have labels such as `#12`, which would otherwise be comments.
        let trial = Trial::best(&lines, expected, is_comment)
            .or_else(|| Trial::best(&lines, expected, |text| text.starts_with("# ")));
        let Some(trial) = trial else {
            return Err(failure.unwrap_or_else(|| no_data(&lines)));
        };
        let top = top::find(&lines, &trial, expected)?;
        let is_regular = trial.is_regular();
        let rows = trial.lines.into_iter().filter(|line| line.has_data());
        let rows = rows.map(|line| (lines[line.index].number, line.split.fields));
        let rows = rows.filter(|(number, _)| *number >= top.first_line).collect();
        Ok(Self { top, rows, decimal_mark: expected.decimal_mark, is_regular })
    }

    /// Whether most of the sampled lines are alike, as those of a table are and those of prose are not.
    pub fn is_regular(&self) -> bool {
        self.is_regular
    }

    /// The number of columns.
    pub(super) fn width(&self) -> usize {
        self.rows.iter().map(|(_, row)| row.len()).fold(self.top.header.len(), usize::max)
    }

    /// The name by which the user can choose a column.
    pub(super) fn name(&self, column: usize) -> String {
        column_name(&self.top.header, column)
    }

    /// The names by which the user can choose the columns, from left to right.
    pub fn names(&self) -> Vec<String> {
        /// A wider table is a matrix, whose columns nobody picks from a list.
        const MAX_NAMES: usize = 256;
        (0..self.width().min(MAX_NAMES)).map(|column| self.name(column)).collect()
    }

    /// The sampled fields of a column, without those that are missing.
    pub(super) fn fields(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let fields = self.rows.iter().filter_map(move |(_, row)| row.get(column));
        fields.map(String::as_str).filter(|field| !is_missing(field))
    }

    /// Whether `test` holds for more than half of a column's sampled fields.
    pub(super) fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let fields = self.fields(column);
        2 * fields.clone().filter(|field| test(field)).count() > fields.count()
    }

    /// The dialect in which to read the columns with these names, or numbers from 1. It is an error
    /// if the sample leaves open whether a number such as `1,024` is a thousand.
    pub fn dialect(&self, columns: &[String]) -> Result<Dialect> {
        let columns = columns.iter().filter_map(|name| column_index(name, &self.top.header).ok());
        self.dialect_of(&columns.collect::<Vec<_>>())
    }

    /// The dialect in which to read the columns with these indices.
    pub(super) fn dialect_of(&self, columns: &[usize]) -> Result<Dialect> {
        let mut top = self.top.clone();
        let decimal_mark = match self.decimal_mark {
            Some(given) => Some(given),
            None => self.proved_mark(columns, &mut top.warnings)?,
        };
        Ok(Dialect { decimal_mark, top: Some(top) })
    }

    /// The decimal mark, if some number in `columns` needs it to be known and others prove it.
    fn proved_mark(&self, columns: &[usize], warnings: &mut Vec<String>) -> Result<Option<char>> {
        let numbers_in = |columns: Vec<usize>| {
            let fields = self.rows.iter().flat_map(|(line, row)| {
                columns.iter().filter_map(move |&column| Some((*line, column, row.get(column)?)))
            });
            let parsed =
                |(line, column, field): (_, _, &String)| Some((line, column, field.parse().ok()?));
            fields.filter_map(parsed).collect::<Vec<(usize, usize, Number)>>()
        };
        let proof_in =
            |numbers: &[(_, _, Number)]| numbers.iter().find_map(|(.., own)| own.proved_mark());
        let numbers = numbers_in(columns.to_vec());
        let mut open = numbers.iter().filter(|(.., number)| number.may_be_grouped);
        let doubtful = open.clone().find(|(.., number)| is_doubtful(number, self.top.separator));
        let elsewhere =
            || doubtful.and_then(|_| proof_in(&numbers_in((0..self.width()).collect())));
        let Some(mark) = open.clone().next().and(proof_in(&numbers)).or_else(elsewhere) else {
            // Beside whole numbers, a mark before three digits is as likely to be between thousands.
            let is_beside_whole = |(_, column, _): &&(_, usize, _)| {
                numbers
                    .iter()
                    .any(|(_, own, number)| own == column && number.decimal_mark.is_none())
            };
            let doubtful = doubtful.filter(is_beside_whole);
            return doubtful
                .map_or(Ok(None), |(line, _, number)| Err(at_line(*line, unclear(number))));
        };
        if let Some((line, _, number)) = open.find(|(.., number)| number.decimal_mark != Some(mark))
        {
            let mark = name_of_mark(Some(mark));
            let cause = format!("is read as thousands, since other numbers have a decimal {mark}");
            warnings.push(at_line(*line, number.error(&cause)).to_string());
        }
        Ok(Some(mark))
    }
}

/// Whether a line is a comment. A header's first column may be called `#`.
fn is_comment(text: &str) -> bool {
    comment(text).is_some_and(|rest| !rest.starts_with([',', ';', '\t']))
}

/// Reads the first lines that are not blank. An error further down ends the sample, and is returned
/// beside it, since the table's reader will come to it in its turn.
fn sample(start: &[u8], tidy: Tidy) -> Result<(Vec<Line>, Option<Error>)> {
    let mut source = Lines::new(start, false)?;
    let mut lines = Vec::new();
    let (mut rows, mut bytes) = (0, 0);
    while rows < SAMPLED_ROWS && bytes < MAX_BYTES && lines.len() < MAX_LINES {
        let line = match source.next() {
            Ok(Some(line)) => line,
            Ok(None) => break,
            Err(error) => return Ok((lines, Some(error))),
        };
        let Some(text) = tidy(&line.text).filter(|text| !text.trim().is_empty() && !is_fence(text))
        else {
            continue;
        };
        if !is_comment(&text) && text.contains(|letter: char| letter.is_ascii_digit()) {
            rows += 1;
            bytes += text.len() * usize::from(rows > 2);
        }
        lines.push(Line { text: text.into(), ..line });
    }
    if let [only] = &lines[..]
        && only.is_list
        && source.has_one_list()
    {
        // A single list is a column, and the table's reader hands it out item by item.
        let items =
            only.text.split([',', ' ', ';']).filter(|item| is_datum(item)).take(SAMPLED_ROWS);
        let separator = only.text.matches([',', ';']).next().unwrap_or_default();
        lines = items.map(|item| Line { text: format!("{item}{separator}"), ..*only }).collect();
    }
    Ok((lines, None))
}

/// The error for a table in which no line holds data.
fn no_data(lines: &[Line]) -> Error {
    let mut others = lines.iter().filter(|line| !is_comment(&line.text));
    match (others.next(), others.next()) {
        (_, Some(Line { number, text, .. })) => at_line(
            *number,
            format!(
                "{} has no number, date, address or shape, nor has any row",
                quoted(text.trim())
            ),
        ),
        _ => Error::invalid("the table has no rows of numbers"),
    }
}
