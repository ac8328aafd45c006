//! Where a blueprint's children meet. The curve is continuous if each child exits where the next
//! enters.

use super::Blueprint;
use super::gates::{Gates, Lattice};
use crate::engine::notation::Transform;

impl Blueprint {
    /// The lattice on which this curve's gates lie. Here and in the other methods on gates and
    /// joins, the dimension and scale must be one of [`SIZES`](super::SIZES).
    pub fn lattice(&self) -> Lattice {
        Lattice::new(self.dim(), self.scale)
    }

    /// The entry and exit of the whole curve.
    pub fn gates(&self, lattice: &Lattice) -> Gates {
        let last = self.child_count() - 1;
        lattice.gates(
            [&self.order[0], &self.order[last]],
            [&self.transforms[0], &self.transforms[last]],
        )
    }

    /// The entry and exit of each child, measured from the parent's centre.
    pub fn child_gates(&self, lattice: &Lattice) -> Vec<Gates> {
        let gates = self.gates(lattice);
        let of_child = |(centre, transform): (&Vec<i32>, &Transform)| {
            let Gates { entry, exit } = gates.turned(transform);
            Gates { entry: lattice.placed(entry, centre), exit: lattice.placed(exit, centre) }
        };
        self.order.iter().zip(&self.transforms).map(of_child).collect()
    }

    /// The digits of the children whose exit is not the next child's entry. Empty exactly if the
    /// curve is continuous.
    pub fn broken_joins(&self) -> Vec<usize> {
        let child_gates = self.child_gates(&self.lattice());
        (0..self.child_count() - 1)
            .filter(|&child| child_gates[child].exit != child_gates[child + 1].entry)
            .collect()
    }

    /// The transforms with which `child` connects to the children before and after it, without
    /// breaking any other connection.
    pub fn fitting_transforms(&self, child: usize) -> Vec<Transform> {
        let mut may_stay_broken = self.broken_joins();
        may_stay_broken.retain(|&join| join != child && join + 1 != child);
        let fits = |transform: &Transform| {
            let broken = self.with_transform(child, *transform).broken_joins();
            broken.iter().all(|join| may_stay_broken.contains(join))
        };
        Transform::all(self.dim()).into_iter().filter(fits).collect()
    }

    /// The first child whose cell does not even touch the next child's, so that no choice of
    /// transforms can connect them.
    pub fn first_gap(&self) -> Option<usize> {
        self.order.array_windows().position(|[from, to]| !touch(from, to))
    }
}

/// Whether the cells with these centres, in ticks, share at least a corner.
pub(crate) fn touch(a: &[i32], b: &[i32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.abs_diff(*b) <= 2)
}
