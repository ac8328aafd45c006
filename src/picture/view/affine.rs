//! The `vertices` setting: an affine map of the shape onto any parallelotope or simplex.

use std::cmp::Ordering;

use crate::engine::error::{Error, Result};
use crate::picture::route::{Node, Outline, Route};
use crate::picture::settings::Vertices;

const LARGEST_COORDINATE: f64 = 1e12;

/// Maps points of the unit cube, measured from its centre.
#[derive(Clone, Debug)]
pub(crate) struct Affine {
    /// The image of each axis's unit vector, then that of the centre.
    images: Vec<Vec<f64>>,
}

impl Affine {
    pub fn new(vertices: &Vertices, route: &dyn Route) -> Result<Self> {
        match vertices {
            Vertices::Regular(name) => {
                Self::onto(route, &regular_simplex(name, route.facts().dim)?)
            }
            Vertices::Points(points) => Self::onto(route, points),
        }
    }

    /// The map that sends the [`sources`] to `targets`.
    fn onto(route: &dyn Route, targets: &[Vec<f64>]) -> Result<Self> {
        let dim = route.facts().dim;
        if targets.len() != dim + 1 || targets.iter().any(|point| point.len() != dim) {
            return Err(Error::invalid(format!(
                "vertices needs {} points of {dim} coordinates each in dimension {dim}",
                dim + 1
            )));
        }
        if targets.iter().flatten().any(|value| value.abs() > LARGEST_COORDINATE) {
            return Err(Error::limit("a coordinate in vertices is past the limit of 1e12"));
        }
        let flat = || Error::invalid("vertices lie in one hyperplane, so they enclose no volume");
        let edge = |point: &Vec<f64>| point.iter().zip(&targets[0]).map(|(a, b)| a - b).collect();
        eliminate(targets[1..].iter().map(edge).collect()).ok_or_else(flat)?;

        // Each row says: the source's coordinates, and 1 for the centre, weigh up to its target.
        let equation =
            |(source, target): (Vec<f64>, &Vec<f64>)| [&source[..], &[1.0], target].concat();
        let equations = sources(route).into_iter().zip(targets).map(equation).collect();
        let solved = eliminate(equations).ok_or_else(flat)?;
        Ok(Self { images: solved.into_iter().map(|row| row[dim + 1..].to_vec()).collect() })
    }

    /// The images of the axes, scaled so that the longest is 1.
    pub fn unit_axes(&self) -> Vec<Vec<f64>> {
        let axes = &self.images[..self.images.len() - 1];
        let length = |axis: &Vec<f64>| axis.iter().map(|value| value * value).sum::<f64>().sqrt();
        let longest = axes.iter().map(length).fold(0.0, f64::max);
        axes.iter().map(|axis| axis.iter().map(|value| value / longest).collect()).collect()
    }

    pub fn apply(&self, point: &[f64]) -> Vec<f64> {
        let coordinate = |axis: usize| {
            let weights = point.iter().chain(&[1.0]);
            self.images.iter().zip(weights).map(|(image, weight)| image[axis] * weight).sum()
        };
        (0..point.len()).map(coordinate).collect()
    }
}

/// The simplex with edges of length 1, one of them along axis 1.
fn regular_simplex(name: &str, dim: usize) -> Result<Vec<Vec<f64>>> {
    if (name == "equilateral" && dim != 2) || (name == "tetrahedron" && dim != 3) {
        return Err(Error::invalid(format!(
            "vertices \"{name}\" does not fit dimension {dim}; \"regular\" fits any"
        )));
    }
    // Each vertex stands above the centroid of those before it.
    let height = |axis: usize| ((axis + 2) as f64 / (2 * axis + 2) as f64).sqrt();
    let coordinate = |vertex: usize, axis: usize| match vertex.cmp(&(axis + 1)) {
        Ordering::Less => 0.0,
        Ordering::Equal => height(axis),
        Ordering::Greater => height(axis) / (axis + 2) as f64,
    };
    let vertex = |vertex| (0..dim).map(|axis| coordinate(vertex, axis)).collect();
    Ok((0..=dim).map(vertex).collect())
}

/// A simplex's vertices. For any other shape, the lowest corner of its box, and then that
/// corner's neighbour along each axis.
fn sources(route: &dyn Route) -> Vec<Vec<f64>> {
    let dim = route.facts().dim;
    let sides = match route.outline(Node::WHOLE) {
        Outline::Polytope { vertices, .. } if vertices.len() == dim + 1 => return vertices,
        Outline::Polytope { .. } => vec![1.0; dim],
        Outline::Box { sides } => sides,
    };
    let lowest: Vec<_> = sides.iter().map(|side| -side / 2.0).collect();
    let mut corners = vec![lowest; dim + 1];
    for (axis, side) in sides.iter().enumerate() {
        corners[axis + 1][axis] += side;
    }
    corners
}

/// Gauss–Jordan elimination on the leading square of `rows`, or none if it is singular.
fn eliminate(mut rows: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let size = rows.len();
    let entries = rows.iter().flat_map(|row| &row[..size]);
    let largest = entries.map(|value| value.abs()).fold(0.0, f64::max);
    let smallest_pivot = (largest * 1e-9).max(1e-30);
    for column in 0..size {
        let magnitude = |row: &usize| rows[*row][column].abs();
        let best = (column..size).max_by(|a, b| magnitude(a).total_cmp(&magnitude(b)))?;
        rows.swap(column, best);
        let pivot = rows[column][column];
        if pivot.abs() <= smallest_pivot {
            return None;
        }
        let unit_row: Vec<_> = rows[column].iter().map(|value| value / pivot).collect();
        for row in &mut rows {
            let factor = row[column];
            for (value, unit) in row.iter_mut().zip(&unit_row) {
                *value -= factor * unit;
            }
        }
        rows[column] = unit_row;
    }
    Some(rows)
}
