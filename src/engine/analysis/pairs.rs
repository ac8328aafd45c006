//! Pairs of tiles, and the search that meets each kind of pair once.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::finding::{Failure, Witness};
use crate::engine::notation::{Transform, Vector};
use crate::engine::traversal::shape::{CELL_TICKS, Contact, contact};
use crate::engine::traversal::{Budget, Curve, Exhausted, RuleId, START_RULE, Tile};

/// Bounds the memory of a search.
const MOST_KINDS: usize = 100_000;

/// Two tiles of one level. The first is moved to the origin, so that no depth overflows; their
/// indices are right as deep as indices go.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub first: Tile,
    pub second: Tile,
}

/// What is left of a pair once its place, size and orientation are set aside.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Kind {
    first_rule: RuleId,
    second_rule: RuleId,
    first_is_reversed: bool,
    /// How the second tile is turned, in the frame of the first.
    turn: Transform,
    /// Where it lies, in the same frame.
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

    pub fn kind(&self) -> Kind {
        let back = self.first.transform.inverse();
        Kind {
            first_rule: self.first.rule,
            second_rule: self.second.rule,
            first_is_reversed: self.first.transform.reversed,
            turn: back.compose(&self.second.transform),
            offset: back.apply(&self.second.centre).to_vec(),
        }
    }

    /// Whether the two centres differ on exactly one axis.
    pub fn is_in_line(&self) -> bool {
        self.second.centre.iter().filter(|&&ticks| ticks != 0).count() == 1
    }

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

    /// This pair as evidence against a property.
    pub fn failure(&self, curve: &Curve) -> Failure {
        Failure {
            witness: Witness::new(curve, self.first.level, self.first.index, self.second.index),
        }
    }

    /// For consecutive tiles, the consecutive children at their join.
    pub fn refined(&self, curve: &Curve) -> Self {
        Self::new(self.first.child(curve, curve.children() - 1), self.second.child(curve, 0))
    }
}

/// The shallowest tile of each rule that the curve reaches.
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

/// Consecutive siblings, under each rule.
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

/// Examines each kind of pair that the seeds lead to, shallowest first. `examine` adds the pairs
/// that one leads to, or returns a failure, which ends the search.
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
        if seen.len() > MOST_KINDS {
            return Err(Exhausted);
        }
    }
}

/// The position of the cube's child with this centre, if it has one there.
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
