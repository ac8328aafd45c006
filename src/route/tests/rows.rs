//! A box of any size, row by row. It has cells but no children, and its sides are not powers.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::{Plain, Scan, count_by_scanning};
use crate::error::{Error, Result};
use crate::notation::Transform;
use crate::route::{
    Batch, Bounds, CellReader, Cells, Facts, Fixed, IndexRange, Layer, Link, Outline, Part, Route,
    Scope, TileShape, Tiling, Vertices, Wanted,
};

/// Its last level is the box. Each level before has half the sides, rounded up.
#[derive(Clone, Debug)]
pub struct Rows {
    sides: Vec<u64>,
    facts: Facts,
}

impl Rows {
    pub fn new(sides: &[u64]) -> Self {
        let max_level = sides.iter().max().unwrap().next_power_of_two().ilog2();
        let facts = Facts {
            dim: sides.len(),
            max_level,
            usual_level: max_level,
            scale: 2.0,
            tiling: Tiling::Cubes,
            spacing: 1.0,
        };
        Self { sides: sides.into(), facts }
    }

    fn side(&self, level: u32, axis: usize) -> u64 {
        self.sides[axis].div_ceil(1 << (self.facts.max_level - level))
    }

    /// Where a grid line lies in the whole. Cells of a coarser level are stretched to fill the box.
    fn line(&self, level: u32, axis: usize, coordinate: f64) -> f64 {
        let length = self.sides[axis] as f64 / self.cells_across(Part::WHOLE, self.facts.max_level);
        (coordinate / self.side(level, axis) as f64 - 0.5) * length
    }

    fn centre(&self, part: Part) -> Vec<f64> {
        let cell = self.cell(part).into_iter().enumerate();
        cell.map(|(axis, coordinate)| self.line(part.level, axis, coordinate as f64 + 0.5))
            .collect()
    }
}

impl Route for Rows {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        (0..self.facts.dim).map(|axis| u128::from(self.side(level, axis))).product::<u128>() - 1
    }

    /// The same share of the way.
    fn indices_of(&self, part: Part, level: u32) -> IndexRange {
        let own = self.last_index(part.level) + 1;
        let other = self.last_index(level) + 1;
        if level <= part.level {
            return IndexRange::only(part.index * other / own);
        }
        let [first, end] = [part.index, part.index + 1].map(|index| (index * other).div_ceil(own));
        IndexRange { first, last: end - 1 }
    }

    fn children(&self, _: Part) -> IndexRange {
        IndexRange::EMPTY
    }

    fn bounds(&self, frame: Part, part: Part) -> Bounds {
        let across = self.cells_across(frame, part.level);
        let side =
            |axis| (self.line(part.level, axis, 1.0) - self.line(part.level, axis, 0.0)) * across;
        Bounds {
            centre: self.centre(part).into_iter().map(Fixed::new).collect(),
            width: across.recip(),
            turn: Transform::identity(self.facts.dim),
            outline: Outline::Box { sides: (0..self.facts.dim).map(side).collect() },
        }
    }

    fn cells_across(&self, _: Part, level: u32) -> f64 {
        (0..self.facts.dim).map(|axis| self.side(level, axis)).max().unwrap() as f64
    }

    fn count(&self, scope: &Scope) -> u128 {
        count_by_scanning(self, scope)
    }

    fn vertices(&self, scope: &Scope, wanted: &Wanted) -> Box<dyn Vertices> {
        let level = scope.level;
        let width = self.cells_across(scope.frame, level).recip();
        let shape = wanted.shapes.map(|axes| Rc::new(TileShape::cube(axes, width)));
        let rows = self.clone();
        Box::new(Scan::new(scope, wanted, Batch { shape, ..Batch::new(wanted) }, move |index| {
            let cell = rows.cell(Part { level, index });
            let link = if cell[0] == 0 { Link::Jump } else { Link::Step };
            Plain { point: rows.centre(Part { level, index }), cell, link }
        }))
    }

    fn cells(&self) -> Option<&dyn Cells> {
        Some(self)
    }
}

impl Cells for Rows {
    fn max_coordinate(&self, level: u32, axis: usize) -> u64 {
        self.side(level, axis) - 1
    }

    fn cell(&self, part: Part) -> Vec<u64> {
        let mut rest = part.index as u64;
        let mut cell = Vec::new();
        for axis in 0..self.facts.dim {
            cell.push(rest % self.side(part.level, axis));
            rest /= self.side(part.level, axis);
        }
        cell
    }

    fn reader(&self, scope: &Scope) -> CellReader {
        let mut vertices = self.vertices(scope, &Wanted { cells: true, ..Wanted::default() });
        Box::new(move |buffer| {
            let Some(batch) = vertices.next_batch() else { return 0 };
            buffer[..batch.cells.len()].copy_from_slice(&batch.cells);
            batch.links.len()
        })
    }

    fn coordinates_at(&self, layer: Layer, own_level: u32, level: u32) -> RangeInclusive<u64> {
        let first = (layer.coordinate << level) >> own_level;
        let last = (((layer.coordinate + 1) << level) - 1) >> own_level;
        first..=last.min(self.max_coordinate(level, layer.axis))
    }

    fn coordinates_in(&self, _: Part, level: u32, axis: usize) -> RangeInclusive<i128> {
        0..=self.max_coordinate(level, axis).into()
    }

    fn faces(&self, _: Part, level: u32, layer: Layer) -> [Fixed; 2] {
        [0.0, 1.0]
            .map(|side| Fixed::new(self.line(level, layer.axis, layer.coordinate as f64 + side)))
    }

    fn neighbours(&self, part: Part) -> Result<Vec<u128>> {
        let own = self.cell(part);
        let is_next_door = |&index: &u128| {
            let other = self.cell(Part { index, ..part });
            own.iter().zip(other).map(|(own, other)| own.abs_diff(other)).sum::<u64>() == 1
        };
        Ok((0..=self.last_index(part.level)).filter(is_next_door).collect())
    }

    fn check_box(&self, level: u32, low: &[u64], high: &[u64]) -> Result<()> {
        let dim = self.facts.dim;
        let fits = |axis: usize| low[axis] <= high[axis] && high[axis] < self.side(level, axis);
        let is_box = low.len() == dim && high.len() == dim && (0..dim).all(fits);
        if is_box { Ok(()) } else { Err(Error::invalid("that is no box of these cells")) }
    }

    /// One range, from corner to corner.
    fn cover(&self, level: u32, low: &[u64], high: &[u64], _: usize) -> Result<Vec<IndexRange>> {
        let index = |cell: &[u64]| {
            let axes = (0..cell.len()).rev();
            u128::from(axes.fold(0, |index, axis| index * self.side(level, axis) + cell[axis]))
        };
        Ok(vec![IndexRange { first: index(low), last: index(high) }])
    }
}
