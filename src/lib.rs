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

#[cfg(any(feature = "site-viewer", feature = "site-worker", all(test, feature = "export")))]
mod app;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "scene")]
mod data;
// The command line and each WebAssembly module use different parts of `engine` and `picture`.
#[cfg_attr(not(feature = "all-users"), allow(dead_code, unused_imports))]
mod engine;
#[cfg(any(feature = "export", feature = "site-figure", feature = "site-viewer"))]
mod export;
#[cfg(feature = "scene")]
#[cfg_attr(not(feature = "all-users"), allow(dead_code, unused_imports))]
mod picture;
#[cfg(feature = "python")]
mod python;
#[cfg(any(feature = "site-engine", feature = "site-figure", feature = "site-worker"))]
mod wasm;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

#[cfg(feature = "site-viewer")]
#[doc(hidden)]
pub use app::viewer;
pub use engine::analysis::{
    Bounds, Clusters, Components, Facets, Finding, Locality, Properties, Visits, Witness,
};
pub use engine::boxes::BoxOrder;
pub use engine::catalog::{Entry, Family, catalog};
pub use engine::error::{Error, ErrorKind, Place};
pub use engine::notation::Notation;
pub use engine::query::{Cover, Rational, Unbounded};
pub use engine::traversal::{Coordinate, Curve, Grid, Index, Path, Selection};
#[cfg(feature = "export")]
pub use export::{Export, Format};
#[cfg(feature = "scene")]
pub use picture::Settings;
