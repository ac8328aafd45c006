//! The engine behind `engine.js`.

use wasm_bindgen::prelude::*;

use crate::catalog::catalog;
use crate::error::Error;
use crate::notation::Notation;
use crate::traversal::{Curve, Walk};
use crate::words::{grouped, quoted};

/// A gibibyte of coordinates.
const MOST_COORDINATES: usize = 1 << 28;

/// The named curves, as JSON.
#[wasm_bindgen]
pub fn curves() -> String {
    let entries = catalog().iter().map(|entry| {
        serde_json::json!({
            "name": entry.name(),
            "title": entry.title(),
            "family": entry.family().to_string(),
            "summary": entry.summary(),
            "dims": [entry.dims().start(), entry.dims().end()],
        })
    });
    serde_json::Value::from_iter(entries).to_string()
}

/// A curve. Indices cross as bigint.
#[wasm_bindgen]
pub struct RawCurve(Curve);

#[wasm_bindgen]
impl RawCurve {
    /// From settings as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(settings: &str) -> Result<Self, JsError> {
        let settings = super::settings(settings)?;
        Ok(Self(settings.base_curve()?.power(settings.exponent.unwrap_or(1))?))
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

    /// The cells that the level, range and slice among `settings` select.
    pub fn path(&self, settings: &str) -> Result<js_sys::Uint32Array, JsError> {
        let settings = super::settings(settings)?;
        let (grid, selection) = (self.0.grid(settings.level.unwrap_or(0))?, settings.selection()?);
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
        let grid = self.0.grid(level)?;
        grid.check_index(index)?;
        Ok(grid.cell(&grid.tile(index).centre).to_vec())
    }
}
