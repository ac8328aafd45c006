//! Pairs of tiles, and the search that meets each kind of pair once.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Witness;
use crate::notation::Transform;
use crate::traversal::shape::{Budget, Contact, Exhausted, contact};
use crate::traversal::{Curve, RuleId, Tile};

/// Bounds the memory of a search.
const MOST_KINDS: usize = 100_000;

/// Two tiles of one level. The first is moved to the origin, so that no depth overflows; their
/// indices are right as deep as indices go.
#[derive(Clone, Debug)]
pub(super) struct Pair(pub Tile, pub Tile);

/// What is left of a pair once its place, size and orientation are set aside.
pub(super) type Kind = (RuleId, RuleId, bool, Transform, Vec<i128>);

impl Pair {
    pub fn new(mut a: Tile, mut b: Tile) -> Self {
        b.centre.iter_mut().zip(&a.centre).for_each(|(own, origin)| *own -= origin);
        a.centre.fill(0);
        Self(a, b)
    }

    pub fn kind(&self) -> Kind {
        let (Self(a, b), back) = (self, self.0.transform.inverse());
        (
            a.rule,
            b.rule,
            a.transform.reversed,
            back.compose(&b.transform),
            back.apply(&b.centre).to_vec(),
        )
    }

    pub fn contact(&self, curve: &Curve, budget: &mut Budget) -> Result<Contact, Exhausted> {
        budget.spend(curve.dim())?;
        let (Self(a, b), apart) = (self, self.1.centre.iter().filter(|&&ticks| ticks != 0).count());
        if curve.shapes.on_grid && b.centre.iter().any(|ticks| ticks.abs() > 2) {
            return Ok(Contact::Apart);
        }
        match a.vertices(curve).zip(b.vertices(curve)) {
            Some((own, other)) => contact(&own, &other, budget),
            None => Ok(if apart == 1 { Contact::Facet } else { Contact::Touching }),
        }
    }

    pub fn witness(&self, curve: &Curve) -> Option<Witness> {
        Witness::new(curve, self.0.level, self.0.index, self.1.index)
    }

    /// For consecutive tiles, the consecutive children at their join.
    pub fn refined(&self, curve: &Curve) -> Self {
        Self::new(self.0.child(curve, curve.children() - 1), self.1.child(curve, 0))
    }
}

/// The shallowest tile of each rule that the curve reaches.
pub(super) fn representatives(curve: &Curve) -> Vec<Tile> {
    let (mut tiles, mut seen, mut done) =
        (vec![Tile::root(curve, 0)], FxHashSet::from_iter([0]), 0);
    while let Some(parent) = tiles.get(done).cloned() {
        let children = (0..curve.children()).map(|position| parent.child(curve, position));
        for mut child in children.filter(|child| seen.insert(child.rule)) {
            child.centre.fill(0);
            tiles.push(child);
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
pub(super) fn explore<T>(
    seeds: impl Iterator<Item = Pair>,
    mut examine: impl FnMut(&Pair, &mut Vec<Pair>) -> Result<Option<T>, Exhausted>,
) -> Result<Option<T>, Exhausted> {
    let (mut seeds, mut seen, mut queue, mut next) =
        (seeds.fuse(), FxHashSet::default(), VecDeque::new(), Vec::new());
    while let Some(pair) = seeds.find(|pair| seen.insert(pair.kind())).or_else(|| queue.pop_front())
    {
        if let Some(failure) = examine(&pair, &mut next)? {
            return Ok(Some(failure));
        }
        queue.extend(next.drain(..).filter(|pair| seen.insert(pair.kind())));
        if seen.len() > MOST_KINDS {
            return Err(Exhausted);
        }
    }
    Ok(None)
}

/// About two seconds of work.
pub(super) fn budget() -> Budget {
    Budget::new(1 << 27)
}
