//! Guesses how to read a file that the user has opened without saying what it holds.

use crate::data::dataset::Kind;
use crate::data::tabular::{CellTable, NumericColumns, RangeTable};
use crate::engine::error::{Error, Result};

/// How many bytes at the start of a file the guess is based on.
const PREFIX_BYTES: usize = 1 << 16;
/// The extensions of spreadsheet formats, which cannot be read.
const SPREADSHEETS: [&str; 4] = [".xlsx", ".xls", ".ods", ".numbers"];
/// The extensions of files that are taken for tables even if they do not parse.
const TABLES: [&str; 2] = [".csv", ".tsv"];

/// What a file seems to hold.
pub(crate) enum Guess {
    /// The cells of a path, in order, from which a curve can be identified.
    Path,
    /// Data to draw along a curve.
    Data(Kind),
}

/// Guesses what a file holds, from its name and its first lines. A spreadsheet is an error.
pub(crate) fn guess(name: &str, file: &[u8]) -> Result<Guess> {
    let is_named =
        |endings: &[&str]| endings.iter().any(|ending| name.to_lowercase().ends_with(ending));
    if is_named(&SPREADSHEETS) {
        return Err(Error::invalid("save the spreadsheet as CSV first"));
    }
    let prefix = first_lines(file);
    Ok(match NumericColumns::new(prefix) {
        _ if is_path(file, prefix) => Guess::Path,
        _ if matches!(RangeTable::read(prefix, None), Ok(Some(_))) => Guess::Data(Kind::Values),
        Ok(numeric) if numeric.has_points() => Guess::Data(Kind::Points),
        Ok(_) => Guess::Data(Kind::Values),
        // Reading the file as points will then tell the user what is wrong with it.
        Err(_) if is_named(&TABLES) => Guess::Data(Kind::Points),
        Err(_) => Guess::Data(Kind::Bytes),
    })
}

/// The first [`PREFIX_BYTES`] of a file at most, without a last line that is cut off.
fn first_lines(file: &[u8]) -> &[u8] {
    let Some(prefix) = file.get(..PREFIX_BYTES) else { return file };
    // Rounding up to an even length keeps both bytes of a UTF-16 line feed.
    let end = prefix
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(PREFIX_BYTES, |end| (end + 1).next_multiple_of(2));
    if prefix.contains(&0) {
        &file[..end]
    } else {
        prefix[..end].rsplitn(2, |&byte| byte == b'\n').last().unwrap_or(prefix)
    }
}

/// Whether a file looks like the cells of a path: rows of two or more integers, of which at least a
/// third are adjacent to the row before. `prefix` is the start of `file`.
fn is_path(file: &[u8], prefix: &[u8]) -> bool {
    // A list in brackets does not parse if it is cut short, so the whole file is read.
    let text = if prefix.trim_ascii_start().starts_with(b"[[") { file } else { prefix };
    let Ok(CellTable { columns, .. }) = CellTable::read(text, &[], usize::MAX) else {
        return false;
    };
    let count = columns[0].len();
    let is_step =
        |&row: &usize| columns.iter().all(|column| column[row].abs_diff(column[row - 1]) <= 1);
    columns.len() > 1 && 3 * (1..count).filter(is_step).count() >= count
}
