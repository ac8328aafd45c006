//! Steps that are drawn as arcs: between panels, and over a line.

use glam::DVec3;

use crate::picture::limits::MAX_CELLS_WITH_ARCS;
use crate::picture::projection::projector::ARC_HEIGHT;
use crate::picture::route::{Connection, IndexRange};
use crate::picture::settings::Style;
use crate::picture::{Ink, Rgb, Scene, Vertex};

/// An arc is this many points, with straight lines between them.
const POINTS: usize = 13;
/// The height of an arc between panels, as a fraction of its length.
const BULGE: f64 = 0.08;
/// The greatest height of an arc between panels, in picture space.
const MAX_BULGE: f64 = 0.2;
/// With more arcs between panels than this, they are faded so that they do not bury the panels.
const MAX_UNFADED_ARCS: usize = 24;
/// The fraction of the paper's colour that is mixed into arcs when there are too many.
const FADING: f64 = 0.62;

/// A step of the path that is drawn as a curved guide line.
#[derive(Clone, Debug)]
pub(crate) struct Arc {
    pub points: [DVec3; POINTS],
    /// The index of the vertex that the arc leads to.
    pub index: u128,
    /// The arc's tint, or `None` for a join between children, which is grey and dashed.
    pub tint: Option<f32>,
    /// Whether the picture has so many arcs that they are faded.
    is_faded: bool,
}

impl Arc {
    /// The arc between two vertices. It bulges to the left of its direction, in the plane that the
    /// panels lie in.
    pub(super) fn new(scene: &Scene, from: &Vertex, to: &Vertex, tint: Option<f32>) -> Self {
        let chord = to.position - from.position;
        let facing = if scene.view.is_flat() { DVec3::Z } else { DVec3::NEG_Y };
        let sideways = facing.cross(chord);
        let bulge = if scene.projector.arches_jumps {
            sideways * ARC_HEIGHT
        } else {
            (sideways * BULGE).clamp_length_max(MAX_BULGE)
        };
        let point = |number: usize| {
            let fraction = number as f64 / (POINTS - 1) as f64;
            from.position + chord * fraction + bulge * 4.0 * fraction * (1.0 - fraction)
        };
        Self { points: std::array::from_fn(point), index: to.index, tint, is_faded: false }
    }

    /// The arc's normal colour, which is faded if the picture has many arcs.
    pub fn colour(&self, ink: &Ink) -> Rgb {
        let fading = if self.is_faded { FADING } else { 0.0 };
        self.full_colour(ink).mixed(ink.paper(), fading)
    }

    /// The arc's colour without fading, for when only a few arcs are highlighted.
    pub fn full_colour(&self, ink: &Ink) -> Rgb {
        self.tint.map_or(ink.join(), |tint| ink.at(tint))
    }

    /// The width of an arc in picture space, when the path's line has this radius.
    pub fn width(radius: f64) -> f64 {
        0.4 * radius
    }
}

/// The arcs for the steps between the grid projection's panels, or for the jumps on a line. The
/// list is empty if the picture has neither, or has too many cells.
pub(super) fn of_steps(scene: &Scene) -> Vec<Arc> {
    let view = &scene.view;
    let connects_panels = view.axes.has_slice_panels() && view.settings.growth().is_none();
    let has_arcs = (connects_panels || scene.projector.arches_jumps) && view.style != Style::Tiles;
    if !has_arcs || scene.cells > MAX_CELLS_WITH_ARCS {
        return Vec::new();
    }
    let mut arcs = Vec::new();
    for [from, to] in scene.points_of(IndexRange::ALL).array_windows() {
        let crosses =
            connects_panels && to.connection == Connection::None && to.index == from.index + 1;
        if crosses || to.connection == Connection::Arc {
            arcs.push(Arc::new(scene, from, to, Some(to.tint)));
        }
    }
    if connects_panels && arcs.len() > MAX_UNFADED_ARCS {
        for arc in &mut arcs {
            arc.is_faded = true;
        }
    }
    arcs
}
