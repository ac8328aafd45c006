//! The volume of a curve's shape.

use crate::engine::traversal::shape::Polytope;
use crate::engine::traversal::{Curve, START_RULE, Shape};

/// With the unit cube as 1.
pub(super) fn volume(curve: &Curve) -> f64 {
    let Shape::Polytope(shape) = curve.shape(START_RULE) else { return 1.0 };
    let all_vertices: Vec<_> = (0..shape.vertices.len()).collect();
    let width = 2.0 * curve.shapes.half_cell_ticks as f64;
    of_face(shape, &all_vertices, curve.dim()) / width.powi(curve.dim() as i32)
}

/// The volume in ticks of a face of `dim` dimensions, given by the numbers of its vertices. A face
/// is a union of pyramids, from its first vertex to each of its sides.
fn of_face(shape: &Polytope, face: &[usize], dim: usize) -> f64 {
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
    bases.iter().map(|base| of_pyramid(shape, base, apex, dim)).sum()
}

/// Zero if the pyramid has fewer than `dim` dimensions.
fn of_pyramid(shape: &Polytope, base: &[usize], apex: usize, dim: usize) -> f64 {
    let heights = heights(shape, &[base, &[apex]].concat());
    if heights.len() != dim {
        return 0.0;
    }
    let apex_height = heights[dim - 1];
    of_face(shape, base, dim - 1) * apex_height / dim as f64
}

/// How far each vertex stands from the flat through those before it, where it does (Gram–Schmidt).
fn heights(shape: &Polytope, vertices: &[usize]) -> Vec<f64> {
    /// A squared height below this is only rounding.
    const FLAT: f64 = 1e-12;
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for &vertex in &vertices[1..] {
        let offset = shape.vertices[vertex].iter().zip(&shape.vertices[vertices[0]]);
        let mut rest: Vec<_> = offset.map(|(own, origin)| (own - origin) as f64).collect();
        for earlier in &basis {
            let share = dot(&rest, earlier) / dot(earlier, earlier);
            for (value, along) in rest.iter_mut().zip(earlier) {
                *value -= share * along;
            }
        }
        if dot(&rest, &rest) > FLAT {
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
