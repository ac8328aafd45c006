//! Finds the ranges of indices that cover a query box within a [`BoxOrder`].

use std::ops::RangeInclusive;

use super::sub_box::SubBox;
use super::{BoxOrder, Order};
use crate::engine::error::Result;
use crate::engine::query::{CoverPiece, CoverSearch, Covering, check_corners};

/// Splits a box order into ever smaller sub-boxes, to find the indices of the cells in a query box.
#[derive(Clone, Debug)]
pub(crate) struct SubBoxSearch {
    order: Order,
    /// The query box, as its range of coordinates on each axis.
    window: Vec<RangeInclusive<u64>>,
}

impl BoxOrder {
    /// The ranges of indices of the cells in the box from corner `low` to corner `high`, inclusive.
    /// Fails if a corner is not a cell, or `low` is above `high` on some axis.
    pub(crate) fn cover(&self, low: &[u64], high: &[u64]) -> Result<Covering<SubBoxSearch>> {
        self.check_cell(low)?;
        self.check_cell(high)?;
        check_corners(low, high)?;
        let window = low.iter().zip(high).map(|(&low, &high)| low..=high).collect();
        let search = SubBoxSearch { order: self.order, window };
        let whole = search.cover_piece(self.whole.clone()).expect("the box has a cell");
        Ok(Covering::new(search, whole))
    }
}

impl SubBoxSearch {
    /// The indices of `sub_box` as a piece of the cover; `None` if it has no cell in the query box.
    fn cover_piece(&self, sub_box: SubBox) -> Option<CoverPiece<SubBox>> {
        let inside = sub_box.count_within(&self.window);
        let is_undecided = inside < sub_box.count();
        (inside > 0).then(|| CoverPiece {
            first: sub_box.first,
            last: sub_box.last(),
            undecided: is_undecided.then_some(sub_box),
        })
    }
}

impl CoverSearch for SubBoxSearch {
    type Undecided = SubBox;

    fn split(&mut self, piece: &CoverPiece<SubBox>) -> Vec<CoverPiece<SubBox>> {
        let Some(sub_box) = &piece.undecided else { return vec![piece.clone()] };
        self.order.split(sub_box).into_iter().filter_map(|part| self.cover_piece(part)).collect()
    }
}
