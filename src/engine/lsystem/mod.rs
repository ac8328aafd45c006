//! L-systems in the plane: words that rules rewrite, and that a turtle then draws.
//!
//! No word is ever expanded in full. What each symbol draws after each number of rewritings is
//! summarised in a [`SymbolPath`](paths::SymbolPath), so that the turtle can skip over it in one
//! move.

mod angles;
pub(crate) mod fractint;
mod paths;
mod text;

pub(crate) use paths::{PlacedSymbol, SymbolPaths, Turtle};
pub(crate) use text::looks_like_lsystem;

use angles::Angles;

/// A symbol's index in [`System::symbols`].
pub(crate) type SymbolId = usize;

/// An extra symbol whose rule is the axiom. Level l is therefore this symbol rewritten l + 1 times.
const ROOT: SymbolId = 0;

/// A parsed L-system: its symbols with their rules, and its turning angle.
#[derive(Clone, Debug)]
pub(crate) struct System {
    symbols: Vec<Symbol>,
    angles: Angles,
    /// The level to show by default, if the L-system's text gives one.
    pub level: Option<u32>,
}

/// A symbol of an L-system, with what it draws and what it is rewritten to.
#[derive(Clone, Debug)]
struct Symbol {
    name: String,
    action: Action,
    /// The commands that replace the symbol in one rewriting. A symbol that was given no rule is
    /// replaced by itself.
    rule: Vec<Command>,
}

/// What the turtle does at a symbol that is not rewritten any further.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    /// A step forwards that draws a line.
    Draw,
    /// A step forwards with the pen lifted.
    Move,
    Nothing,
}

/// One item in the axiom or in the right-hand side of a rule.
#[derive(Clone, Copy, Debug)]
enum Command {
    /// A turn to the left, in the units of [`Angles`].
    Turn(u32),
    Symbol(SymbolId),
}
