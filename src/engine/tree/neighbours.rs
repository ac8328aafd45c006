//! Finds the leaves that share a facet, or part of one.

use super::{Address, Tree};
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::Result;
use crate::engine::traversal::Grid;

/// The budget for the neighbours of one tile of a typed-in shape.
const OPERATIONS: u64 = 1 << 18;

/// The grid of each of a tree's levels.
pub(super) struct Grids(Vec<Grid>);

impl Grids {
    pub fn of(tree: &Tree) -> Self {
        let grid = |level| tree.curve.grid(level).expect("a tree has only the curve's levels");
        Self((0..=tree.depth).map(grid).collect())
    }

    pub fn at(&self, level: u32) -> &Grid {
        &self.0[level as usize]
    }

    /// The tiles of the same level that share a facet with `tile`.
    pub fn beside(&self, tile: Address) -> Result<impl Iterator<Item = Address> + use<>> {
        let indices = self.at(tile.level).neighbours_within(tile.index, OPERATIONS)?;
        Ok(indices.into_iter().map(move |index| Address { index, ..tile }))
    }
}

impl Tree {
    /// The numbers of the leaves that share a facet, or part of one, with this leaf, ascending.
    pub fn neighbours(&self, number: usize) -> Result<Vec<usize>> {
        let grids = Grids::of(self);
        let mut touching: Vec<_> = grids.beside(self.leaf(number))?.collect();
        let mut found = Vec::new();
        while let Some(tile) = touching.pop() {
            if !self.is_split(tile) {
                found.push(*self.leaves_at(tile).start());
                continue;
            }
            for position in 0..self.curve.children() {
                let child = tile.child(&self.curve, position);
                if grids.beside(child)?.any(|other| self.leaves_at(other) == (number..=number)) {
                    touching.push(child);
                }
            }
        }
        found.cold_sort();
        found.dedup();
        Ok(found)
    }
}
