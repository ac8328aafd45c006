//! Properties and locality, computed from a curve's rules and never from its name.
//!
//! Most properties speak of pairs of tiles at every level. Up to a symmetry there are only finitely
//! many such pairs, so examining each once is a proof.

mod components;
mod facets;
mod finding;
mod geometry;
mod joins;
mod locality;
mod pairs;
mod palindrome;
mod pattern;
mod properties;
mod report;
mod search;
mod spread;
mod symmetry;
mod volume;
mod wording;
mod worst;

pub use components::Components;
pub use facets::Facets;
pub use finding::{Finding, Witness};
pub use locality::{Bounds, Locality};
pub use properties::Properties;
pub(crate) use report::{MEASURES, Row, SQUARE, Summary, TERMS, notable};
pub(crate) use spread::{Sample, spread};
