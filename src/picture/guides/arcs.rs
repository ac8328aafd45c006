//! Steps that are drawn as arcs: between panels, and over a line.

use glam::DVec3;

use crate::picture::limits::MAX_ARCHED_CELLS;
use crate::picture::projection::projector::ARC_HEIGHT;
use crate::picture::route::{Connection, IndexRange};
use crate::picture::settings::Style;
use crate::picture::{Ink, Rgb, Scene, Vertex};

/// An arc is this many points, with straight lines between them.
const POINTS: usize = 13;
/// How far an arc between panels stands out, as a share of its length, and at most.
const BULGE: f64 = 0.08;
const WIDEST_BULGE: f64 = 0.2;
/// More arcs between panels than this would bury the panels, and are mixed with this much paper.
const MAX_STRONG_ARCS: usize = 24;
const CROWD_FADING: f64 = 0.62;

#[derive(Clone, Debug)]
pub(crate) struct Arc {
    pub points: [DVec3; POINTS],
    /// The index of the vertex that it leads to.
    pub index: u128,
    /// A join between children has none, and is grey and dashed.
    pub tint: Option<f32>,
    is_in_crowd: bool,
}

impl Arc {
    /// It bulges to the left of its direction, in the plane that the panels lie in.
    pub(super) fn new(scene: &Scene, from: &Vertex, to: &Vertex, tint: Option<f32>) -> Self {
        let chord = to.position - from.position;
        let facing = if scene.view.is_flat() { DVec3::Z } else { DVec3::NEG_Y };
        let sideways = facing.cross(chord);
        let bulge = if scene.projector.arches_jumps {
            sideways * ARC_HEIGHT
        } else {
            (sideways * BULGE).clamp_length_max(WIDEST_BULGE)
        };
        let point = |number: usize| {
            let share = number as f64 / (POINTS - 1) as f64;
            from.position + chord * share + bulge * 4.0 * share * (1.0 - share)
        };
        Self { points: std::array::from_fn(point), index: to.index, tint, is_in_crowd: false }
    }

    /// As one among all the others.
    pub fn colour(&self, ink: &Ink) -> Rgb {
        let fading = if self.is_in_crowd { CROWD_FADING } else { 0.0 };
        self.full_colour(ink).mixed(ink.paper(), fading)
    }

    /// As one of a few that are lit.
    pub fn full_colour(&self, ink: &Ink) -> Rgb {
        self.tint.map_or(ink.join(), |tint| ink.at(tint))
    }

    /// In picture space, for a line of this radius.
    pub fn width(radius: f64) -> f64 {
        0.4 * radius
    }
}

/// The steps between the grid projection's panels, or the jumps on a line.
pub(super) fn of_steps(scene: &Scene) -> Vec<Arc> {
    let view = &scene.view;
    let connects_panels = view.axes.has_slice_panels() && view.settings.growth().is_none();
    let has_arcs = (connects_panels || scene.projector.arches_jumps) && view.style != Style::Tiles;
    if !has_arcs || scene.cells > MAX_ARCHED_CELLS {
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
    if connects_panels && arcs.len() > MAX_STRONG_ARCS {
        for arc in &mut arcs {
            arc.is_in_crowd = true;
        }
    }
    arcs
}
