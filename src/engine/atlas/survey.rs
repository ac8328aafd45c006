//! Finds the skeletons: first every pair of gates that a first and a last child can give, and then
//! every chain of eight octants from the one gate to the other.

use rustc_hash::FxHashSet;

use super::skeleton::{Course, Skeleton};
use super::{DIM, OCTANTS, SCALE};
use crate::engine::blueprint::{Blueprint, Centre, Gates, Lattice, Point};
use crate::engine::notation::Transform;

/// In the atlas's order. Of those that a symmetry takes onto each other, only the first is there.
pub(super) fn skeletons(lattice: &Lattice) -> Vec<Skeleton> {
    let symmetries = Transform::all(DIM);
    let octants = Blueprint::in_rows(DIM, SCALE).order;
    let mut skeletons = Vec::new();
    for gates in gate_pairs(lattice, &symmetries, &octants) {
        let mut passages: Vec<_> =
            symmetries.iter().map(|symmetry| gates.turned(symmetry)).collect();
        passages.sort_unstable();
        passages.dedup();
        let mut survey = Survey {
            lattice,
            symmetries: &symmetries,
            octants: &octants,
            gates,
            passages,
            found: Vec::new(),
        };
        survey.go_on(lattice.enlarged(gates.entry), &mut Vec::new());
        skeletons.append(&mut survey.found);
    }
    skeletons.sort_unstable_by(|a, b| a.course.cmp(&b.course));
    skeletons
}

/// One of each kind, and only those on the cube's boundary, where alone children can meet.
fn gate_pairs(lattice: &Lattice, symmetries: &[Transform], octants: &[Centre]) -> Vec<Gates> {
    let mut seen = FxHashSet::default();
    let mut pairs = Vec::new();
    // Up to a symmetry, the last octant differs from the first on the first one, two or three axes.
    for last in [0b001, 0b011, 0b111] {
        for opening in symmetries {
            for closing in symmetries {
                let gates = lattice.gates([&octants[0], &octants[last]], [opening, closing]);
                let is_on_boundary =
                    lattice.facets_at(gates.entry) > 0 && lattice.facets_at(gates.exit) > 0;
                if is_on_boundary && !seen.contains(&gates) {
                    let images = symmetries.iter().map(|symmetry| gates.turned(symmetry));
                    seen.extend(images.clone());
                    pairs.extend(
                        images.min_by_key(|&image| Course::new(image, Vec::new(), lattice)),
                    );
                }
            }
        }
    }
    pairs
}

/// The search for one pair of gates.
struct Survey<'a> {
    lattice: &'a Lattice,
    symmetries: &'a [Transform],
    octants: &'a [Centre],
    gates: Gates,
    /// The ways in which a child can lie.
    passages: Vec<Gates>,
    found: Vec<Skeleton>,
}

impl Survey<'_> {
    /// `chain` is the octants so far, each with its passage, and it ends at `end`.
    fn go_on(&mut self, end: Point, chain: &mut Vec<(usize, Gates)>) {
        if chain.len() == OCTANTS {
            if end == self.lattice.enlarged(self.gates.exit) {
                self.found.extend(self.skeleton(chain));
            }
            return;
        }
        for (octant, centre) in self.octants.iter().enumerate() {
            let is_new = chain.iter().all(|&(visited, _)| visited != octant);
            let Some(entry) = self.lattice.within(end, centre).filter(|_| is_new) else { continue };
            for place in 0..self.passages.len() {
                let passage = self.passages[place];
                if passage.entry == entry {
                    chain.push((octant, passage));
                    self.go_on(self.lattice.placed(passage.exit, centre), chain);
                    chain.pop();
                }
            }
        }
    }

    /// The transforms that take the gates onto a passage.
    fn leading_through(&self, passage: Gates) -> impl Iterator<Item = Transform> {
        self.symmetries
            .iter()
            .copied()
            .filter(move |symmetry| self.gates.turned(symmetry) == passage)
    }

    /// Unless a symmetry takes the chain onto an earlier one.
    fn skeleton(&self, chain: &[(usize, Gates)]) -> Option<Skeleton> {
        let course = self.course(chain, &Transform::identity(DIM));
        let keeping_gates: Vec<_> = self.leading_through(self.gates).collect();
        if keeping_gates.iter().any(|symmetry| self.course(chain, symmetry) < course) {
            return None;
        }
        let mut flips = keeping_gates.iter().copied().filter(|symmetry| symmetry.reversed);
        let own_flip = flips.clone().find(|flip| self.course(chain, flip) == course);
        let flip = own_flip.or(flips.next());

        let options_for = |&(_, passage): &(usize, Gates)| {
            self.leading_through(passage)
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
        let order = course.stops.iter().map(|(centre, _)| centre.clone()).collect();
        Some(Skeleton { course, order, options, flip, is_symmetric: own_flip.is_some() })
    }

    /// That of the chain's image under a symmetry that keeps the gates.
    fn course(&self, chain: &[(usize, Gates)], symmetry: &Transform) -> Course {
        let stop = |(octant, passage): &(usize, Gates)| {
            let centre = symmetry.apply(&self.octants[*octant]).to_vec();
            let exit = self.lattice.placed(passage.turned(symmetry).exit, &centre);
            (centre, exit)
        };
        let mut stops: Vec<_> = chain.iter().map(stop).collect();
        if symmetry.reversed {
            stops.reverse();
        }
        Course::new(self.gates, stops, self.lattice)
    }
}
