//! Exact extreme rays of a polyhedral cone, by the double description method.
//!
//! Convex hulls and separating hyperplanes are both found by this computation.

use num_integer::Integer;

use crate::engine::traversal::{Budget, Exhausted};

/// A polyhedral cone: the vectors whose dot product with every constraint is at least zero.
pub(crate) struct Cone {
    /// A basis of the largest linear subspace within the cone.
    pub lines: Vec<Vec<i128>>,
    /// The cone's extreme rays.
    pub rays: Vec<Ray>,
}

/// An extreme ray of a [`Cone`].
pub(crate) struct Ray {
    pub direction: Vec<i128>,
    /// The indices, in ascending order, of the constraints whose dot product with the ray is zero.
    pub tight: Vec<usize>,
}

impl Cone {
    /// Computes the cone of the `constraints`. There must be at least one.
    pub fn new(constraints: &[Vec<i128>], budget: &mut Budget) -> Result<Self, Exhausted> {
        let size = constraints[0].len();
        let unit = |axis| (0..size).map(|other| if axis == other { 1 } else { 0 }).collect();
        let mut cone = Self { lines: (0..size).map(unit).collect(), rays: Vec::new() };
        for (number, constraint) in constraints.iter().enumerate() {
            budget.spend(size * (cone.lines.len() + cone.rays.len() + 1))?;
            match cone.line_crossing(constraint)? {
                Some(line) => cone.halve_line(line, number, constraint)?,
                None => cone.cut_rays(number, constraint, budget)?,
            }
        }
        Ok(cone)
    }

    /// The index of the first of `lines` that does not lie in the constraint's hyperplane, or
    /// `None` if they all do.
    fn line_crossing(&self, constraint: &[i128]) -> Result<Option<usize>, Exhausted> {
        for (position, line) in self.lines.iter().enumerate() {
            if dot(constraint, line)? != 0 {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// Adds constraint `number`, whose hyperplane `line` crosses. That line becomes a ray, and all
    /// other lines and rays are projected along it into the hyperplane.
    fn halve_line(
        &mut self,
        line: usize,
        number: usize,
        constraint: &[i128],
    ) -> Result<(), Exhausted> {
        let mut pivot = self.lines.swap_remove(line);
        let height = dot(constraint, &pivot)?;
        for value in &mut pivot {
            *value *= height.signum();
        }
        let rays = self.rays.iter_mut().map(|ray| &mut ray.direction);
        for vector in self.lines.iter_mut().chain(rays) {
            let own_height = dot(constraint, vector)?;
            if own_height != 0 {
                *vector = combine(height.abs(), vector, -own_height, &pivot)?;
            }
        }
        for ray in &mut self.rays {
            ray.tight.push(number);
        }
        self.rays.push(Ray { direction: pivot, tight: (0..number).collect() });
        Ok(())
    }

    /// Adds constraint `number`, whose hyperplane holds all the lines. Rays that violate it are
    /// dropped, and each edge of the cone that crosses the hyperplane gives a new ray in it.
    fn cut_rays(
        &mut self,
        number: usize,
        constraint: &[i128],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let heights = self.rays.iter().map(|ray| dot(constraint, &ray.direction));
        let heights: Vec<i128> = heights.collect::<Result<_, _>>()?;
        let with_heights = || self.rays.iter().zip(heights.iter().copied());
        let mut crossings = Vec::new();
        for (below, depth) in with_heights().filter(|&(_, height)| height < 0) {
            for (above, height) in with_heights().filter(|&(_, height)| height > 0) {
                let is_tight = |ray: &Ray, number: &usize| ray.tight.binary_search(number).is_ok();
                let mut tight: Vec<_> =
                    above.tight.iter().copied().filter(|n| is_tight(below, n)).collect();
                budget.spend(above.tight.len() + self.rays.len() * (tight.len() + 1))?;
                // Two rays span an edge if no third lies in all the planes that both do.
                let sharing = self.rays.iter().filter(|ray| tight.iter().all(|n| is_tight(ray, n)));
                if sharing.count() == 2 {
                    tight.push(number);
                    let direction = combine(height, &below.direction, -depth, &above.direction)?;
                    crossings.push(Ray { direction, tight });
                }
            }
        }
        for (mut ray, height) in std::mem::take(&mut self.rays).into_iter().zip(heights) {
            if height == 0 {
                ray.tight.push(number);
            }
            if height >= 0 {
                self.rays.push(ray);
            }
        }
        self.rays.append(&mut crossings);
        Ok(())
    }
}

/// The dot product of two vectors, or an error if it overflows.
fn dot(a: &[i128], b: &[i128]) -> Result<i128, Exhausted> {
    a.iter()
        .zip(b)
        .try_fold(0_i128, |sum, (&a, &b)| sum.checked_add(product(a, b)?))
        .ok_or(Exhausted)
}

/// Returns `a × b`, or `None` on overflow. Nearly all factors fit 64 bits, and their product then
/// needs no slow test for overflow.
fn product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

/// Returns the vector `p·a + q·b`, divided by the greatest common divisor of its entries.
fn combine(p: i128, a: &[i128], q: i128, b: &[i128]) -> Result<Vec<i128>, Exhausted> {
    let sums = a.iter().zip(b).map(|(a, b)| dot(&[p, q], &[*a, *b]));
    let mut sum: Vec<i128> = sums.collect::<Result<_, _>>()?;
    let divisor = sum.iter().fold(0, |divisor, value| value.gcd(&divisor));
    if divisor > 1 {
        for value in &mut sum {
            *value /= divisor;
        }
    }
    Ok(sum)
}
