//! Reads the file that settings name into a [`Dataset`].

mod guess;
mod points;
mod samples;
mod values;

use std::io::{self, Read};
use std::sync::Arc;

pub(crate) use guess::{Guess, guess};
pub(crate) use points::rank;
pub(crate) use samples::sample;

use crate::data::dataset::{Bytes, Content, Dataset, Head, Kind};
use crate::engine::error::{Error, Result};
use crate::engine::words::file_name;
use crate::picture::Settings;

pub(crate) const MOST_BYTES: usize = 256 << 20;

/// Is told the share of the work that is done.
pub(crate) type Progress<'a> = &'a dyn Fn(f64);

/// The settings name a file, and these are its bytes.
pub(crate) fn load(settings: &Settings, file: Vec<u8>, progress: Progress) -> Result<Dataset> {
    settings.check_data()?;
    let recipe = settings.recipe().expect("a file is named");
    let lead = format!("{}: ", file_name(&recipe.file));
    if file.is_empty() {
        return Err(Error::invalid("the file is empty").after(&lead));
    }
    if file.len() > MOST_BYTES {
        return Err(Error::limit(format!(
            "the file is past the limit of {} MiB",
            MOST_BYTES >> 20
        ))
        .after(&lead));
    }
    let dataset = match recipe.kind {
        Kind::Points => points::load(settings, recipe, &file, progress),
        Kind::Values => values::load(recipe, &file, progress),
        Kind::Bytes => {
            let (bytes, body) = Bytes::new(file);
            let content = Content::Bytes(bytes);
            Ok(Dataset {
                head: Head {
                    recipe,
                    content,
                    offered: Vec::new(),
                    chosen: Vec::new(),
                    notes: Vec::new(),
                },
                body,
            })
        }
    };
    dataset.map_err(|error| error.after(&lead))
}

/// The settings with their data, if they name any. `read` gives the bytes of a file that is no sample.
pub(crate) fn with_data<E: From<Error>>(
    settings: &Settings,
    read: impl FnOnce(&str) -> Result<Vec<u8>, E>,
) -> Result<Settings, E> {
    let mut settings = settings.clone();
    if let Some((_, name)) = settings.file() {
        let file = sample(name).map_or_else(|| read(name), |sample| Ok(sample?))?;
        settings.data.0 = Some(Arc::new(load(&settings, file, &|_| {})?));
    }
    Ok(settings)
}

/// A file's bytes, which tell how far they have been read.
struct Watched<'a> {
    file: io::Cursor<&'a [u8]>,
    progress: Progress<'a>,
}

impl<'a> Watched<'a> {
    fn new(file: &'a [u8], progress: Progress<'a>) -> Self {
        Self { file: io::Cursor::new(file), progress }
    }
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (self.progress)(self.file.position() as f64 / self.file.get_ref().len() as f64);
        self.file.read(buffer)
    }
}

/// The rows that lack a number.
#[derive(Default)]
struct Gaps {
    count: usize,
    first_line: usize,
}

impl Gaps {
    fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    fn note(&self, lack: &str) -> Option<String> {
        let Self { count, first_line } = *self;
        match count {
            0 => None,
            1 => Some(format!("the row at line {first_line} has {lack}")),
            _ => Some(format!("{count} rows, the first at line {first_line}, have {lack}")),
        }
    }
}

/// A file can give a warning for each of its lines, and only the first few are kept.
fn few(mut notes: Vec<String>) -> Vec<String> {
    const MOST: usize = 4;
    if notes.len() > MOST {
        let rest = notes.len() - MOST;
        notes.truncate(MOST);
        notes.push(format!("and {rest} more such notes"));
    }
    notes
}
