//! Pairs of tiles, and a search that visits each pair once up to position, size and orientation.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::finding::{Failure, Witness};
use crate::engine::notation::{Transform, Vector};
use crate::engine::traversal::shape::{CELL_TICKS, Contact, contact};
use crate::engine::traversal::{Budget, Curve, Exhausted, RuleId, START_RULE, Tile};

/// A search stores one entry for each pair of tiles that differs from all earlier pairs by more than
/// position, size and orientation. It gives up at this many entries, which bounds its memory.
const MAX_KINDS: usize = 100_000;

/// Two tiles of one level, shifted so that the first is centred on the origin and no depth
/// overflows a coordinate. Their indices wrap around at levels too deep for 128 bits.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub first: Tile,
    pub second: Tile,
}

/// A pair of tiles with its position, size and orientation removed. Pairs of the same kind behave
/// alike at all deeper levels, so this is the key by which searches skip repeats.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct PairKind {
    first_rule: RuleId,
    second_rule: RuleId,
    first_is_reversed: bool,
    /// The second tile's transform, relative to the first tile's.
    relative_transform: Transform,
    /// The second tile's centre, in ticks from the first tile's centre and along the first tile's
    /// axes.
    offset: Vec<i128>,
}

impl Pair {
    pub fn new(mut first: Tile, mut second: Tile) -> Self {
        for (ticks, origin) in second.centre.iter_mut().zip(&first.centre) {
            *ticks -= origin;
        }
        first.centre.fill(0);
        Self { first, second }
    }

    pub fn kind(&self) -> PairKind {
        let inverse = self.first.transform.inverse();
        PairKind {
            first_rule: self.first.rule,
            second_rule: self.second.rule,
            first_is_reversed: self.first.transform.reversed,
            relative_transform: inverse.compose(&self.second.transform),
            offset: inverse.apply(&self.second.centre).to_vec(),
        }
    }

    /// Whether the two tiles' centres differ on exactly one axis.
    pub fn is_in_line(&self) -> bool {
        self.second.centre.iter().filter(|&&ticks| ticks != 0).count() == 1
    }

    /// Whether the two tiles are apart, only touch, or share a facet.
    pub fn contact(&self, curve: &Curve, budget: &mut Budget) -> Result<Contact, Exhausted> {
        budget.spend(8 * curve.dim())?;
        if curve.shapes.on_grid && self.second.centre.iter().any(|ticks| ticks.abs() > CELL_TICKS) {
            return Ok(Contact::Apart);
        }
        match self.first.vertices(curve).zip(self.second.vertices(curve)) {
            Some((first, second)) => contact(&first, &second, budget),
            None if self.is_in_line() => Ok(Contact::Facet),
            None => Ok(Contact::Touching),
        }
    }

    /// Makes this pair the counterexample to a property.
    pub fn failure(&self, curve: &Curve) -> Failure {
        Failure {
            witness: Witness::new(curve, self.first.level, self.first.index, self.second.index),
        }
    }

    /// The last child of the first tile, paired with the first child of the second. If this pair is
    /// consecutive, so is the result.
    pub fn refined(&self, curve: &Curve) -> Self {
        Self::new(self.first.child(curve, curve.children() - 1), self.second.child(curve, 0))
    }
}

/// Returns one tile for each rule that the curve uses: the shallowest, centred on the origin.
pub(super) fn representatives(curve: &Curve) -> Vec<Tile> {
    let mut tiles = vec![Tile::root(curve, START_RULE)];
    let mut seen = FxHashSet::from_iter([0]);
    let mut done = 0;
    while let Some(parent) = tiles.get(done).cloned() {
        for position in 0..curve.children() {
            let mut child = parent.child(curve, position);
            if seen.insert(child.rule) {
                child.centre.fill(0);
                tiles.push(child);
            }
        }
        done += 1;
    }
    tiles
}

/// Iterates over every pair of consecutive children of each tile in `parents`.
pub(super) fn siblings<'a>(
    curve: &'a Curve,
    parents: &'a [Tile],
) -> impl Iterator<Item = Pair> + 'a {
    let of_parent = move |parent: &'a Tile| {
        (1..curve.children())
            .map(move |later| Pair::new(parent.child(curve, later - 1), parent.child(curve, later)))
    };
    parents.iter().flat_map(of_parent)
}

/// Searches breadth first from `seeds`, calling `examine` once for each [`PairKind`]. `examine`
/// pushes the pairs to visit next, or returns a failure, which ends the search. Returns `Ok(None)`
/// if no pair fails.
pub(super) fn explore(
    seeds: impl Iterator<Item = Pair>,
    mut examine: impl FnMut(&Pair, &mut Vec<Pair>) -> Result<Option<Failure>, Exhausted>,
) -> Result<Option<Failure>, Exhausted> {
    let mut seeds = seeds.fuse();
    let mut seen = FxHashSet::default();
    let mut queue = VecDeque::new();
    let mut next = Vec::new();
    loop {
        let new_seed = seeds.find(|pair| seen.insert(pair.kind()));
        let Some(pair) = new_seed.or_else(|| queue.pop_front()) else { return Ok(None) };
        if let Some(failure) = examine(&pair, &mut next)? {
            return Ok(Some(failure));
        }
        for pair in next.drain(..) {
            if seen.insert(pair.kind()) {
                queue.push_back(pair);
            }
        }
        if seen.len() > MAX_KINDS {
            return Err(Exhausted);
        }
    }
}

/// The position of the child of the cube `parent` that has this centre, in ticks of the child's
/// level. `None` if the centre lies outside `parent`.
pub(super) fn position_at(curve: &Curve, parent: &Tile, centre: &[i128]) -> Option<u128> {
    let scale = i128::from(curve.scale());
    let mut digits = Vector::new();
    for (ticks, parent_ticks) in centre.iter().zip(&parent.centre) {
        let lowest = parent_ticks * scale - (scale - 1);
        let digit = (ticks - lowest) / CELL_TICKS;
        if !(0..scale).contains(&digit) {
            return None;
        }
        digits.push(digit as u32);
    }
    Some(parent.position_of(curve, &digits))
}
