//! Enumerates the classes of curves: first every pair of gates that a first and a last child can
//! give, and then every chain of eight octants from the one gate to the other.

use rustc_hash::FxHashSet;

use super::class::{CurveClass, Waypoints};
use super::{DIM, OCTANTS, SCALE};
use crate::engine::blueprint::{Blueprint, Centre, Gates, Lattice, Point};
use crate::engine::cold_sort::ColdSort;
use crate::engine::notation::Transform;

/// All classes of curves, in the atlas's order. Of classes that a symmetry maps onto each other,
/// only the first is listed.
pub(super) fn classes(lattice: &Lattice) -> Vec<CurveClass> {
    let symmetries = Transform::all(DIM);
    let octants = Blueprint::in_rows(DIM, SCALE).order;
    let mut classes = Vec::new();
    for gates in gate_pairs(lattice, &symmetries, &octants) {
        let mut turned_gates: Vec<_> =
            symmetries.iter().map(|symmetry| gates.turned(symmetry)).collect();
        turned_gates.cold_sort();
        turned_gates.dedup();
        let mut search = ClassSearch {
            lattice,
            symmetries: &symmetries,
            octants: &octants,
            gates,
            turned_gates,
            found: Vec::new(),
        };
        search.extend(lattice.enlarged(gates.entry), &mut Vec::new());
        classes.append(&mut search.found);
    }
    classes.cold_sort_by(|a, b| a.waypoints.cmp(&b.waypoints));
    classes
}

/// Every pair of gates that a curve can have, once up to symmetry. Only gates on the cube's
/// boundary are kept, since children can meet nowhere else.
fn gate_pairs(lattice: &Lattice, symmetries: &[Transform], octants: &[Centre]) -> Vec<Gates> {
    let mut seen = FxHashSet::default();
    let mut pairs = Vec::new();
    // Up to a symmetry, the last octant differs from the first on the first one, two or three axes.
    for last in [0b001, 0b011, 0b111] {
        for first_turn in symmetries {
            for last_turn in symmetries {
                let gates = lattice.gates([&octants[0], &octants[last]], [first_turn, last_turn]);
                let is_on_boundary =
                    lattice.facets_at(gates.entry) > 0 && lattice.facets_at(gates.exit) > 0;
                if is_on_boundary && !seen.contains(&gates) {
                    let images = symmetries.iter().map(|symmetry| gates.turned(symmetry));
                    seen.extend(images.clone());
                    pairs.extend(
                        images.min_by_key(|&image| Waypoints::new(image, Vec::new(), lattice)),
                    );
                }
            }
        }
    }
    pairs
}

/// A depth-first search for the classes of curves that have one pair of gates.
struct ClassSearch<'a> {
    lattice: &'a Lattice,
    symmetries: &'a [Transform],
    octants: &'a [Centre],
    gates: Gates,
    /// The distinct images of `gates` under all symmetries: the entries and exits that a child can
    /// have, measured from its own centre.
    turned_gates: Vec<Gates>,
    found: Vec<CurveClass>,
}

impl ClassSearch<'_> {
    /// Extends `chain` in every possible way, and adds each class that it completes to `found`.
    /// `chain` lists the octants visited so far, each with its entry and exit, and `end` is the
    /// point where it leaves the last.
    fn extend(&mut self, end: Point, chain: &mut Vec<(usize, Gates)>) {
        if chain.len() == OCTANTS {
            if end == self.lattice.enlarged(self.gates.exit) {
                self.found.extend(self.class(chain));
            }
            return;
        }
        for (octant, centre) in self.octants.iter().enumerate() {
            let is_new = chain.iter().all(|&(visited, _)| visited != octant);
            let Some(entry) = self.lattice.relative_to_child(end, centre).filter(|_| is_new) else {
                continue;
            };
            for index in 0..self.turned_gates.len() {
                let child_gates = self.turned_gates[index];
                if child_gates.entry == entry {
                    chain.push((octant, child_gates));
                    self.extend(self.lattice.placed(child_gates.exit, centre), chain);
                    chain.pop();
                }
            }
        }
    }

    /// The transforms that take the curve's gates onto `child_gates`.
    fn transforms_onto(&self, child_gates: Gates) -> impl Iterator<Item = Transform> {
        self.symmetries
            .iter()
            .copied()
            .filter(move |symmetry| self.gates.turned(symmetry) == child_gates)
    }

    /// Builds the class of a complete chain of octants. `None` if a symmetry maps the chain onto
    /// one that sorts earlier, which is counted instead.
    fn class(&self, chain: &[(usize, Gates)]) -> Option<CurveClass> {
        let waypoints = self.waypoints(chain, &Transform::identity(DIM));
        let keeping_gates: Vec<_> = self.transforms_onto(self.gates).collect();
        if keeping_gates.iter().any(|symmetry| self.waypoints(chain, symmetry) < waypoints) {
            return None;
        }
        let mut flips = keeping_gates.iter().copied().filter(|symmetry| symmetry.reversed);
        let own_flip = flips.clone().find(|flip| self.waypoints(chain, flip) == waypoints);
        let flip = own_flip.or(flips.next());

        let options_for = |&(_, child_gates): &(usize, Gates)| {
            self.transforms_onto(child_gates)
                .filter(|option| flip.is_none() || !option.reversed)
                .collect()
        };
        let mut options: Vec<Vec<_>> = chain.iter().map(options_for).collect();
        if let Some(flip) = own_flip {
            for child in 0..OCTANTS / 2 {
                options[OCTANTS - 1 - child] =
                    options[child].iter().map(|option| flip.conjugate(option)).collect();
            }
        }
        let order = waypoints.children.iter().map(|(centre, _)| centre.clone()).collect();
        Some(CurveClass { waypoints, order, options, flip, is_symmetric: own_flip.is_some() })
    }

    /// The waypoints of the image of `chain` under `symmetry`, which must keep the curve's gates.
    fn waypoints(&self, chain: &[(usize, Gates)], symmetry: &Transform) -> Waypoints {
        let centre_and_exit = |(octant, child_gates): &(usize, Gates)| {
            let centre = symmetry.apply(&self.octants[*octant]).to_vec();
            let exit = self.lattice.placed(child_gates.turned(symmetry).exit, &centre);
            (centre, exit)
        };
        let mut children: Vec<_> = chain.iter().map(centre_and_exit).collect();
        if symmetry.reversed {
            children.reverse();
        }
        Waypoints::new(self.gates, children, self.lattice)
    }
}
