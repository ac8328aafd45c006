//! Curves whose rules are worked out from another curve's.

pub(super) mod merged;
mod refinement;
mod squared;
mod turned;
