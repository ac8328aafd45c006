//! Questions about a curve: between indices and cells, real points, covers and neighbours.

mod cells;
mod cover;
mod cover_piece;
mod expansion;
mod limit;
mod neighbours;
mod probe;
mod real;
mod tile_search;
mod unbounded;

pub use cover::Cover;
pub(crate) use cover::{Covering, MAX_RANGES, check_corners, ranges_around};
pub(crate) use cover_piece::{CoverPiece, CoverSearch};
pub use limit::Rational;
pub use unbounded::Unbounded;
