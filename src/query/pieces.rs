//! Cuts the curve into pieces that meet a box, one base-s digit of the index at a time.

use std::sync::Arc;

use crate::traversal::{Filter, Grid, Run, Selection, Sieve, Tile};

/// Consecutive cells that meet the box.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub first: u128,
    pub last: u128,
    /// The children that they are, unless they are all inside.
    undecided: Option<Children>,
}

/// A run of a tile's children.
#[derive(Clone, Debug)]
struct Children {
    parent: Arc<Tile>,
    run: Run,
}

/// A box, as seen from each level.
#[derive(Clone, Debug)]
pub(super) struct Search {
    grid: Grid,
    /// By level, the tiles that hold some cells of the box.
    touching: Vec<Filter>,
    /// By level, the tiles that hold no other cells.
    inside: Vec<Filter>,
    sieve: Option<Sieve>,
    /// The cost so far, which a test bounds.
    pub tiles_entered: usize,
}

impl Piece {
    /// Whether all its cells are known to be in the box.
    pub fn is_inside(&self) -> bool {
        self.undecided.is_none()
    }
}

impl Children {
    fn all(parent: Tile) -> Self {
        let run = Run { first: 0, free: parent.centre.len() };
        Self { parent: Arc::new(parent), run }
    }
}

impl Search {
    pub fn new(grid: &Grid, selection: &Selection) -> Self {
        let leaves = Filter::new(grid, selection);
        let depths = || (0..=grid.level()).rev();
        Self {
            grid: grid.clone(),
            touching: depths().map(|depth| leaves.holding_any(grid.curve(), depth)).collect(),
            inside: depths().map(|depth| leaves.holding_only(grid.curve(), depth)).collect(),
            sieve: Sieve::new(grid, &leaves),
            tiles_entered: 1,
        }
    }

    /// The whole curve as one piece.
    pub fn whole(&self) -> Piece {
        let is_inside = self.inside[0].window.is_none();
        let undecided = if is_inside { None } else { Some(Children::all(self.grid.root())) };
        Piece { first: 0, last: self.grid.last_index(), undecided }
    }

    /// The parts of a piece that meet the box, one base-s digit further down.
    pub fn split(&mut self, piece: &Piece) -> Vec<Piece> {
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
            let run = Run { first: run.first + digit * curve.run_length(free), free };
            let span = parent.span(curve, run);
            if span.meets(touching)
                && self.sieve.as_mut().is_none_or(|sieve| sieve.may_hold(&parent, run))
            {
                let first = piece.first + digit * length;
                let undecided =
                    (!inside.encloses(&span)).then(|| Children { parent: parent.clone(), run });
                parts.push(Piece { first, last: first + (length - 1), undecided });
            }
        }
        parts
    }

    /// Splits every piece, and merges the parts inside the box that follow one another.
    pub fn split_all(&mut self, pieces: &[Piece]) -> Vec<Piece> {
        let mut finer: Vec<Piece> = Vec::new();
        for part in pieces.iter().flat_map(|piece| self.split(piece)) {
            if let Some(previous) = finer.last_mut()
                && previous.is_inside()
                && part.is_inside()
                && previous.last + 1 == part.first
            {
                previous.last = part.last;
            } else {
                finer.push(part);
            }
        }
        finer
    }

    /// The first index in the box among some pieces.
    pub fn first_inside(&mut self, pieces: &[Piece]) -> Option<u128> {
        pieces.iter().find_map(|piece| {
            if piece.is_inside() {
                return Some(piece.first);
            }
            let parts = self.split(piece);
            self.first_inside(&parts)
        })
    }

    /// The last index in the box among some pieces.
    pub fn last_inside(&mut self, pieces: &[Piece]) -> Option<u128> {
        pieces.iter().rev().find_map(|piece| {
            if piece.is_inside() {
                return Some(piece.last);
            }
            let parts = self.split(piece);
            self.last_inside(&parts)
        })
    }
}
