//! Finds the header and the first row among the lines above a table's typical row.

use super::Expected;
use super::separator::{Trial, TrialLine};
use crate::data::tabular::at_line;
use crate::data::tabular::columns::{canonical, is_usual_name, name_row_names};
use crate::data::tabular::dialect::Top;
use crate::data::tabular::fields::{
    Separator, Splitter, are_units, comment, is_number, is_underline, is_word,
};
use crate::data::tabular::line_role::{Role, numbers_the_columns};
use crate::data::tabular::splitting::SplitLine;
use crate::data::tabular::text::Line;
use crate::engine::error::Result;

/// A line that names the columns.
struct Header {
    /// The line's position in the sample.
    index: usize,
    names: Vec<String>,
}

/// The lines above the typical row, and what is needed to judge them.
struct Above<'a> {
    sample: &'a [Line],
    trial: &'a Trial,
    /// The most fields in any row, with the empty ones at its end.
    widest: usize,
}

pub(super) fn find(sample: &[Line], trial: &Trial, expected: Expected) -> Result<Top> {
    let separator = trial.typical().split.separator;
    let padded_width = |line: &TrialLine| {
        let text = sample[line.index].text.trim_end_matches(' ');
        let padding = text.len() - text.trim_end_matches(separator.as_char()).len();
        line.split.width() + padding
    };
    let widest = trial.lines.iter().filter(|line| line.has_data()).map(padded_width).max();
    let above = Above { sample, trial, widest: widest.expect("the typical row has data") };
    let mut warnings = Vec::new();
    let (header, first_line) = match above.named_header(expected.names) {
        Some(header) => {
            above.check_no_row_above(&header)?;
            let first_line = sample[header.index].line_range()[1] + 1;
            (Some(header), first_line)
        }
        None => above.unnamed_header(&mut warnings),
    };
    let header_lines = header.as_ref().map(|header| sample[header.index].line_range());
    let mut header = header.map_or(Vec::new(), |header| header.names);
    let is_row = |line: &&TrialLine| line.has_data() && sample[line.index].number >= first_line;
    let first_row = &trial.lines.iter().find(is_row).unwrap_or(trial.typical()).split.fields;
    warnings.extend(name_row_names(&mut header, first_row, separator));
    let typical_row = trial.typical().split.fields.clone();
    Ok(Top { separator, header, header_lines, first_line, typical_row, warnings })
}

