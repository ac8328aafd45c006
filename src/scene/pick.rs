//! Finds the cell under the pointer. Only the chunks near it are made again and examined.

use glam::DVec2;

use super::settings::Style;
use super::{Lens, Link, Packed, Scene, Solid, Vertex, edges};

/// Bounds the work for one pointer position, however deep the picture is.
const MOST_CHUNKS: usize = 24;

/// A direct hit beats a near miss. Among hits the nearest to the eye wins, and among misses the
/// nearest to the pointer.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Score {
    Miss { closeness: f64 },
    Hit { depth: f64 },
}

impl Packed {
    /// `pointer` and `slack`, how far it may miss, are in screen space.
    pub fn pick(&self, lens: &Lens, pointer: DVec2, slack: f64) -> Option<u128> {
        let scene = &self.scene;
        let near = self.chunks.iter().filter_map(|chunk| {
            let seen = lens.see(chunk.low.midpoint(chunk.high).as_dvec3());
            let radius =
                f64::from(chunk.low.distance(chunk.high)) / 2.0 + 2.0 * scene.placement.cell_width;
            let miss = seen.at.distance(pointer) - slack;
            (miss <= 1.3 * radius * seen.scale)
                .then_some((seen.depth + radius - miss / seen.scale, chunk))
        });
        let mut near: Vec<_> = near.collect();
        near.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut best: Option<(Score, u128)> = None;
        for (_, chunk) in near.into_iter().take(MOST_CHUNKS) {
            let mut stream =
                scene.stream_of(chunk.first, chunk.last, scene.view.style == Style::Tiles);
            let vertices = stream.collect();
            for (place, vertex) in vertices.iter().enumerate() {
                let score = match stream.solids().get(vertex.solid as usize) {
                    Some(solid) => tile_score(scene, lens, pointer, vertex, solid),
                    None => strand_score(scene, lens, pointer, &vertices, place),
                };
                let seen = lens.see(vertex.position);
                let reach =
                    if scene.view.is_flat() { 0.72 * scene.spacing() * seen.scale } else { 0.0 };
                let distance = seen.at.distance(pointer);
                let miss =
                    (distance <= slack.max(reach)).then_some(Score::Miss { closeness: -distance });
                if let Some(score) =
                    score.or(miss).filter(|&score| best.is_none_or(|(best, _)| score > best))
                {
                    best = Some((score, vertex.index));
                }
            }
        }
        best.map(|(_, index)| index)
    }
}

fn tile_score(
    scene: &Scene,
    lens: &Lens,
    pointer: DVec2,
    vertex: &Vertex,
    solid: &Solid,
) -> Option<Score> {
    let corner =
        |number: usize| lens.see(vertex.position + solid.corners[number] * scene.tile_size()).at;
    let holds = |face: &Vec<usize>| {
        edges(face).all(|(a, b)| (corner(b) - corner(a)).perp_dot(pointer - corner(a)) >= 0.0)
    };
    solid.faces.iter().any(holds).then(|| Score::Hit { depth: lens.see(vertex.position).depth })
}

/// A cell owns the nearer half of the steps into and out of it.
fn strand_score(
    scene: &Scene,
    lens: &Lens,
    pointer: DVec2,
    vertices: &[Vertex],
    place: usize,
) -> Option<Score> {
    let (vertex, seen) = (&vertices[place], lens.see(vertices[place].position));
    let before =
        place.checked_sub(1).filter(|_| vertex.link == Link::Step).map(|place| &vertices[place]);
    let after = vertices.get(place + 1).filter(|next| next.link == Link::Step);
    let is_hit = |other: &Vertex| {
        let half = (lens.see(other.position).at - seen.at) / 2.0;
        let along =
            ((pointer - seen.at).dot(half) / half.length_squared().max(1e-30)).clamp(0.0, 1.0);
        pointer.distance(seen.at + half * along) <= scene.radius() * seen.scale
    };
    let mut ends = [before, Some(vertex), after].into_iter().flatten();
    (!scene.view.is_flat() && ends.any(is_hit)).then_some(Score::Hit { depth: seen.depth })
}
