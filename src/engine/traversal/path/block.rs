//! A few levels of a rule, expanded once and then reused wherever the rule recurs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::engine::notation::Transform;
use crate::engine::traversal::{Child, Curve, RuleId, Tile};

/// The most tiles in a block.
const MOST_TILES: u128 = 8192;

/// The tiles some levels below a rule, in its own frame and forward order.
#[derive(Debug, Default)]
pub(crate) struct Subtree {
    /// In the tiles' ticks, `dim` values a tile.
    pub centres: Vec<i32>,
    /// Each tile's rule and transform, if they were asked for.
    pub orientations: Vec<(RuleId, Transform)>,
}

/// Blocks by rule, made when first asked for.
#[derive(Clone, Debug)]
pub(crate) struct Subtrees {
    curve: Curve,
    pub depth: u32,
    with_orientations: bool,
    /// By rule and depth.
    made: FxHashMap<(RuleId, u32), Arc<Subtree>>,
}

impl Subtrees {
    /// A squared curve can have billions of rules; this bounds the memory for their blocks.
    pub const MOST: usize = 64;

    /// Subtrees are `deepest` levels deep, or fewer if that would make them too large.
    pub fn new(curve: &Curve, deepest: u32, with_orientations: bool) -> Self {
        let depth = MOST_TILES.ilog(curve.children()).min(deepest);
        Self { curve: curve.clone(), depth, with_orientations, made: FxHashMap::default() }
    }

    pub fn get(&mut self, rule: RuleId) -> Arc<Subtree> {
        if self.made.len() >= Self::MOST {
            self.made.clear();
        }
        self.of_depth(rule, self.depth)
    }

    fn of_depth(&mut self, rule: RuleId, depth: u32) -> Arc<Subtree> {
        if let Some(block) = self.made.get(&(rule, depth)) {
            return block.clone();
        }
        let block = Arc::new(self.make(rule, depth));
        self.made.insert((rule, depth), block.clone());
        block
    }

    /// A block is its children's blocks, each turned and moved.
    fn make(&mut self, rule: RuleId, depth: u32) -> Subtree {
        let mut block = Subtree::default();
        if depth == 0 {
            let dim = self.curve.dim();
            block.centres.resize(dim, 0);
            if self.with_orientations {
                block.orientations.push((rule, Transform::identity(dim)));
            }
            return block;
        }
        let width = self.curve.scale().pow(depth - 1) as i32;
        for digit in 0..self.curve.children() {
            let child = self.curve.child(rule, digit);
            let part = self.of_depth(child.rule, depth - 1);
            block.append(&part, &child, width);
        }
        block
    }
}

impl Subtree {
    /// The tile at `position` when the block, of this `depth`, fills `tile`. Without orientations,
    /// only its level, index and centre are right.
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

    /// Adds a child's block, whose tiles are `width` to the child's side.
    fn append(&mut self, part: &Self, child: &Child, width: i32) {
        let dim = child.centre.len();
        let start = self.centres.len();
        self.centres.resize(start + part.centres.len(), 0);
        for (source, (axis, mirror)) in child.transform.targets().enumerate() {
            let origin = child.centre[axis] * width;
            let sign = if mirror { -1 } else { 1 };
            let values =
                part.centres[source..].iter().step_by(dim).map(|value| origin + sign * value);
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
            part.orientations.iter().map(|(rule, inner)| (*rule, child.transform.compose(inner))),
        );
        if child.transform.reversed {
            self.orientations[earlier..].reverse();
        }
    }
}
