//! Questions about a curve: between indices and cells, real points, covers and neighbours.

mod cells;
mod combinations;
mod cover;
mod cover_piece;
mod expansion;
mod fraction;
mod limit;
mod neighbours;
mod probe;
mod real;
mod tile_search;
mod unbounded;
mod visits;

pub(crate) use combinations::combinations;
pub use cover::Cover;
pub(crate) use cover::{Covering, check_corners, ranges_around, ranges_within_limit};
pub(crate) use cover_piece::{CoverPiece, CoverSearch};
pub(crate) use fraction::{read_fraction, to_f64};
pub(crate) use limit::Approach;
pub use limit::Rational;
pub use unbounded::Unbounded;
pub(crate) use visits::Visit;
