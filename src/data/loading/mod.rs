//! Reads a user's file into a [`Dataset`].

#[cfg(feature = "site-worker")]
mod guess;
mod points;
mod samples;
mod values;

use std::io::{self, Read};

#[cfg(feature = "site-worker")]
pub(crate) use guess::{Guess, guess};
pub(crate) use points::UnsortedPoints;
pub(crate) use samples::sample;

use crate::data::dataset::{Bytes, Content, Dataset, DatasetHead, Kind, ReadOptions};
use crate::data::sorting::PointOrder;
use crate::engine::error::{Error, Result};
use crate::engine::words::file_name;

/// The size of the largest file that is read.
pub(crate) const MAX_BYTES: usize = 256 << 20;

/// A callback that is given the fraction of the work that is done, from 0 to 1.
pub(crate) type Progress<'a> = &'a dyn Fn(f64);

/// A callback that takes the dimension of a file's points, and returns the orders to sort them in,
/// each with the key that identifies its curve.
pub(crate) type PointOrders<'a> = &'a dyn Fn(usize) -> Result<Vec<(String, Box<dyn PointOrder>)>>;

/// Parses a file's bytes as the options say. An error's message starts with the file's name.
pub(crate) fn load(
    options: ReadOptions,
    file: Vec<u8>,
    orders: PointOrders,
    progress: Progress,
) -> Result<Dataset> {
    let prefix = format!("{}: ", file_name(&options.file));
    let dataset = check_size(&file).and_then(|()| match options.kind {
        Kind::Points => UnsortedPoints::read(&options, &file, progress)?.sorted(options, orders),
        Kind::Values => values::load(options, &file, progress),
        Kind::Bytes => Ok(of_bytes(options, file)),
    });
    dataset.map_err(|error| error.prefixed(&prefix))
}

fn check_size(file: &[u8]) -> Result<()> {
    if file.is_empty() {
        return Err(Error::invalid("the file is empty"));
    }
    if file.len() > MAX_BYTES {
        let mebibytes = MAX_BYTES >> 20;
        return Err(Error::limit(format!("the file is past the limit of {mebibytes} MiB")));
    }
    Ok(())
}

fn of_bytes(options: ReadOptions, file: Vec<u8>) -> Dataset {
    let (bytes, body) = Bytes::new(file);
    let [offered, chosen, notes] = Default::default();
    Dataset {
        head: DatasetHead { options, content: Content::Bytes(bytes), offered, chosen, notes },
        body,
    }
}

/// A reader of a file in memory, which reports to a callback what fraction has been read.
struct ProgressReader<'a> {
    file: io::Cursor<&'a [u8]>,
    progress: Progress<'a>,
}

impl<'a> ProgressReader<'a> {
    fn new(file: &'a [u8], progress: Progress<'a>) -> Self {
        Self { file: io::Cursor::new(file), progress }
    }
}

impl Read for ProgressReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.progress)(self.file.position() as f64 / self.file.get_ref().len() as f64);
        self.file.read(buffer)
    }
}

/// A count of the rows that lack a number, for a warning to the user.
#[derive(Default)]
struct IncompleteRows {
    count: usize,
    /// The line number of the first such row.
    first_line: usize,
}

impl IncompleteRows {
    fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    /// A warning that the counted rows have `lack`, such as "no value". `None` if there are none.
    fn note(&self, lack: &str) -> Option<String> {
        let Self { count, first_line } = *self;
        match count {
            0 => None,
            1 => Some(format!("the row at line {first_line} has {lack}")),
            _ => Some(format!("{count} rows, the first at line {first_line}, have {lack}")),
        }
    }
}

/// Keeps the first few notes and replaces the rest by a count, since a file can cause a warning on
/// every line.
fn truncate_notes(mut notes: Vec<String>) -> Vec<String> {
    const MAX_NOTES: usize = 4;
    if notes.len() > MAX_NOTES {
        let rest = notes.len() - MAX_NOTES;
        notes.truncate(MAX_NOTES);
        notes.push(format!("and {rest} more such notes"));
    }
    notes
}
