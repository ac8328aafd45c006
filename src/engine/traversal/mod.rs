//! The engine: everything that follows from a curve's rules, in exact arithmetic.
//!
//! Positions are counted in *ticks* from the centre of the unit cube. A tile's bounding cube is
//! `2 × grain` ticks wide at the tile's own level, so going down a level multiplies by the scale.
//! The grain is 1, making a tick half a cell, unless a definition needs a finer unit.
//!
//! A *digit* is a child's number in its rule. A *position* is its number in the order of travel,
//! which counts from the other end inside a reversed tile.

mod budget;
mod coordinate;
mod curve;
mod derived;
mod describe;
mod difference;
mod fast;
pub(crate) mod faults;
mod grid;
mod index;
mod path;
mod processor;
mod rules;
pub(crate) mod shape;
mod similarity;
mod span;
mod table;
mod tile;

pub(crate) use budget::{Budget, Exhausted};
pub use coordinate::Coordinate;
pub use curve::Curve;
pub(crate) use derived::merged::Merged;
pub(crate) use difference::{Difference, first_difference};
pub(crate) use fast::{ToCell, ToIndex};
pub use grid::Grid;
pub(crate) use grid::reach;
pub use index::Index;
pub use path::Path;
pub(crate) use path::block::{Block, Blocks};
pub(crate) use path::filter::Filter;
pub use path::selection::Selection;
pub(crate) use path::sieve::Sieve;
pub(crate) use path::walk::Walk;
pub(crate) use processor::Processor;
pub(crate) use rules::{Child, RuleId, Rules, Run, START_RULE};
pub(crate) use shape::Shape;
pub(crate) use similarity::{Heading, Scrutiny, similarity, similarity_under};
pub(crate) use span::{Side, Span};
pub(crate) use table::curve as curve_of;
pub(crate) use tile::Tile;
