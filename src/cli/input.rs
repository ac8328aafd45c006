//! Reads files and standard input.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use super::failure::{Failure, warn};
use crate::data::loading::MAX_BYTES;
use crate::data::tabular::{ColumnRequest, Number, Table, decoded, decoding_reader};
use crate::engine::error::Error;
use crate::engine::notation::MAX_DEFINITION_BYTES;

/// The name of an input for messages: its path, or "standard input" for `-`.
pub(super) fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`.
pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// A file or standard input that is open for reading, with its name for messages.
pub(super) struct Input {
    name: String,
    reader: BufReader<Box<dyn Read>>,
}

impl Input {
    pub fn open(path: &Path) -> Result<Self, Failure> {
        let reader = open(path).map_err(|error| Failure::at(name(path), error))?;
        Ok(Self { name: name(path), reader: BufReader::new(reader) })
    }

    /// The bytes that come first, as far as they have arrived. They are still there to be read.
    pub fn start(&mut self) -> Result<&[u8], Failure> {
        self.reader.fill_buf().map_err(|error| Failure::at(&self.name, error))
    }
}

/// Reads a definition file as text. It stops one byte past the size limit, which is enough for the
/// parser to refuse the definition.
pub(super) fn definition(path: &Path) -> Result<String, Failure> {
    Ok(decoded(&read_prefix(path, MAX_DEFINITION_BYTES + 1)?).into_owned())
}

/// Reads at most `length` bytes of a text file, converting UTF-16 to UTF-8.
pub(super) fn read_prefix(path: &Path, length: usize) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    open(path)
        .and_then(decoding_reader)
        .and_then(|reader| reader.take(length as u64).read_to_end(&mut bytes))
        .map_err(|error| Failure::at(name(path), error))?;
    Ok(bytes)
}

/// Reads a data file's raw bytes. It stops one byte past the size limit, which is enough for the
/// loader to refuse the file.
pub(super) fn data(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| Failure::at(name(path), error))?;
    Ok(bytes)
}

/// Calls `answer` with the numbers of each row of a table, and prints any line that it returns.
pub(super) fn answer_rows(
    input: Input,
    request: &ColumnRequest,
    out: &mut impl Write,
    mut answer: impl FnMut(&[Number]) -> Result<Option<String>, Error>,
) -> Result<(), Failure> {
    answer_table(input, request, None, out, |table| answer_next_row(table, &mut answer))
}

/// The result of handling one row: `None` at the end of the table, `Some(None)` if there is nothing
/// to print for the row, and otherwise the text to print.
type Answer = Result<Option<Option<String>>, Error>;

/// Reads the next row, and calls `answer` with its numbers. An error names the row's line.
pub(super) fn answer_next_row(
    table: &mut Table,
    answer: impl FnOnce(&[Number]) -> Result<Option<String>, Error>,
) -> Answer {
    let Some(row) = table.next_row()? else { return Ok(None) };
    answer(&row.numbers).map(Some).map_err(|error| error.prefixed(&format!("line {}: ", row.line)))
}

/// Calls `next` until the table ends, and prints each answer at once. If `column` is given, the
/// table is copied with the answers in a new column of that name. Otherwise each answer is a line.
pub(super) fn answer_table(
    Input { name, reader }: Input,
    request: &ColumnRequest,
    column: Option<&str>,
    out: &mut impl Write,
    mut next: impl FnMut(&mut Table) -> Answer,
) -> Result<(), Failure> {
    let in_file = |error: Error| Failure::at(&name, error);
    let out = RefCell::new(out);
    let source = FlushingReader { source: reader, out: &out };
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
            let mut raw_row = table.take_raw_row();
            if style.is_none() {
                let first = style.insert(table.style(&raw_row).into_rows().map_err(in_file)?);
                first.write_top(out, &std::mem::take(&mut raw_row.non_data_lines), column)?;
            }
            let style = style.as_ref().expect("the first row has set it");
            for line in &raw_row.non_data_lines {
                style.write_line(out, &line.bytes, None::<&str>)?;
            }
            let Some(answer) = answer else { return Ok(()) };
            style.write_line(out, &raw_row.row, answer)?;
        } else if let Some(line) = answer.as_ref().and_then(Option::as_ref) {
            writeln!(out, "{line}")?;
        } else if answer.is_none() {
            return Ok(());
        }
    }
}

/// A reader that flushes the output before each read, so that a program at the other end of a pipe
/// gets each answer before it has to send the next row.
struct FlushingReader<'a, W> {
    source: BufReader<Box<dyn Read>>,
    out: &'a RefCell<W>,
}

impl<W: Write> Read for FlushingReader<'_, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // If the flush fails, the output stays in the buffer, and a later write reports the error.
        let _ = self.out.borrow_mut().flush();
        self.source.read(buffer)
    }
}
