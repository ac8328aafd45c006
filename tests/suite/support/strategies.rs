//! Strategies for the cells, boxes and selections of a path.

use std::ops::RangeInclusive;

use proptest::collection::vec;
use proptest::prelude::*;
use wellfolded::Selection;

use super::curves::Cell;

/// A strategy for one cell of `path`, which shrinks towards the path's start.
fn cells_of(path: &[Cell]) -> impl Strategy<Value = &Cell> {
    (0..path.len()).prop_map(move |index| &path[index])
}

/// A box of cells, which includes both of its corners.
#[derive(Debug)]
pub struct CellBox {
    pub low: Cell,
    pub high: Cell,
}

impl CellBox {
    fn around(a: &Cell, b: &Cell) -> Self {
        let low = a.iter().zip(b).map(|(a, b)| *a.min(b)).collect();
        let high = a.iter().zip(b).map(|(a, b)| *a.max(b)).collect();
        Self { low, high }
    }

    pub fn contains(&self, cell: &Cell) -> bool {
        (0..cell.len()).all(|axis| (self.low[axis]..=self.high[axis]).contains(&cell[axis]))
    }
}

/// A strategy for the bounding box of two cells of `path`.
pub fn boxes(path: &[Cell]) -> impl Strategy<Value = CellBox> {
    (cells_of(path), cells_of(path)).prop_map(|(a, b)| CellBox::around(a, b))
}

/// A range and slices, as in a `Selection`, but with fields that a test can read.
#[derive(Debug)]
pub struct Choice {
    range: RangeInclusive<usize>,
    /// For each axis, the coordinate at which it is sliced, if it is.
    slices: Vec<Option<u64>>,
}

impl Choice {
    pub fn selection(&self) -> Selection {
        let first = *self.range.start() as u128;
        let last = *self.range.end() as u128;
        let mut selection = Selection::all().range(first..=last);
        for (axis, slice) in (1..).zip(&self.slices) {
            if let Some(coordinate) = slice {
                selection = selection.slice(axis, *coordinate);
            }
        }
        selection
    }

    /// Returns the selected cells of `path`, found by brute force.
    pub fn filter<'a>(&self, path: &'a [Cell]) -> impl Iterator<Item = &'a Cell> {
        path[self.range.clone()].iter().filter(|cell| self.is_in_the_slices(cell))
    }

    fn is_in_the_slices(&self, cell: &Cell) -> bool {
        self.slices.iter().zip(cell).all(|(slice, x)| slice.is_none_or(|wanted| wanted == *x))
    }
}

/// A strategy for selections from `path`. Their slices pass through a cell of their range, so none
/// is empty.
pub fn selections(path: &[Cell]) -> impl Strategy<Value = Choice> {
    let last = path.len() - 1;
    let parts = (0..=last, 0..=last, any::<bool>(), sliced_axes(path[0].len()));
    parts.prop_map(move |(through, other, has_range, is_sliced)| {
        let range = if has_range { through.min(other)..=through.max(other) } else { 0..=last };
        let slices = is_sliced.iter().zip(&path[through]).map(|(is, &x)| is.then_some(x));
        Choice { range, slices: slices.collect() }
    })
}

/// A strategy for which axes are sliced. Every number of slices is equally likely.
fn sliced_axes(dim: usize) -> impl Strategy<Value = Vec<bool>> {
    let first_few = move |count: usize| Vec::from_iter((0..dim).map(|axis| axis < count));
    (0..=dim).prop_map(first_few).prop_shuffle()
}

/// A strategy for points of the unit cube.
pub fn unit_points(dim: usize) -> impl Strategy<Value = Vec<f64>> {
    vec(0.0..1.0, dim)
}
