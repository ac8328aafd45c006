//! Trees of uneven depth, whose leaves tile a curve's shape and follow each other in its order.

mod cursor;
mod neighbours;
mod reshaping;
mod survey;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

pub(crate) use cursor::Cursor;
pub(crate) use survey::Survey;

use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Curve, START_RULE, Tile};
use crate::engine::words::grouped;

pub(crate) const MAX_LEAVES: usize = 1 << 21;

fn check_leaf_count(count: u128) -> Result<()> {
    if count > MAX_LEAVES as u128 {
        let limit = grouped(MAX_LEAVES as u128);
        return Err(Error::limit(format!("the tree is past the limit of {limit} leaves")));
    }
    Ok(())
}

/// Names a tile by its level and its index among all the tiles of that level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub level: u32,
    pub index: u128,
}

impl Address {
    pub const ROOT: Self = Self { level: 0, index: 0 };

    pub fn of(tile: &Tile) -> Self {
        Self { level: tile.level, index: tile.index }
    }

    /// The parent, and this tile's position in it. `None` for the root.
    pub fn parent(self, curve: &Curve) -> Option<(Self, u128)> {
        let (index, position) = curve.split(self.index);
        Some((Self { level: self.level.checked_sub(1)?, index }, position))
    }

    pub fn child(self, curve: &Curve, position: u128) -> Self {
        Self { level: self.level + 1, index: self.index * curve.children() + position }
    }

    /// This tile and then its ancestors, up to the root.
    pub fn lineage(self, curve: &Curve) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |own| Some(own.parent(curve)?.0))
    }

    /// The first and the last of this tile's descendants at `level`, which must not be coarser.
    pub fn ends_at(self, curve: &Curve, level: u32) -> [Self; 2] {
        let count = curve.children().pow(level - self.level);
        [0, count - 1].map(|offset| Self { level, index: self.index * count + offset })
    }
}

/// The leaves of a tree in the order of travel. A leaf's *number* is its place among them.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    curve: Curve,
    /// The level of the deepest leaf.
    depth: u32,
    levels: Vec<u8>,
    /// For each leaf, the index of its first descendant at the tree's depth.
    starts: Vec<u128>,
}

impl Tree {
    /// The greatest depth of a tree, at which the number of tiles still fits 128 bits.
    pub fn max_depth(curve: &Curve) -> u32 {
        curve.max_level().min(u128::MAX.ilog(curve.children()))
    }

    /// Grows a tree from the root. `is_split` is asked about each tile in the order of travel, before
    /// any of its children. It is an error if the tree gets too many leaves or too deep.
    pub fn grow(curve: &Curve, mut is_split: impl FnMut(&Tile) -> bool) -> Result<Self> {
        let mut growth = Growth { curve, leaves: Vec::new(), promised: 1 };
        growth.visit(&Tile::root(curve, START_RULE), &mut is_split)?;
        Ok(Self::of_leaves(curve, &growth.leaves))
    }

    /// The least tree whose leaves are at `level` or deeper, and in which all the `cells` are split.
    pub fn refined(
        curve: &Curve,
        level: u32,
        cells: impl IntoIterator<Item = Address>,
    ) -> Result<Self> {
        // A level that is too deep is refused at once, and not after two million leaves.
        check_leaf_count(curve.children().saturating_pow(level))?;
        let split: FxHashSet<_> = cells.into_iter().flat_map(|cell| cell.lineage(curve)).collect();
        Self::grow(curve, |tile| tile.level < level || split.contains(&Address::of(tile)))
    }

    fn of_leaves(curve: &Curve, leaves: &[Address]) -> Self {
        let depth = leaves.iter().map(|leaf| leaf.level).max().expect("a tree has a leaf");
        Self {
            curve: curve.clone(),
            depth,
            levels: leaves.iter().map(|leaf| leaf.level as u8).collect(),
            starts: leaves.iter().map(|leaf| leaf.ends_at(curve, depth)[0].index).collect(),
        }
    }

    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    pub fn count(&self) -> usize {
        self.levels.len()
    }

    /// The level of the deepest leaf.
    pub fn depth(&self) -> u32 {
        self.depth
    }

    /// The level of the largest leaf.
    pub fn least_depth(&self) -> u32 {
        self.levels.iter().copied().min().expect("a tree has a leaf").into()
    }

    pub fn leaf(&self, number: usize) -> Address {
        let level = u32::from(self.levels[number]);
        Address {
            level,
            index: self.starts[number] / self.curve.children().pow(self.depth - level),
        }
    }

    pub fn leaves(&self) -> impl Iterator<Item = Address> {
        (0..self.count()).map(|number| self.leaf(number))
    }

    /// The numbers of the leaves within a tile, or the number of the one leaf that holds it.
    pub fn leaves_at(&self, tile: Address) -> RangeInclusive<usize> {
        let mut lineage = tile.lineage(&self.curve);
        let tile = lineage.find(|own| own.level <= self.depth).expect("the root is not too deep");
        let holder = |end: Address| self.starts.partition_point(|&start| start <= end.index) - 1;
        let [first, last] = tile.ends_at(&self.curve, self.depth).map(holder);
        first..=last
    }

    /// Whether the tree has the children of this tile.
    pub fn is_split(&self, tile: Address) -> bool {
        u32::from(self.levels[*self.leaves_at(tile).start()]) > tile.level
    }

    /// The tree without what lies below `level`.
    pub fn truncated(&self, level: u32) -> Self {
        let mut leaves = Vec::new();
        let mut number = 0;
        while number < self.count() {
            let mut lineage = self.leaf(number).lineage(&self.curve);
            let kept = lineage.find(|own| own.level <= level).expect("the root is kept");
            number = self.leaves_at(kept).end() + 1;
            leaves.push(kept);
        }
        Self::of_leaves(&self.curve, &leaves)
    }
}

/// A tree that is being grown.
struct Growth<'a> {
    curve: &'a Curve,
    leaves: Vec<Address>,
    /// The number of leaves that the splits so far lead to.
    promised: u128,
}

impl Growth<'_> {
    fn visit(&mut self, tile: &Tile, is_split: &mut dyn FnMut(&Tile) -> bool) -> Result<()> {
        if !is_split(tile) {
            self.leaves.push(Address::of(tile));
            return Ok(());
        }
        self.promised = self.promised.saturating_add(self.curve.children() - 1);
        check_leaf_count(self.promised)?;
        if tile.level == Tree::max_depth(self.curve) {
            let limit = tile.level;
            return Err(Error::limit(format!("the tree is past the limit of {limit} levels")));
        }
        let mut child = tile.clone();
        for position in 0..self.curve.children() {
            child.copy_from(tile);
            child.descend(self.curve, position);
            self.visit(&child, is_split)?;
        }
        Ok(())
    }
}
