//! What a file that the user has dropped is likely to be.

use crate::data::dataset::Kind;
use crate::data::tabular::{Cells, Proposal, Spans};
use crate::engine::error::{Error, Result};

/// Only so much of the file is looked at.
const TOP_BYTES: usize = 1 << 16;
const SPREADSHEETS: [&str; 4] = [".xlsx", ".xls", ".ods", ".numbers"];
const TABLES: [&str; 2] = [".csv", ".tsv"];

pub(crate) enum Guess {
    /// The cells of some path, in order.
    Path,
    Data(Kind),
}

pub(crate) fn guess(name: &str, file: &[u8]) -> Result<Guess> {
    let is_named =
        |endings: &[&str]| endings.iter().any(|ending| name.to_lowercase().ends_with(ending));
    if is_named(&SPREADSHEETS) {
        return Err(Error::invalid("save the spreadsheet as CSV first"));
    }
    let top = whole_lines(file);
    Ok(match Proposal::new(top) {
        _ if is_path(file, top) => Guess::Path,
        _ if matches!(Spans::read(top, None), Ok(Some(_))) => Guess::Data(Kind::Values),
        Ok(proposal) if proposal.has_points() => Guess::Data(Kind::Points),
        Ok(_) => Guess::Data(Kind::Values),
        // Reading it then says what is wrong.
        Err(_) if is_named(&TABLES) => Guess::Data(Kind::Points),
        Err(_) => Guess::Data(Kind::Bytes),
    })
}

fn whole_lines(file: &[u8]) -> &[u8] {
    let Some(top) = file.get(..TOP_BYTES) else { return file };
    // An even length also ends a line of UTF-16.
    let end = top
        .iter()
        .rposition(|&byte| byte == b'\n')
        .map_or(TOP_BYTES, |end| (end + 1).next_multiple_of(2));
    if top.contains(&0) {
        &file[..end]
    } else {
        top[..end].rsplitn(2, |&byte| byte == b'\n').last().unwrap_or(top)
    }
}

/// Whether the rows are whole numbers of which many lie next to the one before.
fn is_path(file: &[u8], top: &[u8]) -> bool {
    // A list in brackets cannot be cut short.
    let text = if top.trim_ascii_start().starts_with(b"[[") { file } else { top };
    let Ok(Cells { columns, .. }) = Cells::read(text, &[], usize::MAX) else { return false };
    let count = columns[0].len();
    let is_step =
        |&row: &usize| columns.iter().all(|column| column[row].abs_diff(column[row - 1]) <= 1);
    columns.len() > 1 && 3 * (1..count).filter(is_step).count() >= count
}
