//! The picture in a curve's thumbnail, as strokes in a small square.
//!
//! A thumbnail has room for about 80 steps in the plane, and for half as many with depth. So a listed
//! curve is shown in the lowest dimension that tells it from its relatives, and in 3D only its first
//! half is shown.

use std::rc::Rc;

use glam::DVec2;

use super::route::{IndexRange, Node, Route};
use super::settings::{Colour, List, Projection, Sides, Style};
use super::shading::{self, HALO};
use super::{Camera, Connection, Ink, OpenPath, Rgb, Scene, Settings, View};
use crate::engine::catalog::{Entry, Family, Named};
use crate::engine::cold_sort::ColdSort;

/// A miniature uses the deepest level with at most this many cells.
const MAX_CELLS: u128 = 81;
/// The most vertices in the miniature of a 2D path that has no cells.
const MAX_POINTS: u128 = 130;
/// The width of a step's stroke, in pixels.
const LINE_WIDTH: f64 = 2.0;

/// A small picture of a curve. It is empty if the curve could not be opened.
#[derive(Default)]
pub(crate) struct Miniature {
    /// The dimension of the curve that is drawn.
    pub dim: usize,
    /// The `color` setting that the tints belong to.
    colour: Option<Colour>,
    /// The steps of the path, sorted from back to front.
    segments: Vec<Segment>,
}

/// One step of a miniature's path, in coordinates that run from −1 to 1, with y down.
struct Segment {
    ends: [DVec2; 2],
    /// The sum of the two ends' depths, which grow towards the viewer.
    depth: f64,
    tint: f32,
    connection: Connection,
}

/// A straight line with square-cut ends, in pixels from the middle of a miniature, with y down.
pub(crate) struct Stroke {
    pub ends: [DVec2; 2],
    pub width: f64,
    pub colour: Rgb,
}

impl Miniature {
    /// The miniature that stands for a named curve in dimension `dim`.
    pub fn of_named(named: Named, dim: usize) -> Self {
        let source = Settings { curve: Some(named.name()), ..Settings::default() };
        let Named::Listed(entry) = named else { return Self::new(source, false) };
        let telling_dim = if dim > 2 && has_twin_in_plane(entry) { 3 } else { 2 };
        let dim = named.nearest_dim(telling_dim);
        // Gilbert's curve gets an oblong box, since on a square it would look like Hilbert's.
        let sides = (entry.name() == "gilbert").then(|| Sides(vec![11, 7]));
        Self::new(Settings { dim: Some(dim as u32), sides, ..source }, dim == 3)
    }

    pub fn of_definition(text: String) -> Self {
        Self::new(Settings { definition: Some(text), ..Settings::default() }, false)
    }

    /// The miniature of the path that `source` names, or of its first half if `is_halved`.
    fn new(source: Settings, is_halved: bool) -> Self {
        let Ok(path) = OpenPath::new(&source, None) else { return Self::default() };
        let whole = settings_for(source, &*path.route);
        let settings = if is_halved { first_half(whole, &*path.route) } else { whole };
        let Ok(view) = View::of_path(&settings, path) else { return Self::default() };
        let scene = Scene::exact(&Rc::new(view), 1.0);
        let camera_map = scene.camera_map(&Camera::DEFAULT, 1.0);
        let vertices = scene.stream().collect();
        let seen: Vec<_> = vertices.iter().map(|vertex| camera_map.see(vertex.position)).collect();
        let low = seen.iter().map(|seen| seen.at).fold(DVec2::INFINITY, DVec2::min);
        let high = seen.iter().map(|seen| seen.at).fold(DVec2::NEG_INFINITY, DVec2::max);
        let scale = DVec2::new(2.0, -2.0) / (high - low).max_element();
        // A half is stretched over the whole colour scale.
        let tint_scale = if is_halved && settings.color.is_none() { 2.0 } else { 1.0 };
        let segment = |end: usize| Segment {
            ends: [end - 1, end].map(|point| (seen[point].at - low.midpoint(high)) * scale),
            depth: seen[end - 1].depth + seen[end].depth,
            tint: vertices[end].tint * tint_scale,
            connection: match vertices[end].connection {
                Connection::Join if is_halved => Connection::Step,
                connection => connection,
            },
        };
        let mut segments: Vec<_> = (1..vertices.len()).map(segment).collect();
        segments.cold_sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Self { dim: scene.view.facts().dim, colour: settings.color, segments }
    }

    /// The strokes that draw the miniature in a square of this `side`, in the order of painting.
    /// Near steps are thicker, far ones fade, and from 3D on each cuts a gap in those behind it.
    pub fn strokes(&self, side: f64, dark: bool, background: Rgb) -> Vec<Stroke> {
        let plain = Ink::usual(dark);
        let ink = Ink { colour: self.colour.unwrap_or(plain.colour), ..plain };
        let mut strokes = Vec::new();
        for &Segment { ends, depth, tint, connection } in &self.segments {
            let [start, end] = ends.map(|end| end * (side / 2.0 - LINE_WIDTH));
            let width = LINE_WIDTH * shading::weight(connection) * (1.0 + 0.3 * depth);
            let along = (end - start).normalize_or_zero() * width;
            if self.dim > 2 && start.distance(end) > 3.0 * width {
                let ends = [start + 1.5 * along, end - 1.5 * along];
                strokes.push(Stroke { ends, width: HALO * width, colour: background });
            }
            let fading = (-depth * 0.45).clamp(0.0, 0.5);
            let colour = ink.of_connection(connection, tint).mixed(background, fading);
            // Extending each end by about half the line's width fills the corners.
            strokes.push(Stroke { ends: [start - 0.4 * along, end + 0.4 * along], width, colour });
        }
        strokes
    }
}

