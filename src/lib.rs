//! Space-filling curves and traversals of cubes and simplices, in 1 to 64 dimensions.
//!
//! ```
//! use wellfolded::{Curve, Notation};
//!
//! let curve = Curve::named("hilbert", 2)?;
//! assert_eq!(curve.describe(Notation::Text)?, "{2,-1] 1 [1,2} 2 {1,-2] -1 [-2,-1}");
//!
//! let cells: Vec<_> = curve.grid(1)?.path().collect();
//! assert_eq!(cells, [[0, 0], [1, 0], [1, 1], [0, 1]]);
//! # Ok::<(), wellfolded::Error>(())
//! ```
//!
//! The curves and their notation are those of Herman Haverkort, *Sixteen space-filling curves and
//! traversals for d-dimensional cubes and simplices*, <https://arxiv.org/abs/1711.04473>.

// Each feature uses only part of the shared code. Dead code is checked with all features on.
#![cfg_attr(
    not(all(
        feature = "cli",
        feature = "site-engine",
        feature = "site-figure",
        feature = "site-viewer",
        feature = "site-worker"
    )),
    allow(dead_code, unused_imports)
)]

mod analysis;
mod atlas;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod blueprint;
mod boxes;
mod catalog;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "scene")]
mod dataset;
mod error;
#[cfg(feature = "scene")]
mod export;
#[cfg(feature = "data")]
mod loading;
#[cfg(feature = "scene")]
mod lsystem;
#[cfg(any(feature = "site-viewer", all(test, feature = "scene")))]
mod model;
mod notation;
#[cfg(any(feature = "site-viewer", feature = "site-worker", all(test, feature = "scene")))]
mod protocol;
mod query;
#[cfg(feature = "scene")]
mod route;
#[cfg(feature = "scene")]
mod scene;
#[cfg(any(feature = "site-engine", feature = "site-figure", feature = "site-worker"))]
mod site;
#[cfg(feature = "data")]
mod tabular;
mod traversal;
#[cfg(feature = "site-viewer")]
#[doc(hidden)]
pub mod viewer;
mod words;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

pub use analysis::{Bounds, Components, Facets, Finding, Locality, Properties, Witness};
pub use boxes::BoxOrder;
pub use catalog::{Entry, Family, catalog};
pub use error::{Error, ErrorKind, Place};
#[cfg(feature = "export")]
pub use export::{Export, Format};
pub use notation::Notation;
pub use query::{Cover, Rational, Unbounded};
#[cfg(feature = "scene")]
pub use scene::Settings;
pub use traversal::{Coordinate, Curve, Grid, Index, Path, Selection};
