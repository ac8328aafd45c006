//! Cuts a curve into pieces that meet a box, one base-s digit of the index at a time.

use std::sync::Arc;

use super::pieces::Search;
use crate::engine::traversal::{ChildRun, Filter, Grid, Selection, ShapeFilter, Tile};

type CoverPiece = super::pieces::CoverPiece<Children>;

/// A run of a tile's children.
#[derive(Clone, Debug)]
pub(crate) struct Children {
    parent: Arc<Tile>,
    run: ChildRun,
}

/// A box, as seen from each level.
#[derive(Clone, Debug)]
pub(crate) struct TileSearch {
    grid: Grid,
    /// By level, the tiles that hold some cells of the box.
    touching: Vec<Filter>,
    /// By level, the tiles that hold no other cells.
    inside: Vec<Filter>,
    sieve: Option<ShapeFilter>,
    /// The cost so far, which a test bounds.
    pub tiles_entered: usize,
}

impl Children {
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
            sieve: ShapeFilter::new(grid, &leaves),
            tiles_entered: 1,
        }
    }

    /// The whole curve as one piece.
    pub fn whole(&self) -> CoverPiece {
        let is_inside = self.inside[0].window.is_none();
        let undecided = if is_inside { None } else { Some(Children::all(self.grid.root())) };
        CoverPiece { first: 0, last: self.grid.last_index(), undecided }
    }
}

impl Search for TileSearch {
    type Undecided = Children;

    /// One base-s digit further down.
    fn split(&mut self, piece: &CoverPiece) -> Vec<CoverPiece> {
        let Some(mut children) = piece.undecided.clone() else { return vec![piece.clone()] };
        let curve = self.grid.curve();
        if children.run.free == 0 {
            children = Children::all(children.parent.child(curve, children.run.first));
            self.tiles_entered += 1;
        }
        let Children { parent, run } = children;
        let level = parent.level as usize + 1;
        let touching = self.touching[level].window.as_ref().expect("the box is not the whole grid");
        let inside = self.inside[level].window.as_ref().expect("the box is not the whole grid");

        let scale = u128::from(curve.scale());
        let free = run.free - 1;
        let length = (piece.last - piece.first) / scale + 1;
        let mut parts = Vec::new();
        for digit in 0..scale {
            let run = ChildRun { first: run.first + digit * curve.run_length(free), free };
            let span = parent.span(curve, run);
            if span.meets(touching)
                && self.sieve.as_mut().is_none_or(|sieve| sieve.may_hold(&parent, run))
            {
                let first = piece.first + digit * length;
                let undecided =
                    (!inside.encloses(&span)).then(|| Children { parent: parent.clone(), run });
                parts.push(CoverPiece { first, last: first + (length - 1), undecided });
            }
        }
        parts
    }
}
