//! Paths, batches and covers, for a curve with rules and for an order of a box alike.

use std::sync::Arc;

use numpy::PyReadwriteArray1;
use pyo3::prelude::*;

use super::arrays::{Integers, Unsigned, answer_in_blocks};
use crate::engine::catalog::catalog;
use crate::engine::error::{Error, Result};
use crate::engine::notation::Notation;
use crate::engine::query::ranges_within_limit;
use crate::engine::traversal::errors::check_path_length;
use crate::engine::traversal::{Coordinate, Index};
use crate::picture::Settings;
use crate::picture::path::{PathSpec, curve_of};
use crate::picture::route::{Batches, Route, VertexSet};

/// The most coordinates that one call of `path` returns. As `u32`s, they take 8 GiB.
const MAX_COORDINATES: u128 = 1 << 31;
const CELLS_IN_BLOCK: usize = 1024;

/// The names of the curves.
#[pyfunction]
pub(super) fn curves() -> Vec<&'static str> {
    catalog().iter().map(|entry| entry.name()).collect()
}

/// A path through cells, at all its levels.
#[pyclass(frozen)]
pub(super) struct Traversal {
    settings: Settings,
    route: Arc<dyn Route>,
}

#[pymethods]
impl Traversal {
    /// `query` has the settings that choose the path, as in a link.
    #[new]
    fn new(query: &str) -> Result<Self> {
        let settings = Settings::from_query(query)?;
        let route = PathSpec::parse(&settings, None)?.route()?;
        if route.cells().is_none() {
            return Err(Error::invalid(
                "this is an L-system, which has no cells; export can list its points",
            ));
        }
        Ok(Self { settings, route })
    }

    /// The dimension, the scale and the deepest level.
    fn sizes(&self) -> (usize, u32, u32) {
        let facts = self.route.facts();
        (facts.dim, facts.integer_scale(), facts.max_level)
    }

    fn describe(&self, notation: &str) -> Result<String> {
        curve_of(&self.settings)?.describe(Notation::named(notation)?)
    }

    /// `query` has the setting `level`, unless the path has only one, and any `range` and `slice`.
    fn level(&self, query: &str) -> Result<Level> {
        let selected = Settings::from_query(query)?.vertex_set(&*self.route)?;
        Ok(Level { batches: Batches::new(self.route.clone(), selected.level)?, selected })
    }
}

/// One level of a path, with the cells that were selected from it.
#[pyclass(frozen)]
pub(super) struct Level {
    batches: Batches,
    selected: VertexSet,
}

