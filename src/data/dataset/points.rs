//! The points of a table, with the table's original lines and the points' order along each curve.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, NonDataLine, RealBox, RowStyle, Texts};

/// A table of points, with all that is needed to draw it and to write it out again sorted.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Points {
    /// The box, in the file's units, that is scaled to the unit cube.
    pub bounds: RealBox,
    /// The points' coordinates in the unit cube, as `f32`s, point after point in file order.
    pub coordinates: List<4>,
    /// For each curve, its key (a name or a definition) and the points' numbers sorted along it.
    pub orders: Vec<(String, List<4>)>,
    /// Each point's row as it is in the file, in file order.
    pub rows: Texts,
    /// How the file formats its rows, or `None` if its rows are not lines, as in JSON.
    pub style: Option<RowStyle>,
    /// The lines above the first row, such as titles and the header.
    pub top: Vec<NonDataLine>,
    /// The rows that lack a coordinate.
    pub incomplete: Texts,
    /// The comments and blank lines below the first row.
    pub non_data_lines: Texts,
}

impl Points {
    pub fn dim(&self) -> usize {
        self.bounds.low.len()
    }

    pub fn count(&self) -> usize {
        self.rows.count()
    }

    /// The coordinates in the unit cube of the point with this number in file order, from 0.
    #[inline]
    pub fn point<'a>(&self, body: &'a Body, number: usize) -> impl Iterator<Item = f64> + use<'a> {
        let own = &body.items(self.coordinates)[number * self.dim()..][..self.dim()];
        own.iter().map(|&bytes| f32::from_le_bytes(bytes).into())
    }
}
