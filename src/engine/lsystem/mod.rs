//! L-systems in the plane: words that rules rewrite, and that a turtle then draws.
//!
//! No word is ever spelt out. What each symbol draws after each number of rewritings is summed up
//! in a [`SymbolPath`], so that the turtle can pass over it in one move.

mod compass;
mod text;
mod trace;

pub(crate) use text::is_meant;
pub(crate) use trace::{PlacedSymbol, SymbolPaths, Turtle};

use compass::Compass;

/// A symbol's place in [`System::symbols`].
pub(crate) type SymbolId = usize;

/// A symbol of our own, whose rule is the axiom. So level l is this symbol, rewritten l + 1 times.
const ROOT: SymbolId = 0;

#[derive(Clone, Debug)]
pub(crate) struct System {
    symbols: Vec<Symbol>,
    compass: Compass,
    /// The level that the text suggests.
    pub level: Option<u32>,
}

#[derive(Clone, Debug)]
struct Symbol {
    name: String,
    action: Action,
    /// Without a rule of its own, a symbol stays as it is.
    rule: Vec<Command>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Action {
    Draw,
    /// A step with the pen lifted.
    Move,
    Nothing,
}

#[derive(Clone, Copy, Debug)]
enum Command {
    /// To the left, in the units of the [`Compass`].
    Turn(u32),
    Symbol(SymbolId),
}
