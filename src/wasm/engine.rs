//! The WebAssembly exports that `engine.js` wraps: paths and queries.

use std::ops::RangeInclusive;
use std::str::FromStr;

use wasm_bindgen::prelude::*;

use crate::engine::boxes::BoxOrder;
use crate::engine::catalog::{Entry, catalog};
use crate::engine::error::Error;
use crate::engine::notation::Notation;
use crate::engine::query::{ranges_within_limit, read_fraction};
use crate::engine::traversal::errors::check_path_length;
use crate::engine::traversal::{Curve, Grid, Selection, Walk};
use crate::engine::words::{joined, quoted};
use crate::picture::path::curve_of;
use crate::picture::settings::{Settings, read};

/// The most coordinates that a path may have. As `u32`s, they take a gibibyte.
const MAX_COORDINATES: usize = 1 << 28;
/// How many coordinates of a path are copied to JavaScript at a time. Copying in batches keeps the
/// module's memory small.
const BUFFERED_COORDINATES: u32 = 1 << 16;

/// Lists the named curves, one to a line, with tabs between the name, title, family, summary,
/// lowest dimension and highest dimension.
#[wasm_bindgen]
pub fn curves() -> String {
    let line = |entry: &Entry| {
        let (lowest, highest) = entry.dims().into_inner();
        format!(
            "{}\t{}\t{}\t{}\t{lowest}\t{highest}",
            entry.name(),
            entry.title(),
            entry.family(),
            entry.summary()
        )
    };
    joined(catalog().iter().map(line), "\n")
}

/// A curve, as JavaScript sees it. Indices are passed as `bigint`.
#[wasm_bindgen]
pub struct RawCurve {
    curve: Curve,
}

#[wasm_bindgen]
impl RawCurve {
    /// Makes a curve from the `curve`, `definition`, `dim` and `exponent` settings.
    #[wasm_bindgen(constructor)]
    pub fn new(
        curve: Option<String>,
        definition: Option<String>,
        dim: Option<u32>,
        exponent: Option<u32>,
    ) -> Result<Self, Error> {
        let settings = Settings { curve, definition, dim, exponent, ..Settings::default() };
        Ok(Self { curve: curve_of(&settings)? })
    }

    /// The curve's dimension, scale and deepest level, in that order.
    pub fn sizes(&self) -> Vec<u32> {
        vec![self.curve.dim() as u32, self.curve.scale(), self.curve.max_level()]
    }

    /// The curve's definition in a notation: `"text"`, `"latex"` or `"json"`.
    pub fn describe(&self, notation: &str) -> Result<String, Error> {
        self.curve.describe(Notation::named(notation)?)
    }

    /// The coordinates of a level's cells in path order, in one flat array. `range` and `slice`
    /// select cells as the settings of those names do, and may be empty.
    pub fn path(&self, level: u32, range: &str, slice: &str) -> Result<js_sys::Uint32Array, Error> {
        let settings = Settings {
            range: read("range", range)?,
            slice: read("slice", slice)?,
            ..Settings::default()
        };
        let grid = self.curve.grid(level)?;
        let selection = settings.selection()?;
        let mut path = grid.select(&selection)?;
        grid.check_width::<u32>()?;
        let dim = self.curve.dim();
        let all =
            js_sys::Uint32Array::new_with_length((count_cells(&grid, &selection)? * dim) as u32);
        let mut buffer = vec![0_u32; all.length().min(BUFFERED_COORDINATES) as usize];
        let mut filled = 0;
        loop {
            let length = path.read(&mut buffer)? * dim;
            if length == 0 {
                return Ok(all);
            }
            all.subarray(filled, filled + length as u32).copy_from(&buffer[..length]);
            filled += length as u32;
        }
    }

    /// The coordinates of the cell with this index at a level.
    pub fn point(&self, level: u32, index: u128) -> Result<Vec<u64>, Error> {
        self.curve.grid(level)?.point(index)
    }

    /// The index along the path of the cell with these coordinates at a level.
    pub fn index(&self, level: u32, cell: &[u64]) -> Result<u128, Error> {
        self.curve.grid(level)?.index(cell)
    }

    /// The cell with this signed index, on the curve extended to all of space.
    #[wasm_bindgen(js_name = unboundedPoint)]
    pub fn unbounded_point(&self, index: i128) -> Result<Vec<i64>, Error> {
        self.curve.unbounded()?.point(index)
    }

    /// The signed index of this cell, on the curve extended to all of space.
    #[wasm_bindgen(js_name = unboundedIndex)]
    pub fn unbounded_index(&self, cell: &[i64]) -> Result<i128, Error> {
        self.curve.unbounded()?.index(cell)
    }

    /// The coordinates of the cell of each index, in one flat array.
    pub fn points(&self, level: u32, indices: &[u64]) -> Result<Vec<u32>, Error> {
        let mut cells = vec![0; indices.len().saturating_mul(self.curve.dim())];
        self.curve.grid(level)?.points(indices, &mut cells)?;
        Ok(cells)
    }

    /// The index of each cell in a flat array of coordinates.
    pub fn indices(&self, level: u32, cells: &[u32]) -> Result<Vec<u64>, Error> {
        let mut indices = vec![0; cells.len().div_ceil(self.curve.dim())];
        self.curve.grid(level)?.indices(cells, &mut indices)?;
        Ok(indices)
    }

    /// The index of the tile that holds a real point.
    #[wasm_bindgen(js_name = indexOfPoint)]
    pub fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128, Error> {
        self.curve.grid(level)?.index_of_point(point)
    }

