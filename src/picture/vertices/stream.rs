//! The points of a scene in order, a batch at a time.

use super::hull::TileHull;
use super::placer::{Placer, Vertex};
use crate::picture::Scene;
use crate::picture::route::{IndexRange, VertexRequest, Vertices};
use crate::picture::settings::Style;

/// The number of vertices examined after which a batch ends.
const FULL_BATCH: usize = 1024;

/// A source of a scene's vertices in the order of travel, a batch at a time.
pub(crate) struct Stream {
    source: Box<dyn Vertices>,
    placer: Placer,
    dim: usize,
}

impl Scene {
    /// Streams all the scene's vertices, in the view's style.
    pub fn stream(&self) -> Stream {
        self.stream_of(IndexRange::ALL)
    }

    /// Streams the vertices in a range of indices, in the view's style. Their connections and tints
    /// may differ from those in a stream of the whole scene.
    pub fn stream_of(&self, range: IndexRange) -> Stream {
        Stream::new(self, range, self.view.style)
    }

    /// Streams the tiles in a range of indices, whatever the view's style. The route must have
    /// tiles.
    pub fn tiles_of(&self, range: IndexRange) -> Stream {
        Stream::new(self, range, Style::Tiles)
    }

    /// Collects the points that a line would pass through in a range of indices, whatever the
    /// style.
    pub fn points_of(&self, range: IndexRange) -> Vec<Vertex> {
        self.line_of(range).collect()
    }

    /// Streams the points that a line would pass through in a range of indices, whatever the style.
    pub(in crate::picture) fn line_of(&self, range: IndexRange) -> Stream {
        Stream::new(self, range, Style::Line)
    }

    /// The vertex with this index, or `None` if it is not drawn.
    pub fn point_at(&self, index: u128) -> Option<Vertex> {
        self.points_of(IndexRange::only(index)).pop()
    }
}

impl Stream {
    fn new(scene: &Scene, range: IndexRange, style: Style) -> Self {
        let view = &scene.view;
        let has_tiles = style == Style::Tiles;
        let wanted = VertexRequest {
            axes: view.wanted_axes(),
            at_anchors: view.settings.is_through_anchors() && !has_tiles,
            shapes: has_tiles.then(|| view.moving_axes().len()),
            cells: view.axes.has_slice_panels(),
            ..VertexRequest::default()
        };
        let source = view.route().vertices(&scene.vertex_set.narrowed(range), &wanted);
        Self { source, placer: Placer::new(scene, wanted.axes, has_tiles), dim: view.facts().dim }
    }

    /// The next batch of vertices, or `None` at the end. A cut can leave a batch empty.
    pub fn next_batch(&mut self) -> Option<&[Vertex]> {
        self.placer.vertices.clear();
        // A new hull ends the batch, since hulls are slow to compute and callers yield between
        // batches.
        let hulls_before = self.hulls().len();
        let mut looked_at = 0;
        while looked_at < FULL_BATCH && self.hulls().len() == hulls_before {
            let Some(batch) = self.source.next_batch() else { break };
            // A lone tile, as in a slice, takes longer to find the more axes there are.
            looked_at += batch.connections.len().max(self.dim);
            self.placer.add(batch);
        }
        (looked_at > 0).then(|| self.batch())
    }

    /// Collects all the remaining vertices.
    pub fn collect(&mut self) -> Vec<Vertex> {
        let mut vertices = Vec::new();
        while let Some(batch) = self.next_batch() {
            vertices.extend_from_slice(batch);
        }
        vertices
    }

    /// The hulls of the tiles streamed so far, which [`Vertex::hull`] indexes.
    pub fn hulls(&self) -> &[TileHull] {
        self.placer.hulls()
    }

    /// The batch that [`Stream::next_batch`] last returned.
    pub fn batch(&self) -> &[Vertex] {
        &self.placer.vertices
    }
}
