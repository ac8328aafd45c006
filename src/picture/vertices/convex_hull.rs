//! Makes a [`TileHull`] from a tile's projected corners. The engine's exact convex hull finds the
//! corners of each face, and this module puts them in order.

use glam::DVec3;

use super::hull::TileHull;
use crate::engine::cold_sort::ColdSort;
use crate::engine::traversal::Budget;
use crate::engine::traversal::shape::Cone;

/// A projected corner of a tile.
pub(in crate::picture) struct Corner {
    pub position: DVec3,
    /// Nearly the same point in homogeneous integer coordinates, at any scale: x, y and z over w.
    pub lattice: [i64; 4],
}

impl Corner {
    /// The point that the integer coordinates `lattice` stand for.
    fn on_lattice(&self) -> DVec3 {
        let [x, y, z, w] = self.lattice.map(|value| value as f64);
        DVec3::new(x, y, z) / w
    }
}

/// The convex hull of `points`, which must not be empty. Coplanar points give a single face.
/// Collinear points are widened into a rectangle of this `width`, so that one-dimensional tiles
/// show.
pub(in crate::picture) fn convex_hull(points: &[Corner], width: f64) -> TileHull {
    let constraints: Vec<_> =
        points.iter().map(|point| point.lattice.map(i128::from).to_vec()).collect();
    // The cone consists of the planes that have every point on one side. Its lines are the planes
    // that contain all the points.
    let Ok(planes) = Cone::new(&constraints, &mut Budget::new(u64::MAX)) else {
        // The arithmetic overflows only for a shape of a thousand units that is seen nearly end-on.
        return thin_rectangle(points, width);
    };
    let dim = 3_usize.saturating_sub(planes.lines.len());
    if dim < 2 {
        return thin_rectangle(points, width);
    }
    let facets: Vec<&[usize]> = planes.rays.iter().map(|ray| &ray.tight[..]).collect();
    let kept = extreme_points(points.len(), &facets, dim);
    let corners: Vec<_> = kept.iter().map(|&point| points[point].position).collect();
    if dim == 2 {
        let face = ordered(&corners, (0..corners.len()).collect(), upward_normal(&corners));
        return TileHull { corners, faces: vec![face] };
    }
    // Rounding can make a sliver of a face, whose corners are in order only on the lattice.
    let on_lattice: Vec<_> = kept.iter().map(|&point| points[point].on_lattice()).collect();
    let mut faces = Vec::new();
    for (facet, plane) in facets.iter().zip(&planes.rays) {
        let own = (0..kept.len()).filter(|&corner| facet.contains(&kept[corner])).collect();
        let inward = DVec3::from_array([0, 1, 2].map(|axis| plane.direction[axis] as f64));
        faces.push(ordered(&on_lattice, own, -inward.normalize()));
    }
    TileHull { corners, faces }
}

/// The indices of the points that are corners of a hull of `dim` dimensions, 2 or 3, with
/// coincident points listed once. `facets` lists the points in each facet.
fn extreme_points(count: usize, facets: &[&[usize]], dim: usize) -> Vec<usize> {
    let mut kept = Vec::new();
    let mut seen: Vec<Vec<usize>> = Vec::new();
    for point in 0..count {
        // A corner lies in at least `dim` facets, and only coincident points lie in all of those.
        let incident: Vec<_> = (0..facets.len()).filter(|&f| facets[f].contains(&point)).collect();
        if incident.len() >= dim && !seen.contains(&incident) {
            kept.push(point);
            seen.push(incident);
        }
    }
    kept
}

/// Sorts the corner numbers of a convex face anticlockwise about its unit normal.
fn ordered(corners: &[DVec3], mut face: Vec<usize>, normal: DVec3) -> Vec<usize> {
    let middle = face.iter().map(|&corner| corners[corner]).sum::<DVec3>() / face.len() as f64;
    let across = normal.any_orthonormal_vector();
    let up = normal.cross(across);
    let angle = |&corner: &usize| {
        let spoke = corners[corner] - middle;
        spoke.dot(up).atan2(spoke.dot(across))
    };
    face.cold_sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    face
}

/// The unit normal of a flat polygon, with its sign chosen so that z is not negative.
fn upward_normal(corners: &[DVec3]) -> DVec3 {
    let spokes = || corners.iter().map(|corner| corner - corners[0]);
    let along = longest(spokes());
    let normal = longest(spokes().map(|spoke| along.normalize_or_zero().cross(spoke)));
    let normal = normal.normalize_or(DVec3::Z);
    if normal.z < 0.0 { -normal } else { normal }
}

/// A rectangle along points that lie on a line, or a square around one point.
fn thin_rectangle(points: &[Corner], width: f64) -> TileHull {
    let first = points[0].position;
    let start = first + longest(points.iter().map(|point| point.position - first));
    let length = longest(points.iter().map(|point| point.position - start));
    let middle = start + length / 2.0;
    let is_point = length.length() < width * 1e-6;
    let along = if is_point { DVec3::X * width } else { length } / 2.0;
    let across = DVec3::Z.cross(along).normalize_or(DVec3::X) * width / 2.0;
    let corners = [-along - across, along - across, along + across, -along + across];
    TileHull {
        corners: corners.map(|corner| middle + corner).into(),
        faces: vec![vec![0, 1, 2, 3]],
    }
}

fn longest(vectors: impl Iterator<Item = DVec3>) -> DVec3 {
    let by_length = |a: &DVec3, b: &DVec3| a.length_squared().total_cmp(&b.length_squared());
    vectors.max_by(by_length).expect("a tile has corners")
}
