//! The points of a scene in order, a batch at a time.

use super::hull::TileHull;
use super::placer::{Placer, Vertex};
use crate::picture::Scene;
use crate::picture::route::{Connection, IndexRange, Tiling, VertexRequest, Vertices};
use crate::picture::settings::Style;

/// The number of vertices examined after which a batch ends.
const FULL_BATCH: usize = 1024;

/// A source of a scene's vertices in the order of travel, a batch at a time.
pub(crate) struct Stream {
    source: Box<dyn Vertices>,
    placer: Placer,
    dim: usize,
    /// The step back to the first vertex, if it is still to come.
    closing: Option<Vertex>,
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
    pub fn line_of(&self, range: IndexRange) -> Stream {
        Stream::new(self, range, Style::Line)
    }

    /// The vertex with this index, or `None` if it is not drawn. Of a leaf's bends it is the first,
    /// or the last where the path ends.
    pub fn point_at(&self, index: u128) -> Option<Vertex> {
        let points = Stream::open(self, IndexRange::only(index), Style::Line).collect();
        if index == self.vertex_set.indices.last { points.last() } else { points.first() }.copied()
    }

    /// The vertex that closes the path, if it is closed, both its ends are drawn, and `range` holds
    /// the last. It stands on the first vertex, and has the index and the tint of the last.
    fn closing(&self, range: IndexRange) -> Option<Vertex> {
        /// The longest step that counts as one between neighbours, in spacings.
        const LONGEST_STEP: f64 = 1.5;
        let IndexRange { first, last } = self.vertex_set.indices;
        if !self.view.settings.is_closed() || first >= last || !range.holds(last) {
            return None;
        }
        let [first, last] = [self.point_at(first)?, self.point_at(last)?];
        let distance = first.position.distance(last.position) / self.spacing();
        let connection = if distance < LONGEST_STEP || self.view.is_tree() {
            Connection::Step
        } else {
            Connection::Jump
        };
        (distance > 1e-6).then_some(Vertex { position: first.position, connection, ..last })
    }

    /// The height of the vertex with this index above the base, as a share of the rise.
    pub fn share_of_rise(&self, index: u128) -> f64 {
        let indices = self.vertex_set.indices;
        let of_terrain = ((index - indices.first) as f64 + 1.0) / indices.count() as f64;
        if self.view.style == Style::Terrain { of_terrain } else { 1.0 }
    }
}

impl Stream {
    fn new(scene: &Scene, range: IndexRange, style: Style) -> Self {
        let is_line = !matches!(style, Style::Tiles | Style::Terrain);
        let closing = is_line.then(|| scene.closing(range)).flatten();
        Self { closing, ..Self::open(scene, range, style) }
    }

    /// The stream without any step that closes the path.
    fn open(scene: &Scene, range: IndexRange, style: Style) -> Self {
        let view = &scene.view;
        let has_tiles = style == Style::Tiles
            || (style == Style::Terrain && view.facts().tiling != Tiling::None);
        let wanted = VertexRequest {
            axes: view.wanted_axes(),
            at_anchors: view.settings.is_through_anchors() && !has_tiles,
            shapes: has_tiles.then(|| view.moving_axes().len()),
            bends: !has_tiles && !view.settings.is_through_anchors(),
            cells: view.axes.has_slice_panels(),
            ..VertexRequest::default()
        };
        let source = view.route().vertices(&scene.vertex_set.narrowed(range), &wanted);
        let placer = Placer::new(scene, wanted.axes, has_tiles);
        Self { source, placer, dim: view.facts().dim, closing: None }
    }

    /// The next batch of vertices, or `None` at the end. A cut can leave a batch empty.
    pub fn next_batch(&mut self) -> Option<&[Vertex]> {
        self.placer.vertices.clear();
        // A new hull ends the batch, since hulls are slow to compute and callers yield between
        // batches.
        let hulls_before = self.hulls().len();
        let mut looked_at = 0;
        while looked_at < FULL_BATCH && self.hulls().len() == hulls_before {
            let Some(batch) = self.source.next_batch() else {
                looked_at += usize::from(self.closing.is_some());
                self.placer.vertices.extend(self.closing.take());
                break;
            };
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
