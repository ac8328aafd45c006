//! The `vertices` setting: an affine map of the shape onto any parallelotope or simplex.

use std::cmp::Ordering;

use crate::engine::error::{Error, Result};
use crate::picture::route::{Node, Outline, Route};
use crate::picture::settings::Vertices;

const MAX_COORDINATE: f64 = 1e12;

/// The affine map that the `vertices` setting describes. It takes points that are measured from the
/// centre of the unit cube.
#[derive(Clone, Debug)]
pub(crate) struct Affine {
    /// The image of each axis's unit vector, followed by the image of the centre.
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

    /// The map that stretches the unit square to these sides.
    pub fn stretching([width, height]: [f64; 2]) -> Self {
        Self { images: vec![vec![width, 0.0], vec![0.0, height], vec![0.0; 2]] }
    }

    /// The map that sends the shape's [`sources`] to `targets`. It is an error if the targets have
    /// the wrong number or dimension, are too large, or lie in one hyperplane.
    fn onto(route: &dyn Route, targets: &[Vec<f64>]) -> Result<Self> {
        let dim = route.facts().dim;
        if targets.len() != dim + 1 || targets.iter().any(|point| point.len() != dim) {
            return Err(Error::invalid(format!(
                "vertices needs {} points of {dim} coordinates each in dimension {dim}",
                dim + 1
            )));
        }
        if targets.iter().flatten().any(|value| value.abs() > MAX_COORDINATE) {
            return Err(Error::limit("a coordinate in vertices is past the limit of 1e12"));
        }
        let flat = || Error::invalid("vertices lie in one hyperplane, so they enclose no volume");
        let edge = |point: &Vec<f64>| point.iter().zip(&targets[0]).map(|(a, b)| a - b).collect();
        eliminate(targets[1..].iter().map(edge).collect()).ok_or_else(flat)?;

        // Each row is an equation: the images, weighted by a source's coordinates and by 1 for the
        // centre, sum to that source's target.
        let equation =
            |(source, target): (Vec<f64>, &Vec<f64>)| [&source[..], &[1.0], target].concat();
        let equations = sources(route).into_iter().zip(targets).map(equation).collect();
        let solved = eliminate(equations).ok_or_else(flat)?;
        Ok(Self { images: solved.into_iter().map(|row| row[dim + 1..].to_vec()).collect() })
    }

    /// The images of the axes' unit vectors, scaled so that the longest has length 1.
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

/// The vertices of the regular simplex with edges of length 1, one of which lies along axis 1. It
/// is an error if `name` is for another dimension than `dim`.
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

/// The d + 1 points of the route's shape that the `vertices` setting moves. For a simplex they are
/// its vertices. For any other shape they are the lowest corner of its bounding box, and that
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

/// Applies Gauss–Jordan elimination to make the leftmost square of `rows` the identity. Returns
/// `None` if that square is singular.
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
