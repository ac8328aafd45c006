//! Turns a user's file into points or values that can be drawn, and sorts tables along a curve.
//!
//! This folder knows nothing of settings or routes. `tabular` parses tables, `loading` makes a
//! [`dataset::Dataset`] from a file, and `sorting` orders rows by any key that it is given.

pub(crate) mod dataset;
#[cfg(feature = "data")]
pub(crate) mod loading;
pub(crate) mod sorting;
#[cfg(feature = "data")]
pub(crate) mod tabular;
