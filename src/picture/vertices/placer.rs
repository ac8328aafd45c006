//! Turns the route's batches into the vertices of a picture.

use std::ops::Range;

use glam::DVec3;

use super::hull::TileHull;
use super::hulls::TileHulls;
use super::piece::Piece;
use crate::data::dataset::MAX_CLASSES;
use crate::picture::Scene;
use crate::picture::colour::colouring::Colouring;
use crate::picture::colour::ink::{axis_tint, class_tint};
use crate::picture::colour::tint::Tinting;
use crate::picture::route::{Batch, Connection, Node};
use crate::picture::settings::{Colour, Style};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub index: u128,
    pub position: DVec3,
    /// The place on the colour scale, from 0 to 1.
    pub tint: f32,
    pub connection: Connection,
    /// The tile's number among the stream's solids, if tiles are drawn.
    pub hull: u32,
}

pub(in crate::picture) struct Placer {
    pub vertices: Vec<Vertex>,
    scene: Scene,
    /// The axes that the batches have coordinates on.
    axes: Vec<usize>,
    tinting: Tinting,
    /// If tiles are drawn.
    hulls: Option<TileHulls>,
    piece: Option<Piece>,
    previous: Previous,
}

/// What is kept of the vertex before.
#[derive(Default)]
struct Previous {
    index: Option<u128>,
    coordinates: Vec<f64>,
    panel: DVec3,
    is_cut_away: bool,
}

impl Placer {
    pub fn new(scene: &Scene, axes: Vec<usize>, has_tiles: bool) -> Self {
        Self {
            vertices: Vec::new(),
            scene: scene.clone(),
            axes,
            tinting: scene.tinting(),
            hulls: has_tiles.then(|| TileHulls::new(scene.projector.is_linear())),
            piece: None,
            previous: Previous::default(),
        }
    }

    pub fn hulls(&self) -> &[TileHull] {
        self.hulls.as_ref().map_or(&[], TileHulls::all)
    }

    pub fn add(&mut self, batch: &Batch) {
        let start = self.vertices.len();
        let mut done = 0;
        while done < batch.connections.len() {
            let index = batch.first_index + done as u128;
            let known = self.piece.take().filter(|piece| piece.indices.holds(index));
            let piece = known.unwrap_or_else(|| self.scene.piece_at(index));
            let rest_of_batch = batch.connections.len() - done;
            let count = (piece.indices.last - index).min(rest_of_batch as u128 - 1) as usize + 1;
            self.add_run(batch, done..done + count, &piece);
            self.piece = Some(piece);
            done += count;
        }
        self.move_to_panels(batch, start);
        self.arch_jumps(start);
        self.cut(batch, start);
        self.tint_by_data(start);
    }

    /// In space, a cell with no value would hide others, and is taken out.
    fn tint_by_data(&mut self, start: usize) {
        let view = &self.scene.view;
        let level = self.scene.level();
        if let Some(points) = view
            .path
            .points
            .as_ref()
            .filter(|_| view.settings.parts.is_some() && view.settings.color.is_none())
        {
            for vertex in &mut self.vertices[start..] {
                vertex.tint = class_tint(points.part_of(vertex.index) % MAX_CLASSES);
            }
        }
        let Some(colouring) = Colouring::new(view, level) else { return };
        let blank = (view.is_flat() || view.style != Style::Tiles).then(|| colouring.blank_tint());
        for vertex in self.vertices.split_off(start) {
            let tint = colouring.tint(Node { level, index: vertex.index }).or(blank);
            self.vertices.extend(tint.map(|tint| Vertex { tint, ..vertex }));
        }
    }

