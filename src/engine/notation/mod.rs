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

/// One value for each axis, without allocation.
pub(crate) type Vector<T> = arrayvec::ArrayVec<T, MAX_DIM>;
pub(crate) type Fraction = num_rational::Ratio<i64>;

/// A traversal as written. The first rule is the start.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub shape: Option<Outline>,
    pub rules: Vec<Rule>,
}

/// The vertices of a shape that is stated rather than inferred.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub vertices: Vec<Vec<Fraction>>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// Empty for the only rule of a self-similar traversal.
    pub name: String,
    pub children: Vec<Entry>,
    pub place: Place,
}

/// A child as written.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub position: Position,
    pub transform: Transform,
    pub rule: usize,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Position {
    /// Steps from the previous child, each a signed axis.
    Move(Vec<i8>),
    /// A centre, in units of the parent's width.
    Centre(Vec<Fraction>),
}

impl Position {
    /// The move from one centre to another, both in half cells.
    pub fn of_move(from: &[i32], to: &[i32]) -> Self {
        let steps = (1..).zip(to.iter().zip(from)).flat_map(|(axis, (to, from))| {
            let cells = (to - from) / 2;
            std::iter::repeat_n(axis * cells.signum() as i8, cells.unsigned_abs() as usize)
        });
        Self::Move(steps.collect())
    }
}

impl Definition {
    /// Reads any of the three notations, telling them apart by their look.
    pub fn parse(text: &str) -> Result<Self> {
        check_length(text.len())?;
        let text = &*unfenced(text.trim_start_matches('\u{feff}'));
        if json::is_json(text) { json::parse(text) } else { parser::parse(text) }
    }

    pub fn dim(&self) -> usize {
        self.rules[0].children[0].transform.dim()
    }
}

/// The text with the lines of a Markdown fence left blank, so that all else keeps its place.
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

pub(crate) fn too_many_children() -> Error {
    Error::limit(format!(
        "the definition has more children than the limit of {}; use a lower dimension \
         (paths of the built-in curves have no such limit)",
        grouped(MAX_CHILDREN as u128)
    ))
}
