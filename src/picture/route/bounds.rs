//! The position, size, orientation and shape of a node.

use super::Fixed;
use crate::engine::notation::Transform;

/// A node's bounding cube, orientation and shape, in the coordinates of a frame.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    /// The centre of the bounding cube. It is in fixed point so that the camera can aim at a single
    /// cell of level 64.
    pub centre: Vec<Fixed>,
    pub width: f64,
    /// The transform that takes the node's own axes to the frame's. It is the identity for a node
    /// with no orientation.
    pub turn: Transform,
    /// A rotation after `turn`, from the first axis towards the second, in radians.
    pub angle: f64,
    pub outline: Outline,
}

/// The shape of a node with its orientation applied. Coordinates are measured from the centre of
/// its bounding cube, in widths of that cube.
#[derive(Clone, Debug)]
pub(crate) enum Outline {
    /// A box, given by the length of each side, at most 1. In high dimensions its corners would be
    /// too many to list.
    Box { sides: Vec<f64> },
    /// A convex shape. Each edge is a pair of indices into `vertices`, and `edges` is empty if the
    /// shape is too intricate to draw as a wireframe.
    Polytope { vertices: Vec<Vec<f64>>, edges: Vec<[usize; 2]> },
}

impl Bounds {
    /// The mean of the shape's vertices, in the frame's coordinates.
    pub fn centroid(&self) -> Vec<f64> {
        let mut centroid: Vec<_> = self.centre.iter().map(|value| value.to_f64()).collect();
        if let Outline::Polytope { vertices, .. } = &self.outline {
            for vertex in vertices {
                for (sum, value) in centroid.iter_mut().zip(vertex) {
                    *sum += value * self.width / vertices.len() as f64;
                }
            }
        }
        centroid
    }

    /// Converts a point from the coordinates of the node's [`Outline`] to those of the frame.
    pub fn to_frame(&self, point: &[f64]) -> Vec<f64> {
        let axes = self.centre.iter().zip(point);
        axes.map(|(centre, offset)| centre.to_f64() + offset * self.width).collect()
    }
}
