//! Properties and locality, computed from a curve's rules and never from its name.
//!
//! Most properties speak of pairs of tiles at every level. Up to a symmetry there are only finitely
//! many such pairs, so examining each once is a proof. Rules that are alike are merged first. A
//! question whose budget runs out is undecided.

mod best;
mod facets;
mod finding;
mod geometry;
mod identity;
mod joins;
mod locality;
mod order;
mod pairs;
mod palindrome;
mod pattern;
mod pieces;
mod properties;
mod report;
mod search;
mod spread;
mod symmetry;
mod volume;
mod wording;
mod worst;

pub(crate) use best::Leader;
pub use facets::Facets;
pub use finding::{Finding, Witness};
pub(crate) use geometry::Measure;
pub(crate) use identity::{Found, Identity, MOST_CELLS as MOST_IDENTIFIED_CELLS};
pub(crate) use locality::FINEST_TOLERANCE;
pub use locality::{Bounds, Locality};
pub use pieces::Components;
pub use properties::Properties;
pub(crate) use report::{MEASURES, Row, SQUARE, Summary, TERMS, notable};
pub(crate) use spread::{Sample, spread};
