//! Splits a curve into pieces that meet a query box, one base-s digit of the index at a time, where
//! s is the scale.

use std::sync::Arc;

use super::cover_piece::CoverSearch;
use crate::engine::traversal::{ChildRun, Filter, Grid, Selection, ShapeFilter, Tile};

type CoverPiece = super::cover_piece::CoverPiece<TileChildren>;

/// Consecutive children of one tile, which make up a piece of a cover that can be split further.
#[derive(Clone, Debug)]
pub(crate) struct TileChildren {
    parent: Arc<Tile>,
    run: ChildRun,
}

/// Splits a curve's tiles into ever smaller pieces, to find the indices of the cells in a query
/// box.
#[derive(Clone, Debug)]
pub(crate) struct TileSearch {
    grid: Grid,
    /// For each level, a filter that accepts the tiles that may hold a cell of the query box.
    touching: Vec<Filter>,
    /// For each level, a filter that accepts the tiles whose cells are all in the query box.
    inside: Vec<Filter>,
    /// Rejects tiles whose bounding cubes meet the query box but whose shapes do not; `None` where
    /// bounding cubes are exact.
    shape_filter: Option<ShapeFilter>,
    /// The number of tiles entered so far. A test uses it to bound the search's cost.
    pub tiles_entered: usize,
}

impl TileChildren {
    fn all(parent: Tile) -> Self {
        let run = ChildRun { first: 0, free: parent.centre.len() };
        Self { parent: Arc::new(parent), run }
    }
}

impl TileSearch {
    pub fn new(grid: &Grid, selection: &Selection) -> Self {
        let leaves = Filter::new(grid, selection);
        let depths = || (0..=grid.level()).rev();
        Self {
            grid: grid.clone(),
            touching: depths().map(|depth| leaves.holding_any(grid.curve(), depth)).collect(),
            inside: depths().map(|depth| leaves.holding_only(grid.curve(), depth)).collect(),
            shape_filter: ShapeFilter::new(grid, &leaves),
            tiles_entered: 1,
        }
    }

    /// The piece that spans the whole curve, from which a cover starts.
    pub fn whole(&self) -> CoverPiece {
        let is_inside = self.inside[0].window.is_none();
        let undecided = if is_inside { None } else { Some(TileChildren::all(self.grid.root())) };
        CoverPiece { first: 0, last: self.grid.last_index(), undecided }
    }
}

impl CoverSearch for TileSearch {
    type Undecided = TileChildren;

    /// Splits a piece by the next base-s digit of the index, and drops the results that miss the
    /// query box.
    fn split(&mut self, piece: &CoverPiece) -> Vec<CoverPiece> {
        let Some(mut children) = piece.undecided.clone() else { return vec![piece.clone()] };
        let curve = self.grid.curve();
        if children.run.free == 0 {
            children = TileChildren::all(children.parent.child(curve, children.run.first));
            self.tiles_entered += 1;
        }
        let TileChildren { parent, run } = children;
        let level = parent.level as usize + 1;
        let touching = self.touching[level].window.as_ref().expect("the box is not the whole grid");
        let inside = self.inside[level].window.as_ref().expect("the box is not the whole grid");

        let scale = u128::from(curve.scale());
        let free = run.free - 1;
        let length = (piece.last - piece.first) / scale + 1;
        let mut parts = Vec::new();
        for digit in 0..scale {
            let run = ChildRun { first: run.first + digit * curve.run_length(free), free };
            let centres = parent.centre_bounds(curve, run);
            if centres.meets(touching)
                && self.shape_filter.as_mut().is_none_or(|filter| filter.may_hold(&parent, run))
            {
                let first = piece.first + digit * length;
                let undecided = (!inside.encloses(&centres))
                    .then(|| TileChildren { parent: parent.clone(), run });
                parts.push(CoverPiece { first, last: first + (length - 1), undecided });
            }
        }
        parts
    }
}
