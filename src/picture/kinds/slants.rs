//! Directions for the axes of a cube above 3D that keep the steps of one level apart.
//!
//! Each set was found by simulated annealing. The search maximised the clearance over all the edges
//! of the grid, which a turned child may use, and favoured few crossings in the order of the Gray
//! code. So from 5D on the later axes are longer, and the path reads as small copies set apart.

use crate::picture::route::Facts;

/// The directions, with `N` components each, that were chosen for one size of grid.
pub(super) struct Slants<const N: usize> {
    /// The number of cells along each axis of the grid.
    scale: f64,
    /// The least distance between a vertex and an edge that does not end there, in cell widths.
    pub clearance: f64,
    pub directions: &'static [[f64; N]],
}

/// The directions of all the axes in a flat picture. Every axis points up or to the right.
const FLAT: [Slants<2>; 7] = [
    Slants {
        scale: 2.0,
        clearance: 0.245,
        directions: &[[1.18, 0.0], [0.0, 1.0], [0.573, 0.254], [-0.326, 0.501]],
    },
    Slants {
        scale: 2.0,
        clearance: 0.093,
        directions: &[[0.461, 0.0], [0.0, 0.333], [0.835, 0.373], [-0.878, 0.392], [0.627, 0.902]],
    },
    Slants {
        scale: 2.0,
        clearance: 0.042,
        directions: &[
            [0.33, 0.0],
            [0.0, 0.217],
            [0.578, 0.216],
            [-0.377, 0.312],
            [0.694, 0.797],
            [-1.217, 0.458],
        ],
    },
    Slants {
        scale: 2.0,
        clearance: 0.014,
        directions: &[
            [0.206, 0.0],
            [0.0, 0.266],
            [0.097, 0.136],
            [0.356, 0.222],
            [-0.28, 0.278],
            [-0.397, 0.821],
            [1.032, 0.277],
        ],
    },
    Slants {
        scale: 2.0,
        clearance: 0.008,
        directions: &[
            [0.258, 0.0],
            [0.0, 0.113],
            [-0.029, 0.13],
            [-0.173, 0.174],
            [0.314, 0.273],
            [-1.056, 0.257],
            [-0.465, 0.872],
            [0.812, 0.181],
        ],
    },
    Slants {
        scale: 3.0,
        clearance: 0.066,
        directions: &[[0.253, 0.0], [0.0, 0.25], [0.573, 0.375], [-0.573, 0.375]],
    },
    Slants {
        scale: 3.0,
        clearance: 0.016,
        directions: &[[0.22, 0.0], [0.0, 0.181], [-0.075, 0.122], [0.583, 0.302], [-0.721, 0.396]],
    },
];

/// The directions of the axes after the three that are shown in depth. Their clearance is that on
/// the screen of the default camera.
const IN_DEPTH: [Slants<3>; 7] = [
    Slants { scale: 2.0, clearance: 0.181, directions: &[[-0.176, -0.161, 0.258]] },
    Slants {
        scale: 2.0,
        clearance: 0.158,
        directions: &[[1.192, -0.817, -1.138], [2.09, -0.709, 0.905]],
    },
    Slants {
        scale: 2.0,
        clearance: 0.084,
        directions: &[[-1.651, 0.631, 0.16], [-0.455, -1.022, 2.396], [2.959, 0.086, 1.103]],
    },
    Slants {
        scale: 2.0,
        clearance: 0.089,
        directions: &[
            [2.868, -1.023, -0.923],
            [-1.089, -0.457, -0.462],
            [-1.71, 1.536, 2.957],
            [5.055, -0.13, 1.008],
        ],
    },
    Slants {
        scale: 2.0,
        clearance: 0.028,
        directions: &[
            [-0.277, -0.969, 2.259],
            [0.21, 0.169, 0.431],
            [-1.793, 0.088, -0.601],
            [-4.26, 0.559, 1.023],
            [3.083, -1.05, 3.455],
        ],
    },
    Slants { scale: 3.0, clearance: 0.055, directions: &[[2.086, -0.757, 0.882]] },
    Slants {
        scale: 3.0,
        clearance: 0.055,
        directions: &[[-1.778, 0.083, 2.332], [4.52, -1.634, 1.825]],
    },
];

/// The slants of all `free_axes` in a flat picture, or `None` if none were chosen for such a path.
pub(super) fn flat(facts: &Facts, free_axes: usize) -> Option<&'static Slants<2>> {
    FLAT.iter().find(|slants| slants.suits(facts, free_axes))
}

/// The slants of the hidden axes in a picture with depth, or `None` if none were chosen for it.
pub(super) fn in_depth(
    facts: &Facts,
    shown_axes: usize,
    hidden_axes: usize,
) -> Option<&'static Slants<3>> {
    IN_DEPTH.iter().find(|slants| shown_axes == 3 && slants.suits(facts, hidden_axes))
}

impl<const N: usize> Slants<N> {
    /// Whether the last direction is longer than the first, so that the picture is clearest if the
    /// path steps along the first most often.
    pub fn are_nested(&self) -> bool {
        let square = |direction: &[f64; N]| direction.iter().map(|x| x * x).sum::<f64>();
        self.directions.last().map(square) > self.directions.first().map(square)
    }

    fn suits(&self, facts: &Facts, axes: usize) -> bool {
        facts.is_cube() && facts.scale == self.scale && self.directions.len() == axes
    }
}
