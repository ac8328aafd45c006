//! The engine: everything that follows from a curve's rules, in exact arithmetic.
//!
//! Lengths are counted in *ticks*, and points are measured from the centre of the unit cube. A
//! tile's bounding cube is `2 × half_cell_ticks` ticks wide at the tile's own level, so going down
//! a level multiplies all lengths by the scale. `half_cell_ticks` is 1, which makes a tick half a
//! cell, unless a definition needs a finer unit.
//!
//! A *digit* is a child's number in its rule. A *position* is its number in the order of travel,
//! which counts from the other end inside a reversed tile.

mod axis_box;
mod budget;
mod coordinate;
mod curve;
mod derived;
mod describe;
mod difference;
pub(crate) mod errors;
mod fast;
mod grid;
mod index;
mod path;
mod processor;
mod rules;
pub(crate) mod shape;
mod similarity;
mod table;
mod tile;

pub(crate) use axis_box::{AxisBox, Interval};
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
pub(crate) use path::filter::Filter;
pub use path::selection::Selection;
pub(crate) use path::shape_filter::ShapeFilter;
pub(crate) use path::subtree::{Subtree, Subtrees};
pub(crate) use path::walk::Walk;
pub(crate) use processor::Processor;
pub(crate) use rules::{Child, ChildRun, RuleId, Rules, START_RULE};
pub(crate) use shape::Shape;
pub(crate) use similarity::{ChildrenCompared, Direction, similarity, similarity_under};
pub(crate) use table::curve as curve_of;
pub(crate) use tile::Tile;
