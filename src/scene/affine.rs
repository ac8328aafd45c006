//! The `vertices` setting: an affine map of the shape onto any parallelotope or simplex.

use crate::error::{Error, Result};
use crate::traversal::{Curve, Shape};

/// Maps points of the unit cube, measured from its centre.
#[derive(Clone, Debug)]
pub(crate) struct Affine {
    /// The image of each axis's unit vector, then that of the centre.
    images: Vec<Vec<f64>>,
}

impl Affine {
    /// Sends a simplex's vertices to `targets`; for any other shape, the lowest corner of the
    /// cube and then its neighbour along each axis.
    pub fn onto(curve: &Curve, targets: &[Vec<f64>]) -> Result<Self> {
        let dim = curve.dim();
        if targets.len() != dim + 1 || targets.iter().any(|point| point.len() != dim) {
            return Err(Error::invalid(format!(
                "vertices needs {} points of {dim} coordinates each in dimension {dim}",
                dim + 1
            )));
        }
        if targets.iter().flatten().any(|value| value.abs() > 1e12) {
            return Err(Error::limit("a coordinate in vertices is past the limit of 1e12"));
        }
        let edge = |point: &Vec<f64>| point.iter().zip(&targets[0]).map(|(a, b)| a - b).collect();
        let flat = || Error::invalid("vertices lie in one hyperplane, so they enclose no volume");
        eliminate(targets[1..].iter().map(edge).collect()).ok_or_else(flat)?;
        let equation =
            |(source, target): (Vec<f64>, &Vec<f64>)| [&source[..], &[1.0], target].concat();
        let solved = eliminate(sources(curve).into_iter().zip(targets).map(equation).collect());
        let images = solved.ok_or_else(flat)?.into_iter().map(|row| row[dim + 1..].to_vec());
        Ok(Self { images: images.collect() })
    }

    /// Onto the simplex with edges of length 1, with one edge along axis 1.
    pub fn regular(curve: &Curve, name: &str) -> Result<Self> {
        let dim = curve.dim();
        if (name == "equilateral" && dim != 2) || (name == "tetrahedron" && dim != 3) {
            return Err(Error::invalid(format!(
                "vertices \"{name}\" does not fit dimension {dim}; \"regular\" fits any"
            )));
        }
        // Each vertex stands above the centroid of those before it.
        let height = |axis: usize| ((axis + 2) as f64 / (2 * axis + 2) as f64).sqrt();
        let coordinate = |vertex: usize, axis: usize| match vertex.cmp(&(axis + 1)) {
            std::cmp::Ordering::Less => 0.0,
            std::cmp::Ordering::Equal => height(axis),
            std::cmp::Ordering::Greater => height(axis) / (axis + 2) as f64,
        };
        let vertex = |vertex| (0..dim).map(|axis| coordinate(vertex, axis)).collect();
        Self::onto(curve, &(0..=dim).map(vertex).collect::<Vec<_>>())
    }

    /// The images of the axes, scaled so that the longest is 1.
    pub fn unit_axes(&self) -> Vec<Vec<f64>> {
        let axes = &self.images[..self.images.len() - 1];
        let length = |axis: &Vec<f64>| axis.iter().map(|value| value * value).sum::<f64>().sqrt();
        let longest = axes.iter().map(length).fold(0.0, f64::max);
        axes.iter().map(|axis| axis.iter().map(|value| value / longest).collect()).collect()
    }

    pub fn apply(&self, point: &[f64]) -> Vec<f64> {
        let weighted = || self.images.iter().zip(point.iter().chain(&[1.0]));
        (0..point.len())
            .map(|axis| weighted().map(|(image, weight)| image[axis] * weight).sum())
            .collect()
    }
}

fn sources(curve: &Curve) -> Vec<Vec<f64>> {
    let (dim, width) = (curve.dim(), 2.0 * curve.shapes.grain as f64);
    if let Shape::Polytope(shape) = curve.shape(0)
        && shape.vertices.len() == dim + 1
    {
        let scaled = |vertex: &Vec<i64>| vertex.iter().map(|&ticks| ticks as f64 / width).collect();
        return shape.vertices.iter().map(scaled).collect();
    }
    let corner = |high| (1..=dim).map(|axis| if axis == high { 0.5 } else { -0.5 }).collect();
    (0..=dim).map(corner).collect()
}

/// Gauss–Jordan elimination on the leading square of `rows`, or none if it is singular.
fn eliminate(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let size = rows.len();
    let largest =
        rows.iter().flat_map(|row| &row[..size]).fold(0.0, |max, value| value.abs().max(max));
    for column in 0..size {
        let best = (column..size)
            .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, best);
        let pivot = rows[column][column];
        if pivot.abs() <= (largest * 1e-9).max(1e-30) {
            return None;
        }
        let unit: Vec<_> = rows[column].iter().map(|value| value / pivot).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&unit).for_each(|(value, unit)| *value -= factor * unit);
        }
        rows[column] = unit;
    }
    Some(rows)
}
