//! An answer, with how sure it is and the evidence.

use serde::{Serialize, Serializer};

use crate::traversal::Curve;
use crate::words::joined;

/// Whether a curve has a property.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// None if the question does not apply, or is past the limit on work; the note says which.
    pub holds: Option<bool>,
    /// Whether the answer is proved for all levels.
    pub proved: bool,
    /// The deepest level examined, if the answer is not proved.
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
    pub(super) fn new(curve: &Curve, level: u32, a: u128, b: u128) -> Option<Self> {
        let (grid, indices) = (curve.grid(level).ok()?, [a.min(b), a.max(b)]);
        Some(Self {
            level,
            indices,
            cells: [grid.point(indices[0]).ok()?, grid.point(indices[1]).ok()?],
        })
    }
}

impl std::fmt::Display for Witness {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [a, b] =
            [0, 1].map(|end| format!("{} ({})", self.indices[end], joined(&self.cells[end], ", ")));
        write!(f, "level {}, cells {a} and {b}", self.level)
    }
}

impl Finding {
    pub(super) fn proved() -> Self {
        Self { holds: Some(true), proved: true, ..Self::default() }
    }

    pub(super) fn refuted(note: impl Into<String>, witness: Option<Witness>) -> Self {
        Self { holds: Some(false), proved: true, level: None, witness, note: note.into() }
    }

    pub(super) fn open(note: impl Into<String>) -> Self {
        Self { note: note.into(), ..Self::default() }
    }

    pub(super) fn too_much_work() -> Self {
        Self::open("undecided: past the limit on work")
    }
}
