//! Questions about a curve: between indices and cells, real points, covers and neighbours.

mod cells;
mod cover;
mod expansion;
mod limit;
mod neighbours;
mod pieces;
mod probe;
mod real;
mod tile_search;
mod unbounded;

pub use cover::Cover;
pub(crate) use cover::{Covering, MOST_RANGES, check_corners, ranges_around};
pub use limit::Rational;
pub(crate) use pieces::{CoverPiece, Search};
pub use unbounded::Unbounded;
