//! The volume of a curve's shape.

use crate::engine::traversal::shape::Polytope;
use crate::engine::traversal::{Curve, START_RULE, Shape};

/// The volume of the shape that a curve fills, where the unit cube has volume 1.
pub(super) fn volume(curve: &Curve) -> f64 {
    let Shape::Polytope(shape) = curve.shape(START_RULE) else { return 1.0 };
    let all_vertices: Vec<_> = (0..shape.vertices.len()).collect();
    let width = 2.0 * curve.shapes.half_cell_ticks as f64;
    face_volume(shape, &all_vertices, curve.dim()) / width.powi(curve.dim() as i32)
}

/// The `dim`-dimensional volume of a face of a polytope, with lengths in ticks. `face` lists the
/// indices of its vertices. The face is summed as pyramids from its first vertex to each of its own
/// facets.
fn face_volume(shape: &Polytope, face: &[usize], dim: usize) -> f64 {
    if dim == 0 {
        return 1.0;
    }
    let apex = face[0];
    let cut = |within: &[usize]| {
        face.iter().copied().filter(|vertex| within.contains(vertex)).collect::<Vec<_>>()
    };
    let mut bases: Vec<_> = shape.facets.iter().map(|facet| cut(&facet.vertices)).collect();
    bases.retain(|base| !base.is_empty() && !base.contains(&apex));
    bases.sort_unstable();
    bases.dedup();
    bases.iter().map(|base| pyramid_volume(shape, base, apex, dim)).sum()
}

/// The `dim`-dimensional volume of the pyramid with these vertices of `shape` as its base and apex;
/// zero if the pyramid does not have that many dimensions.
fn pyramid_volume(shape: &Polytope, base: &[usize], apex: usize, dim: usize) -> f64 {
    let heights = heights(shape, &[base, &[apex]].concat());
    if heights.len() != dim {
        return 0.0;
    }
    let apex_height = heights[dim - 1];
    face_volume(shape, base, dim - 1) * apex_height / dim as f64
}

/// The distance of each vertex from the affine hull of the vertices before it, by Gram–Schmidt.
/// Vertices that lie in that hull are left out.
fn heights(shape: &Polytope, vertices: &[usize]) -> Vec<f64> {
    /// A squared height below this is treated as zero, since it is only rounding error.
    const EPSILON: f64 = 1e-12;
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for &vertex in &vertices[1..] {
        let offset = shape.vertices[vertex].iter().zip(&shape.vertices[vertices[0]]);
        let mut rest: Vec<_> = offset.map(|(own, origin)| (own - origin) as f64).collect();
        for earlier in &basis {
            let coefficient = dot(&rest, earlier) / dot(earlier, earlier);
            for (value, along) in rest.iter_mut().zip(earlier) {
                *value -= coefficient * along;
            }
        }
        if dot(&rest, &rest) > EPSILON {
            basis.push(rest);
        }
    }
    basis.iter().map(|vector| dot(vector, vector).sqrt()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn volumes_are_those_of_the_textbook() {
        for (name, dim, expected) in [
            ("z", 3, 1.0),
            ("polya", 2, 0.5),
            ("prism", 3, 0.5),
            ("hill-z", 5, 1.0 / 120.0),
            ("sub8", 3, 2.0 / 3.0),
        ] {
            assert!((volume(&Curve::named(name, dim).unwrap()) - expected).abs() < 1e-12, "{name}");
        }
    }
}
