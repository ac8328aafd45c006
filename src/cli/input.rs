//! Reads files and standard input.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::failure::{Failure, warn};
use crate::data::{Number, Request, Table, decoded, in_bytes};
use crate::error::Error;
use crate::notation::MAX_DEFINITION_BYTES;

/// What a message calls the file.
pub(super) fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// The file, or standard input for `-`.
fn open(path: &Path) -> io::Result<Box<dyn Read>> {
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

/// Gives each row of a table to `answer`, and prints any line that it returns.
pub(super) fn answer_rows(
    path: &Path,
    request: &Request,
    out: &mut impl Write,
    mut answer: impl FnMut(&[Number]) -> Result<Option<String>, Error>,
) -> Result<(), Failure> {
    let name = name(path);
    let in_file = |error: Error| Failure::at(&name, error);
    let out = RefCell::new(out);
    let source = open(path).map_err(|error| Failure::at(&name, error))?;
    let mut table = Table::open(FlushingFirst { source, out: &out }, request).map_err(in_file)?;
    loop {
        let row = table.next_row();
        for warning in table.take_warnings() {
            warn(format!("{name}: {warning}"));
        }
        let Some(row) = row.map_err(in_file)? else { return Ok(()) };
        let at_row = |error| Failure::at(format!("{name}: line {}", row.line), error);
        if let Some(line) = answer(&row.numbers).map_err(at_row)? {
            writeln!(out.borrow_mut(), "{line}")?;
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
