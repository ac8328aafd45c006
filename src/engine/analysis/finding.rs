//! An answer, with how sure it is and the evidence.

use serde::{Serialize, Serializer};

use crate::engine::traversal::{Curve, Exhausted};
use crate::engine::words::joined;

/// The note of a question whose budget was spent.
pub(super) const TOO_MUCH_WORK: &str = "undecided: past the limit on work";
/// The note of a question that the check has not come to the end of.
pub(super) const UNFINISHED: &str = "undecided: the check was stopped first";

/// Whether a curve has a property.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// None if the question does not apply, or is undecided; the note says which.
    pub holds: Option<bool>,
    /// Whether there is an answer. Every answer is proved for all levels.
    pub proved: bool,
    /// The deepest level examined, if an undecided question was tried level by level.
    pub level: Option<u32>,
    /// Tiles that show a failure, unless they lie deeper than indices can count.
    pub witness: Option<Witness>,
    /// The reason, in words.
    pub note: String,
}

/// Two tiles, or the section from one to the other.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// The level of the tiles.
    pub level: u32,
    /// Their indices. In JSON these are strings, since they may pass 2⁵³.
    #[serde(serialize_with = "as_strings")]
    pub indices: [u128; 2],
    /// Their cells.
    pub cells: [Vec<u64>; 2],
}

pub(super) fn as_strings<S: Serializer>(
    values: &[impl ToString],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(values.iter().map(ToString::to_string))
}

impl Witness {
    /// None if the level or an index is past what a grid can count.
    pub(super) fn new(curve: &Curve, level: u32, a: u128, b: u128) -> Option<Self> {
        let grid = curve.grid(level).ok()?;
        let first = a.min(b);
        let last = a.max(b);
        let cells = [grid.point(first).ok()?, grid.point(last).ok()?];
        Some(Self { level, indices: [first, last], cells })
    }
}

impl std::fmt::Display for Witness {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [first, last] = self.indices;
        let [first_cell, last_cell] = self.cells.each_ref().map(|cell| joined(cell, ", "));
        write!(f, "level {}, cells {first} ({first_cell}) and {last} ({last_cell})", self.level)
    }
}

/// A case in which a property fails.
pub(super) struct Failure {
    /// None if the tiles lie deeper than indices can count.
    pub witness: Option<Witness>,
}

impl Finding {
    /// What follows from a search of every case. `note` says what a failure means.
    pub(super) fn of_search(found: Result<Option<Failure>, Exhausted>, note: &str) -> Self {
        match found {
            Ok(None) => Self::proved(),
            Ok(Some(failure)) => Self::refuted(note, failure.witness),
            Err(Exhausted) => Self::too_much_work(),
        }
    }

    pub(super) fn proved() -> Self {
        Self { holds: Some(true), proved: true, ..Self::default() }
    }

    pub(super) fn refuted(note: impl Into<String>, witness: Option<Witness>) -> Self {
        Self { holds: Some(false), proved: true, level: None, witness, note: note.into() }
    }

    /// Neither proved nor refuted.
    pub(super) fn open(note: impl Into<String>) -> Self {
        Self { note: note.into(), ..Self::default() }
    }

    pub(super) fn too_much_work() -> Self {
        Self::open(TOO_MUCH_WORK)
    }
}
