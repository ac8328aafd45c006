//! Makes a curve continuous by turning the fewest children, leaving their order as it is.
//!
//! Every choice of the first and last transform gives a pair of gates. For each pair, the cheapest
//! chain of children from the one gate to the other is a shortest path. Any such chain has those gates.

use rustc_hash::FxHashSet;

use super::Blueprint;
use super::gates::{Gates, Lattice, Point};
use crate::engine::notation::Transform;
use crate::engine::traversal::{Budget, Exhausted};

pub(crate) enum Mending {
    /// No continuous curve differs in fewer children.
    Mended(Blueprint),
    Impossible,
    GaveUp,
}

/// The cheapest way through the children so far that ends at one point.
struct Chain {
    end: Point,
    changes: usize,
    transforms: Vec<Transform>,
}

struct Mender<'a> {
    blueprint: &'a Blueprint,
    lattice: Lattice,
    transforms: Vec<Transform>,
}

impl Blueprint {
    pub fn mended(&self, budget: &mut Budget) -> Mending {
        let mender = Mender {
            blueprint: self,
            lattice: self.lattice(),
            transforms: Transform::all(self.dim()),
        };
        match mender.cheapest(budget) {
            Ok(Some(chain)) => {
                Mending::Mended(Self { transforms: chain.transforms, ..self.clone() })
            }
            Ok(None) => Mending::Impossible,
            Err(Exhausted) => Mending::GaveUp,
        }
    }

    /// In how many children two blueprints of one order differ.
    pub fn changes_to(&self, other: &Self) -> usize {
        self.transforms.iter().zip(&other.transforms).filter(|(own, other)| own != other).count()
    }
}

impl Mender<'_> {
    fn cheapest(&self, budget: &mut Budget) -> Result<Option<Chain>, Exhausted> {
        let mut best: Option<Chain> = None;
        for gates in self.hopeful_gates(budget)? {
            let to_beat = best.as_ref().map_or(usize::MAX, |best| best.changes);
            best = self.chain(gates, to_beat, budget)?.or(best);
        }
        Ok(best)
    }

    /// Those with which the first and the last child at least reach their neighbours.
    fn hopeful_gates(&self, budget: &mut Budget) -> Result<Vec<Gates>, Exhausted> {
        let Self { lattice, transforms, .. } = self;
        let order = &self.blueprint.order;
        let last = order.len() - 1;
        let reaches = |point, child: usize, neighbour: usize| {
            lattice.within(lattice.placed(point, &order[child]), &order[neighbour]).is_some()
        };
        let mut seen = FxHashSet::default();
        let mut hopeful = Vec::new();
        for opening in transforms {
            budget.spend(8 * transforms.len())?;
            for closing in transforms {
                let gates = lattice.gates([&order[0], &order[last]], [opening, closing]);
                if reaches(gates.turned(opening).exit, 0, 1)
                    && reaches(gates.turned(closing).entry, last, last - 1)
                    && seen.insert(gates)
                {
                    hopeful.push(gates);
                }
            }
        }
        Ok(hopeful)
    }

    /// The cheapest from gate to gate, if it has fewer changes than `to_beat`.
    fn chain(
        &self,
        gates: Gates,
        to_beat: usize,
        budget: &mut Budget,
    ) -> Result<Option<Chain>, Exhausted> {
        let lattice = &self.lattice;
        let passages: Vec<_> =
            self.transforms.iter().map(|transform| (*transform, gates.turned(transform))).collect();
        let mut chains =
            vec![Chain { end: lattice.enlarged(gates.entry), changes: 0, transforms: Vec::new() }];
        for (centre, present) in self.blueprint.order.iter().zip(&self.blueprint.transforms) {
            let mut longer: Vec<Chain> = Vec::new();
            for chain in &chains {
                let Some(entry) = lattice.within(chain.end, centre) else { continue };
                budget.spend(passages.len())?;
                for (transform, passage) in
                    passages.iter().filter(|(_, passage)| passage.entry == entry)
                {
                    let end = lattice.placed(passage.exit, centre);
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
