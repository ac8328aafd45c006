//! Orders of the cells in a box of any size.
//!
//! Each order cuts a [`SubBox`] into a few smaller ones, down to straight lines. Ranges, slices and
//! covers are all a pruned descent through those blocks.

mod block;
mod cover;
mod gilbert;
mod rows;
mod walk;

use arrayvec::ArrayVec;

pub(crate) use walk::{Line, Lines};

use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::words::joined;
use block::{Edge, Edges, SubBox};

pub(crate) const LONGEST_SIDE: u64 = 1 << 63;

/// What a block is cut into, in order.
type Parts = ArrayVec<Edges, 5>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Gilbert,
    Rows,
    Snake,
}

impl Order {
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
    /// The order is defined in that many dimensions.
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
        let (block, line) = self.line_where(|block| block.holds(cell));
        Ok(block.first + u128::from(line.steps_to(cell[line.axis])))
    }

    /// The cell with an index, as quickly.
    ///
    /// # Errors
    /// If the index is past the last.
    pub fn point(&self, index: u128) -> Result<Vec<u64>> {
        self.check_index(index)?;
        if self.order != Order::Gilbert {
            return Ok(rows::point(self.order, &self.sides, index));
        }
        let (block, line) = self.line_where(|block| index <= block.last());
        let mut cell = block.first_cell().into_vec();
        cell[line.axis] = line.at((index - block.first) as u64);
        Ok(cell)
    }

    /// The indices of the cells that share a facet with this one, ascending.
    pub(crate) fn neighbours(&self, index: u128) -> Result<Vec<u128>> {
        let cell = self.point(index)?;
        let mut found = Vec::new();
        for (axis, step) in (0..cell.len()).flat_map(|axis| [(axis, -1), (axis, 1)]) {
            let mut other = cell.clone();
            other[axis] = cell[axis].wrapping_add_signed(step);
            found.extend(self.index(&other).ok());
        }
        found.sort_unstable();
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

    /// Goes down into the first part that is wanted, again and again.
    fn line_where(&self, is_wanted: impl Fn(&SubBox) -> bool) -> (SubBox, Edge) {
        let mut block = self.whole.clone();
        loop {
            if let Some(line) = block.as_line() {
                return (block, line);
            }
            block = self
                .order
                .split(&block)
                .into_iter()
                .find(&is_wanted)
                .expect("the parts fill the block");
        }
    }
}

impl Order {
    /// The block has more than one cell.
    fn split(self, block: &SubBox) -> ArrayVec<SubBox, 5> {
        let parts = match self {
            Self::Gilbert if block.as_line().is_none() => gilbert::split(&block.edges),
            _ => rows::split(self, &block.edges),
        };
        let mut blocks = ArrayVec::new();
        let mut first = block.first;
        for edges in parts {
            let part = SubBox { first, edges };
            first += part.count();
            if first > part.first {
                blocks.push(part);
            }
        }
        blocks
    }
}
