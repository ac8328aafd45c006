//! The points of a table, with its rows, and their order along one curve or two.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, Corners, NonDataLine, RowStyle, Texts};

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Points {
    /// What is scaled to the unit cube.
    pub bounds: Corners,
    /// In that cube, in the order of the file.
    pub coordinates: List<4>,
    /// For each curve, by its name or definition: the points' numbers, in its order.
    pub orders: Vec<(String, List<4>)>,
    pub rows: Texts,
    /// None if the file's rows are not lines, as in JSON.
    pub style: Option<RowStyle>,
    /// The lines above the first row, the rows that lack a coordinate, and all other lines.
    pub top: Vec<NonDataLine>,
    pub incomplete: Texts,
    pub non_data_lines: Texts,
}

impl Points {
    pub fn dim(&self) -> usize {
        self.bounds.low.len()
    }

    pub fn count(&self) -> usize {
        self.rows.count()
    }

    #[inline]
    pub fn point<'a>(&self, body: &'a Body, number: usize) -> impl Iterator<Item = f64> + use<'a> {
        let own = &body.items(self.coordinates)[number * self.dim()..][..self.dim()];
        own.iter().map(|&bytes| f32::from_le_bytes(bytes).into())
    }
}
