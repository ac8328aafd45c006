//! The arrowheads that show which way each step runs, in a picture above 3D.

use glam::{DVec2, DVec3};

use crate::picture::chart::Mark;
use crate::picture::route::{Connection, IndexRange};
use crate::picture::settings::{Label, Style};
use crate::picture::{Ink, Projected, Rgb, Scene, Vertex};

/// A picture with more cells than this has no arrowheads.
const MAX_CELLS: u128 = 1100;
/// The most cells with arrowheads in one unbroken piece of a flat picture, such as a child's panel.
const MAX_FLAT_PIECE: usize = 256;
/// The limit that replaces [`MAX_FLAT_PIECE`] in a picture with depth, whose steps hide each other.
const MAX_DEEP_PIECE: usize = 128;
/// The fractions of a step at which its arrowhead may lie, from the best to the worst.
const PLACES: [f64; 7] = [0.5, 0.6, 0.4, 0.7, 0.3, 0.78, 0.22];
/// A step that is shorter than this many pixels gets no arrowhead.
const MIN_STEP_LENGTH: f64 = 15.0;
/// A piece whose vertices have less [room](room_per_vertex) than this, in pixels, gets no arrowheads.
const MIN_ROOM: f64 = 18.0;
/// The least distance in pixels by which an arrowhead stands out on each side of its line.
const MIN_BARB: f64 = 2.2;
/// A line whose radius is at least this many pixels has its arrowheads inside it.
const ROOMY_RADIUS: f64 = 5.0;

/// The steps that may get an arrowhead. Whether and where each does depends on the camera.
#[derive(Clone, Debug, Default)]
pub(crate) struct Arrowheads {
    /// The vertices of each unbroken piece of the path.
    pieces: Vec<Vec<Vertex>>,
}

/// How a picture is laid on a surface whose y runs down.
pub(crate) struct Surface<'a> {
    /// Projects a point of picture space, with its position and scale in the surface's units.
    pub see: &'a dyn Fn(DVec3) -> Projected,
    /// The length of a pixel in the surface's units.
    pub pixel: f64,
    /// The radius of the line, in picture space.
    pub radius: f64,
}

impl Arrowheads {
    pub(super) fn of(scene: &Scene) -> Self {
        let view = &scene.view;
        let draws_many_axes = view.axes.visible.len() > 3
            || (view.axes.has_slice_panels() && view.free_axes().len() > 3);
        let has_line = view.style != Style::Tiles && view.settings.growth().is_none();
        let is_wanted = draws_many_axes && has_line && view.settings.shows(Label::Ends);
        if !is_wanted || scene.cells > MAX_CELLS {
            return Self::default();
        }
        let max_piece = if view.is_flat() { MAX_FLAT_PIECE } else { MAX_DEEP_PIECE };
        let points = scene.points_of(IndexRange::ALL);
        let pieces = points.chunk_by(|_, to| to.connection != Connection::None);
        Self { pieces: pieces.filter(|piece| piece.len() <= max_piece).map(Vec::from).collect() }
    }

    /// The arrowheads that can be read on a surface, each with the index that its step leads to.
    pub fn marks(&self, surface: &Surface, ink: &Ink) -> Vec<(u128, Mark)> {
        let middle_radius = surface.radius * (surface.see)(DVec3::ZERO).scale;
        let is_roomy = middle_radius >= ROOMY_RADIUS * surface.pixel;
        let mut marks = Vec::new();
        for piece in &self.pieces {
            let seen: Vec<_> = piece.iter().map(|vertex| (surface.see)(vertex.position)).collect();
            if room_per_vertex(&seen) < MIN_ROOM * surface.pixel {
                continue;
            }
            let steps: Vec<_> = seen.array_windows().map(|[from, to]| [from.at, to.at]).collect();
            for (number, (&[from, to], vertex)) in steps.iter().zip(&piece[1..]).enumerate() {
                let radius = surface.radius * seen[number].scale;
                let is_inside = is_roomy && vertex.connection == Connection::Step;
                let barb = (1.1 * radius).max(MIN_BARB * surface.pixel);
                let half_width = if is_inside { 0.7 * radius } else { radius + barb };
                let min_length = (4.0 * half_width).max(MIN_STEP_LENGTH * surface.pixel);
                if vertex.connection == Connection::Departure || from.distance(to) < min_length {
                    continue;
                }
                let (middle, clearance) = clearest_place(&steps, number, 2.0 * half_width + radius);
                if clearance >= half_width.max(1.7 * radius) {
                    let own = ink.of_connection(vertex.connection, vertex.tint);
                    let colour = if is_inside { ink.paper() } else { own };
                    let head = triangle(middle, (to - from).normalize(), half_width, colour);
                    marks.push((vertex.index, head));
                }
            }
        }
        marks
    }
}

/// The diagonal of each vertex's share of the box around them all. `seen` must not be empty.
fn room_per_vertex(seen: &[Projected]) -> f64 {
    let low = seen.iter().map(|seen| seen.at).fold(DVec2::INFINITY, DVec2::min);
    let high = seen.iter().map(|seen| seen.at).fold(DVec2::NEG_INFINITY, DVec2::max);
    low.distance(high) / (seen.len() as f64).sqrt()
}

/// The place on the step with this `number` that is farthest from the other steps, and its distance
/// from them. Distances beyond `enough` count as equal.
fn clearest_place(steps: &[[DVec2; 2]], number: usize, enough: f64) -> (DVec2, f64) {
    let [from, to] = steps[number];
    let mut best = (from, f64::NEG_INFINITY);
    for place in PLACES.map(|fraction| from.lerp(to, fraction)) {
        let others = steps[..number].iter().chain(&steps[number + 1..]);
        let clearance = others.map(|&step| distance_to_step(place, step)).fold(enough, f64::min);
        if clearance > best.1 {
            best = (place, clearance);
        }
        if clearance == enough {
            break;
        }
    }
    best
}

/// The distance from a point to the nearest point of a straight step.
pub(in crate::picture) fn distance_to_step(point: DVec2, [from, to]: [DVec2; 2]) -> f64 {
    let step = to - from;
    let fraction = (point - from).dot(step) / step.length_squared().max(f64::MIN_POSITIVE);
    point.distance(from + step * fraction.clamp(0.0, 1.0))
}

/// An arrowhead around `middle` that points along the unit vector `along`. Its tip is its first
/// corner.
pub(super) fn triangle(middle: DVec2, along: DVec2, half_width: f64, colour: Rgb) -> Mark {
    let base = middle - along * 0.9 * half_width;
    let barb = along.perp() * half_width;
    Mark::Polygon {
        corners: vec![middle + along * 1.3 * half_width, base + barb, base - barb],
        colour,
    }
}
