//! Turns a scene into lines or closed solids, for OBJ, STL and glTF alike.
//!
//! A model is in millimetres, centred on the origin, with its longest side the `size` setting.

mod bodies;
mod model;
mod parting;
mod sink;
mod tube;

pub(super) use model::{Estimate, Kind, Model, check_radius, most_cells, size_caveat};
pub(super) use parting::{MOST_PARTED_POINTS, Parting};
pub(super) use sink::{Census, Point, RECENT_POINTS, Sink, is_line, single, triangles};
