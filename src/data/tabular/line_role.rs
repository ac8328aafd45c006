//! Classifies the lines above a table's first well-formed row, when no line has the wanted names.

use super::fields::{is_missing, is_number};
use super::splitting::SplitLine;

/// What a line above a table's first well-formed row is taken to be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Title,
    /// A title with a number in it, which could be a malformed row. It causes a warning.
    DoubtfulTitle,
    Header,
    /// A row, perhaps malformed. Doubtful lines are taken for rows, since a malformed row is
    /// reported as an error, while a title would be skipped silently.
    Row,
}

impl Role {
    /// Classifies a line. `width` is the number of fields in the well-formed row below it, and
    /// `count` is how many numbers are wanted from each row.
    pub fn of(line: &SplitLine, width: usize, count: usize) -> Self {
        let numbers = line.data_count();
        let has_missing = line.fields.iter().any(|field| !field.is_empty() && is_missing(field));
        if numbers_the_columns(line, count) {
            return Self::Header;
        }
        if line.word_count() == 0 {
            // Files of points in XYZ and PTS start with their count.
            return match numbers {
                1 if line.width() == 1 && width > 2 && !line.fields[0].contains('.') => {
                    Self::DoubtfulTitle
                }
                0 if !has_missing => Self::Title,
                _ => Self::Row,
            };
        }
        // R writes no heading for its column of row names.
        let is_one_name_short = line.width() + 1 == width && width > 2 && numbers == 0;
        if line.width() != width && !is_one_name_short {
            let is_ragged_row = line.is_delimited() && numbers >= count.max(2);
            return if is_ragged_row { Self::Row } else { Self::Title };
        }
        if (1..count).contains(&numbers) && !has_missing && reads_as_title(line) {
            return Self::DoubtfulTitle;
        }
        let starts_with_digit =
            |field: &String| field.starts_with(|letter: char| letter.is_ascii_digit());
        let has_many_numbers = numbers >= line.word_count().min(count);
        if has_missing || has_many_numbers || line.fields.iter().all(starts_with_digit) {
            return Self::Row;
        }
        Self::Header
    }
}

/// Whether a line is like `,0,1`, the header that pandas writes for `count` unnamed columns.
pub(super) fn numbers_the_columns(line: &SplitLine, count: usize) -> bool {
    let expected =
        std::iter::once(String::new()).chain((0..count).map(|number| number.to_string()));
    line.fields.iter().cloned().eq(expected)
}

/// Whether a line with numbers in it looks like a title, as "Survey, 2024" and "Table 1" do.
fn reads_as_title(line: &SplitLine) -> bool {
    let is_year =
        |field: &String| field.parse().is_ok_and(|year: u32| (1900..2100).contains(&year));
    let has_only_years = line.fields.iter().filter(|field| is_number(field)).all(is_year);
    let first = &line.fields[0];
    let begins_sentence =
        first.starts_with(char::is_uppercase) && first.len() > 2 && !line.is_delimited();
    has_only_years || begins_sentence
}