impl Above<'_> {
    fn lines(&self) -> &[TrialLine] {
        &self.trial.lines[..self.trial.typical]
    }

    /// The line that has a usual name of a column, or one of `names`. It may be the comment just above
    /// the rows, as NumPy and BED have it, and may have another separator than they do.
    fn named_header(&self, names: &[String]) -> Option<Header> {
        let row = &self.trial.typical().split;
        let is_named = |field: &String| {
            is_usual_name(field) || names.iter().any(|name| canonical(name) == canonical(field))
        };
        let is_header = |line: &SplitLine, is_comment: bool| {
            // Words between spaces are more likely a title than a header with columns to spare.
            let may_differ = line.separator == row.separator
                && !is_comment
                && (line.is_delimited() || line.width() <= self.widest);
            let fits = may_differ || (row.width()..=self.widest).contains(&line.width());
            fits && self.trial.names_the_data(line) && line.fields.iter().any(is_named)
        };
        let first_data =
            self.trial.lines.iter().find(|line| line.has_data()).map(|line| line.index);
        let last_comment = first_data.and_then(|index| index.checked_sub(1));
        let last_comment =
            last_comment.and_then(|index| Some((index, comment(&self.sample[index].text)?, true)));
        let plain =
            self.lines().iter().map(|line| (line.index, &*self.sample[line.index].text, false));
        let mut splitters = [row.separator, Separator::Comma, Separator::Blanks].map(Splitter::new);
        let headers = plain.chain(last_comment).filter_map(|(index, text, is_comment)| {
            let mut splits = splitters.iter_mut().map(|splitter| SplitLine::new(splitter, text));
            Some(Header { index, names: splits.find(|line| is_header(line, is_comment))?.fields })
        });
        headers.min_by_key(|header| header.names.len().abs_diff(row.width()))
    }

    fn check_no_row_above(&self, header: &Header) -> Result<()> {
        let typical = self.trial.typical();
        let is_row = |line: &&TrialLine| {
            let is_sure = typical.data_columns.len() > 1 || !self.has_only_numbers(line);
            line.index < header.index && line.data_columns == typical.data_columns && is_sure
        };
        match self.lines().iter().find(is_row) {
            Some(line) => {
                Err(at_line(self.sample[line.index].number, "this row stands above the header"))
            }
            None => Ok(()),
        }
    }

    /// Whether a line's data are numbers, which a title may have too, and not addresses or shapes.
    fn has_only_numbers(&self, line: &TrialLine) -> bool {
        line.data_columns.iter().all(|&column| is_number(&line.split.fields[column]))
    }

    /// The header, if there is one, and the number of the first line under it and the titles.
    fn unnamed_header(&self, warnings: &mut Vec<String>) -> (Option<Header>, usize) {
        let number = |line: &TrialLine| self.sample[line.index].number;
        let mut first_row = self.trial.typical();
        let mut header: Option<&TrialLine> = None;
        let mut doubtful = Vec::new();
        let mut last_title = None;
        for line in self.lines().iter().rev() {
            // Of two lines of names, the lower is a malformed row, unless the upper is prose.
            let is_prose =
                header.is_some() && line.split.fields.iter().any(|name| name.contains(' '));
            match self.role(line) {
                Role::Row => (first_row, header, last_title) = (line, None, None),
                Role::Header if !is_prose => header = Some(line),
                role => {
                    last_title = last_title.or(Some(line));
                    doubtful.extend(
                        Some(number(line))
                            .filter(|_| role == Role::DoubtfulTitle && header.is_none()),
                    );
                }
            }
        }
        let first_line =
            header.or(last_title).map_or(1, |line| self.sample[line.index].line_range()[1] + 1);
        let first_line = first_line.min(number(first_row));
        doubtful.retain(|&line| line < first_line);
        warnings
            .extend(doubtful.iter().rev().map(|line| format!("line {line} is taken for a title")));
        (
            header.map(|line| Header { index: line.index, names: line.split.fields.clone() }),
            first_line,
        )
    }

    fn role(&self, line: &TrialLine) -> Role {
        let typical = self.trial.typical();
        let (split, count) = (&line.split, typical.data_columns.len());
        if line.index == self.trial.lines[0].index
            && numbers_the_columns(split, count.saturating_sub(1).max(1))
        {
            return Role::Header;
        }
        if is_underline(&split.fields)
            || are_units(&split.fields, self.widest) && line.index > self.trial.lines[0].index
        {
            return Role::Title;
        }
        let has_all_data = typical
            .data_columns
            .iter()
            .all(|column| line.data_columns.binary_search(column).is_ok());
        if has_all_data && (count > 1 || !self.has_only_numbers(line)) {
            return Role::Row;
        }
        // A header is as wide as the rows would be if their last fields were not empty.
        let width = split.width().clamp(typical.split.width(), self.widest);
        let starts_with_digit = |&column: &usize| {
            split
                .fields
                .get(column)
                .is_some_and(|field| field.starts_with(|letter: char| letter.is_ascii_digit()))
        };
        let has_word =
            |&column: &usize| split.fields.get(column).is_some_and(|field| is_word(field));
        match Role::of(split, width, count) {
            Role::Header if !typical.data_columns.iter().any(has_word) => Role::Row,
            Role::Title if typical.data_columns.iter().any(starts_with_digit) => {
                Role::DoubtfulTitle
            }
            role => role,
        }
    }
}
