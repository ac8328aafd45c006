//! The worker's tasks that read a user's file.

use std::cell::RefCell;
use std::io::Write;

use super::finding::{self, metronome};
use crate::app::protocol::Answer;
use crate::data::loading::{self, Guess};
use crate::engine::error::{Error, Result};
use crate::picture::Settings;
use crate::picture::path;

/// A body goes to JavaScript in pieces of this size.
const PIECE_BYTES: usize = 1 << 22;

pub(super) fn open(name: String, file: &[u8]) -> Result<Answer> {
    Ok(match loading::guess(&name, file)? {
        Guess::Path => Answer::Identified {
            identity: finding::identify(file).map_err(|error| error.to_string()),
        },
        Guess::Data(kind) => Answer::Guessed { kind, name },
    })
}

/// The page gives the bytes of any file but a sample.
fn bytes_of(settings: &Settings, file: Vec<u8>) -> Result<Vec<u8>> {
    let (_, name) = settings.file().ok_or_else(|| Error::invalid("the settings name no file"))?;
    loading::sample(name).unwrap_or(Ok(file))
}

pub(super) fn load(
    settings: &Settings,
    file: Vec<u8>,
    mut out: impl Write,
    report: impl Fn(Answer),
) -> Result<Answer> {
    let is_due = RefCell::new(metronome());
    let progress = |share| {
        if is_due.borrow_mut()() {
            report(Answer::Share { share });
        }
    };
    let dataset = path::loading::load(settings, bytes_of(settings, file)?, &progress)?;
    for piece in dataset.body.0.chunks(PIECE_BYTES) {
        out.write_all(piece).map_err(|error| Error::limit(error.to_string()))?;
    }
    Ok(Answer::Loaded { head: Box::new(dataset.head) })
}

pub(super) fn rank(settings: &Settings, file: Vec<u8>, report: impl Fn(Answer)) -> Result<Answer> {
    let so_far = |ranking: &[_]| report(Answer::Ranked { ranking: ranking.into() });
    Ok(Answer::Ranked {
        ranking: path::loading::rank(settings, &bytes_of(settings, file)?, so_far)?,
    })
}
