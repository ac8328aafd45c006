//! Turns the route's batches into the vertices of a picture.

use std::ops::Range;

use glam::DVec3;

use super::hull::TileHull;
use super::hulls::TileHulls;
use super::rigid_section::RigidSection;
use crate::data::dataset::MAX_CLASSES;
use crate::picture::Scene;
use crate::picture::colour::colouring::Colouring;
use crate::picture::colour::ink::{axis_tint, class_tint};
use crate::picture::colour::tint::TintMapping;
use crate::picture::route::{Batch, Connection, Node};
use crate::picture::settings::{Colour, Style};

/// A point of the path, ready to be drawn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub index: u128,
    /// The vertex's position in picture space.
    pub position: DVec3,
    /// The vertex's place on the colour scale, from 0 to 1.
    pub tint: f32,
    /// How the path reaches this vertex from the one before.
    pub connection: Connection,
    /// The index of the vertex's tile among the stream's hulls, or 0 if tiles are not drawn.
    pub hull: u32,
}

/// Turns a route's batches into vertices: it projects and tints them, and applies panels and the
/// cut.
pub(in crate::picture) struct Placer {
    /// The vertices made so far. The caller clears them.
    pub vertices: Vec<Vertex>,
    scene: Scene,
    /// The axes that the batches have coordinates on.
    axes: Vec<usize>,
    tint_mapping: TintMapping,
    /// The cache of tile hulls, or `None` if tiles are not drawn.
    hulls: Option<TileHulls>,
    /// The rigid section of the latest vertex, cached because the next batch often continues it.
    section: Option<RigidSection>,
    previous: Previous,
}

