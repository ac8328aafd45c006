//! Reads files and standard input.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::failure::{Failure, warn};
use crate::data::loading::MAX_BYTES;
use crate::data::tabular::{Number, Request, Table, decoded, in_bytes};
use crate::engine::error::Error;
use crate::engine::notation::MAX_DEFINITION_BYTES;

/// What a message calls the file.
pub(super) fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// The file, or standard input for `-`.
pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// Reads no further than it takes to tell that a definition is past the limit.
pub(super) fn definition(path: &Path) -> Result<String, Failure> {
    Ok(decoded(&beginning(path, MAX_DEFINITION_BYTES + 1)?).into_owned())
}

/// At most this many bytes of a text.
pub(super) fn beginning(path: &Path, length: usize) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    open(path)
        .and_then(in_bytes)
        .and_then(|reader| reader.take(length as u64).read_to_end(&mut bytes))
        .map_err(|error| Failure::at(name(path), error))?;
    Ok(bytes)
}

/// A file as it is. One that is past the limit on data is read no further than shows that.
pub(super) fn data(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| Failure::at(name(path), error))?;
    Ok(bytes)
}

/// Gives each row of a table to `answer`, and prints any line that it returns.
pub(super) fn answer_rows(
    path: &Path,
    request: &Request,
    out: &mut impl Write,
    mut answer: impl FnMut(&[Number]) -> Result<Option<String>, Error>,
) -> Result<(), Failure> {
    answer_table(path, request, None, out, |table| answer_next_row(table, &mut answer))
}

/// None at the end of a table, and otherwise what there is to print for its next row.
type Answer = Result<Option<Option<String>>, Error>;

pub(super) fn answer_next_row(
    table: &mut Table,
    answer: impl FnOnce(&[Number]) -> Result<Option<String>, Error>,
) -> Answer {
    let Some(row) = table.next_row()? else { return Ok(None) };
    answer(&row.numbers).map(Some).map_err(|error| error.prefixed(&format!("line {}: ", row.line)))
}

/// Prints each answer as it is found: on a line of its own, or as a new `column` of the table.
pub(super) fn answer_table(
    path: &Path,
    request: &Request,
    column: Option<&str>,
    out: &mut impl Write,
    mut next: impl FnMut(&mut Table) -> Answer,
) -> Result<(), Failure> {
    let name = name(path);
    let in_file = |error: Error| Failure::at(&name, error);
    let out = RefCell::new(out);
    let source =
        FlushingFirst { source: open(path).map_err(|error| Failure::at(&name, error))?, out: &out };
    let mut table = if column.is_some() {
        Table::open_to_copy(source, request)
    } else {
        Table::open(source, request)
    }
    .map_err(in_file)?;
    let mut style = None;
    loop {
        let answer = next(&mut table);
        for warning in table.take_warnings() {
            warn(format!("{name}: {warning}"));
        }
        let answer = answer.map_err(in_file)?;
        let out = &mut *out.borrow_mut();
        if column.is_some() {
            let mut passage = table.passage();
            if style.is_none() {
                let first = style.insert(table.style(&passage).map_err(in_file)?);
                first.write_top(out, &std::mem::take(&mut passage.non_data_lines), column)?;
            }
            let style = style.as_ref().expect("the first passage has set it");
            for aside in &passage.non_data_lines {
                style.write_line(out, &aside.bytes, None::<&str>)?;
            }
            let Some(answer) = answer else { return Ok(()) };
            style.write_line(out, &passage.row, answer)?;
        } else if let Some(line) = answer.as_ref().and_then(Option::as_ref) {
            writeln!(out, "{line}")?;
        } else if answer.is_none() {
            return Ok(());
        }
    }
}

/// Sends the answers so far before it waits for more, so that a program at the other end of a pipe
/// gets each before it must send the next row.
struct FlushingFirst<'a, W> {
    source: Box<dyn Read>,
    out: &'a RefCell<W>,
}

impl<W: Write> Read for FlushingFirst<'_, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // What cannot be sent stays in the buffer, and a later write reports it.
        let _ = self.out.borrow_mut().flush();
        self.source.read(buffer)
    }
}
