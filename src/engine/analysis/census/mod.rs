//! Counts and lists the traversals of one rule on a tiling of the triangle or the tetrahedron, up
//! to symmetry and reversal.
//!
//! For each order of the tiles, the children are posed one after another. A property is a condition
//! that the children posed so far can already break for good, so nearly all of the 2.6 billion
//! definitions of a tetrahedron are never looked at. Tests hold each condition to [`Curve::check`].
//!
//! [`Curve::check`]: crate::Curve::check

mod continuity;
mod images;
mod listing;
mod palindromes;
mod pieces;
mod ranking;
mod search;
#[cfg(test)]
mod tests;
mod tiles;

pub(crate) use listing::{Inquiry, Listing};
pub(crate) use ranking::{Criterion, Score};
pub(crate) use search::{Census, Property};
