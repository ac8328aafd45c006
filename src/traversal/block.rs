//! A few levels of a rule, expanded once and then reused wherever the rule recurs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Curve, Grid, RuleId, Tile};
use crate::notation::Transform;

/// Blocks grow to this many tiles.
const TARGET_TILES: u128 = 1024;
/// One level is still worth a block up to this many tiles.
const MOST_TILES: u128 = 8192;

/// The tiles some levels below a rule, in its own frame and forward order.
#[derive(Debug)]
pub(crate) struct Block {
    /// In the tiles' ticks, `dim` values a tile.
    pub centres: Vec<i32>,
    /// Each tile's rule and transform. Cubes look alike, so theirs are left out.
    pub orientations: Vec<(RuleId, Transform)>,
}

/// The blocks of one depth, made when first asked for.
#[derive(Clone, Debug)]
pub(crate) struct Blocks {
    curve: Curve,
    pub depth: u32,
    by_rule: FxHashMap<RuleId, Arc<Block>>,
}

impl Blocks {
    /// A squared curve can have billions of rules; this bounds the memory for their blocks.
    pub const MOST: usize = 64;

    pub fn new(grid: &Grid) -> Self {
        let curve = grid.curve().clone();
        let fits = |&depth: &u32| {
            let most = if depth == 1 { MOST_TILES } else { TARGET_TILES };
            curve.children().checked_pow(depth).is_some_and(|tiles| tiles <= most)
        };
        // Past half the levels, making the block costs more than walking above it.
        let depth = (1..=grid.level().div_ceil(2)).take_while(fits).last().unwrap_or(0);
        Self { curve, depth, by_rule: FxHashMap::default() }
    }

    pub fn get(&mut self, rule: RuleId) -> &Arc<Block> {
        if self.by_rule.len() >= Self::MOST && !self.by_rule.contains_key(&rule) {
            self.by_rule.clear();
        }
        self.by_rule.entry(rule).or_insert_with(|| {
            let mut block = Block { centres: Vec::new(), orientations: Vec::new() };
            block.expand(&self.curve, &Tile::root(&self.curve, rule), self.depth);
            Arc::new(block)
        })
    }
}

impl Block {
    /// The tile at `position` when the block, of this `depth`, fills `tile`. For a cube, only its
    /// level, index and centre are worked out.
    pub fn leaf(&self, curve: &Curve, tile: &Tile, depth: u32, position: usize) -> Tile {
        let (dim, width) = (curve.dim(), i128::from(curve.scale()).pow(depth));
        let count = self.centres.len() / dim;
        let digit = if tile.transform.reversed { count - 1 - position } else { position };
        let offset = tile.transform.apply(&self.centres[digit * dim..][..dim]);
        let (rule, transform) = match self.orientations.get(digit) {
            Some((rule, inner)) => (*rule, tile.transform.compose(inner)),
            None => (tile.rule, tile.transform),
        };
        Tile {
            level: tile.level + depth,
            index: tile.index * count as u128 + position as u128,
            centre: tile
                .centre
                .iter()
                .zip(offset)
                .map(|(c, o)| c * width + i128::from(o))
                .collect(),
            transform,
            rule,
        }
    }

    fn expand(&mut self, curve: &Curve, tile: &Tile, depth: u32) {
        if depth == 0 {
            self.centres.extend(tile.centre.iter().map(|&ticks| ticks as i32));
            self.orientations.extend((!curve.is_cube()).then_some((tile.rule, tile.transform)));
            return;
        }
        let mut child = tile.clone();
        for position in 0..curve.children() {
            child.copy_from(tile);
            child.descend(curve, position);
            self.expand(curve, &child, depth - 1);
        }
    }
}
