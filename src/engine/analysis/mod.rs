//! Properties and locality, computed from a curve's rules and never from its name.
//!
//! Most properties speak of pairs of tiles at every level. Up to a symmetry there are only finitely
//! many such pairs, so examining each once is a proof. Rules that are alike are merged first. A
//! question whose budget runs out is undecided.

pub(crate) mod census;
mod clusters;
mod evidence;
mod finding;
mod identity;
mod joins;
mod locality;
mod pairs;
mod properties;
mod report;
mod spread;
mod stars;
mod wording;

pub use clusters::Clusters;
pub(crate) use clusters::OPERATIONS as CLUSTER_OPERATIONS;
pub(crate) use clusters::map::RunMap;
pub(crate) use evidence::evidence;
pub use finding::{Finding, Witness};
pub(crate) use identity::{Found, Identity, MAX_CELLS as MAX_IDENTIFIED_CELLS, common_step};
pub(crate) use locality::FINEST_TOLERANCE;
pub(crate) use locality::best::BestCurve;
pub(crate) use locality::geometry::Measure;
#[cfg(test)]
pub(crate) use locality::rating::Rating;
pub(crate) use locality::rating::{MAX_RATED_CELLS, shown_ratio};
pub use locality::{Bounds, Locality};
pub use properties::Properties;
pub use properties::facets::Facets;
pub use properties::pieces::Components;
pub use properties::visits::Visits;
pub(crate) use report::{
    BOX_RATIO, CONTINUOUS, FACE_CONTINUOUS, MEASURES, PIECES, Row, SEMI_FACE_CONTINUOUS, SQUARE,
    Summary, TERMS, VISITS, notable,
};
pub(crate) use spread::{Sample, spread};
