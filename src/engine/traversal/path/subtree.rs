//! A few levels of a rule, expanded once and then reused wherever the rule recurs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::notation::Transform;
use crate::engine::traversal::{Child, Curve, RuleId, Tile};

/// The most tiles in a [`Subtree`].
const MAX_TILES: u128 = 8192;

/// All the tiles that lie a fixed number of levels below a rule, in the rule's own frame and in
/// forward order.
#[derive(Debug, Default)]
pub(crate) struct Subtree {
    /// The tiles' centres, `dim` values each, measured from the rule's centre in the tiles' ticks.
    pub centres: Vec<i32>,
    /// Each tile's rule and transform. It is empty unless the cache was made `with_orientations`.
    pub orientations: Vec<(RuleId, Transform)>,
}

/// A cache of the [`Subtree`] of each rule of a curve, filled on demand.
#[derive(Clone, Debug)]
pub(crate) struct Subtrees {
    curve: Curve,
    /// The number of levels that each subtree expands.
    pub depth: u32,
    with_orientations: bool,
    /// The subtrees built so far, keyed by rule and depth.
    cache: FxHashMap<(RuleId, u32), Arc<Subtree>>,
}

impl Subtrees {
    /// The number of cached subtrees at which the cache is cleared. It bounds the memory, as a
    /// squared curve can have billions of rules.
    pub const MAX_CACHED: usize = 64;

    /// Makes an empty cache for subtrees that are `deepest` levels deep, or fewer if that would
    /// make them too large. `with_orientations` also records each tile's rule and transform.
    pub fn new(curve: &Curve, deepest: u32, with_orientations: bool) -> Self {
        let depth = MAX_TILES.ilog(curve.children()).min(deepest);
        Self { curve: curve.clone(), depth, with_orientations, cache: FxHashMap::default() }
    }

    /// Returns the subtree of `rule`, building it if it is not cached.
    pub fn get(&mut self, rule: RuleId) -> Arc<Subtree> {
        if self.cache.len() >= Self::MAX_CACHED {
            self.cache.clear();
        }
        self.of_depth(rule, self.depth)
    }

    fn of_depth(&mut self, rule: RuleId, depth: u32) -> Arc<Subtree> {
        if let Some(subtree) = self.cache.get(&(rule, depth)) {
            return subtree.clone();
        }
        let subtree = Arc::new(self.make(rule, depth));
        self.cache.insert((rule, depth), subtree.clone());
        subtree
    }

    /// Builds a rule's subtree from those of its children, each transformed and moved into
    /// position.
    fn make(&mut self, rule: RuleId, depth: u32) -> Subtree {
        let mut subtree = Subtree::default();
        if depth == 0 {
            let dim = self.curve.dim();
            subtree.centres.resize(dim, 0);
            if self.with_orientations {
                subtree.orientations.push((rule, Transform::identity(dim)));
            }
            return subtree;
        }
        let width = self.curve.scale().pow(depth - 1) as i32;
        for digit in 0..self.curve.children() {
            let child = self.curve.child(rule, digit);
            let inner_subtree = self.of_depth(child.rule, depth - 1);
            subtree.append(&inner_subtree, &child, width);
        }
        subtree
    }
}

impl Subtree {
    /// Returns the descendant of `tile` at `position`, given that this is the subtree of the tile's
    /// rule and is `depth` levels deep. If the subtree has no orientations, only the result's
    /// level, index and centre are right.
    pub fn leaf(&self, curve: &Curve, tile: &Tile, depth: u32, position: usize) -> Tile {
        let dim = curve.dim();
        let width = i128::from(curve.scale()).pow(depth);
        let count = self.centres.len() / dim;
        let digit = if tile.transform.reversed { count - 1 - position } else { position };
        let offset = tile.transform.apply(&self.centres[digit * dim..][..dim]);
        let (rule, transform) = match self.orientations.get(digit) {
            Some((rule, inner)) => (*rule, tile.transform.compose(inner)),
            None => (tile.rule, tile.transform),
        };
        let axes = tile.centre.iter().zip(offset);
        Tile {
            level: tile.level + depth,
            index: tile.index * count as u128 + position as u128,
            centre: axes.map(|(centre, offset)| centre * width + i128::from(offset)).collect(),
            transform,
            rule,
        }
    }

    /// Appends the tiles of `inner_subtree`, which lies below `child`, transformed and moved to
    /// where that child is. The child is `width` tiles wide.
    fn append(&mut self, inner_subtree: &Self, child: &Child, width: i32) {
        let dim = child.centre.len();
        let start = self.centres.len();
        self.centres.resize(start + inner_subtree.centres.len(), 0);
        for (source, (axis, mirror)) in child.transform.targets().enumerate() {
            let origin = child.centre[axis] * width;
            let sign = if mirror { -1 } else { 1 };
            let values = inner_subtree.centres[source..]
                .iter()
                .step_by(dim)
                .map(|value| origin + sign * value);
            let slots = self.centres[start + axis..].iter_mut().step_by(dim);
            if child.transform.reversed {
                for (slot, value) in slots.zip(values.rev()) {
                    *slot = value;
                }
            } else {
                for (slot, value) in slots.zip(values) {
                    *slot = value;
                }
            }
        }
        let earlier = self.orientations.len();
        self.orientations.extend(
            inner_subtree
                .orientations
                .iter()
                .map(|(rule, inner)| (*rule, child.transform.compose(inner))),
        );
        if child.transform.reversed {
            self.orientations[earlier..].reverse();
        }
    }
}
