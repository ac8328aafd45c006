//! The shape of a tile in the picture.

use glam::DVec3;

/// A convex polyhedron, or a polygon with one face, about the point drawn for its tile.
#[derive(Clone, Debug, Default)]
pub(crate) struct TileHull {
    pub corners: Vec<DVec3>,
    /// Corner numbers, anticlockwise seen from outside.
    pub faces: Vec<Vec<usize>>,
}

impl TileHull {
    pub fn normal(&self, face: &[usize]) -> DVec3 {
        let crosses = edges(face).map(|(a, b)| self.corners[a].cross(self.corners[b]));
        crosses.sum::<DVec3>().normalize_or(DVec3::Z)
    }
}

/// The sides of a face.
pub(crate) fn edges(face: &[usize]) -> impl Iterator<Item = (usize, usize)> + '_ {
    face.iter().copied().zip(face.iter().copied().cycle().skip(1))
}
