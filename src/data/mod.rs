//! From a user's file to points or values that can be drawn.

pub(crate) mod dataset;
#[cfg(feature = "data")]
pub(crate) mod loading;
#[cfg(feature = "data")]
pub(crate) mod tabular;
