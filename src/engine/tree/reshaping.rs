//! Makes one tree from another: with leaves split or merged, or for another curve.

use std::cell::Cell;

use super::{Address, Tree};
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Curve, Tile};

use super::neighbours::Grids;

/// A tree for another curve may have this many times as many leaves, or else [`ALWAYS_ALLOWED`].
/// With many children, one split too many would otherwise take seconds.
const MAX_GROWTH: u128 = 16;
const ALWAYS_ALLOWED: u128 = 20_000;

impl Tree {
    /// The fewest cells from which [`Tree::refined`] makes this tree again at its least depth. They
    /// are those whose children are all leaves.
    pub fn last_splits(&self) -> Vec<Address> {
        let least_depth = self.least_depth();
        let last_position = self.curve.children() - 1;
        let parent_of_leaves = |(number, leaf): (usize, Address)| {
            let (parent, position) = leaf.parent(&self.curve)?;
            let is_complete = position == last_position
                && self.leaves_at(parent) == (number - position as usize..=number);
            (is_complete && parent.level >= least_depth).then_some(parent)
        };
        self.leaves().enumerate().filter_map(parent_of_leaves).collect()
    }

    /// The tree in which `tile` is split or not, as `is_split` says. Its parent must be split.
    pub fn with(&self, tile: Address, is_split: bool) -> Result<Self> {
        Self::grow(&self.curve, |other| match Address::of(other) {
            other if other == tile => is_split,
            other => self.is_split(other),
        })
    }

    /// The tree of another curve of the same dimension that is as fine as this one in each place.
    /// It is the same mesh if the two curves cut their shapes alike.
    pub fn for_curve(&self, curve: &Curve) -> Result<Self> {
        let own_grids = Grids::of(self);
        let scale = f64::from(curve.scale());
        let levels_per_level = f64::from(self.curve.scale()).log(scale);
        let least_depth = self.least_depth();
        let max_leaves = (MAX_GROWTH * self.levels.len() as u128).max(ALWAYS_ALLOWED);
        let leaves = Cell::new(1_u128);
        let tree = Self::grow(curve, |tile: &Tile| {
            let centroid = tile.centroid(curve);
            let depth = self.depth_at(&own_grids, &centroid).unwrap_or(least_depth);
            let wanted = (f64::from(depth) * levels_per_level).round() as u32;
            let is_split = tile.level < wanted.min(Self::max_depth(curve));
            if is_split {
                leaves.set(leaves.get().saturating_add(curve.children() - 1));
            }
            is_split && leaves.get() <= max_leaves
        })?;
        if leaves.get() > max_leaves {
            return Err(Error::limit(
                "on that curve, a mesh as fine as this one would have too many leaves",
            ));
        }
        Ok(tree)
    }

    /// The level of the leaf at a point, which is measured from the middle of the unit cube. A point
    /// outside the shape is mirrored into the paper's simplex, and gives `None` if that misses too.
    fn depth_at(&self, grids: &Grids, centroid: &[f64]) -> Option<u32> {
        let grid = grids.at(self.depth);
        let mut point: Vec<_> = centroid.iter().map(|value| value + 0.5).collect();
        let index = grid.index_of_point(&point).or_else(|_| {
            point.cold_sort_by(|a, b| b.total_cmp(a));
            grid.index_of_point(&point)
        });
        let leaves = self.leaves_at(Address { level: self.depth, index: index.ok()? });
        Some(self.levels[*leaves.start()].into())
    }
}
