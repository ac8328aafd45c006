//! Whether the first children of a traversal can each end where the next begins.

use crate::engine::blueprint::{Centre, Gates, Lattice, Pose, SimplexTiling};
use crate::engine::notation::Transform;

pub(super) struct Continuity {
    lattice: Lattice,
    /// Each child that a traversal can have, at the place that [`number_of`] gives.
    children: Vec<(Centre, Transform)>,
    /// The gates of a traversal, by the numbers of its first and its last child.
    gates: Vec<Vec<Gates>>,
}

fn number_of(tile: usize, pose: Pose) -> usize {
    Pose::ALL.len() * tile + pose.digit()
}

impl Continuity {
    pub fn of(tiling: SimplexTiling) -> Self {
        let lattice = Lattice::new(tiling.dim, 2);
        let in_tile =
            |tile| Pose::ALL.map(|pose| (tiling.centre_of(tile), tiling.transform_of(tile, pose)));
        let children: Vec<_> = (0..tiling.tile_count()).flat_map(in_tile).collect();
        let starting_with = |first: &(Centre, Transform)| {
            children
                .iter()
                .map(|last| lattice.gates([&first.0, &last.0], [&first.1, &last.1]))
                .collect()
        };
        Self { lattice, gates: children.iter().map(starting_with).collect(), children }
    }

    /// Whether some pose of the last child gives gates with which the posed children all join.
    pub fn admits(&self, order: &[usize], poses: &[Pose]) -> bool {
        let last = order.len() - 1;
        let last_poses = poses.get(last).map_or(&Pose::ALL[..], std::slice::from_ref);
        last_poses.iter().any(|&last_pose| {
            let gates =
                self.gates[number_of(order[0], poses[0])][number_of(order[last], last_pose)];
            let gates_of = |child: usize| {
                let (centre, transform) = &self.children[number_of(order[child], poses[child])];
                let Gates { entry, exit } = gates.turned(transform);
                Gates {
                    entry: self.lattice.placed(entry, centre),
                    exit: self.lattice.placed(exit, centre),
                }
            };
            (1..poses.len()).all(|child| gates_of(child - 1).exit == gates_of(child).entry)
        })
    }
}
