//! A dataset's points, in one of the orders that it holds.

use std::sync::Arc;

use super::body::List;
use super::{Dataset, Points};

const LONGEST_ROW_SHOWN: usize = 160;

/// A dataset's points in the order of one curve. An index counts along that order.
#[derive(Clone, Debug)]
pub(crate) struct OrderedPoints {
    pub dataset: Arc<Dataset>,
    /// The points' numbers in the file, in the curve's order.
    order: List<4>,
}

impl OrderedPoints {
    /// `None` unless the dataset holds points, and their order along the curve with this key.
    pub fn new(dataset: &Arc<Dataset>, curve_key: &str) -> Option<Self> {
        let (_, order) = dataset.points()?.orders.iter().find(|(key, _)| key == curve_key)?;
        Some(Self { dataset: dataset.clone(), order: *order })
    }

    pub fn points(&self) -> &Points {
        self.dataset.points().expect("the data is points")
    }

    /// The number in the file of the point with this index.
    #[inline]
    fn number(&self, index: usize) -> usize {
        u32::from_le_bytes(self.dataset.body.items(self.order)[index]) as usize
    }

    /// The coordinates, each from 0 to 1, of the point with this index.
    pub fn point(&self, index: usize) -> impl Iterator<Item = f64> {
        self.points().point(&self.dataset.body, self.number(index))
    }

    /// The table's row for the point with this index, as the file has it.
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
        let mut shown: String = text.trim().chars().map(plain).take(LONGEST_ROW_SHOWN).collect();
        if text.chars().count() > LONGEST_ROW_SHOWN {
            shown.push('…');
        }
        shown
    }
}
