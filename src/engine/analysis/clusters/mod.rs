//! The cost of a query: into how many runs of consecutive cells a box falls, over all its positions.

mod extremes;
pub(super) mod map;
mod mean;

use std::ops::RangeInclusive;

use crate::engine::error::{Error, Result};
use crate::engine::query::{Rational, to_f64};
use crate::engine::traversal::{Budget, Grid};
use crate::engine::words::{grouped, joined};
use map::RunMap;

/// The budget for each way to count the runs of a box, which is about two seconds of work.
pub(crate) const OPERATIONS: u64 = 1 << 28;

/// The runs of a box over all its positions in a grid, from [`Grid::clusters`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clusters {
    /// The exact mean number of runs.
    pub mean: Rational,
    /// The fewest runs at any position, or `None` if finding them is past the limit on work.
    pub least: Option<u32>,
    /// The most runs at any position. It is `None` whenever `least` is.
    pub most: Option<u32>,
}

impl Grid {
    /// Into how many runs of consecutive indices a box with these `sides` falls, over all its
    /// positions in the grid. The cost depends on the box, and hardly on the level.
    ///
    /// ```
    /// let runs = wellfolded::Curve::named("z", 2)?.grid(6)?.clusters(&[8, 8])?;
    /// assert_eq!((runs.least, runs.most), (Some(1), Some(22)));
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the curve does not fill a cube, the box does not fit the grid, or the box is so large or
    /// has so many axes that even the mean is past the limit on work.
    pub fn clusters(&self, sides: &[u64]) -> Result<Clusters> {
        self.clusters_within(sides, OPERATIONS)
    }

    /// As [`Grid::clusters`], with a budget of this many operations for each way to count.
    pub(crate) fn clusters_within(&self, sides: &[u64], operations: u64) -> Result<Clusters> {
        if !self.curve().is_cube() {
            return Err(Clusters::without_cubes());
        }
        let dim = self.curve().dim();
        let positions = Clusters::positions(sides, &vec![self.max_coordinate(0); dim])?;
        let cells = self.last_index().saturating_add(1);
        let can_pass = RunMap::charge(cells, dim, &mut Budget::new(operations)).is_ok();
        // The rules get no more work than one pass over the whole grid would take.
        let budget = || Budget::new(if can_pass { (cells << dim) as u64 } else { operations });
        let mean = mean::mean(self, sides, &mut budget()).ok();
        let extremes =
            mean.as_ref().and_then(|_| extremes::extremes(self, sides, &mut budget()).ok());
        if can_pass && extremes.is_none() {
            let mut path = self.path();
            let read =
                |buffer: &mut [u64]| path.read(buffer).expect("every coordinate fits 64 bits");
            return Ok(Clusters::of_map(&RunMap::new(sides, positions, [read])));
        }
        Ok(Clusters {
            mean: mean.ok_or_else(|| Clusters::too_much_work(sides))?,
            least: extremes.map(|[least, _]| least),
            most: extremes.map(|[_, most]| most),
        })
    }
}

impl Clusters {
    /// The positions of the lowest cell of a box with these `sides`, in a grid with these `highest`
    /// coordinates. It is an error if there are none.
    pub(crate) fn positions(sides: &[u64], highest: &[u64]) -> Result<Vec<RangeInclusive<u64>>> {
        let name = joined(sides, " × ");
        if sides.len() != highest.len() {
            let dim = highest.len();
            return Err(Error::invalid(format!(
                "a box of {name} does not fit {dim} dimensions: give a side for each axis"
            )));
        }
        let on_axis = |(axis, (side, &highest)): (usize, (&u64, &u64))| {
            let last = side.checked_sub(1).and_then(|beyond| highest.checked_sub(beyond));
            last.map(|last| 0..=last).ok_or_else(|| {
                let cells = grouped(u128::from(highest) + 1);
                Error::invalid(format!(
                    "a box of {name} does not fit: on axis {} its side must be from 1 to {cells}",
                    axis + 1
                ))
            })
        };
        sides.iter().zip(highest).enumerate().map(on_axis).collect()
    }

    pub(crate) fn without_cubes() -> Error {
        Error::invalid("the runs of a box at all its positions need a path through a grid of cubes")
    }

    pub(crate) fn too_much_work(sides: &[u64]) -> Error {
        let name = joined(sides, " × ");
        Error::limit(format!(
            "trying a box of {name} everywhere is past the limit on work; use a smaller box or a lower level"
        ))
    }

    pub(crate) fn of_map(map: &RunMap) -> Self {
        let [least, most] = map.extremes().map(Some);
        Self { mean: map.mean(), least, most }
    }

    /// The mean, rounded to this many decimals.
    pub(crate) fn rounded_mean(&self, decimals: usize) -> String {
        format!("{:.decimals$}", to_f64(&self.mean))
    }
}