    /// The index of the tile with these vertices. `coordinates` has all their integer coordinates,
    /// separated by commas.
    #[wasm_bindgen(js_name = indexOfTile)]
    pub fn index_of_tile(&self, level: u32, coordinates: &str) -> Result<u128, Error> {
        let coordinates: Vec<i128> = numbers(coordinates)?;
        let vertices: Vec<_> = coordinates.chunks(self.curve.dim()).map(Vec::from).collect();
        self.curve.grid(level)?.index_of_tile(&vertices)
    }

    /// The integer coordinates of all the vertices of a tile, separated by commas.
    pub fn vertices(&self, level: u32, index: u128) -> Result<String, Error> {
        Ok(joined(self.curve.grid(level)?.vertices(index)?.concat(), ","))
    }

    /// The exact point that the curve reaches at time `numerator / denominator`, as fractions
    /// separated by commas.
    pub fn at(&self, numerator: u128, denominator: u128) -> Result<String, Error> {
        Ok(joined(self.curve.at(numerator, denominator)?, ","))
    }

    /// Every time at which the curve reaches a point. Both are fractions separated by commas.
    pub fn visits(&self, point: &str) -> Result<String, Error> {
        let read = |text: &str| {
            let fault = || Error::invalid(format!("coordinate {} is not a fraction", quoted(text)));
            read_fraction(text).ok_or_else(fault)
        };
        let point: Vec<_> = point.split_terminator(',').map(read).collect::<Result<_, _>>()?;
        Ok(joined(self.curve.visits(&point)?, ","))
    }

    /// Returns −1, 0 or 1 as the curve visits the real point `a` before, with or after `b`.
    pub fn compare(&self, a: &[f64], b: &[f64]) -> Result<i8, Error> {
        Ok(self.curve.compare(a, b)? as i8)
    }

    /// Returns −1, 0 or 1 as the path visits cell `a` before, with or after cell `b`.
    #[wasm_bindgen(js_name = compareCells)]
    pub fn compare_cells(&self, level: u32, a: &[u64], b: &[u64]) -> Result<i8, Error> {
        Ok(self.curve.compare_cells(level, a, b)? as i8)
    }

    /// The ranges of indices that cover the box of cells from `low` to `high`, as each range's
    /// first and last index, all separated by commas. Without `max_ranges`, the cover is exact.
    pub fn cover(
        &self,
        level: u32,
        low: &[u64],
        high: &[u64],
        max_ranges: Option<usize>,
    ) -> Result<String, Error> {
        let cover = self.curve.grid(level)?.cover(low, high)?;
        let ranges = match max_ranges {
            Some(max_ranges) => cover.at_most(max_ranges)?,
            None => ranges_within_limit(cover, "maxRanges")?,
        };
        Ok(ends(ranges))
    }

    /// The ranges that cover a comma-separated list of indices, as each range's first and last
    /// index, all separated by commas. Without `max_ranges`, the cover is exact.
    #[wasm_bindgen(js_name = coverIndices)]
    pub fn cover_indices(
        &self,
        level: u32,
        indices: &str,
        max_ranges: Option<usize>,
    ) -> Result<String, Error> {
        let max_ranges = max_ranges.unwrap_or(usize::MAX);
        Ok(ends(self.curve.grid(level)?.cover_indices(numbers(indices)?, max_ranges)?))
    }

    /// The indices of the tiles that share a facet with this one, separated by commas.
    pub fn neighbours(&self, level: u32, index: u128) -> Result<String, Error> {
        Ok(joined(self.curve.grid(level)?.neighbours(index)?, ","))
    }
}

/// An order of the cells of a box of any size, as JavaScript sees it.
#[wasm_bindgen]
pub struct RawBoxOrder(BoxOrder);

#[wasm_bindgen]
impl RawBoxOrder {
    /// Makes the order with this name, for a box whose sides have these numbers of cells.
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, sides: &[u64]) -> Result<Self, Error> {
        BoxOrder::named(name, sides).map(Self)
    }

    /// The coordinates of the cell with this index.
    pub fn point(&self, index: u128) -> Result<Vec<u64>, Error> {
        self.0.point(index)
    }

    /// The index along the path of the cell with these coordinates.
    pub fn index(&self, cell: &[u64]) -> Result<u128, Error> {
        self.0.index(cell)
    }
}

/// Counts the selected cells exactly. Returns an error if they may need more than
/// [`MAX_COORDINATES`] coordinates.
fn count_cells(grid: &Grid, selection: &Selection) -> Result<usize, Error> {
    let max_cells = (MAX_COORDINATES / grid.curve().dim()) as u128;
    let bound = selection.max_cells(grid);
    check_path_length(bound, max_cells)?;
    if selection.window(grid).is_none() {
        return Ok(bound as usize);
    }
    let mut walk = Walk::new(grid, selection);
    let mut cells = 0;
    while walk.next_tile().is_some() {
        cells += 1;
    }
    Ok(cells)
}

/// Parses a comma-separated list. Lists of 128-bit numbers are passed as text, since JavaScript has
/// no typed array for them.
fn numbers<T: FromStr>(list: &str) -> Result<Vec<T>, Error> {
    let number = |text: &str| {
        text.parse().map_err(|_| Error::invalid(format!("{} is out of range", quoted(text))))
    };
    list.split_terminator(',').map(number).collect()
}

/// Formats the first and the last index of each range, all separated by commas.
fn ends(ranges: Vec<RangeInclusive<u128>>) -> String {
    joined(ranges.into_iter().flat_map(|range| [*range.start(), *range.end()]), ",")
}
