//! Questions about a curve: between indices and cells, real points, covers and neighbours.

mod cells;
mod cover;
mod expansion;
mod fast;
mod index;
mod limit;
mod neighbours;
mod pieces;
mod probe;
mod real;

pub use cover::Cover;
pub(crate) use cover::MOST_RANGES;
pub use index::Index;
pub use limit::Rational;
