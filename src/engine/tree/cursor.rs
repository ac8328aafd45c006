//! Finds tiles by their addresses, quickly if each lies near the one before.

use super::Address;
use crate::engine::traversal::{Curve, START_RULE, Tile};

/// A place in a curve's recursion, which remembers the way down to it.
pub(crate) struct Cursor {
    curve: Curve,
    /// A tile for each level, of which the first `known` are the ancestors of the last one found.
    tiles: Vec<Tile>,
    known: usize,
    /// The positions that lead down to the next tile, the deepest first.
    positions: Vec<u128>,
}

impl Cursor {
    pub fn new(curve: &Curve) -> Self {
        let tiles = vec![Tile::root(curve, START_RULE)];
        Self { curve: curve.clone(), tiles, known: 1, positions: Vec::new() }
    }

    pub fn tile(&mut self, address: Address) -> &Tile {
        let mut ancestor = address;
        while !self.knows(ancestor) {
            let (parent, position) = ancestor.parent(&self.curve).expect("the root is known");
            self.positions.push(position);
            self.known = self.known.min(ancestor.level as usize);
            ancestor = parent;
        }
        while let Some(position) = self.positions.pop() {
            if self.tiles.len() == self.known {
                self.tiles.push(self.tiles[0].clone());
            }
            let (above, below) = self.tiles.split_at_mut(self.known);
            below[0].copy_from(&above[self.known - 1]);
            below[0].descend(&self.curve, position);
            self.known += 1;
        }
        &self.tiles[address.level as usize]
    }

    fn knows(&self, address: Address) -> bool {
        let known = self.tiles[..self.known].get(address.level as usize);
        known.is_some_and(|tile| tile.index == address.index)
    }
}
