//! The errors for a level, index, axis, coordinate or length that is out of range.

use crate::engine::error::Error;
use crate::engine::words::grouped;

/// The error for a `level` that is deeper than the curve's `deepest`.
pub(crate) fn no_level(level: u32, deepest: u32, dim: usize) -> Error {
    Error::limit(format!(
        "level {level} is past the limit: this curve has levels 0 to {deepest} in \
         dimension {dim}, as indices must fit 128 bits and coordinates 64 bits"
    ))
}

/// The error for an `index` that is past the `last` one of its level.
#[cold]
pub(crate) fn no_index(index: u128, level: u32, last: u128) -> Error {
    Error::invalid(format!(
        "index {index} is out of range: at level {level} indices run from 0 to {last}"
    ))
}

/// The error for an `axis`, counted from 1, that the curve does not have. `subject` says what named
/// the axis, such as "the slice".
pub(crate) fn no_axis(subject: &str, axis: usize, dim: usize) -> Error {
    Error::invalid(format!("{subject} names axis {axis}, but axes run from 1 to {dim}"))
}

/// The error for a `coordinate` that is above the `highest` on its `axis`, which counts from 0.
#[cold]
pub(crate) fn no_coordinate(coordinate: u64, axis: usize, level: u32, highest: u64) -> Error {
    Error::invalid(format!(
        "coordinate {coordinate} on axis {} is out of range: at level {level} it runs from 0 to \
         {highest}",
        axis + 1
    ))
}

/// Prefixes an error about an index to say that the index is the end of a range.
pub(crate) fn in_range(error: Error) -> Error {
    error.prefixed("the range ends too late: ")
}

/// Prefixes an error to say that it concerns the slice.
pub(crate) fn in_slice(error: Error) -> Error {
    error.prefixed("in the slice, ")
}

/// Refuses a path of `cells` cells if the caller can hold only `limit`.
pub(crate) fn check_path_length(cells: u128, limit: u128) -> Result<(), Error> {
    if cells <= limit {
        return Ok(());
    }
    let [cells, limit] = [cells, limit].map(grouped);
    Err(Error::limit(format!(
        "a path of {cells} cells is past the limit of {limit}; ask for a range of it"
    )))
}
