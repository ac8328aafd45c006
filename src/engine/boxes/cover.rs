//! The ranges of indices that cover a smaller box.

use std::ops::RangeInclusive;

use super::block::SubBox;
use super::{BoxOrder, Order};
use crate::engine::error::Result;
use crate::engine::query::{CoverPiece, Covering, Search, check_corners};

#[derive(Clone, Debug)]
pub(crate) struct SubBoxSearch {
    order: Order,
    window: Vec<RangeInclusive<u64>>,
}

impl BoxOrder {
    /// The box is given by its lowest and its highest cell.
    pub(crate) fn cover(&self, low: &[u64], high: &[u64]) -> Result<Covering<SubBoxSearch>> {
        self.check_cell(low)?;
        self.check_cell(high)?;
        check_corners(low, high)?;
        let window = low.iter().zip(high).map(|(&low, &high)| low..=high).collect();
        let search = SubBoxSearch { order: self.order, window };
        let whole = search.piece(self.whole.clone()).expect("the box has a cell");
        Ok(Covering::new(search, whole))
    }
}

impl SubBoxSearch {
    /// None if the block misses the box.
    fn piece(&self, block: SubBox) -> Option<CoverPiece<SubBox>> {
        let inside = block.count_within(&self.window);
        let is_undecided = inside < block.count();
        (inside > 0).then(|| CoverPiece {
            first: block.first,
            last: block.last(),
            undecided: is_undecided.then_some(block),
        })
    }
}

impl Search for SubBoxSearch {
    type Undecided = SubBox;

    fn split(&mut self, piece: &CoverPiece<SubBox>) -> Vec<CoverPiece<SubBox>> {
        let Some(block) = &piece.undecided else { return vec![piece.clone()] };
        self.order.split(block).into_iter().filter_map(|part| self.piece(part)).collect()
    }
}
