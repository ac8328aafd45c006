//! Writes coordinates on the lanes: at each lane's edge, and along its line.

use glam::DVec2;

use super::{LEFT_MARGIN, NAME_X, Plot};
use crate::picture::Ink;
use crate::picture::chart::{Mark, text_width};

/// The font size of a coordinate, which is also the height that it needs.
const VALUE_SIZE: f64 = 9.5;
/// The greatest width of a coordinate at a lane's edge, where it stands beside the axis's name.
const MAX_EDGE_WIDTH: f64 = LEFT_MARGIN - NAME_X - 9.0;
/// The space between a coordinate and the lines beside it.
const PADDING: f64 = 2.5;

impl Plot<'_> {
    /// Adds a lane's least and greatest coordinates at its left edge, and the coordinate of each level
    /// stretch that has room for it. `y_of` gives the height at which a value is plotted.
    pub(super) fn add_values(
        &self,
        marks: &mut Vec<Mark>,
        lane: usize,
        y_of: &dyn Fn(f64) -> f64,
        has_bands: bool,
        ink: &Ink,
    ) {
        let Some(origin) = self.lanes.origin(lane) else { return };
        let coordinate = |value: f64| origin.wrapping_add_signed(value as i64).to_string();
        let colour = ink.grey(0.7);
        let mut write = |x, y, text| {
            marks.push(Mark::Text { centre: DVec2::new(x, y), text, size: VALUE_SIZE, colour });
        };
        let extent = self.lanes.extent(lane);
        let middle = self.middle_of(lane);
        let at_edge = self.edge_labels(extent.map(coordinate), y_of(extent[0]) - middle);
        if at_edge.iter().all(|(_, text)| text_width(text, VALUE_SIZE) <= MAX_EDGE_WIDTH) {
            for (offset, text) in at_edge {
                write(
                    LEFT_MARGIN - PADDING - text_width(&text, VALUE_SIZE) / 2.0,
                    middle + offset,
                    text,
                );
            }
        }
        let runs = self.lanes.cells.chunk_by(|a, b| a.values[lane] == b.values[lane]);
        for run in runs.filter(|_| !has_bands && self.lane_height() >= 2.0 * VALUE_SIZE) {
            let value = run[0].values[lane];
            let [left, right] =
                [run[0].time[0], run[run.len() - 1].time[1]].map(|time| self.x(time));
            let text = coordinate(value);
            if text_width(&text, VALUE_SIZE) + 4.0 * PADDING <= right - left {
                // A coordinate lies on the side of its line that faces the middle of the lane.
                let offset = (VALUE_SIZE / 2.0 + PADDING).copysign(middle - y_of(value));
                write(left.midpoint(right), y_of(value) + offset, text);
            }
        }
    }

    /// The texts that give a lane's range, each with its offset down from the lane's middle. The least
    /// coordinate is plotted at the offset `lowest`. A thin lane has one text, or none.
    fn edge_labels(&self, [least, greatest]: [String; 2], lowest: f64) -> Vec<(f64, String)> {
        if self.lane_height() < VALUE_SIZE {
            Vec::new()
        } else if least == greatest {
            vec![(0.0, least)]
        } else if self.lane_height() < 2.0 * VALUE_SIZE {
            vec![(0.0, format!("{least}–{greatest}"))]
        } else {
            // The two keep clear of each other, and of those of the neighbouring lanes.
            let farthest = (self.lane_height() / 2.0 - 0.7 * VALUE_SIZE).max(VALUE_SIZE / 2.0);
            let offset = lowest.clamp(VALUE_SIZE / 2.0, farthest);
            vec![(offset, least), (-offset, greatest)]
        }
    }
}
