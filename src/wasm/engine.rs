//! The engine behind `engine.js`.

use std::ops::RangeInclusive;
use std::str::FromStr;

use wasm_bindgen::prelude::*;

use crate::engine::boxes::BoxOrder;
use crate::engine::catalog::{Entry, catalog};
use crate::engine::error::Error;
use crate::engine::notation::Notation;
use crate::engine::query::MAX_RANGES;
use crate::engine::traversal::{Curve, Grid, Selection, Walk};
use crate::engine::words::{grouped, joined, quoted};
use crate::picture::path::curve_of;
use crate::picture::settings::{Settings, read};

/// A gibibyte of coordinates.
const MAX_COORDINATES: usize = 1 << 28;
/// A path goes to JavaScript this many coordinates at a time, which keeps the module's memory small.
const BUFFERED_COORDINATES: u32 = 1 << 16;

/// A line for each named curve, with tabs between its fields.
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

/// A curve. Indices cross as bigint.
#[wasm_bindgen]
pub struct RawCurve {
    curve: Curve,
}

#[wasm_bindgen]
impl RawCurve {
    /// From the settings of these names.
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

    /// The dimension, the scale and the deepest level.
    pub fn sizes(&self) -> Vec<u32> {
        vec![self.curve.dim() as u32, self.curve.scale(), self.curve.max_level()]
    }

    /// The definition in a notation.
    pub fn describe(&self, notation: &str) -> Result<String, Error> {
        self.curve.describe(match notation {
            "text" => Notation::Text,
            "latex" => Notation::Latex,
            "json" => Notation::Json,
            other => {
                let cause = format!("format {} is not one of text, latex, json", quoted(other));
                return Err(Error::invalid(cause));
            }
        })
    }

    /// The cells that the settings `range` and `slice` select.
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

    /// The cell with this index.
    pub fn point(&self, level: u32, index: u128) -> Result<Vec<u64>, Error> {
        self.curve.grid(level)?.point(index)
    }

    /// The index of this cell.
    pub fn index(&self, level: u32, cell: &[u64]) -> Result<u128, Error> {
        self.curve.grid(level)?.index(cell)
    }

    /// The cell with this index, in all of space.
    #[wasm_bindgen(js_name = unboundedPoint)]
    pub fn unbounded_point(&self, index: i128) -> Result<Vec<i64>, Error> {
        self.curve.unbounded()?.point(index)
    }

    /// The index of this cell, in all of space.
    #[wasm_bindgen(js_name = unboundedIndex)]
    pub fn unbounded_index(&self, cell: &[i64]) -> Result<i128, Error> {
        self.curve.unbounded()?.index(cell)
    }

    /// The cells of many indices.
    pub fn points(&self, level: u32, indices: &[u64]) -> Result<Vec<u32>, Error> {
        let mut cells = vec![0; indices.len().saturating_mul(self.curve.dim())];
        self.curve.grid(level)?.points(indices, &mut cells)?;
        Ok(cells)
    }

    /// The indices of many cells.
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

    /// The index of the tile with these vertices, given as decimal coordinates in one list.
    #[wasm_bindgen(js_name = indexOfTile)]
    pub fn index_of_tile(&self, level: u32, coordinates: &str) -> Result<u128, Error> {
        let coordinates: Vec<i128> = numbers(coordinates)?;
        let vertices: Vec<_> = coordinates.chunks(self.curve.dim()).map(Vec::from).collect();
        self.curve.grid(level)?.index_of_tile(&vertices)
    }

    /// A tile's vertices in that form.
    pub fn vertices(&self, level: u32, index: u128) -> Result<String, Error> {
        Ok(joined(self.curve.grid(level)?.vertices(index)?.concat(), ","))
    }

    /// The exact point at a time, as a list of fractions.
    pub fn at(&self, numerator: u128, denominator: u128) -> Result<String, Error> {
        Ok(joined(self.curve.at(numerator, denominator)?, ","))
    }

    /// −1, 0 or 1.
    pub fn compare(&self, a: &[f64], b: &[f64]) -> Result<i8, Error> {
        Ok(self.curve.compare(a, b)? as i8)
    }

    /// −1, 0 or 1.
    #[wasm_bindgen(js_name = compareCells)]
    pub fn compare_cells(&self, level: u32, a: &[u64], b: &[u64]) -> Result<i8, Error> {
        Ok(self.curve.compare_cells(level, a, b)? as i8)
    }

    /// The first and last index of each range, in one list.
    pub fn cover(
        &self,
        level: u32,
        low: &[u64],
        high: &[u64],
        max_ranges: Option<usize>,
    ) -> Result<String, Error> {
        let cover = self.curve.grid(level)?.cover(low, high)?;
        let ranges = match max_ranges {
            Some(most) => cover.at_most(most)?,
            None => cover.take(MAX_RANGES + 1).collect(),
        };
        if ranges.len() > MAX_RANGES {
            let limit = grouped(MAX_RANGES as u128);
            return Err(Error::limit(format!(
                "the exact cover is past the limit of {limit} ranges; give maxRanges"
            )));
        }
        Ok(ends(ranges))
    }

    /// The same for a list of indices.
    #[wasm_bindgen(js_name = coverIndices)]
    pub fn cover_indices(
        &self,
        level: u32,
        indices: &str,
        max_ranges: Option<usize>,
    ) -> Result<String, Error> {
        let most = max_ranges.unwrap_or(usize::MAX);
        Ok(ends(self.curve.grid(level)?.cover_indices(numbers(indices)?, most)?))
    }

    /// A list of indices.
    pub fn neighbours(&self, level: u32, index: u128) -> Result<String, Error> {
        Ok(joined(self.curve.grid(level)?.neighbours(index)?, ","))
    }
}

/// An order of a box of any size.
#[wasm_bindgen]
pub struct RawBoxOrder(BoxOrder);

#[wasm_bindgen]
impl RawBoxOrder {
    /// From its name and the sides of the box.
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, sides: &[u64]) -> Result<Self, Error> {
        BoxOrder::named(name, sides).map(Self)
    }

    /// The cell with this index.
    pub fn point(&self, index: u128) -> Result<Vec<u64>, Error> {
        self.0.point(index)
    }

    /// The index of this cell.
    pub fn index(&self, cell: &[u64]) -> Result<u128, Error> {
        self.0.index(cell)
    }
}

/// The exact number of cells selected, unless it is past the limit.
fn count_cells(grid: &Grid, selection: &Selection) -> Result<usize, Error> {
    let max_cells = (MAX_COORDINATES / grid.curve().dim()) as u128;
    let bound = selection.max_cells(grid);
    if bound > max_cells {
        let [cells, limit] = [bound, max_cells].map(grouped);
        return Err(Error::limit(format!(
            "a path of {cells} cells is past the limit of {limit}; ask for a range of it"
        )));
    }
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

/// No typed array holds 128 bits, so lists of such numbers cross as text.
fn numbers<T: FromStr>(list: &str) -> Result<Vec<T>, Error> {
    let number = |text: &str| {
        text.parse().map_err(|_| Error::invalid(format!("{} is out of range", quoted(text))))
    };
    list.split_terminator(',').map(number).collect()
}

fn ends(ranges: Vec<RangeInclusive<u128>>) -> String {
    joined(ranges.into_iter().flat_map(|range| [*range.start(), *range.end()]), ",")
}
