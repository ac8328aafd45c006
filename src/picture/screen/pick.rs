//! Finds the cell under the pointer. Only the chunks near the pointer are regenerated and examined.

use glam::DVec2;

use super::packed::Chunk;
use crate::engine::cold_sort::ColdSort;
use crate::picture::route::Connection;
use crate::picture::settings::Style;
use crate::picture::{CameraMap, Packed, Scene, TileHull, Vertex, edges};

/// The most chunks that are examined for one pointer position, which bounds the work however deep
/// the picture is.
const MAX_CHUNKS: usize = 24;
/// The factor by which perspective can enlarge a chunk beyond the scale at its centre.
const CHUNK_GROWTH: f64 = 1.3;
/// In a flat picture, the greatest distance from a cell's centre to any point of it, as a multiple
/// of the spacing between points.
const CELL_REACH: f64 = 0.72;

/// How well a cell matches the pointer; greater is better. A direct hit beats a near miss. Among
/// hits the nearest to the eye wins, and among misses the nearest to the pointer.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Score {
    Miss { closeness: f64 },
    Hit { depth: f64 },
}

/// Tests the chunks and cells of a scene against one pointer position.
struct Picker<'a> {
    scene: &'a Scene,
    camera_map: &'a CameraMap,
    pointer: DVec2,
    tolerance: f64,
}

impl Packed {
    /// The index of the cell under the pointer, or `None` if no cell is within `tolerance` of it.
    /// `pointer` and `tolerance` are in screen space.
    pub fn pick(&self, camera_map: &CameraMap, pointer: DVec2, tolerance: f64) -> Option<u128> {
        let picker = Picker { scene: &self.scene, camera_map, pointer, tolerance };
        let with_priority = |chunk| Some((picker.priority(chunk)?, chunk));
        let mut chunks: Vec<_> = self.chunks.iter().filter_map(with_priority).collect();
        chunks.cold_sort_by(|(a, _), (b, _)| b.total_cmp(a));
        let mut best: Option<(Score, u128)> = None;
        for (_, chunk) in chunks.into_iter().take(MAX_CHUNKS) {
            // The line may pass far from most of a large leaf, so a flat one is picked by its tile.
            let mut stream = if self.scene.view.is_tree()
                && self.scene.view.is_flat()
                && self.scene.view.axes.visible.len() <= 2
            {
                self.scene.tiles_of(chunk.indices)
            } else {
                self.scene.stream_of(chunk.indices)
            };
            let vertices = stream.collect();
            for (number, vertex) in vertices.iter().enumerate() {
                let Some(score) = picker.score(&vertices, number, stream.hulls()) else { continue };
                if best.is_none_or(|(best, _)| score > best) {
                    best = Some((score, vertex.index));
                }
            }
        }
        best.map(|(_, index)| index)
    }
}

impl Picker<'_> {
    /// A chunk's priority for being examined, which is higher the nearer it is to the eye and the
    /// pointer. Returns `None` if the pointer cannot be over the chunk.
    fn priority(&self, chunk: &Chunk) -> Option<f64> {
        let seen = self.camera_map.see(chunk.low.midpoint(chunk.high).as_dvec3());
        let half_diagonal = f64::from(chunk.low.distance(chunk.high)) / 2.0;
        let radius = half_diagonal + 2.0 * self.scene.placement.cell_width;
        let miss = (seen.at.distance(self.pointer) - self.tolerance) / seen.scale;
        // A leaf may reach much farther from its vertex than a cell does.
        (miss <= CHUNK_GROWTH * radius || self.scene.view.is_tree())
            .then_some(seen.depth + radius - miss)
    }

    /// How well `vertices[number]` matches the pointer, or `None` if it is too far away.
    fn score(&self, vertices: &[Vertex], number: usize, hulls: &[TileHull]) -> Option<Score> {
        let vertex = &vertices[number];
        let seen = self.camera_map.see(vertex.position);
        let is_flat = self.scene.view.is_flat();
        let is_hit = match hulls.get(vertex.hull as usize) {
            Some(hull) => self.hits_tile(vertex, hull),
            None => !is_flat && self.hits_line(vertices, number),
        };
        if is_hit {
            return Some(Score::Hit { depth: seen.depth });
        }
        let reach = if self.scene.view.axes.is_flat() {
            CELL_REACH * self.scene.spacing() * seen.scale
        } else {
            0.0
        };
        let distance = seen.at.distance(self.pointer);
        (distance <= self.tolerance.max(reach)).then_some(Score::Miss { closeness: -distance })
    }

    fn hits_tile(&self, vertex: &Vertex, hull: &TileHull) -> bool {
        let size = if self.scene.view.style == Style::Tiles { self.scene.tile_size() } else { 1.0 };
        let corner =
            |number: usize| self.camera_map.see(vertex.position + hull.corners[number] * size).at;
        let is_left_of = |(a, b)| (corner(b) - corner(a)).perp_dot(self.pointer - corner(a)) >= 0.0;
        hull.faces.iter().any(|face| edges(face).all(is_left_of))
    }

    /// Whether the pointer is over the line at `vertices[number]`. A vertex owns the nearer half of
    /// the steps into and out of it.
    fn hits_line(&self, vertices: &[Vertex], number: usize) -> bool {
        let vertex = &vertices[number];
        let seen = self.camera_map.see(vertex.position);
        let before =
            if vertex.connection == Connection::Step { vertices[..number].last() } else { None };
        let after = vertices.get(number + 1).filter(|next| next.connection == Connection::Step);
        let radius = self.scene.radius() * seen.scale;
        let hits_way_to = |other: &Vertex| {
            let half_step = (self.camera_map.see(other.position).at - seen.at) / 2.0;
            let along =
                (self.pointer - seen.at).dot(half_step) / half_step.length_squared().max(1e-30);
            self.pointer.distance(seen.at + half_step * along.clamp(0.0, 1.0)) <= radius
        };
        [before, Some(vertex), after].into_iter().flatten().any(hits_way_to)
    }
}
