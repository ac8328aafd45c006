//! What a line is that stands above a table's first good row, where no names tell.

use super::reading::Reading;
use crate::data::tabular::fields::{is_missing, is_number};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Title,
    /// A title that is as wide as a row and has a number in it. The user is told of it.
    DoubtfulTitle,
    Header,
    /// In doubt a line is this, since a faulty row is an error and a title is passed over.
    Row,
}

impl Role {
    /// `width` is that of the good row, and `count` is how many numbers are wanted of it.
    pub fn of(line: &Reading, width: usize, count: usize) -> Self {
        let numbers = line.numbers();
        let has_missing = line.fields.iter().any(|field| !field.is_empty() && is_missing(field));
        if numbers_the_columns(line, count) {
            return Self::Header;
        }
        if line.words() == 0 {
            return if numbers > 0 || has_missing { Self::Row } else { Self::Title };
        }
        // R leaves the column of its rows' names without one.
        let is_one_name_short = line.width() + 1 == width && width > 2 && numbers == 0;
        if line.width() != width && !is_one_name_short {
            let is_ragged_row = line.is_marked() && numbers >= count.max(2);
            return if is_ragged_row { Self::Row } else { Self::Title };
        }
        if (1..count).contains(&numbers) && !has_missing && reads_as_title(line) {
            return Self::DoubtfulTitle;
        }
        let starts_with_digit =
            |field: &String| field.starts_with(|letter: char| letter.is_ascii_digit());
        let has_many_numbers = numbers >= line.words().min(count);
        if has_missing || has_many_numbers || line.fields.iter().all(starts_with_digit) {
            return Self::Row;
        }
        Self::Header
    }
}

/// Whether a line is `,0,1`, as pandas heads columns that have no names.
pub(super) fn numbers_the_columns(line: &Reading, count: usize) -> bool {
    let expected =
        std::iter::once(String::new()).chain((0..count).map(|number| number.to_string()));
    line.fields.iter().cloned().eq(expected)
}

/// As "Survey, 2024" and "Table 1" do.
fn reads_as_title(line: &Reading) -> bool {
    let is_year =
        |field: &String| field.parse().is_ok_and(|year: u32| (1900..2100).contains(&year));
    let has_only_years = line.fields.iter().filter(|field| is_number(field)).all(is_year);
    let first = &line.fields[0];
    let begins_sentence =
        first.starts_with(char::is_uppercase) && first.len() > 2 && !line.is_marked();
    has_only_years || begins_sentence
}
