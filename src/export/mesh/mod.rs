//! Turns a scene into lines or closed solids, for OBJ, STL and glTF alike.
//!
//! A model is in millimetres, centred on the origin, with its longest side the `size` setting.

mod bodies;
mod model;
mod parting;
mod sink;
mod tube;

use std::io;

use super::job::{Job, Output};
use super::writer::Writer;

pub(super) use model::{Estimate, Kind, Model, size_caveat};
pub(super) use parting::{MAX_PARTED_POINTS, Parting};
pub(super) use sink::{Census, Point, RECENT_POINTS, Sink, is_line, single, triangles};

/// A format's writer, with the limits and checks of all models.
pub(super) const fn writer(
    expected_bytes: fn(&Job) -> f64,
    write: fn(&mut Job, &mut Output) -> io::Result<()>,
) -> Writer {
    Writer {
        style: |view| view.style,
        expected_bytes,
        max_cells: model::max_cells,
        check: model::check_radius,
        caveat: size_caveat,
        write,
    }
}
