//! Convex shapes with integer vertices.

use super::cone::Cone;
use crate::engine::traversal::{Budget, Exhausted};

/// The largest magnitude of a coefficient in a facet's equation. It ensures that the equation can
/// be evaluated at any point without overflow.
const MAX_COEFFICIENT: i128 = 1 << 16;

/// A convex polytope, stored both as its vertices and as its facets.
#[derive(Clone, Debug)]
pub(crate) struct Polytope {
    /// The vertices, measured in ticks from the tile's centre.
    pub vertices: Vec<Vec<i64>>,
    pub facets: Vec<Facet>,
}

/// One facet of a polytope. The polytope lies on the side where `normal · x + offset` is positive.
#[derive(Clone, Debug)]
pub(crate) struct Facet {
    pub normal: Vec<i64>,
    pub offset: i64,
    /// The indices of the polytope's vertices that lie in the facet.
    pub vertices: Vec<usize>,
}

impl Polytope {
    /// The convex hull of the points, or `None` if it has no volume. Points that are not vertices
    /// of the hull are dropped.
    pub fn hull(points: Vec<Vec<i64>>, budget: &mut Budget) -> Result<Option<Self>, Exhausted> {
        if points.is_empty() {
            return Ok(None);
        }
        let constraints: Vec<_> = points.iter().map(|point| homogeneous(point, 1)).collect();
        let cone = Cone::new(&constraints, budget)?;
        if !cone.lines.is_empty() {
            return Ok(None);
        }
        let mut facets = Vec::new();
        for ray in cone.rays {
            if ray.direction.iter().any(|value| value.abs() > MAX_COEFFICIENT) {
                return Err(Exhausted);
            }
            let mut normal: Vec<i64> = ray.direction.iter().map(|&value| value as i64).collect();
            let offset = normal.pop().expect("a homogeneous vector has a last entry");
            facets.push(Facet { normal, offset, vertices: ray.tight });
        }
        budget.spend(points.len() * points.len() * facets.len())?;
        let numbers = (0..points.len()).filter(|&point| is_vertex(point, &points, &facets));
        let vertices: Vec<_> = numbers.map(|point| points[point].clone()).collect();
        if vertices.len() < points.len() {
            return Self::hull(vertices, budget);
        }
        Ok(Some(Self { vertices, facets }))
    }

    /// The simplex x₁ ≥ x₂ ≥ … in the cube, which the paper's simplex traversals fill.
    pub fn orthoscheme(dim: usize) -> Self {
        let vertex = |high| (0..dim).map(|axis| if axis < high { 1 } else { -1 }).collect();
        let facets = (0..=dim).map(|opposite| Facet::of_orthoscheme(dim, opposite));
        Self { vertices: (0..=dim).map(vertex).collect(), facets: facets.collect() }
    }

    /// Whether the point `point / magnification` is inside or on the boundary.
    pub fn holds(&self, point: &[i128], magnification: i128) -> bool {
        self.facets.iter().all(|facet| facet.height(point, magnification) >= 0)
    }

    /// The mean of the vertices, which for simplices and prisms is the centroid.
    pub fn centroid(&self) -> Vec<f64> {
        let mean = |axis: usize| {
            self.vertices.iter().map(|vertex| vertex[axis]).sum::<i64>() as f64
                / self.vertices.len() as f64
        };
        (0..self.vertices[0].len()).map(mean).collect()
    }
}

/// Whether `points[point]` is a vertex of the hull with these facets, which it is if no other point
/// lies in all the facets through it. Of equal points, only the first counts.
fn is_vertex(point: usize, points: &[Vec<i64>], facets: &[Facet]) -> bool {
    let lies_in = |facet: &Facet, point: usize| facet.vertices.binary_search(&point).is_ok();
    let through: Vec<_> = facets.iter().filter(|facet| lies_in(facet, point)).collect();
    let mut common =
        (0..points.len()).filter(|&other| through.iter().all(|facet| lies_in(facet, other)));
    common.all(|other| other >= point && points[other] == points[point])
}

impl Facet {
    /// The facet opposite vertex `h` of the simplex x₁ ≥ x₂ ≥ … in the cube. Its inequality is xₕ ≥
    /// xₕ₊₁, where the value before the first axis is 1 and that after the last is −1.
    fn of_orthoscheme(dim: usize, h: usize) -> Self {
        let mut normal = vec![0; dim];
        if h > 0 {
            normal[h - 1] = 1;
        }
        if h < dim {
            normal[h] = -1;
        }
        let offset = if h == 0 || h == dim { 1 } else { 0 };
        Self { normal, offset, vertices: (0..=dim).filter(|&vertex| vertex != h).collect() }
    }

    /// Evaluates the facet's equation at `point / magnification`, scaled by `magnification`. The
    /// result is positive on the inner side, zero on the facet's plane and negative outside.
    pub fn height(&self, point: &[i128], magnification: i128) -> i128 {
        let terms = self.normal.iter().zip(point).filter(|&(&n, _)| n != 0);
        terms.map(|(&n, x)| i128::from(n) * x).sum::<i128>()
            + i128::from(self.offset) * magnification
    }
}

/// How two convex shapes meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Contact {
    /// The shapes have no point in common.
    Apart,
    /// The shapes meet in less than a facet: at a vertex, say, or along an edge in three
    /// dimensions.
    Touching,
    /// The shapes meet in a piece of a facet of each.
    Facet,
    /// The shapes have interior points in common.
    Overlapping,
}

/// Finds how two convex shapes, given by their vertices, meet, from the hyperplanes that separate
/// them.
pub(crate) fn contact<T: Copy + Into<i128>>(
    a: &[impl AsRef<[T]>],
    b: &[impl AsRef<[T]>],
    budget: &mut Budget,
) -> Result<Contact, Exhausted> {
    // Working from a nearby origin keeps the numbers small at any level.
    let origin = a[0].as_ref();
    let side = |vertex: &[T], sign| {
        let offset =
            vertex.iter().zip(origin).map(|(&value, &origin)| value.into() - origin.into());
        homogeneous(&offset.collect::<Vec<_>>(), sign)
    };
    let sides = a.iter().map(|v| side(v.as_ref(), 1)).chain(b.iter().map(|v| side(v.as_ref(), -1)));
    let constraints: Vec<_> = sides.collect();
    let planes = Cone::new(&constraints, budget)?.rays;
    let Some(first) = planes.first() else { return Ok(Contact::Overlapping) };
    // Shapes that touch both have vertices in every separating plane. If either has none, some
    // plane separates them strictly.
    let in_all = |number: &&usize| planes.iter().all(|plane| plane.tight.contains(number));
    let (own, other): (Vec<usize>, Vec<usize>) =
        first.tight.iter().filter(in_all).partition(|&&n| n < a.len());
    if own.is_empty() || other.is_empty() {
        return Ok(Contact::Apart);
    }
    let mut spans_facet = |numbers: &[usize]| {
        let face: Vec<_> = numbers.iter().map(|&number| constraints[number].clone()).collect();
        Ok(Cone::new(&face, budget)?.lines.len() == 1)
    };
    let is_facet = planes.len() == 1 && spans_facet(&own)? && spans_facet(&other)?;
    Ok(if is_facet { Contact::Facet } else { Contact::Touching })
}

/// The point in homogeneous coordinates, times `sign`. As a constraint on a hyperplane, it puts the
/// point on the positive side if `sign` is 1, and on the negative side if it is −1.
fn homogeneous<T: Copy + Into<i128>>(point: &[T], sign: i128) -> Vec<i128> {
    point.iter().map(|&value| value.into() * sign).chain([sign]).collect()
}
