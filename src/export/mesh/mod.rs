//! Turns a scene into lines or closed surfaces, for OBJ, STL and glTF alike.
//!
//! A model is in millimetres, centred on the origin, with its longest side the `size` setting. A solid
//! stands on the plane z = 0 instead, and its size is that of its ground.

mod caveats;
mod model;
mod separator;
mod sink;
mod solids;
mod tile_meshes;
mod tube;

use std::io;

use super::job::{Job, Output};
use super::writer::Writer;

pub(super) use caveats::caveats;
#[cfg(any(feature = "site-worker", all(test, feature = "export")))]
pub(super) use model::bounds;
pub(super) use model::{Estimate, Kind, Model};
pub(super) use separator::{MAX_SEPARATED_POINTS, PointSeparator};
pub(super) use sink::{MeshCounts, Object, Point, RECENT_POINTS, Sink, is_line, to_f32, triangles};

/// Makes the [`Writer`] of a model format, with the limits and checks that all models share.
pub(super) const fn writer(
    expected_bytes: fn(&Job) -> f64,
    write: fn(&mut Job, &mut Output) -> io::Result<()>,
) -> Writer {
    Writer {
        style: |view| view.style,
        expected_bytes,
        max_cells: model::max_cells,
        check: model::check_radius,
        caveat: |job| caveats(job, None),
        write,
    }
}
