//! A view of a dataset's points in the order of one curve.

use std::sync::Arc;

use super::body::List;
use super::{Dataset, Points};

/// The number of characters after which a row is cut short for display.
const MAX_CHARS_SHOWN: usize = 160;

/// A dataset's points, sorted along one curve. A point's index is its rank in that order.
#[derive(Clone, Debug)]
pub(crate) struct OrderedPoints {
    pub dataset: Arc<Dataset>,
    /// For each index along the curve, the point's number in file order, as a `u32`.
    order: List<4>,
}

impl OrderedPoints {
    /// Looks up the order along the curve that `curve_key` identifies. Returns `None` if the
    /// dataset holds no points, or has not been sorted along that curve.
    pub fn new(dataset: &Arc<Dataset>, curve_key: &str) -> Option<Self> {
        let (_, order) = dataset.points()?.orders.iter().find(|(key, _)| key == curve_key)?;
        Some(Self { dataset: dataset.clone(), order: *order })
    }

    pub fn points(&self) -> &Points {
        self.dataset.points().expect("the data is points")
    }

    /// Converts a point's index along the curve to its number in file order.
    #[inline]
    fn number(&self, index: usize) -> usize {
        u32::from_le_bytes(self.dataset.body.items(self.order)[index]) as usize
    }

    /// The coordinates, each from 0 to 1, of the point with this index.
    pub fn point(&self, index: usize) -> impl Iterator<Item = f64> {
        self.points().point(&self.dataset.body, self.number(index))
    }

    /// The table's row for the point with this index, exactly as it is in the file.
    pub fn row(&self, index: usize) -> &[u8] {
        self.dataset.body.text(self.points().rows, self.number(index))
    }

    /// The table's row for the point with this index, as one short line of text.
    pub fn row_in_words(&self, index: usize) -> String {
        let bytes = self.row(index);
        // Bytes that are not UTF-8 are nearly always those of Latin-1.
        let text = str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), String::from);
        let plain = |letter: char| if letter.is_control() { ' ' } else { letter };
        let mut shown: String = text.trim().chars().map(plain).take(MAX_CHARS_SHOWN).collect();
        if text.chars().count() > MAX_CHARS_SHOWN {
            shown.push('…');
        }
        shown
    }
}
