//! The volume of a curve's shape.

use crate::traversal::shape::Polytope;
use crate::traversal::{Curve, Shape};

/// With the unit cube as 1.
pub(super) fn volume(curve: &Curve) -> f64 {
    let Shape::Polytope(shape) = curve.shape(0) else { return 1.0 };
    let in_ticks = of_face(shape, &(0..shape.vertices.len()).collect::<Vec<_>>(), curve.dim());
    in_ticks / (2.0 * curve.shapes.grain as f64).powi(curve.dim() as i32)
}

/// A face is a union of pyramids, from its first vertex to each of its sides.
fn of_face(shape: &Polytope, face: &[usize], dim: usize) -> f64 {
    if dim == 0 {
        return 1.0;
    }
    let cut = |within: &[usize]| {
        face.iter().copied().filter(|vertex| within.contains(vertex)).collect::<Vec<_>>()
    };
    let mut sides: Vec<_> = shape.facets.iter().map(|facet| cut(&facet.vertices)).collect();
    sides.retain(|side| !side.is_empty() && !side.contains(&face[0]));
    sides.sort();
    sides.dedup();
    let pyramid = |side: &Vec<usize>| match heights(shape, &[&side[..], &face[..1]].concat())[..] {
        ref all @ [.., height] if all.len() == dim => {
            of_face(shape, side, dim - 1) * height / dim as f64
        }
        _ => 0.0,
    };
    sides.iter().map(pyramid).sum()
}

/// How far each vertex stands from the flat through those before it, where it does (Gram–Schmidt).
fn heights(shape: &Polytope, vertices: &[usize]) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut basis: Vec<Vec<f64>> = Vec::new();
    for &vertex in &vertices[1..] {
        let offset = shape.vertices[vertex].iter().zip(&shape.vertices[vertices[0]]);
        let mut rest: Vec<_> = offset.map(|(own, origin)| (own - origin) as f64).collect();
        for earlier in &basis {
            let share = dot(&rest, earlier) / dot(earlier, earlier);
            rest.iter_mut().zip(earlier).for_each(|(value, along)| *value -= share * along);
        }
        basis.extend((dot(&rest, &rest) > 1e-12).then_some(rest));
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
