//! The engine: everything that follows from a curve's rules, in exact arithmetic.
//!
//! Positions are counted in *ticks* from the centre of the unit cube. A tile's bounding cube is
//! `2 × grain` ticks wide at the tile's own level, so going down a level multiplies by the scale.
//! The grain is 1, making a tick half a cell, unless a definition needs a finer unit.
//!
//! A *digit* is a child's number in its rule. A *position* is its number in the order of travel,
//! which counts from the other end inside a reversed tile.

mod arrays;
mod block;
mod budget;
mod coordinate;
mod curve;
mod describe;
mod difference;
mod fast;
pub(crate) mod faults;
mod filter;
mod grid;
mod index;
mod merged;
mod path;
mod processor;
mod refinement;
mod rules;
mod selection;
pub(crate) mod shape;
mod sieve;
mod similarity;
mod span;
mod squared;
mod stamp;
mod table;
mod tile;
mod turned;
mod walk;

pub(crate) use block::{Block, Blocks};
pub(crate) use budget::{Budget, Exhausted};
pub use coordinate::Coordinate;
pub use curve::Curve;
pub(crate) use difference::{Difference, first_difference};
pub(crate) use fast::{ToCell, ToIndex};
pub(crate) use filter::Filter;
pub use grid::Grid;
pub(crate) use grid::reach;
pub use index::Index;
pub(crate) use merged::Merged;
pub use path::Path;
pub(crate) use processor::Processor;
pub(crate) use rules::{Child, RuleId, Rules, Run, START_RULE};
pub use selection::Selection;
pub(crate) use shape::Shape;
pub(crate) use sieve::Sieve;
pub(crate) use similarity::{Heading, Scrutiny, similarity, similarity_under};
pub(crate) use span::{Side, Span};
pub(crate) use table::curve as curve_of;
pub(crate) use tile::Tile;
pub(crate) use walk::Walk;