    /// Adds some of a batch's vertices, which all lie in one piece.
    fn add_run(&mut self, batch: &Batch, numbers: Range<usize>, piece: &Piece) {
        let start = self.vertices.len();
        let placement = &piece.placement;
        let mut tints = self.tinting.from(batch.first_index + numbers.start as u128);
        self.vertices.extend(numbers.clone().map(|number| Vertex {
            index: batch.first_index + number as u128,
            position: placement.finish(placement.lift(batch.point(number))),
            tint: tints.take(),
            connection: batch.connections[number],
            hull: 0,
        }));
        let run = &mut self.vertices[start..];
        if run[0].index == piece.indices.first {
            run[0].connection = piece.entry(run[0].connection);
        }
        if let Some(hulls) = &mut self.hulls {
            for (vertex, number) in run.iter_mut().zip(numbers.clone()) {
                vertex.hull = hulls.number(batch, number, placement);
            }
        }
        match (self.scene.view.settings.color, &piece.child) {
            (Some(Colour::Axis), _) => self.tint_by_axis(batch, numbers, piece),
            (Some(Colour::Child), Some(child)) => {
                for vertex in run {
                    vertex.tint = child.tint;
                }
            }
            (_, Some(child)) => {
                for vertex in run {
                    vertex.tint = child.growing_tint(vertex.index, vertex.tint);
                }
            }
            (_, None) => {}
        }
    }

    /// Colours the vertices that were added last by the axis of the step that leads to each.
    fn tint_by_axis(&mut self, batch: &Batch, numbers: Range<usize>, piece: &Piece) {
        let view = &self.scene.view;
        // Far less than any step, and far more than any rounding.
        let least_step = 1e-3 / view.route().cells_across(view.focus, self.scene.level());
        let start = self.vertices.len() - numbers.len();
        let previous = &mut self.previous;
        for (vertex, number) in self.vertices[start..].iter_mut().zip(numbers) {
            let point = batch.point(number);
            let changes = self.axes.iter().zip(point).zip(&previous.coordinates);
            let mut moved =
                changes.filter(|((_, now), before)| (*now - *before).abs() > least_step);
            let follows = previous.index.is_some_and(|index| index + 1 == vertex.index);
            let axis = match (moved.next(), moved.next()) {
                (Some(((&axis, _), _)), None) if follows => Some(axis),
                _ => None,
            };
            let child = piece.child.as_ref();
            vertex.tint =
                axis_tint(axis.map(|axis| child.map_or(axis, |child| child.growing_axis(axis))));
            previous.index = Some(vertex.index);
            previous.coordinates.clear();
            previous.coordinates.extend_from_slice(point);
        }
    }

    /// In the grid projection. A step from one panel to another is left to the guides.
    fn move_to_panels(&mut self, batch: &Batch, start: usize) {
        let Some(panels) = self.scene.projector.panels.as_ref().filter(|_| !batch.cells.is_empty())
        else {
            return;
        };
        let dim = batch.cells.len() / batch.connections.len();
        for (vertex, cell) in self.vertices[start..].iter_mut().zip(batch.cells.chunks(dim)) {
            let Some(panel) = panels.middle_of_cell(cell) else { return };
            vertex.position += panel;
            if panel != self.previous.panel {
                vertex.connection = Connection::None;
            }
            self.previous.panel = panel;
        }
    }

    fn arch_jumps(&mut self, start: usize) {
        if !self.scene.projector.arches_jumps {
            return;
        }
        for vertex in
            self.vertices[start..].iter_mut().filter(|vertex| vertex.connection == Connection::Jump)
        {
            vertex.connection = Connection::Arc;
        }
    }

    /// Takes out the batch's vertices that lie beyond the cut.
    fn cut(&mut self, batch: &Batch, start: usize) {
        let Some(cut) = self.scene.view.settings.cut else { return };
        let place = self.axes.iter().position(|&axis| axis + 1 == cut.axis);
        let place = place.expect("the axis of a cut is asked for");
        // A cell whose centre lies on the cut stays.
        let limit = cut.share - 0.5 + 1e-12;
        for (number, mut vertex) in self.vertices.split_off(start).into_iter().enumerate() {
            if self.previous.is_cut_away {
                vertex.connection = Connection::None;
            }
            self.previous.is_cut_away = batch.point(number)[place] > limit;
            if !self.previous.is_cut_away {
                self.vertices.push(vertex);
            }
        }
    }
}
