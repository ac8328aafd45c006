//! The closed polyhedra that stand for tiles in a model.

use crate::picture::{Scene, TileHull, Vertex, edges};

/// The thickness that flat tiles are given, as a fraction of their spacing.
const FLAT_TILE_THICKNESS: f64 = 0.25;

/// A cache of the scene's tile hulls as closed polyhedra: shrunk by `explode`, and extruded if
/// flat.
pub(super) struct TileMeshes {
    /// One polyhedron for each of the hulls seen so far.
    made: Vec<TileHull>,
    size: f64,
    thickness: f64,
}

impl TileMeshes {
    pub fn new(scene: &Scene) -> Self {
        Self {
            made: Vec::new(),
            size: scene.tile_size(),
            thickness: scene.spacing() * FLAT_TILE_THICKNESS,
        }
    }

    /// The polyhedron for a vertex's tile. `hulls` must be all the hulls that the stream has so
    /// far.
    pub fn of(&mut self, vertex: &Vertex, hulls: &[TileHull]) -> &TileHull {
        for hull in &hulls[self.made.len()..] {
            self.made.push(self.mesh(hull));
        }
        &self.made[vertex.hull as usize]
    }

    fn mesh(&self, hull: &TileHull) -> TileHull {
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
