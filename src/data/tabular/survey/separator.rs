//! Tries each separator on a sample of lines, and keeps the one that makes the best table of them.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Expected;
use crate::data::formats::shapes::looks_like_wkt;
use crate::data::tabular::fields::{
    Separator, Splitter, is_datum, is_missing, is_word, without_comment,
};
use crate::data::tabular::splitting::SplitLine;
use crate::data::tabular::text::Line;

/// The header is looked for among this many lines.
const MAX_TITLES: usize = 50;

/// A sample of lines that has been split at one separator.
pub(super) struct Trial {
    /// The lines that are not comments.
    pub lines: Vec<TrialLine>,
    /// The position in `lines` of a row that has its data where most rows do.
    pub typical: usize,
}

pub(super) struct TrialLine {
    /// The line's position in the sample.
    pub index: usize,
    pub split: SplitLine,
    /// The indices of the fields that hold data.
    pub data_columns: Vec<usize>,
}

/// How well a separator suits a sample. Scores are compared field by field, in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// The lines that have data where the typical row does, and one more for a header that fits.
    explained_lines: usize,
    /// Whether rows that are meant to be points are several numbers and nothing else.
    has_coordinates: bool,
    /// The fields like `5;2`, which another separator would have split between digits.
    torn_fields: Reverse<usize>,
    lines_of_typical_width: usize,
}

impl TrialLine {
    fn new(index: usize, splitter: &mut Splitter, text: &str) -> Self {
        let uncommented = SplitLine::new(splitter, without_comment(text));
        let split =
            if uncommented.is_numeric() { uncommented } else { SplitLine::new(splitter, text) };
        let data_columns =
            (0..split.width()).filter(|&column| is_datum(&split.fields[column])).collect();
        Self { index, split, data_columns }
    }

    pub fn has_data(&self) -> bool {
        !self.data_columns.is_empty()
    }
}

impl Trial {
    /// The best way to split `lines`, or `None` if no way gives any data.
    pub fn best(lines: &[Line], expected: Expected, is_comment: fn(&str) -> bool) -> Option<Self> {
        let rows = || lines.iter().enumerate().filter(|(_, line)| !is_comment(&line.text));

        let is_one_column =
            rows().next_back().is_some_and(|(_, line)| looks_like_wkt(line.text.trim()));
        let mut separators = Separator::ALL;
        if expected.decimal_mark == Some(',') {
            separators.sort_by_key(|&separator| separator == Separator::Comma);
        }
        let trials = separators.into_iter().filter_map(|separator| {
            let mut splitter = Splitter::new(separator);
            let trial = Self::of(
                rows()
                    .map(|(index, line)| TrialLine::new(index, &mut splitter, &line.text))
                    .collect(),
            )?;
            let occurs =
                |line: &TrialLine| line.has_data() && separator.occurs_in(&lines[line.index].text);
            // A lone shape has spaces in it, so it is read with tabs, of which it has none.
            let is_possible =
                trial.lines.iter().any(occurs) || (is_one_column && separator == Separator::Tab);
            is_possible.then_some(trial)
        });
        // `max_by_key` takes the last of equals, so reversing makes the first one win.
        trials.rev().max_by_key(|trial| trial.score(expected))
    }

    /// Finds the typical row. It is the last one among the first lines, so that no title is taken for
    /// it. Returns `None` if no line has data.
    fn of(lines: Vec<TrialLine>) -> Option<Self> {
        let mut data_counts = FxHashMap::<&[usize], usize>::default();
        for line in &lines {
            *data_counts.entry(&line.data_columns).or_default() += line.data_columns.len();
        }
        let weight =
            |line: &&TrialLine| (data_counts[&line.data_columns[..]], line.data_columns.len());
        let commonest =
            &lines.iter().filter(|line| line.has_data()).max_by_key(weight)?.data_columns;
        let mut alike = (0..lines.len()).filter(|&line| lines[line].data_columns == *commonest);
        let typical = alike.clone().rfind(|&line| line <= MAX_TITLES).or(alike.next())?;
        Some(Self { lines, typical })
    }

    pub fn typical(&self) -> &TrialLine {
        &self.lines[self.typical]
    }

    /// Whether a line could be the header: it has a word over the typical row's data, and no data.
    pub fn names_the_data(&self, line: &SplitLine) -> bool {
        let above =
            || self.typical().data_columns.iter().filter_map(|&column| line.fields.get(column));
        let is_value = |field: &String| is_datum(field) || (!field.is_empty() && is_missing(field));
        above().any(|field| is_word(field)) && !above().any(is_value)
    }

    /// The lines that have data in a column in which the typical row does.
    fn rows(&self) -> impl Iterator<Item = &TrialLine> {
        let is_typical = |column: &usize| self.typical().data_columns.binary_search(column).is_ok();
        self.lines.iter().filter(move |line| line.data_columns.iter().any(is_typical))
    }

    pub fn is_regular(&self) -> bool {
        2 * self.rows().count() >= self.lines.len()
    }

    fn score(&self, expected: Expected) -> Score {
        let typical = self.typical();
        let width = typical.split.width();
        let rows = || self.rows();
        let is_header =
            |line: &TrialLine| line.split.width() == width && self.names_the_data(&line.split);
        let is_one_number = width == 1 && typical.split.is_numeric();
        let has_header = self.lines[..self.typical].iter().any(is_header)
            && !(expected.are_points && is_one_number);
        let is_torn = |field: &&String| {
            let is_tear = |[before, between, after]: &[u8; 3]| {
                before.is_ascii_digit()
                    && b",;|\t ".contains(between)
                    && (after.is_ascii_digit() || *after == b'-')
            };
            field.as_bytes().array_windows().any(is_tear) && !is_datum(field)
        };
        Score {
            explained_lines: rows().count() + usize::from(has_header),
            has_coordinates: expected.are_points
                && typical.split.is_numeric()
                && typical.data_columns.len() > 1,
            torn_fields: Reverse(
                rows().flat_map(|line| &line.split.fields).filter(is_torn).count(),
            ),
            lines_of_typical_width: rows().filter(|line| line.split.width() == width).count(),
        }
    }
}