/// Whether a curve is another listed curve in the plane, so that only 3D tells them apart.
fn has_twin_in_plane(entry: &Entry) -> bool {
    entry.family() == Family::Hilbert || ["skilling", "maehara"].contains(&entry.name())
}

/// Adds to `source`, which names a curve, the level and style that make a legible miniature.
fn settings_for(source: Settings, route: &dyn Route) -> Settings {
    let facts = route.facts();
    let dim = facts.dim;
    let max_cells = match dim {
        1 => 16,
        2 if route.cells().is_none() => MAX_POINTS,
        _ => MAX_CELLS,
    };
    let fitting = (1..=facts.max_level).take_while(|&level| route.last_index(level) < max_cells);
    let level = fitting.last().unwrap_or(1);
    let first_cells = IndexRange { first: 0, last: max_cells - 1 };
    Settings {
        level: (!facts.has_one_level()).then_some(level),
        range: (dim > 3 && route.last_index(level) >= max_cells).then_some(first_cells),
        style: Some(Style::Line),
        color: (dim > 2).then_some(Colour::Axis),
        apart: (dim == 3 && level > 1 && route.curve().is_some()).then_some(0.5),
        ..source
    }
}

/// Narrows the settings of a 3D miniature to the first half of its path, which is drawn flat with
/// its thinnest axis slanted.
fn first_half(whole: Settings, route: &dyn Route) -> Settings {
    let half = IndexRange { first: 0, last: route.last_index(whole.level.unwrap_or(1)) / 2 };
    let children = route.children(Node::WHOLE);
    let centres: Vec<_> = (0..children.count() / 2)
        .map(|index| route.bounds(Node::WHOLE, Node { level: 1, index }).centroid())
        .collect();
    let spread = |axis: usize| {
        let values = || centres.iter().map(|centre| centre[axis]);
        values().fold(f64::NEG_INFINITY, f64::max) - values().fold(f64::INFINITY, f64::min)
    };
    let thinnest = (0..3).rev().min_by(|&a, &b| spread(a).total_cmp(&spread(b)));
    let shown = (0..3).filter(|&axis| Some(axis) != thinnest).map(|axis| axis as u32 + 1);
    Settings {
        range: Some(half),
        projection: Some(Projection::Oblique),
        axes: Some(List(shown.collect())),
        // Axes' colours show how each child is turned, but only a cube's steps follow the axes.
        color: whole.color.filter(|_| route.facts().is_cube()),
        apart: Some(0.3),
        ..whole
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::catalog::listed;
    use crate::picture::guides::arrowheads::distance_to_step;

    const SIDE: usize = 56;

    /// Whether each pixel of a miniature is inked, row by row. Colours are ignored.
    fn pixels(miniature: &Miniature) -> Vec<bool> {
        let strokes = miniature.strokes(SIDE as f64, false, Rgb::WHITE);
        let is_inked = |pixel: usize| {
            let centre =
                DVec2::new((pixel % SIDE) as f64, (pixel / SIDE) as f64) + 0.5 - SIDE as f64 / 2.0;
            let covers = |stroke: &Stroke| {
                stroke.colour != Rgb::WHITE
                    && distance_to_step(centre, stroke.ends) <= (stroke.width / 2.0).max(0.5)
            };
            strokes.iter().any(covers)
        };
        (0..SIDE * SIDE).map(is_inked).collect()
    }

    /// Whether two curves are both defined in a dimension, and visit the same tiles in the same order.
    fn are_equal(entries: [&Entry; 2], dims: [usize; 2]) -> bool {
        let path = |number: usize| {
            let query =
                format!("curve={}&dim={}&level=3&axes=1,2", entries[number].name(), dims[number]);
            let view = View::new(&Settings::from_query(&query).ok()?).ok()?;
            let vertices = Scene::exact(&view.into(), 1.0).stream().collect();
            Some(Vec::from_iter(vertices.iter().map(|vertex| (vertex.position * 1e6).round())))
        };
        dims == [2, 2] && path(0).is_some() && path(0) == path(1)
    }

    #[test]
    fn curves_that_differ_have_miniatures_that_differ() {
        let mut alike = Vec::new();
        for dim in [2, 3, 6] {
            let card = |entry: &'static Entry| {
                let dim = Named::from(entry).nearest_dim(dim);
                (entry, dim, pixels(&Miniature::of_named(entry.into(), dim)))
            };
            let cards: Vec<_> = listed().map(card).collect();
            for (number, (entry, own_dim, own)) in cards.iter().enumerate() {
                let inked = own.iter().filter(|&&is_inked| is_inked).count();
                assert!((200..2000).contains(&inked), "{} has {inked} pixels", entry.name());
                for (other, other_dim, theirs) in &cards[..number] {
                    let differing = own.iter().zip(theirs).filter(|(a, b)| a != b).count();
                    if 10 * differing < inked && !are_equal([entry, other], [*own_dim, *other_dim])
                    {
                        alike.push((dim, entry.name(), other.name(), differing, inked));
                    }
                }
            }
        }
        assert_eq!(alike, []);
    }
}
