//! The points of a scene in order, a batch at a time.

use glam::DVec3;

use super::Scene;
use super::panels::Panels;
use super::placement::Placement;
use super::settings::Style;
use super::solid::Solid;
use super::solids::Solids;
use super::tint::Tinting;
use crate::route::{Batch, IndexRange, Link, Vertices, Wanted};

/// A batch ends once it has this many vertices.
const FULL_BATCH: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Vertex {
    pub index: u128,
    pub position: DVec3,
    /// The place on the colour scale, from 0 to 1.
    pub tint: f32,
    pub link: Link,
    /// The tile's number in [`Stream::solids`], if tiles are drawn.
    pub solid: u32,
}

pub(crate) struct Stream {
    source: Box<dyn Vertices>,
    placer: Placer,
    /// If tiles are drawn.
    solids: Option<Solids>,
}

/// Turns the route's batches into vertices.
struct Placer {
    placement: Placement,
    panels: Option<Panels>,
    tinting: Tinting,
    previous_panel: DVec3,
    /// How many vertices have been made.
    order: u64,
    batch: Vec<Vertex>,
}

impl Scene {
    /// Everything, as the style draws it.
    pub fn stream(&self) -> Stream {
        self.stream_of(IndexRange::ALL)
    }

    /// Only a range of indices, as the style draws it. Links and tints need not match the whole.
    pub fn stream_of(&self, range: IndexRange) -> Stream {
        if self.view.style == Style::Tiles { self.tiles_of(range) } else { self.line_of(range) }
    }

    /// The tiles in a range, whatever the style. The route has some.
    pub fn tiles_of(&self, range: IndexRange) -> Stream {
        Stream::new(self, range, Some(Solids::new(self.projector.is_linear())))
    }

    /// The points that a line would pass through in a range, whatever the style.
    pub fn points_of(&self, range: IndexRange) -> Vec<Vertex> {
        self.line_of(range).collect()
    }

    /// The point with this index, if it is drawn.
    pub fn point_at(&self, index: u128) -> Option<Vertex> {
        self.points_of(IndexRange::only(index)).pop()
    }

    fn line_of(&self, range: IndexRange) -> Stream {
        Stream::new(self, range, None)
    }
}

impl Stream {
    fn new(scene: &Scene, range: IndexRange, solids: Option<Solids>) -> Self {
        let view = &scene.view;
        let wanted = Wanted {
            axes: view.axes.visible.clone(),
            at_anchors: view.settings.is_through_anchors() && solids.is_none(),
            shapes: solids.is_some(),
            cells: view.axes.has_panels(),
        };
        let placer = Placer {
            placement: scene.placement.clone(),
            panels: scene.projector.panels.clone(),
            tinting: scene.tinting(),
            previous_panel: DVec3::ZERO,
            order: 0,
            batch: Vec::new(),
        };
        let source = view.route.vertices(&scene.scope.narrowed(range), &wanted);
        Self { source, placer, solids }
    }

    /// The next vertices, or none at the end.
    pub fn next_batch(&mut self) -> Option<&[Vertex]> {
        self.placer.batch.clear();
        // Working out a solid is slow, and callers share their time between batches.
        let solids_before = self.solids().len();
        while self.placer.batch.len() < FULL_BATCH && self.solids().len() == solids_before {
            let Some(batch) = self.source.next_batch() else { break };
            let start = self.placer.batch.len();
            self.placer.add(batch);
            if let Some(solids) = &mut self.solids {
                for (number, vertex) in self.placer.batch[start..].iter_mut().enumerate() {
                    vertex.solid = solids.number(batch, number, &self.placer.placement);
                }
            }
        }
        Some(self.batch()).filter(|batch| !batch.is_empty())
    }

    /// Every vertex that is left.
    pub fn collect(&mut self) -> Vec<Vertex> {
        let mut vertices = Vec::new();
        while let Some(batch) = self.next_batch() {
            vertices.extend_from_slice(batch);
        }
        vertices
    }

    /// The shapes of the tiles so far.
    pub fn solids(&self) -> &[Solid] {
        self.solids.as_ref().map_or(&[], Solids::all)
    }

    /// The batch that [`Stream::next_batch`] last gave.
    pub fn batch(&self) -> &[Vertex] {
        &self.placer.batch
    }
}

impl Placer {
    fn add(&mut self, batch: &Batch) {
        let start = self.batch.len();
        let mut tints = self.tinting.from(batch.first_index, self.order);
        let placement = &self.placement;
        let vertex = |(number, &link): (usize, &Link)| Vertex {
            index: batch.first_index + number as u128,
            position: placement.finish(placement.lift(batch.point(number))),
            tint: tints.take(),
            link,
            solid: 0,
        };
        self.batch.extend(batch.links.iter().enumerate().map(vertex));
        self.order += batch.links.len() as u64;

        let Some(panels) = &self.panels else { return };
        let dim = batch.cells.len() / batch.links.len();
        for (vertex, cell) in self.batch[start..].iter_mut().zip(batch.cells.chunks(dim)) {
            let panel = panels.of_cell(cell);
            vertex.position += panel;
            if panel != self.previous_panel {
                vertex.link = Link::None;
            }
            self.previous_panel = panel;
        }
    }
}
