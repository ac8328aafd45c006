//! Where a blueprint's children meet. Its curve is continuous if each leaves where the next enters.

use super::Blueprint;
use super::gates::{Gates, Lattice};
use crate::engine::notation::Transform;

impl Blueprint {
    /// For one of the [`SIZES`](super::SIZES), as is all that follows.
    pub fn lattice(&self) -> Lattice {
        Lattice::new(self.dim(), self.scale)
    }

    pub fn gates(&self, lattice: &Lattice) -> Gates {
        let last = self.child_count() - 1;
        lattice.gates(
            [&self.order[0], &self.order[last]],
            [&self.transforms[0], &self.transforms[last]],
        )
    }

    /// Where the path enters and leaves each child.
    pub fn passages(&self, lattice: &Lattice) -> Vec<Gates> {
        let gates = self.gates(lattice);
        let passage = |(centre, transform): (&Vec<i32>, &Transform)| {
            let Gates { entry, exit } = gates.turned(transform);
            Gates { entry: lattice.placed(entry, centre), exit: lattice.placed(exit, centre) }
        };
        self.order.iter().zip(&self.transforms).map(passage).collect()
    }

    /// The children that do not leave where the next enters.
    pub fn broken_joins(&self) -> Vec<usize> {
        let passages = self.passages(&self.lattice());
        (0..self.child_count() - 1)
            .filter(|&child| passages[child].exit != passages[child + 1].entry)
            .collect()
    }

    /// The transforms with which a child meets both its neighbours, and no other join breaks.
    pub fn fitting_transforms(&self, child: usize) -> Vec<Transform> {
        let mut may_stay_broken = self.broken_joins();
        may_stay_broken.retain(|&join| join != child && join + 1 != child);
        let fits = |transform: &Transform| {
            let broken = self.with_transform(child, *transform).broken_joins();
            broken.iter().all(|join| may_stay_broken.contains(join))
        };
        Transform::all(self.dim()).into_iter().filter(fits).collect()
    }

    /// The first child that does not even touch the next, so that no turning can join them.
    pub fn first_leap(&self) -> Option<usize> {
        self.order.array_windows().position(|[from, to]| !touch(from, to))
    }
}

/// Whether the cells with these centres share at least a corner.
pub(crate) fn touch(a: &[i32], b: &[i32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.abs_diff(*b) <= 2)
}
