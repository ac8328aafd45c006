//! Puts a table's rows in the order of a curve, for `wellfolded sort`, the viewer and CSV export.
//!
//! All three read lines from a [`PointFile`], order them by a [`PointOrder`], and write them
//! through [`SortedWriter`]. Only the storage differs: a dataset is in memory, while `sort` spills
//! to temporary files.

#[cfg(feature = "cli")]
mod batch;
#[cfg(feature = "cli")]
mod external;
mod features;
#[cfg(feature = "data")]
mod point_file;
#[cfg(feature = "data")]
mod point_lines;
#[cfg(feature = "cli")]
mod spilling;
mod writer;

#[cfg(feature = "cli")]
pub(crate) use external::SortedTable;
pub(crate) use features::{csv_field, write_features_as_table};
#[cfg(feature = "data")]
pub(crate) use point_file::PointFile;
#[cfg(feature = "data")]
pub(crate) use point_lines::{PointLines, TableTop};
#[cfg(feature = "cli")]
pub(crate) use writer::SortedWriter;
pub(crate) use writer::write_dataset;

/// The name of the added column or property of part numbers.
const PART: &str = "part";
/// How many points get their keys at a time. It is small enough for them to stay in the cache.
#[cfg(feature = "data")]
const POINTS_IN_QUERY: usize = 1024;

/// An order of the points of the unit cube, such as that of a curve.
#[cfg(feature = "data")]
pub(crate) trait PointOrder {
    /// The sort key of each point in a flat list of coordinates, which must lie between 0 and 1.
    fn keys(&self, coordinates: &[f64]) -> Vec<u128>;
}

/// What a line of a table of points holds. A sorted table groups its lines in the variants' order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LineKind {
    /// A row that has all its coordinates.
    Point,
    /// A row that lacks a coordinate.
    Incomplete,
    /// A comment or a blank line below the first row.
    NonData,
}

/// Sorts points by their keys in `order`, and returns their original numbers, counted from 0. The
/// sort is stable.
///
/// `coordinates` must hold `dim` values for each point.
#[cfg(feature = "data")]
pub(crate) fn sorted_numbers(order: &dyn PointOrder, coordinates: &[f64], dim: usize) -> Vec<u32> {
    let keys = coordinates.chunks(POINTS_IN_QUERY * dim).flat_map(|points| order.keys(points));
    let mut keyed: Vec<_> = keys.zip(0..).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, number)| number).collect()
}
