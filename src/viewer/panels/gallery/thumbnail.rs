//! A small picture of a named curve, as lines that egui paints from back to front.

use std::rc::Rc;

use egui::{Rect, Shape, Stroke, Ui, Vec2, pos2};

use crate::catalog::{Entry, Family};
use crate::scene::{Camera, Ink, Link, Scene, Settings, View, shading};
use crate::viewer::theme::colour;

const MOST_CELLS: u128 = 81;

#[derive(Default)]
pub(super) struct Thumbnail {
    /// The farthest first.
    segments: Vec<Segment>,
}

/// One step of the path, in a square from −1 to 1.
struct Segment {
    ends: [Vec2; 2],
    depth: f32,
    tint: f32,
    link: Link,
}

impl Thumbnail {
    pub fn new(entry: &Entry) -> Self {
        let settings = settings_for(entry);
        let Ok(view) = View::new(&settings) else { return Self::default() };
        let scene = Scene::exact(&Rc::new(view), 1.0);
        let lens = scene.lens(&Camera::new(&settings), 1.0);
        let vertices = scene.stream().collect();
        let seen: Vec<_> = vertices.iter().map(|vertex| lens.see(vertex.position)).collect();
        let places: Vec<_> =
            seen.iter().map(|seen| pos2(seen.at.x as f32, -seen.at.y as f32)).collect();
        let bounds = Rect::from_points(&places);
        let in_square =
            |point: usize| (places[point] - bounds.center()) * 2.0 / bounds.size().max_elem();

        let mut segments = Vec::new();
        for end in 1..vertices.len() {
            segments.push(Segment {
                ends: [in_square(end - 1), in_square(end)],
                depth: (seen[end - 1].depth + seen[end].depth) as f32,
                tint: vertices[end].tint,
                link: vertices[end].link,
            });
        }
        segments.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Self { segments }
    }

    /// Near segments are thicker, and far ones fade into the paper.
    pub fn paint(&self, ui: &Ui, rect: Rect, ink: &Ink) {
        let radius = rect.width() / 2.0 - 2.0;
        for segment in &self.segments {
            let [start, end] = segment.ends.map(|end| rect.center() + end * radius);
            let width = 2.0 * shading::weight(segment.link) as f32 * (1.0 + 0.3 * segment.depth);
            let fading = f64::from(-segment.depth * 0.45).clamp(0.0, 0.5);
            let faded = ink.at(segment.tint).mixed(ink.paper(), fading);
            // Running past the ends by half the width fills the corners.
            let overshoot = (end - start).normalized() * width * 0.4;
            let points = vec![start - overshoot, end + overshoot];
            ui.painter().add(Shape::line(points, Stroke::new(width, colour(faded))));
        }
    }
}

fn settings_for(entry: &Entry) -> Settings {
    // The Hilbert curves differ only from three dimensions up.
    let dim = if entry.family() == Family::Hilbert { 3 } else { 2.max(*entry.dims().start()) };
    let level = entry.curve(dim).map_or(1, |curve| MOST_CELLS.ilog(curve.children()));
    Settings {
        curve: Some(entry.name().into()),
        dim: Some(dim as u32),
        level: Some(level),
        ..Settings::default()
    }
}
