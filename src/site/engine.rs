//! The engine behind `engine.js`.

use std::num::ParseIntError;
use std::ops::RangeInclusive;
use std::str::FromStr;

use wasm_bindgen::prelude::*;

use crate::catalog::{Entry, catalog};
use crate::error::Error;
use crate::notation::Notation;
use crate::query::MOST_RANGES;
use crate::scene::settings::{Settings, read};
use crate::traversal::{Curve, Walk};
use crate::words::{grouped, joined, quoted};

/// A gibibyte of coordinates.
const MOST_COORDINATES: usize = 1 << 28;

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
pub struct RawCurve(Curve);

#[wasm_bindgen]
impl RawCurve {
    /// From the settings of these names. Reading all settings would make the module much larger.
    #[wasm_bindgen(constructor)]
    pub fn new(
        curve: Option<String>,
        definition: Option<String>,
        dim: Option<u32>,
        exponent: Option<u32>,
    ) -> Result<Self, JsError> {
        Ok(Self(Settings { curve, definition, dim, exponent, ..Settings::default() }.curve()?))
    }

    /// The dimension, the scale and the deepest level.
    pub fn sizes(&self) -> Vec<u32> {
        vec![self.0.dim() as u32, self.0.scale(), self.0.max_level()]
    }

    /// The definition in a notation.
    pub fn describe(&self, notation: &str) -> Result<String, JsError> {
        Ok(self.0.describe(match notation {
            "text" => Notation::Text,
            "latex" => Notation::Latex,
            "json" => Notation::Json,
            other => {
                return Err(JsError::new(&format!(
                    "format {} is not one of text, latex, json",
                    quoted(other)
                )));
            }
        })?)
    }

    /// The cells that the settings `range` and `slice` select.
    pub fn path(
        &self,
        level: u32,
        range: &str,
        slice: &str,
    ) -> Result<js_sys::Uint32Array, JsError> {
        let settings = Settings {
            range: read("range", range)?,
            slice: read("slice", slice)?,
            ..Settings::default()
        };
        let (grid, selection) = (self.0.grid(level)?, settings.selection()?);
        let (mut path, dim) = (grid.select(&selection)?, self.0.dim());
        grid.check_width::<u32>()?;
        let most_cells = MOST_COORDINATES / dim;
        let mut cells = selection.most_cells(&grid);
        if cells <= most_cells as u128 && settings.slice.is_some() {
            let mut walk = Walk::new(&grid, &selection, 0);
            cells = std::iter::from_fn(|| walk.next_tile().map(drop)).count() as u128;
        }
        if cells > most_cells as u128 {
            let (cells, limit) = (grouped(cells), grouped(most_cells as u128));
            Err(Error::limit(format!(
                "a path of {cells} cells is past the limit of {limit}; ask for a range of it"
            )))?;
        }
        // Going by way of a small buffer keeps the module's memory small.
        let all = js_sys::Uint32Array::new_with_length((cells as usize * dim) as u32);
        let (mut buffer, mut filled) = (vec![0_u32; all.length().min(1 << 16) as usize], 0);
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
    pub fn point(&self, level: u32, index: u128) -> Result<Vec<u64>, JsError> {
        Ok(self.0.grid(level)?.point(index)?)
    }

    /// The index of this cell.
    pub fn index(&self, level: u32, cell: &[u64]) -> Result<u128, JsError> {
        Ok(self.0.grid(level)?.index(cell)?)
    }

    /// The cells of many indices.
    pub fn points(&self, level: u32, indices: &[u64]) -> Result<Vec<u32>, JsError> {
        let mut cells = vec![0; indices.len().saturating_mul(self.0.dim())];
        self.0.grid(level)?.points(indices, &mut cells)?;
        Ok(cells)
    }

    /// The indices of many cells.
    pub fn indices(&self, level: u32, cells: &[u32]) -> Result<Vec<u64>, JsError> {
        let mut indices = vec![0; cells.len().div_ceil(self.0.dim())];
        self.0.grid(level)?.indices(cells, &mut indices)?;
        Ok(indices)
    }

    /// The index of the tile that holds a real point.
    #[wasm_bindgen(js_name = indexOfPoint)]
    pub fn index_of_point(&self, level: u32, point: &[f64]) -> Result<u128, JsError> {
        Ok(self.0.grid(level)?.index_of_point(point)?)
    }

    /// The index of the tile with these vertices, given as decimal coordinates in one list.
    #[wasm_bindgen(js_name = indexOfTile)]
    pub fn index_of_tile(&self, level: u32, coordinates: &str) -> Result<u128, JsError> {
        let coordinates = numbers(coordinates)?;
        Ok(self
            .0
            .grid(level)?
            .index_of_tile(&coordinates.chunks(self.0.dim()).map(Vec::from).collect::<Vec<_>>())?)
    }

    /// A tile's vertices in that form.
    pub fn vertices(&self, level: u32, index: u128) -> Result<String, JsError> {
        Ok(joined(self.0.grid(level)?.vertices(index)?.concat(), ","))
    }

    /// The exact point at a time, as a list of fractions.
    pub fn at(&self, numerator: u128, denominator: u128) -> Result<String, JsError> {
        Ok(joined(self.0.at(numerator, denominator)?, ","))
    }

    /// −1, 0 or 1.
    pub fn compare(&self, a: &[f64], b: &[f64]) -> Result<i8, JsError> {
        Ok(self.0.compare(a, b)? as i8)
    }

    /// −1, 0 or 1.
    #[wasm_bindgen(js_name = compareCells)]
    pub fn compare_cells(&self, level: u32, a: &[u64], b: &[u64]) -> Result<i8, JsError> {
        Ok(self.0.compare_cells(level, a, b)? as i8)
    }

    /// The first and last index of each range, in one list.
    pub fn cover(
        &self,
        level: u32,
        low: &[u64],
        high: &[u64],
        max_ranges: Option<usize>,
    ) -> Result<String, JsError> {
        let cover = self.0.grid(level)?.cover(low, high)?;
        let ranges = match max_ranges {
            Some(most) => cover.at_most(most)?,
            None => cover.take(MOST_RANGES + 1).collect(),
        };
        if ranges.len() > MOST_RANGES {
            let limit = grouped(MOST_RANGES as u128);
            Err(Error::limit(format!(
                "the exact cover is past the limit of {limit} ranges; give maxRanges"
            )))?;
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
    ) -> Result<String, JsError> {
        Ok(ends(
            self.0
                .grid(level)?
                .cover_indices(numbers(indices)?, max_ranges.unwrap_or(usize::MAX))?,
        ))
    }

    /// A list of indices.
    pub fn neighbours(&self, level: u32, index: u128) -> Result<String, JsError> {
        Ok(joined(self.0.grid(level)?.neighbours(index)?, ","))
    }
}

/// No typed array holds 128 bits, so lists of such numbers cross as text.
fn numbers<T: FromStr<Err = ParseIntError>>(list: &str) -> Result<Vec<T>, ParseIntError> {
    list.split_terminator(',').map(str::parse).collect()
}

fn ends(ranges: Vec<RangeInclusive<u128>>) -> String {
    joined(ranges.into_iter().flat_map(|range| [*range.start(), *range.end()]), ",")
}