/// What is remembered of the previous vertex, which may be in an earlier batch.
#[derive(Default)]
struct Previous {
    /// The index of the vertex that was added last.
    added: Option<u128>,
    /// The index of the vertex that has `coordinates`.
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
            tint_mapping: scene.tint_mapping(),
            hulls: has_tiles.then(|| TileHulls::new(scene.projector.is_linear())),
            section: None,
            previous: Previous::default(),
        }
    }

    pub fn hulls(&self) -> &[TileHull] {
        self.hulls.as_ref().map_or(&[], TileHulls::all)
    }

    /// Appends a batch's vertices to `vertices`, except those that are hidden.
    pub fn add(&mut self, batch: &Batch) {
        let start = self.vertices.len();
        let mut done = 0;
        while done < batch.connections.len() {
            let index = batch.first_index + done as u128;
            let known = self.section.take().filter(|section| section.indices.holds(index));
            let section = known.unwrap_or_else(|| self.scene.rigid_section_at(index));
            let rest_of_batch = batch.connections.len() - done;
            let count = (section.indices.last - index).min(rest_of_batch as u128 - 1) as usize + 1;
            self.add_section(batch, done..done + count, &section);
            self.section = Some(section);
            done += count;
        }
        self.raise(start);
        self.move_to_panels(batch, start);
        self.arch_jumps(start);
        self.cut(batch, start);
        self.tint_by_data(start);
    }

    /// Tints the vertices from `start` on by their part, values, runs or piece. A 3D tile with no value is
    /// removed, since it would hide others.
    fn tint_by_data(&mut self, start: usize) {
        let view = &self.scene.view;
        let level = self.scene.level();
        if view.settings.parts.is_some() && view.settings.color.is_none() {
            for vertex in &mut self.vertices[start..] {
                let part = view.part_of(Node { level, index: vertex.index });
                vertex.tint = class_tint(part.expect("there are parts") % MAX_CLASSES);
            }
        }
        let shows_blanks = view.is_flat() || view.style != Style::Tiles;
        let mut retint = |tint_of: &dyn Fn(Node) -> Option<f32>, blank: f32| {
            for vertex in self.vertices.split_off(start) {
                let tint =
                    tint_of(Node { level, index: vertex.index }).or(shows_blanks.then_some(blank));
                self.vertices.extend(tint.map(|tint| Vertex { tint, ..vertex }));
            }
        };
        if let Some(colouring) = Colouring::new(view, level) {
            retint(&|node| colouring.tint(node), colouring.blank_tint());
        } else if let Some(colouring) = view.run_colouring() {
            retint(&|node| colouring.tint(node), 0.0);
        } else if let Ok(Some(pieces)) = view.pieces() {
            retint(&|node| Some(axis_tint(pieces.of(node))), 0.0);
        }
    }

    /// Appends the batch's vertices with these `numbers`, which must all lie in `section`.
    fn add_section(&mut self, batch: &Batch, numbers: Range<usize>, section: &RigidSection) {
        let start = self.vertices.len();
        let placement = &section.placement;
        let mut tints = self.tint_mapping.from(batch.first_index + numbers.start as u128);
        self.vertices.extend(numbers.clone().map(|number| Vertex {
            index: batch.first_index + number as u128,
            position: placement.finish(placement.lift(batch.point(number))),
            tint: tints.take(),
            connection: batch.connections[number],
            hull: 0,
        }));
        let added = &mut self.vertices[start..];
        // A bend of a leaf has the index of the vertex before it, and does not enter the section.
        if added[0].index == section.indices.first && self.previous.added != Some(added[0].index) {
            added[0].connection = section.entry(added[0].connection);
        }
        self.previous.added = added.last().map(|vertex| vertex.index);
        if let Some(hulls) = &mut self.hulls {
            for (vertex, number) in added.iter_mut().zip(numbers.clone()) {
                vertex.hull = hulls.number(batch, number, placement);
            }
        }
        match (self.scene.view.settings.color, &section.child) {
            (Some(Colour::Axis), _) => self.tint_by_axis(batch, numbers, section),
            (Some(Colour::Child), Some(child)) => {
                for vertex in added {
                    vertex.tint = child.tint;
                }
            }
            (_, Some(child)) => {
                for vertex in added {
                    vertex.tint = child.growing_tint(vertex.index, vertex.tint);
                }
            }
            (_, None) => {}
        }
    }

    /// Colours the vertices that were added last by the axis of the step that leads to each.
    fn tint_by_axis(&mut self, batch: &Batch, numbers: Range<usize>, section: &RigidSection) {
        let view = &self.scene.view;
        // This threshold is far less than any step, and far more than any rounding error.
        let least_step = 1e-3 / view.route().cells_across(view.focus, self.scene.level());
        let start = self.vertices.len() - numbers.len();
        let previous = &mut self.previous;
        for (vertex, number) in self.vertices[start..].iter_mut().zip(numbers) {
            let point = batch.point(number);
            let changes = self.axes.iter().zip(point).zip(&previous.coordinates);
            let mut moved =
                changes.filter(|((_, now), before)| (*now - *before).abs() > least_step);
            let follows = previous.index.is_some_and(|index| vertex.index - index <= 1);
            let axis = match (moved.next(), moved.next()) {
                (Some(((&axis, _), _)), None) if follows => Some(axis),
                _ => None,
            };
            let child = section.child.as_ref();
            vertex.tint =
                axis_tint(axis.map(|axis| child.map_or(axis, |child| child.growing_axis(axis))));
            previous.index = Some(vertex.index);
            previous.coordinates.clear();
            previous.coordinates.extend_from_slice(point);
        }
    }

    /// Moves each vertex from `start` on into its cell's panel, in the grid projection. A step
    /// between two panels is removed, since the guides draw it.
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

    /// Lifts the vertices from `start` on to the top of a wall or a terrain.
    fn raise(&mut self, start: usize) {
        let [base, rise] = self.scene.projector.heights;
        for vertex in self.vertices[start..].iter_mut().take_while(|_| rise > 0.0) {
            vertex.position.z = base + rise * self.scene.share_of_rise(vertex.index);
        }
    }

    /// Marks the jumps from `start` on as arcs, if this picture draws them that way.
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

    /// Removes the vertices from `start` on, which must be those of `batch`, that lie beyond the
    /// cut.
    fn cut(&mut self, batch: &Batch, start: usize) {
        let Some(cut) = self.scene.view.settings.cut else { return };
        let column = self.axes.iter().position(|&axis| axis + 1 == cut.axis);
        let column = column.expect("the axis of a cut is asked for");
        // A cell whose centre lies on the cut stays.
        let limit = cut.fraction - 0.5 + 1e-12;
        for (number, mut vertex) in self.vertices.split_off(start).into_iter().enumerate() {
            if self.previous.is_cut_away {
                vertex.connection = Connection::None;
            }
            self.previous.is_cut_away = batch.point(number)[column] > limit;
            if !self.previous.is_cut_away {
                self.vertices.push(vertex);
            }
        }
    }
}
