//! What is known of a table before its rows are read.

use super::fields::Separator;

/// The facts about a table that a survey has found, or that the user has given.
#[derive(Clone)]
pub(crate) struct Dialect {
    /// The decimal mark, if it is certain. The other mark then stands between thousands.
    pub(super) decimal_mark: Option<char>,
    /// Where the rows begin, or `None` if the reader must find that out as it goes.
    pub(super) top: Option<Top>,
}

/// A table's separator, header and first row.
#[derive(Clone)]
pub(super) struct Top {
    pub separator: Separator,
    /// The names of the columns. Empty if the table has no header.
    pub header: Vec<String>,
    /// The header's first and last line number in the file, if there is a header.
    pub header_lines: Option<[usize; 2]>,
    /// The number of the first line below the header and the titles.
    pub first_line: usize,
    /// The fields of a row like most others, which the columns are chosen by.
    pub typical_row: Vec<String>,
    pub warnings: Vec<String>,
}

impl Dialect {
    /// The dialect of a table that has not been surveyed.
    pub fn with_decimal_mark(decimal_mark: Option<char>) -> &'static Self {
        match decimal_mark {
            Some(',') => &Self { decimal_mark: Some(','), top: None },
            Some(_) => &Self { decimal_mark: Some('.'), top: None },
            None => &Self { decimal_mark: None, top: None },
        }
    }
}
