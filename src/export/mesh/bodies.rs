//! The closed solids that stand for tiles in a model.

use crate::picture::{Scene, TileHull, Vertex, edges};

/// How thick flat tiles are made, as a share of their spacing.
const SLAB: f64 = 0.25;

/// The scene's solids, shrunk apart, and given a thickness where they are flat.
pub(super) struct Bodies {
    /// One for each of the scene's solids so far.
    made: Vec<TileHull>,
    size: f64,
    thickness: f64,
}

impl Bodies {
    pub fn new(scene: &Scene) -> Self {
        Self { made: Vec::new(), size: scene.tile_size(), thickness: scene.spacing() * SLAB }
    }

    /// The body of a vertex's tile, given the scene's solids so far.
    pub fn of(&mut self, vertex: &Vertex, hulls: &[TileHull]) -> &TileHull {
        for hull in &hulls[self.made.len()..] {
            self.made.push(self.body(hull));
        }
        &self.made[vertex.hull as usize]
    }

    fn body(&self, hull: &TileHull) -> TileHull {
        let corners = hull.corners.iter().map(|corner| corner * self.size);
        let [top] = &hull.faces[..] else {
            return TileHull { corners: corners.collect(), faces: hull.faces.clone() };
        };
        // A polygon becomes a prism, whose lower corners are numbered after its upper ones.
        let lift = hull.normal(top) * self.thickness / 2.0;
        let upper = corners.clone().map(|corner| corner + lift);
        let lower = corners.map(|corner| corner - lift);
        let below = |corner: usize| corner + hull.corners.len();
        let bottom = top.iter().rev().copied().map(below).collect();
        let mut faces = vec![top.clone(), bottom];
        faces.extend(edges(top).map(|(a, b)| vec![b, a, below(a), below(b)]));
        TileHull { corners: upper.chain(lower).collect(), faces }
    }
}
