//! Orders of the cells in a box of any size.
//!
//! Each order cuts a [`SubBox`] into a few smaller ones, down to straight lines. Ranges, slices and
//! covers are all a pruned descent through those sub-boxes.

mod cover;
mod gilbert;
mod rows;
mod sub_box;
mod walk;

use arrayvec::ArrayVec;

pub(crate) use walk::{Line, Lines};

use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::words::joined;
use sub_box::{Edge, Edges, SubBox};

/// The most cells that a box may have along one axis.
pub(crate) const LONGEST_SIDE: u64 = 1 << 63;

/// The edges of each smaller box that a sub-box is split into, in the order of travel.
type SplitEdges = ArrayVec<Edges, 5>;

/// The ways to order the cells of a box of any size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// Červený's generalised Hilbert curve.
    Gilbert,
    /// Row after row, each in the same direction.
    Rows,
    /// Row after row, turning round at the end of each.
    Snake,
}

impl Order {
    /// The dimensions in which the order is defined.
    pub fn dims(self) -> std::ops::RangeInclusive<usize> {
        if self == Self::Gilbert { 2..=3 } else { 1..=MAX_DIM }
    }
}

/// An order of the cells in a box of any size: `gilbert`, `rows` or `snake`.
///
/// ```
/// let order = wellfolded::BoxOrder::named("gilbert", &[100, 63])?;
/// assert_eq!(order.last_index(), 6299);
/// assert_eq!(order.index(&order.point(4000)?)?, 4000);
/// # Ok::<(), wellfolded::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BoxOrder {
    order: Order,
    sides: Vec<u64>,
    whole: SubBox,
}

impl BoxOrder {
    /// Applies `order` to a box with these sides, whose number must be in [`Order::dims`]. Fails if
    /// the box is empty or too large.
    pub(crate) fn new(order: Order, sides: &[u64]) -> Result<Self> {
        let size = joined(sides, " × ");
        if sides.contains(&0) {
            return Err(Error::invalid(format!("a box of {size} has no cells")));
        }
        let count = sides.iter().try_fold(1_u128, |count, &side| count.checked_mul(side.into()));
        if count.is_none() || sides.iter().any(|&side| side > LONGEST_SIDE) {
            let limit = "2^63 cells a side, and fewer than 2^128 in all";
            return Err(Error::limit(format!("a box of {size} is past the limit of {limit}")));
        }
        let edge = |(axis, &length)| Edge { axis, low: 0, length, is_backwards: false };
        let mut edges: Edges = sides.iter().enumerate().map(edge).collect();
        if order == Order::Gilbert {
            gilbert::orient(&mut edges);
        }
        Ok(Self { order, sides: sides.into(), whole: SubBox { first: 0, edges } })
    }

    /// The number of cells along each axis.
    pub fn sides(&self) -> &[u64] {
        &self.sides
    }

    /// The index of the last cell.
    pub fn last_index(&self) -> u128 {
        self.whole.last()
    }

    /// The index of a cell, in time that is logarithmic in the size of the box.
    ///
    /// # Errors
    /// If the cell is not in the box.
    pub fn index(&self, cell: &[u64]) -> Result<u128> {
        self.check_cell(cell)?;
        if self.order != Order::Gilbert {
            return Ok(rows::index(self.order, &self.sides, cell));
        }
        let (sub_box, line) = self.line_where(|sub_box| sub_box.holds(cell));
        Ok(sub_box.first + u128::from(line.steps_to(cell[line.axis])))
    }

    /// The cell with an index, in time that is logarithmic in the size of the box.
    ///
    /// # Errors
    /// If the index is past the last.
    pub fn point(&self, index: u128) -> Result<Vec<u64>> {
        self.check_index(index)?;
        if self.order != Order::Gilbert {
            return Ok(rows::point(self.order, &self.sides, index));
        }
        let (sub_box, line) = self.line_where(|sub_box| index <= sub_box.last());
        let mut cell = sub_box.first_cell().into_vec();
        cell[line.axis] = line.at((index - sub_box.first) as u64);
        Ok(cell)
    }

    /// The indices of the cells that share a facet with the cell at `index`, ascending.
    pub(crate) fn neighbours(&self, index: u128) -> Result<Vec<u128>> {
        let cell = self.point(index)?;
        let mut found = Vec::new();
        for (axis, step) in (0..cell.len()).flat_map(|axis| [(axis, -1), (axis, 1)]) {
            let mut other = cell.clone();
            other[axis] = cell[axis].wrapping_add_signed(step);
            found.extend(self.index(&other).ok());
        }
        found.cold_sort();
        Ok(found)
    }

    fn check_index(&self, index: u128) -> Result<()> {
        let last = self.last_index();
        if index > last {
            return Err(Error::invalid(format!(
                "index {index} is out of range: this box ends at {last}"
            )));
        }
        Ok(())
    }

    /// Fails if `cell` has the wrong number of coordinates or lies outside the box.
    pub(crate) fn check_cell(&self, cell: &[u64]) -> Result<()> {
        let dim = self.sides.len();
        if cell.len() != dim {
            return Err(Error::invalid(format!(
                "a cell has {dim} coordinates, not {}",
                cell.len()
            )));
        }
        match (0..dim).find(|&axis| cell[axis] >= self.sides[axis]) {
            Some(axis) => Err(Error::invalid(format!(
                "coordinate {} on axis {} is out of range: this box ends at {}",
                cell[axis],
                axis + 1,
                self.sides[axis] - 1
            ))),
            None => Ok(()),
        }
    }

    /// Descends from the whole box, always into the first sub-box that satisfies `is_wanted`, until
    /// it reaches a single row of cells. Returns that row and the edge along which it runs.
    fn line_where(&self, is_wanted: impl Fn(&SubBox) -> bool) -> (SubBox, Edge) {
        let mut sub_box = self.whole.clone();
        loop {
            if let Some(line) = sub_box.as_line() {
                return (sub_box, line);
            }
            sub_box = self
                .order
                .split(&sub_box)
                .into_iter()
                .find(&is_wanted)
                .expect("the parts fill the block");
        }
    }
}

impl Order {
    /// Splits a sub-box into smaller non-empty ones, in the order of travel. It must have more than
    /// one cell.
    fn split(self, sub_box: &SubBox) -> ArrayVec<SubBox, 5> {
        let parts = match self {
            Self::Gilbert if sub_box.as_line().is_none() => gilbert::split(&sub_box.edges),
            _ => rows::split(self, &sub_box.edges),
        };
        let mut sub_boxes = ArrayVec::new();
        let mut first = sub_box.first;
        for edges in parts {
            let part = SubBox { first, edges };
            first += part.count();
            if first > part.first {
                sub_boxes.push(part);
            }
        }
        sub_boxes
    }
}
