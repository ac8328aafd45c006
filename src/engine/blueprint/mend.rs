//! Makes a curve continuous by changing the transforms of the fewest children, and not their order.
//!
//! Every choice of the first and last transform gives a pair of gates. For each pair, the cheapest
//! chain of children from the one gate to the other is a shortest path. Any such chain has those
//! gates.

use rustc_hash::FxHashSet;

use super::Blueprint;
use super::gates::{Gates, Lattice, Point};
use crate::engine::notation::Transform;
use crate::engine::traversal::{Budget, Exhausted};

/// The result of trying to make a curve continuous by changing its children's transforms.
pub(crate) enum Mending {
    /// A continuous curve that differs from the original in as few children as possible.
    Mended(Blueprint),
    /// No choice of transforms makes the curve continuous.
    Impossible,
    /// The budget ran out before there was an answer.
    GaveUp,
}

/// The cheapest choice of transforms that connects the first few children and exits at `end`.
struct Chain {
    end: Point,
    /// The number of children whose transform differs from the original's.
    changes: usize,
    transforms: Vec<Transform>,
}

/// The search for the continuous curve that differs from `blueprint` in the fewest transforms.
struct Mender<'a> {
    blueprint: &'a Blueprint,
    lattice: Lattice,
    /// The transforms that each child may be given. The children of a cube share one list.
    options: Vec<Vec<Transform>>,
}

impl Blueprint {
    /// Makes the curve continuous by changing the transforms of as few children as possible.
    pub fn mended(&self, budget: &mut Budget) -> Mending {
        let lists = if self.scheme.is_some() { self.child_count() } else { 1 };
        let mender = Mender {
            blueprint: self,
            lattice: self.lattice(),
            options: (0..lists).map(|child| self.options(child)).collect(),
        };
        match mender.cheapest(budget) {
            Ok(Some(chain)) => {
                Mending::Mended(Self { transforms: chain.transforms, ..self.clone() })
            }
            Ok(None) => Mending::Impossible,
            Err(Exhausted) => Mending::GaveUp,
        }
    }

    /// The number of children whose transforms differ between two blueprints, which must have the
    /// same order of cells.
    pub fn changes_to(&self, other: &Self) -> usize {
        self.transforms.iter().zip(&other.transforms).filter(|(own, other)| own != other).count()
    }
}

impl Mender<'_> {
    /// The chain through all children with the fewest changes, over every pair of gates; `None` if
    /// no chain is continuous.
    fn cheapest(&self, budget: &mut Budget) -> Result<Option<Chain>, Exhausted> {
        let mut best: Option<Chain> = None;
        for gates in self.candidate_gates(budget)? {
            let to_beat = best.as_ref().map_or(usize::MAX, |best| best.changes);
            best = self.chain(gates, to_beat, budget)?.or(best);
        }
        Ok(best)
    }

    /// The pairs of gates worth trying: those for which the first child's exit touches the second
    /// child, and the last child's entry touches the one before it.
    fn candidate_gates(&self, budget: &mut Budget) -> Result<Vec<Gates>, Exhausted> {
        let Self { lattice, options, .. } = self;
        let order = &self.blueprint.order;
        let last = order.len() - 1;
        let reaches = |point, child: usize, neighbour: usize| {
            lattice
                .relative_to_child(lattice.placed(point, &order[child]), &order[neighbour])
                .is_some()
        };
        let mut seen = FxHashSet::default();
        let mut candidates = Vec::new();
        for first_turn in &options[0] {
            budget.spend(8 * options[0].len())?;
            for last_turn in &options[options.len() - 1] {
                let gates = lattice.gates([&order[0], &order[last]], [first_turn, last_turn]);
                if reaches(gates.turned(first_turn).exit, 0, 1)
                    && reaches(gates.turned(last_turn).entry, last, last - 1)
                    && seen.insert(gates)
                {
                    candidates.push(gates);
                }
            }
        }
        Ok(candidates)
    }

    /// The chain through all children from `gates.entry` to `gates.exit` with the fewest changes;
    /// `None` unless one has fewer than `to_beat`.
    fn chain(
        &self,
        gates: Gates,
        to_beat: usize,
        budget: &mut Budget,
    ) -> Result<Option<Chain>, Exhausted> {
        let lattice = &self.lattice;
        let with_gates = |options: &Vec<Transform>| {
            Vec::from_iter(options.iter().map(|option| (*option, gates.turned(option))))
        };
        let turned_gates: Vec<_> = self.options.iter().map(with_gates).collect();
        let children = self.blueprint.order.iter().zip(&self.blueprint.transforms);
        let mut chains =
            vec![Chain { end: lattice.enlarged(gates.entry), changes: 0, transforms: Vec::new() }];
        for ((centre, present), turned_gates) in children.zip(turned_gates.iter().cycle()) {
            let mut longer: Vec<Chain> = Vec::new();
            for chain in &chains {
                let Some(entry) = lattice.relative_to_child(chain.end, centre) else { continue };
                budget.spend(turned_gates.len())?;
                for (transform, child_gates) in
                    turned_gates.iter().filter(|(_, child_gates)| child_gates.entry == entry)
                {
                    let end = lattice.placed(child_gates.exit, centre);
                    let changes = chain.changes + usize::from(transform != present);
                    let is_beaten = |other: &Chain| other.end == end && other.changes <= changes;
                    if changes < to_beat && !longer.iter().any(is_beaten) {
                        longer.retain(|other| other.end != end);
                        let transforms = [&chain.transforms[..], &[*transform]].concat();
                        longer.push(Chain { end, changes, transforms });
                    }
                }
            }
            chains = longer;
        }
        Ok(chains.into_iter().find(|chain| chain.end == lattice.enlarged(gates.exit)))
    }
}
