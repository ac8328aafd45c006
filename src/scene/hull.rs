//! The convex hull of a tile's projected vertices, with coplanar points merged into one face.

use glam::{DVec2, DVec3};

use super::solids::{Solid, edges};

const TOLERANCE: f64 = 1e-6;

/// Gift-wraps points that lie about `size` from the origin. Flat sets give one face, and points
/// on a line are widened into a strip so that one-dimensional tiles show.
pub(super) fn wrap(points: Vec<DVec3>, size: f64) -> Solid {
    let mut points: Vec<_> = points.into_iter().map(|point| point / size).collect();
    let normal = loop {
        let farthest = |measure: &dyn Fn(DVec3) -> DVec3| {
            let offsets = points.iter().map(|&point| measure(point - points[0]));
            offsets
                .max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))
                .unwrap_or_default()
        };
        let along = farthest(&|offset| offset);
        let normal = farthest(&|offset| along.cross(offset));
        if normal.length() > 100.0 * TOLERANCE || !normal.is_finite() || points.len() > 1 << 12 {
            break normal.normalize_or(DVec3::Z);
        }
        let across = DVec3::Z.cross(along).normalize_or(DVec3::X) / 2.0;
        points = points.iter().flat_map(|&point| [point - across, point + across]).collect();
    };
    let faces =
        if points.iter().all(|&point| normal.dot(point - points[0]).abs() < 100.0 * TOLERANCE) {
            vec![outline(&points, (0..points.len()).collect(), normal * normal.z.signum())]
        } else {
            faces(&points)
        };
    let mut used = faces.concat();
    used.sort_unstable();
    used.dedup();
    let renumbered =
        |face: &Vec<usize>| face.iter().filter_map(|n| used.binary_search(n).ok()).collect();
    Solid {
        faces: faces.iter().map(renumbered).collect(),
        corners: used.iter().map(|&n| points[n] * size).collect(),
    }
}

fn faces(points: &[DVec3]) -> Vec<Vec<usize>> {
    // A plane that touches one vertex is tipped until it rests on an edge, then on a face.
    let mut normal = DVec3::new(0.48, 0.6, 0.64);
    let top = points
        .iter()
        .copied()
        .max_by(|a, b| a.dot(normal).total_cmp(&b.dot(normal)))
        .unwrap_or_default();
    let mut face = Vec::new();
    for _ in 0..3 {
        face = resting_face(points, top, normal);
        let hinge = match face[..] {
            [a, b] => (points[b] - points[a]).normalize_or(normal.any_orthonormal_vector()),
            [_, _, _, ..] => break,
            _ => normal.any_orthonormal_vector(),
        };
        normal = tipped(points, top, hinge, normal);
    }
    let mut faces = vec![(face, normal)];
    let mut done = 0;
    // Rounding could keep a face from being recognised; no hull has more faces than this.
    while done < faces.len() && faces.len() <= 2 * points.len() {
        let (face, normal) = faces[done].clone();
        for (a, b) in edges(&face) {
            if faces.iter().all(|(other, _)| edges(other).all(|edge| edge != (b, a))) {
                let normal = tipped(points, points[a], (points[b] - points[a]).normalize(), normal);
                faces.push((resting_face(points, points[a], normal), normal));
            }
        }
        done += 1;
    }
    faces.into_iter().map(|(face, _)| face).filter(|face| face.len() >= 3).collect()
}

/// Tips a supporting plane about a hinge in it, over the right-hand side, until it meets a point.
fn tipped(points: &[DVec3], pivot: DVec3, hinge: DVec3, normal: DVec3) -> DVec3 {
    let outward = hinge.cross(normal);
    let offsets = points
        .iter()
        .map(|&point| DVec2::new(outward.dot(point - pivot), -normal.dot(point - pivot)));
    let below = offsets.filter(|offset| offset.y > TOLERANCE);
    let angle = below.map(DVec2::to_angle).fold(std::f64::consts::PI, f64::min);
    normal * angle.cos() + outward * angle.sin()
}

fn resting_face(points: &[DVec3], on: DVec3, normal: DVec3) -> Vec<usize> {
    let in_plane = (0..points.len()).filter(|&n| normal.dot(points[n] - on).abs() <= TOLERANCE);
    outline(points, in_plane.collect(), normal)
}

/// The convex polygon around coplanar points, anticlockwise about `normal` (Andrew's algorithm).
fn outline(points: &[DVec3], mut numbers: Vec<usize>, normal: DVec3) -> Vec<usize> {
    // An odd angle keeps the sort clear of ties between points of one edge.
    let (x, y) = normal.any_orthonormal_pair();
    let sweep = x * 0.915_965_594 + y * 0.401_256_937;
    numbers.sort_by(|&a, &b| points[a].dot(sweep).total_cmp(&points[b].dot(sweep)));
    numbers.dedup_by(|a, b| points[*a].distance(points[*b]) <= TOLERANCE);
    let half = |order: &mut dyn Iterator<Item = usize>| {
        let mut chain: Vec<usize> = Vec::new();
        for next in order {
            while let [.., a, b] = chain[..]
                && (points[b] - points[a]).cross(points[next] - points[b]).dot(normal) <= TOLERANCE
            {
                chain.pop();
            }
            chain.push(next);
        }
        chain.pop();
        chain
    };
    [half(&mut numbers.iter().copied()), half(&mut numbers.iter().rev().copied())].concat()
}
