//! Finds the cell under the pointer. Only the chunks near it are made again and examined.

use glam::DVec2;

use super::packed::Chunk;
use crate::picture::route::Connection;
use crate::picture::{CameraMap, Packed, Scene, TileHull, Vertex, edges};

/// Bounds the work for one pointer position, however deep the picture is.
const MAX_CHUNKS: usize = 24;
/// Perspective can show a chunk this much larger than it is at its middle.
const CHUNK_GROWTH: f64 = 1.3;
/// In a flat picture, no point of a cell is farther from its middle than this many spacings.
const CELL_REACH: f64 = 0.72;

/// A direct hit beats a near miss. Among hits the nearest to the eye wins, and among misses the
/// nearest to the pointer.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Score {
    Miss { closeness: f64 },
    Hit { depth: f64 },
}

/// The pointer over a scene.
struct Aim<'a> {
    scene: &'a Scene,
    camera_map: &'a CameraMap,
    pointer: DVec2,
    slack: f64,
}

impl Packed {
    /// `pointer` and `slack`, how far it may miss, are in screen space.
    pub fn pick(&self, camera_map: &CameraMap, pointer: DVec2, slack: f64) -> Option<u128> {
        let aim = Aim { scene: &self.scene, camera_map, pointer, slack };
        let promising = |chunk| Some((aim.promise(chunk)?, chunk));
        let mut chunks: Vec<_> = self.chunks.iter().filter_map(promising).collect();
        chunks.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        let mut best: Option<(Score, u128)> = None;
        for (_, chunk) in chunks.into_iter().take(MAX_CHUNKS) {
            let mut stream = self.scene.stream_of(chunk.indices);
            let vertices = stream.collect();
            for (place, vertex) in vertices.iter().enumerate() {
                let Some(score) = aim.score(&vertices, place, stream.hulls()) else { continue };
                if best.is_none_or(|(best, _)| score > best) {
                    best = Some((score, vertex.index));
                }
            }
        }
        best.map(|(_, index)| index)
    }
}

impl Aim<'_> {
    /// Higher for a chunk that is nearer to the eye and the pointer; none if it is out of reach.
    fn promise(&self, chunk: &Chunk) -> Option<f64> {
        let seen = self.camera_map.see(chunk.low.midpoint(chunk.high).as_dvec3());
        let half_diagonal = f64::from(chunk.low.distance(chunk.high)) / 2.0;
        let radius = half_diagonal + 2.0 * self.scene.placement.cell_width;
        let miss = (seen.at.distance(self.pointer) - self.slack) / seen.scale;
        (miss <= CHUNK_GROWTH * radius).then_some(seen.depth + radius - miss)
    }

    fn score(&self, vertices: &[Vertex], place: usize, hulls: &[TileHull]) -> Option<Score> {
        let vertex = &vertices[place];
        let seen = self.camera_map.see(vertex.position);
        let is_flat = self.scene.view.is_flat();
        let is_hit = match hulls.get(vertex.hull as usize) {
            Some(hull) => self.hits_tile(vertex, hull),
            None => !is_flat && self.hits_strand(vertices, place),
        };
        if is_hit {
            return Some(Score::Hit { depth: seen.depth });
        }
        let reach = if is_flat { CELL_REACH * self.scene.spacing() * seen.scale } else { 0.0 };
        let distance = seen.at.distance(self.pointer);
        (distance <= self.slack.max(reach)).then_some(Score::Miss { closeness: -distance })
    }

    fn hits_tile(&self, vertex: &Vertex, hull: &TileHull) -> bool {
        let size = self.scene.tile_size();
        let corner =
            |number: usize| self.camera_map.see(vertex.position + hull.corners[number] * size).at;
        let is_left_of = |(a, b)| (corner(b) - corner(a)).perp_dot(self.pointer - corner(a)) >= 0.0;
        hull.faces.iter().any(|face| edges(face).all(is_left_of))
    }

    /// A cell owns the nearer half of the steps into and out of it.
    fn hits_strand(&self, vertices: &[Vertex], place: usize) -> bool {
        let vertex = &vertices[place];
        let seen = self.camera_map.see(vertex.position);
        let before =
            if vertex.connection == Connection::Step { vertices[..place].last() } else { None };
        let after = vertices.get(place + 1).filter(|next| next.connection == Connection::Step);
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