/// A flat array for coordinates, which must be wide enough for those of the level.
#[derive(FromPyObject)]
enum Coordinates<'py> {
    Narrow(PyReadwriteArray1<'py, u32>),
    Wide(PyReadwriteArray1<'py, u64>),
}

#[pymethods]
impl Level {
    #[getter]
    fn last_index(&self) -> u128 {
        self.batches.route.last_index(self.batches.level)
    }

    #[getter]
    fn largest_coordinate(&self) -> u64 {
        let on_axis = |axis| self.batches.cells().max_coordinate(self.batches.level, axis);
        (0..self.batches.dim()).map(on_axis).max().expect("a path has an axis")
    }

    /// An upper bound on the number of selected cells. It is an error if they are too many to hold.
    fn count(&self) -> Result<u128> {
        let count = self.batches.route.count(&self.selected);
        check_path_length(count, MAX_COORDINATES / self.batches.dim() as u128)?;
        Ok(count)
    }

    /// Writes the selected cells, and returns how many there are. There must be room for `count`.
    fn fill_path(&self, py: Python, cells: Coordinates) -> PyResult<usize> {
        Ok(match cells {
            Coordinates::Narrow(mut cells) => self.write_path(py, cells.as_slice_mut()?),
            Coordinates::Wide(mut cells) => self.write_path(py, cells.as_slice_mut()?),
        })
    }

    /// Writes the index of each cell. The level's indices must fit 64 bits.
    fn fill_indices(
        &self,
        py: Python,
        cells: Integers,
        mut indices: PyReadwriteArray1<u64>,
    ) -> PyResult<()> {
        let indices = indices.as_slice_mut()?;
        if self.largest_coordinate() <= u32::MAX.into() {
            Ok(self.write_indices::<u32, _>(py, &cells, indices)?)
        } else {
            Ok(self.write_indices::<u64, _>(py, &cells, indices)?)
        }
    }

    /// The index of each of `count` cells, at a level whose indices NumPy has no type for.
    fn wide_indices(&self, py: Python, cells: Integers, count: usize) -> Result<Vec<u128>> {
        let mut indices = vec![0; count];
        self.write_indices::<u64, _>(py, &cells, &mut indices)?;
        Ok(indices)
    }

    /// Writes the cell of each index. `indices` must have one column.
    fn fill_points(&self, py: Python, indices: Integers, cells: Coordinates) -> PyResult<()> {
        match cells {
            Coordinates::Narrow(mut cells) => {
                self.write_points(py, &indices, cells.as_slice_mut()?)?
            }
            Coordinates::Wide(mut cells) => {
                self.write_points(py, &indices, cells.as_slice_mut()?)?
            }
        }
        Ok(())
    }

    /// Writes the cell of each index, for indices that NumPy has no type for.
    fn fill_wide_points(
        &self,
        py: Python,
        indices: Vec<u128>,
        mut cells: PyReadwriteArray1<u64>,
    ) -> PyResult<()> {
        let cells = cells.as_slice_mut()?;
        Ok(py.detach(|| self.batches.points(&indices, cells))?)
    }

    /// The first and the last index of each range that covers a box of cells.
    fn cover(
        &self,
        py: Python,
        low: Vec<u64>,
        high: Vec<u64>,
        max_ranges: Option<usize>,
    ) -> Result<Vec<(u128, u128)>> {
        py.detach(|| {
            let ranges = self.batches.cells().cover(self.batches.level, &low, &high, max_ranges)?;
            ranges_within_limit(ranges.map(|range| (range.first, range.last)), "max_ranges")
        })
    }
}

impl Level {
    fn write_path<C: Unsigned>(&self, py: Python, cells: &mut [C]) -> usize {
        py.detach(|| {
            let dim = self.batches.dim();
            let mut read = self.batches.cells().reader(&self.selected);
            let mut block = vec![0; CELLS_IN_BLOCK * dim];
            let mut written = 0;
            while let count @ 1.. = read(&mut block) {
                for (slot, &value) in cells[written * dim..].iter_mut().zip(&block[..count * dim]) {
                    *slot = C::truncated(value);
                }
                written += count;
            }
            written
        })
    }

    fn write_indices<C: Coordinate + Unsigned, I: Index + Send>(
        &self,
        py: Python,
        cells: &Integers,
        indices: &mut [I],
    ) -> Result<()> {
        let rows = cells.rows::<C>(self.batches.dim());
        let check = |cell: &[i128]| {
            let cell: Vec<u64> =
                cell.iter().map(|&value| unsigned("coordinate", value)).collect::<Result<_>>()?;
            self.batches.cells().index(self.batches.level, &cell).map(drop)
        };
        let answer = |cells: &[C], indices: &mut [I]| self.batches.indices(cells, indices);
        let rows = &*rows;
        py.detach(|| answer_in_blocks(rows, (indices, 1), answer, check))
    }

    fn write_points<C: Coordinate + Unsigned>(
        &self,
        py: Python,
        indices: &Integers,
        cells: &mut [C],
    ) -> Result<()> {
        let rows = indices.rows::<u64>(1);
        let check = |index: &[i128]| {
            self.batches
                .cells()
                .point(self.batches.level, unsigned("index", index[0])?.into())
                .map(drop)
        };
        let answer = |indices: &[u64], cells: &mut [C]| self.batches.points(indices, cells);
        let rows = &*rows;
        py.detach(|| answer_in_blocks(rows, (cells, self.batches.dim()), answer, check))
    }
}

/// Refuses a negative number from an array. `noun` says what it stands for.
fn unsigned(noun: &str, value: i128) -> Result<u64> {
    u64::try_from(value).map_err(|_| {
        Error::invalid(format!("{noun} {value} is out of range: it cannot be negative"))
    })
}
