//! The picture in words: its title, a description, and warnings where it could mislead.

use rustc_hash::FxHashSet;

use super::guides::MOST_NAMED_AXES;
use super::settings::{Projection, Through};
use super::{Scene, View, axis_name};
use crate::traversal::Shape;
use crate::words::{grouped, joined};

/// Up to this many cells, overlaps are looked for rather than assumed.
const MOST_CHECKED_CELLS: u128 = 20_000;

impl View {
    pub fn title(&self) -> String {
        let name = self.entry.map_or("Custom curve", |entry| entry.title());
        match self.settings.exponent.unwrap_or(1) {
            1 => name.into(),
            2 => format!("{name}, squared"),
            exponent => format!("{name}, to the power {exponent}"),
        }
    }

    /// The number of cells at the level asked for.
    pub fn cell_count(&self) -> String {
        let (curve, level) = (self.curve(), self.grid.level());
        let noun = if curve.is_cube() { "cell" } else { "tile" };
        match self.grid.last_index() {
            0 => format!("1 {noun}"),
            last @ ..1_000_000_000_000 => format!("{} {noun}s", grouped(last + 1)),
            _ => format!("{}^{} {noun}s", curve.scale(), curve.dim() * level as usize),
        }
    }

    /// A few sentences for those who cannot see the picture.
    pub fn description(&self) -> String {
        let (curve, settings) = (self.curve(), &self.settings);
        let shape = match (curve.shape(0), curve.dim()) {
            (_, 1) => "line segment".into(),
            (Shape::Cube, 2) => "square".into(),
            (Shape::Cube, 3) => "cube".into(),
            (Shape::Cube, dim) => format!("{dim}-dimensional cube"),
            (Shape::Polytope(shape), dim) => match (shape.vertices.len(), dim) {
                (3, 2) => "triangle".into(),
                (4, 3) => "tetrahedron".into(),
                (count, _) if count == dim + 1 => format!("{dim}-dimensional simplex"),
                (count, _) => format!("{dim}-dimensional shape with {count} vertices"),
            },
        };
        let (title, level, cells) = (self.title(), self.grid.level(), self.cell_count());
        let mut text = format!("{title} at level {level}: a path through {cells} of a {shape}.");
        if let Some(range) = settings.range.filter(|range| range.first <= range.last) {
            text += &format!(" Indices {} to {} are shown.", range.first, range.last);
        }
        if settings.slice.is_some() {
            let slices =
                settings.slices().iter().map(|s| format!("axis {} is {}", s.axis, s.coordinate));
            text += &format!(" Only cells where {} are shown.", joined(slices, " and "));
        }
        if !self.hidden.is_empty() {
            text += &format!(" The projection is {}.", self.projection.word());
        }
        text + &self.entry.map_or(String::new(), |entry| format!(" {}", entry.summary()))
    }
}

impl Scene {
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.is_coarsened() {
            let advice = match self.window {
                Some(_) => "Zoom in to see finer levels.",
                None => "Step into a child, slice, or choose a range to see more.",
            };
            let (shown, asked) = (self.grid.level(), self.view.grid.level());
            notes.push(format!(
                "Showing level {shown}: level {asked} has too many cells to draw. {advice}"
            ));
        }
        if self.window.is_none() && self.is_empty() {
            notes.push("No cell lies in this slice or range.".into());
        }
        if let (Some(_), [first, .., last]) = (&self.projector.panels, &self.view.hidden[..])
            && self.view.hidden.len() > MOST_NAMED_AXES
        {
            notes.push(format!(
                "Each panel has its own values of the hidden axes, {} to {}.",
                axis_name(*first),
                axis_name(*last)
            ));
        }
        notes.extend(self.overlap());
        notes
    }

    fn overlap(&self) -> Option<String> {
        let view = &self.view;
        if !view.curve().is_cube() && view.settings.through == Some(Through::Anchor) {
            return Some(
                "Tiles of one cell share their anchor, so the path overlaps itself.".into(),
            );
        }
        let visible = self.projector.visible_axes();
        let lost: Vec<_> = view.hidden.iter().filter(|axis| !visible.contains(axis)).collect();
        if self.cells <= 1 {
            return None;
        }
        if !lost.is_empty() && view.projection == Projection::Orthographic {
            let names = match lost.len() {
                ..=4 => joined(lost.iter().map(|&&axis| axis_name(axis)), ", "),
                count => format!("{count} hidden axes"),
            };
            return Some(format!(
                "Cells that differ only in {names} are drawn on top of each other."
            ));
        }
        let picture_axes = if view.is_flat() { 2 } else { 3 };
        if visible.len() <= picture_axes
            && (view.curve().is_cube() || view.curve().dim() <= picture_axes)
        {
            return None;
        }
        if self.cells > MOST_CHECKED_CELLS {
            return Some("Distinct cells can land on the same spot in this projection.".into());
        }
        let points = self.stream_of(0, u128::MAX, false).collect();
        let spot = |position: glam::DVec3| {
            (position / self.spacing() * 1000.0 + 0.37).floor().as_i64vec3()
        };
        let spots: FxHashSet<_> = points.iter().map(|vertex| spot(vertex.position)).collect();
        let [cells, distinct] = [points.len(), spots.len()].map(|count| grouped(count as u128));
        (spots.len() < points.len())
            .then(|| format!("The {cells} cells land on {distinct} spots in this projection."))
    }
}
