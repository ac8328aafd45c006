//! Where a blueprint's children meet. The curve is continuous if each child exits where the next
//! enters.

use super::gates::{Gates, Lattice};
use super::{Blueprint, vertices_of};
use crate::engine::notation::Transform;

impl Blueprint {
    /// The lattice on which this curve's gates lie. Here and in the other methods on gates and
    /// joins, the subdivision must be one of [`Subdivision::ALL`](super::Subdivision::ALL).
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
        self.options(child).into_iter().filter(fits).collect()
    }

    /// The first child that does not even touch the next, so that no choice of transforms can
    /// connect them.
    pub fn first_gap(&self) -> Option<usize> {
        (0..self.child_count() - 1).find(|&child| self.shared_corners([child, child + 1]) == 0)
    }

    /// How many corners two children have in common.
    pub fn shared_corners(&self, children: [usize; 2]) -> usize {
        if self.scheme.is_some() {
            let [own, other] =
                children.map(|child| vertices_of(&self.order[child], &self.transforms[child]));
            return own.iter().filter(|vertex| other.contains(vertex)).count();
        }
        let [own, other] = children.map(|child| &self.order[child]);
        own.iter()
            .zip(other)
            .map(|(a, b)| 2_usize.saturating_sub(a.abs_diff(*b) as usize / 2))
            .product()
    }

    pub fn share_facet(&self, children: [usize; 2]) -> bool {
        let dim = self.dim();
        self.shared_corners(children) == if self.scheme.is_some() { dim } else { 1 << (dim - 1) }
    }
}
