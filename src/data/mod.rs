//! Turns a user's file into points or values that can be drawn, and sorts tables along a curve.
//!
//! This folder knows nothing of settings or routes. `formats` recognises a file, `tabular` parses
//! tables, `loading` makes a [`dataset::Dataset`] from a file, and `sorting` orders rows by any key
//! that it is given.

// The worker makes datasets and the viewer reads them, so neither uses all of this module.
#[cfg_attr(not(feature = "all-users"), allow(dead_code, unused_imports))]
pub(crate) mod dataset;
#[cfg(feature = "data")]
pub(crate) mod formats;
#[cfg(feature = "data")]
pub(crate) mod loading;
#[cfg(feature = "export")]
pub(crate) mod sorting;
#[cfg(feature = "data")]
// The command line reads more kinds of table than the worker does.
#[cfg_attr(not(feature = "all-users"), allow(dead_code, unused_imports))]
pub(crate) mod tabular;
