//! The paper's notation: signed permutations, moves and rules, read and printed as text, LaTeX
//! and JSON. Nothing here knows whether a definition makes geometric sense.

mod builder;
mod edit;
mod json;
mod lexer;
mod parser;
mod print;
mod transform;

pub(crate) use edit::{flipped, offset_of};
pub use print::Notation;
pub(crate) use transform::Transform;

use std::borrow::Cow;

use crate::engine::error::{Error, Place, Result};
use crate::engine::words::grouped;

/// The highest dimension of any curve.
pub const MAX_DIM: usize = 64;
/// The longest definition that is read or printed, in bytes.
pub const MAX_DEFINITION_BYTES: usize = 32 << 20;
/// The most children in a definition that is read or printed, over all its rules.
pub(crate) const MAX_CHILDREN: usize = 1 << 18;

/// A vector with one value for each axis, stored inline so that it never allocates.
pub(crate) type Vector<T> = arrayvec::ArrayVec<T, MAX_DIM>;
pub(crate) type Fraction = num_rational::Ratio<i64>;

/// A parsed definition, before its geometry is checked. The whole curve follows the first rule.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// The shape that the curve fills, if the definition states one.
    pub shape: Option<Outline>,
    pub rules: Vec<Rule>,
}

/// The shape that a definition states in its `shape` line, as a list of vertices.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub vertices: Vec<Vec<Fraction>>,
    pub place: Place,
}

/// One rule of a parsed definition.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// The rule's name. It may be empty if the definition has no other rule.
    pub name: String,
    pub children: Vec<Entry>,
    pub place: Place,
}

/// One child of a rule, as the definition writes it.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub position: Position,
    pub transform: Transform,
    /// The rule that the child follows, as an index into [`Definition::rules`].
    pub rule: usize,
    pub place: Place,
}

/// How a definition says where a child lies.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Position {
    /// The move from the previous child: one signed axis for each step of one cell.
    Move(Vec<i8>),
    /// The child's centre, measured from the parent's centre in units of the parent's width.
    Centre(Vec<Fraction>),
}

impl Position {
    /// The move that leads from the centre `from` to the centre `to`, both given in half cells.
    pub fn of_move(from: &[i32], to: &[i32]) -> Self {
        let steps = (1..).zip(to.iter().zip(from)).flat_map(|(axis, (to, from))| {
            let cells = (to - from) / 2;
            std::iter::repeat_n(axis * cells.signum() as i8, cells.unsigned_abs() as usize)
        });
        Self::Move(steps.collect())
    }
}

impl Definition {
    /// Parses a definition in text, LaTeX or JSON, detecting which of them it is.
    pub fn parse(text: &str) -> Result<Self> {
        check_length(text.len())?;
        let text = &*unfenced(text.trim_start_matches('\u{feff}'));
        if json::is_json(text) { json::parse(text) } else { parser::parse(text) }
    }

    pub fn dim(&self) -> usize {
        self.rules[0].children[0].transform.dim()
    }
}

/// Returns the text with the fence lines of any Markdown code block emptied, so that errors still
/// have the right line numbers.
fn unfenced(text: &str) -> Cow<'_, str> {
    const FENCE: &str = "```";
    if !text.contains(FENCE) {
        return text.into();
    }
    let lines = text.split_inclusive(['\n', '\r']).map(|line| {
        match line.trim_start().strip_prefix(FENCE) {
            Some(language) if !language.contains(['[', '{']) => &line[line.trim_end().len()..],
            _ => line,
        }
    });
    lines.collect::<String>().into()
}

/// Fails if a definition of this many bytes is past [`MAX_DEFINITION_BYTES`].
fn check_length(bytes: usize) -> Result<()> {
    if bytes <= MAX_DEFINITION_BYTES {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the definition is larger than the limit of {} MiB; name a built-in curve instead, \
         or use a lower dimension",
        MAX_DEFINITION_BYTES >> 20
    )))
}

/// The error for a definition with more than [`MAX_CHILDREN`] children.
pub(crate) fn too_many_children() -> Error {
    Error::limit(format!(
        "the definition has more children than the limit of {}; use a lower dimension \
         (paths of the built-in curves have no such limit)",
        grouped(MAX_CHILDREN as u128)
    ))
}
