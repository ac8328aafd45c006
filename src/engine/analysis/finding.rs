//! The answer to one question about a curve, with its evidence.

use serde::{Serialize, Serializer};

use crate::engine::traversal::{Curve, Exhausted};
use crate::engine::words::joined;

/// The note given to a question whose budget ran out.
pub(super) const TOO_MUCH_WORK: &str = "undecided: past the limit on work";
/// The note given to a question that the check has not answered yet, or was stopped before
/// answering.
pub(super) const UNFINISHED: &str = "undecided: the check was stopped first";

/// Whether a curve has a property.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// Whether the property holds. `None` if the question does not apply or is undecided; `note`
    /// says which.
    pub holds: Option<bool>,
    /// Whether `holds` has an answer. Every answer is proved for all levels.
    pub proved: bool,
    /// The deepest level examined, if an undecided question was tried level by level.
    pub level: Option<u32>,
    /// Tiles that show the property to fail. `None` if it does not fail, or no such tiles can be
    /// named, as when they lie too deep for a 128-bit index.
    pub witness: Option<Witness>,
    /// Why the property fails or has no answer, in words. Empty if it holds.
    pub note: String,
}

/// The evidence for a result: two tiles of one level, or the section from one to the other.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// The level of the tiles.
    pub level: u32,
    /// The indices of the two tiles, the lower first. In JSON they are strings, since they may
    /// exceed 2⁵³.
    #[serde(serialize_with = "as_strings")]
    pub indices: [u128; 2],
    /// The coordinates of the two tiles, in the same order as `indices`.
    pub cells: [Vec<u64>; 2],
}

/// Serialises numbers as a list of strings, which JSON readers cannot round.
pub(super) fn as_strings<S: Serializer>(
    values: &[impl ToString],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(values.iter().map(ToString::to_string))
}

impl Witness {
    /// The witness made of the tiles with indices `a` and `b`, in either order. `None` if the level
    /// or an index is out of the curve's range.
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

/// A counterexample to a property.
pub(super) struct Failure {
    /// The tiles of the counterexample; `None` if they lie too deep for a 128-bit index.
    pub witness: Option<Witness>,
}

impl Finding {
    /// Turns the result of an exhaustive search for a counterexample into a finding: proved if
    /// there is none, refuted with `note` if there is one, and undecided if the budget ran out.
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

    /// A finding that is neither proved nor refuted. `note` says why.
    pub(super) fn unanswered(note: impl Into<String>) -> Self {
        Self { note: note.into(), ..Self::default() }
    }

    pub(super) fn too_much_work() -> Self {
        Self::unanswered(TOO_MUCH_WORK)
    }
}
