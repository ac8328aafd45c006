//! Questions about a curve: between indices and cells, real points, covers and neighbours.

mod cells;
mod cover;
mod fast;
mod limit;
mod neighbours;
mod real;

pub use cells::Index;
pub use cover::Cover;
pub(crate) use cover::MOST_RANGES;
pub use limit::Rational;
