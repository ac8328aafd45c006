//! The shape of a tile in the picture.

use glam::DVec3;

/// A tile's shape in picture space: a convex polyhedron, or a polygon with one face.
#[derive(Clone, Debug, Default)]
pub(crate) struct TileHull {
    /// The corners, measured from the point that is drawn for the tile.
    pub corners: Vec<DVec3>,
    /// Each face as indices into `corners`, anticlockwise as seen from outside.
    pub faces: Vec<Vec<usize>>,
}

impl TileHull {
    /// The outward unit normal of one of the faces.
    pub fn normal(&self, face: &[usize]) -> DVec3 {
        let crosses = edges(face).map(|(a, b)| self.corners[a].cross(self.corners[b]));
        crosses.sum::<DVec3>().normalize_or(DVec3::Z)
    }
}

/// The edges of a face as pairs of corner numbers, including the edge from the last to the first.
pub(crate) fn edges(face: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    face.iter().copied().zip(face.iter().copied().cycle().skip(1))
}
