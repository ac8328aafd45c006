//! Reads a user's file into a [`Dataset`].

#[cfg(any(feature = "site-worker", feature = "bench", test))]
mod guess;
mod image;
mod points;
mod samples;
mod still_life;
mod values;

use std::io::{self, Read};

#[cfg(any(feature = "site-worker", feature = "bench"))]
pub(crate) use guess::{Guess, guess};
pub(crate) use points::UnsortedPoints;
pub(crate) use samples::sample;

use crate::data::dataset::{Bytes, Content, Dataset, DatasetHead, Kind, ReadOptions, Reading};
use crate::data::formats::unpacked;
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

/// Parses a file's bytes as the options say. An error's message starts with the file's name. Points
/// have the dimension `dim` if that is given and the options leave it open.
pub(crate) fn load(
    options: ReadOptions,
    file: Vec<u8>,
    dim: Option<usize>,
    orders: PointOrders,
    progress: Progress,
) -> Result<Dataset> {
    let prefix = format!("{}: ", file_name(&options.file));
    let read = || match options.kind {
        Kind::Points => {
            UnsortedPoints::read(&options, file, dim, progress)?.sorted(options, orders)
        }
        Kind::Values => values::load(options, &content(file)?, progress),
        Kind::Image => check_size(&file).and_then(|()| image::load(options, &file)),
        Kind::Bytes => check_size(&file).map(|()| of_bytes(options, file)),
    };
    read().map_err(|error| error.prefixed(&prefix))
}

/// A file's content, unpacked if it is compressed. It is an error if that is empty or too large.
fn content(file: Vec<u8>) -> Result<Vec<u8>> {
    check_size(&file)?;
    let content = unpacked(file, MAX_BYTES)?;
    check_size(&content).map(|()| content)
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
    let reading = Reading { summary: "plain bytes".into(), ..Reading::default() };
    Dataset { head: DatasetHead { options, content: Content::Bytes(bytes), reading }, body }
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
