//! The worker's tasks that read a user's file.

use std::cell::RefCell;
use std::io::Write;

use super::finding::{self, rate_limiter};
use crate::app::protocol::Answer;
use crate::data::loading::{self, Guess};
use crate::engine::error::{Error, Result};
use crate::picture::Settings;
use crate::picture::path;

/// The size of the chunks in which a dataset's body is sent to JavaScript.
const CHUNK_BYTES: usize = 1 << 22;

/// Guesses what a file that the user has opened holds. If it is a path, identifies the curve too.
pub(super) fn open(name: String, file: &[u8]) -> Answer {
    match loading::guess(&name, file) {
        Guess::Path => identify(name, file),
        Guess::Data(kind) => Answer::Guessed { kind, name },
    }
}

pub(super) fn identify(name: String, file: &[u8]) -> Answer {
    Answer::Identified {
        name,
        identity: finding::identify(file).map_err(|error| error.to_string()),
    }
}

/// The bytes of the file that the settings name: a generated sample, or else `file`, which the page
/// has supplied.
fn bytes_of(settings: &Settings, file: Vec<u8>) -> Result<Vec<u8>> {
    let (_, name) = settings.file().ok_or_else(|| Error::invalid("the settings name no file"))?;
    loading::sample(name).unwrap_or(Ok(file))
}

/// Parses the file that the settings name. Writes the dataset's body to `out`, and returns its
/// head.
pub(super) fn load(
    settings: &Settings,
    file: Vec<u8>,
    mut out: impl Write,
    report: impl Fn(Answer),
) -> Result<Answer> {
    let is_due = RefCell::new(rate_limiter());
    let progress = |fraction| {
        if is_due.borrow_mut()() {
            report(Answer::Progress { fraction });
        }
    };
    let dataset = path::loading::load(settings, bytes_of(settings, file)?, &progress)?;
    for chunk in dataset.body.0.chunks(CHUNK_BYTES) {
        out.write_all(chunk).map_err(|error| Error::limit(error.to_string()))?;
    }
    Ok(Answer::Loaded { head: Box::new(dataset.head) })
}

/// Measures how well each named curve orders a file's points, and reports after each curve.
pub(super) fn rank(settings: &Settings, file: Vec<u8>, report: impl Fn(Answer)) -> Result<Answer> {
    let so_far = |ranking: &[_]| report(Answer::CurveRanking { ranking: ranking.into() });
    Ok(Answer::CurveRanking {
        ranking: super::ranking::rank(settings, bytes_of(settings, file)?, so_far)?,
    })
}
