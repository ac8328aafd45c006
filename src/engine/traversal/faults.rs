//! The errors for a level, an index, an axis or a coordinate that a path lacks.

use crate::engine::error::Error;

pub(crate) fn no_level(level: u32, deepest: u32, dim: usize) -> Error {
    Error::limit(format!(
        "level {level} is past the limit: this curve has levels 0 to {deepest} in \
         dimension {dim}, as indices must fit 128 bits and coordinates 64 bits"
    ))
}

#[cold]
pub(crate) fn no_index(index: u128, level: u32, last: u128) -> Error {
    Error::invalid(format!(
        "index {index} is out of range: at level {level} indices run from 0 to {last}"
    ))
}

/// `user` is what names the axis, which counts from 1.
pub(crate) fn no_axis(user: &str, axis: usize, dim: usize) -> Error {
    Error::invalid(format!("{user} names axis {axis}, but axes run from 1 to {dim}"))
}

/// The axis counts from 0.
#[cold]
pub(crate) fn no_coordinate(coordinate: u64, axis: usize, level: u32, highest: u64) -> Error {
    Error::invalid(format!(
        "coordinate {coordinate} on axis {} is out of range: at level {level} it runs from 0 to \
         {highest}",
        axis + 1
    ))
}

pub(crate) fn in_range(error: Error) -> Error {
    error.after("the range ends too late: ")
}

pub(crate) fn in_slice(error: Error) -> Error {
    error.after("in the slice, ")
}
