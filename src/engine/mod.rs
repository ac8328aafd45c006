//! Curves, computed exactly and with no input or output. Every other folder builds on this one.

pub(crate) mod analysis;
pub(crate) mod atlas;
pub(crate) mod blueprint;
pub(crate) mod boxes;
pub(crate) mod catalog;
pub(crate) mod cold_sort;
pub(crate) mod error;
#[cfg(feature = "scene")]
pub(crate) mod lsystem;
pub(crate) mod notation;
pub(crate) mod query;
pub(crate) mod traversal;
#[cfg(feature = "scene")]
pub(crate) mod tree;
pub(crate) mod union_find;
pub(crate) mod words;
