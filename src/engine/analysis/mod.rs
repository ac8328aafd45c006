//! Properties and locality, computed from a curve's rules and never from its name.
//!
//! Most properties speak of pairs of tiles at every level. Up to a symmetry there are only finitely
//! many such pairs, so examining each once is a proof. Rules that are alike are merged first. A
//! question whose budget runs out is undecided.

mod finding;
mod identity;
mod joins;
mod locality;
mod pairs;
mod properties;
mod report;
mod spread;
mod wording;

pub use finding::{Finding, Witness};
pub(crate) use identity::{Found, Identity, MAX_CELLS as MAX_IDENTIFIED_CELLS};
pub(crate) use locality::FINEST_TOLERANCE;
pub(crate) use locality::best::BestCurve;
pub(crate) use locality::geometry::Measure;
pub use locality::{Bounds, Locality};
pub use properties::Properties;
pub use properties::facets::Facets;
pub use properties::pieces::Components;
pub(crate) use report::{MEASURES, Row, SQUARE, Summary, TERMS, notable};
pub(crate) use spread::{Sample, spread};
