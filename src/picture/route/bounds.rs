//! Where a part lies, and its shape.

use super::Fixed;
use crate::engine::notation::Transform;

/// The cube around a part, in the coordinates of a frame.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    /// Exact, so that a camera can be pointed at one cell of level 64.
    pub centre: Vec<Fixed>,
    pub width: f64,
    /// Where the part's own axes go. A part that has none has the identity.
    pub turn: Transform,
    /// A further turn from the first axis towards the second, in radians.
    pub angle: f64,
    pub outline: Outline,
}

/// The shape of a part, about its centre and in its own width, as it lies after its turn.
#[derive(Clone, Debug)]
pub(crate) enum Outline {
    /// The length of each side, at most 1. Its corners are too many to list in high dimensions.
    Box { sides: Vec<f64> },
    /// An edge is two vertices by number. A shape too intricate to frame lists none.
    Polytope { vertices: Vec<Vec<f64>>, edges: Vec<[usize; 2]> },
}

impl Bounds {
    /// The mean of the shape's vertices, in the frame.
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

    /// A point that is given as the outline's are, in the frame.
    pub fn place(&self, point: &[f64]) -> Vec<f64> {
        let axes = self.centre.iter().zip(point);
        axes.map(|(centre, offset)| centre.to_f64() + offset * self.width).collect()
    }
}
