//! A view of a dataset's points in the order of one curve.

use std::sync::Arc;

use super::points::CurveOrder;
use super::{Dataset, FileStyle, Parts, Points, RealBox, Tour};
use crate::engine::words::joined;

/// The number of characters after which a row is cut short for display.
const MAX_CHARS_SHOWN: usize = 160;

/// A dataset's points, sorted along one curve. A point's index is its rank in that order.
#[derive(Clone, Debug)]
pub(crate) struct OrderedPoints {
    pub dataset: Arc<Dataset>,
    order: CurveOrder,
}

impl OrderedPoints {
    /// Looks up the order along the curve that `curve_key` identifies. Returns `None` if the
    /// dataset holds no points, or has not been sorted along that curve.
    pub fn new(dataset: &Arc<Dataset>, curve_key: &str) -> Option<Self> {
        let order = dataset.points()?.orders.iter().find(|order| order.key == curve_key)?;
        Some(Self { dataset: dataset.clone(), order: order.clone() })
    }

    pub fn points(&self) -> &Points {
        self.dataset.points().expect("the data is points")
    }

    /// Converts a point's index along the curve to its number in file order.
    #[inline]
    fn number(&self, index: usize) -> usize {
        u32::from_le_bytes(self.dataset.body.items(self.order.numbers)[index]) as usize
    }

    /// The coordinates, each from 0 to 1, of the point with this index.
    pub fn point(&self, index: usize) -> impl Iterator<Item = f64> {
        self.points().point(&self.dataset.body, self.number(index))
    }

    /// The coordinates in the file's units of the feature with this index. The file must be
    /// GeoJSON.
    pub fn exact_point(&self, index: usize) -> impl Iterator<Item = f64> {
        let (points, body) = (self.points(), &self.dataset.body);
        let own = &body.items(points.exact_coordinates)[self.number(index) * points.dim()..];
        own[..points.dim()].iter().map(|&bytes| f64::from_le_bytes(bytes))
    }

    /// Cuts the points, in their order, into `count` parts. There must be a point for each part.
    pub fn parts(&self, count: usize) -> Parts {
        let numbers = (0..self.points().count()).map(|index| self.number(index));
        self.points().parts(&self.dataset.body, numbers, count)
    }

    /// Measures the path through the points, which are cut into `parts`. It reads only the points near
    /// the cuts.
    pub fn tour(&self, parts: &Parts) -> Tour {
        let (count, dim) = (self.points().count(), self.points().dim());
        let mut boxes = vec![RealBox::empty(dim); parts.count()];
        let corners = self.dataset.body.items(self.order.block_corners).chunks(2 * dim);
        for (block, corners) in self.points().blocks().ranges(count).zip(corners) {
            let part = parts.holding(block.start);
            if part == parts.holding(block.end - 1) {
                for corner in corners.chunks(dim) {
                    boxes[part]
                        .include(corner.iter().map(|&bytes| f32::from_le_bytes(bytes).into()));
                }
            } else {
                for index in block {
                    boxes[parts.holding(index)].include(self.point(index));
                }
            }
        }
        Tour { length: self.order.length, boxes }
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
        let text = match self.points().style {
            FileStyle::Features(_) => properties_in_words(&text).unwrap_or(text),
            _ => text,
        };
        let plain = |letter: char| if letter.is_control() { ' ' } else { letter };
        let mut shown: String = text.trim().chars().map(plain).take(MAX_CHARS_SHOWN).collect();
        if text.chars().count() > MAX_CHARS_SHOWN {
            shown.push('…');
        }
        shown
    }
}

/// A GeoJSON feature's properties, as in "name: Lima, people: 10", or `None` if it has none.
fn properties_in_words(feature: &str) -> Option<String> {
    let feature: serde_json::Value = serde_json::from_str(feature).ok()?;
    let properties = feature.get("properties")?.as_object().filter(|own| !own.is_empty())?;
    let in_words = |(name, value): (&String, &serde_json::Value)| match value.as_str() {
        Some(text) => format!("{name}: {text}"),
        None => format!("{name}: {value}"),
    };
    // Names stand first, since they say most and a long line is cut short.
    let (names, others): (Vec<_>, Vec<_>) =
        properties.iter().partition(|(name, _)| name.eq_ignore_ascii_case("name"));
    Some(joined(names.into_iter().chain(others).map(in_words), ", "))
}
