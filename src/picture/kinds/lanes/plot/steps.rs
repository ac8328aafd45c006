//! The row under the lanes, which names the step that leads to each cell.

use glam::DVec2;

use super::{FONT_SIZE, HEIGHT_FOR_ROWS, LEFT_MARGIN, Plot, ROW_HEIGHT, text};
use crate::picture::chart::{Mark, text_width};
use crate::picture::kinds::lanes::samples::{Cell, Lanes};
use crate::picture::{Ink, Rgb, Step, axis_name};

/// The least width of a cell under which a step's name is written on one line.
const WIDTH_FOR_WORDS: f64 = 22.0;
/// The least width of a cell under which a step's sign is written above its axis.
const WIDTH_FOR_STACKS: f64 = 11.0;
/// The font size of the axis in a stack, which leaves some space between neighbours.
const STACKED_NAME_SIZE: f64 = 10.5;
/// The distance between the two lines of a stack or a list.
const LINE_HEIGHT: f64 = 12.0;
/// The most cells whose first steps are listed. Of more, the list would be too small a part.
const MAX_LISTED_CELLS: u128 = 128;
/// The height of each axis's row of markers.
const MARKER_ROW_HEIGHT: f64 = 5.0;
/// With more axes than this, the rows of markers are left out.
const MAX_MARKER_ROWS: usize = 8;

/// The ways to show the steps, from the one that needs the widest cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StepsRow {
    /// Each step's name is under its cell.
    Words,
    /// Each step's name is under its cell, with its sign above its axis.
    Stacks,
    /// As many of the first steps as fit are named in two lines, which do not follow the cells.
    List,
    /// Each step has a marker in the row of each axis that changes.
    Markers,
}

impl StepsRow {
    /// The fullest row that suits lanes of this `width` in a chart of this `height`, if any does.
    pub fn choose(lanes: &Lanes, width: f64, height: f64) -> Option<Self> {
        let steps = || lanes.cells.iter().filter_map(|cell| cell.step.as_ref());
        if steps().next().is_none() || lanes.is_coarse() || height < HEIGHT_FOR_ROWS {
            return None;
        }
        let count = lanes.vertex_set.indices.count();
        let slot = width / count as f64;
        let is_unit = |step: &Step| matches!(step.changes[..], [(_, -1 | 1)]);
        let is_plain = steps().all(is_unit) && steps().count() + 1 == lanes.cells.len();
        let has_markers = lanes.axes.len() <= MAX_MARKER_ROWS && height >= 2.0 * HEIGHT_FOR_ROWS;
        let has_short_names = steps().all(|step| step.axis().is_some_and(|axis| axis < 9));
        if slot >= WIDTH_FOR_WORDS {
            Some(Self::Words)
        } else if is_plain && has_short_names && slot >= WIDTH_FOR_STACKS {
            Some(Self::Stacks)
        } else if is_plain && count <= MAX_LISTED_CELLS {
            Some(Self::List)
        } else {
            has_markers.then_some(Self::Markers)
        }
    }

    pub fn height(self, lanes: &Lanes) -> f64 {
        match self {
            Self::Words => ROW_HEIGHT + 4.0,
            Self::Stacks | Self::List => ROW_HEIGHT + LINE_HEIGHT + 2.0,
            Self::Markers => (MARKER_ROW_HEIGHT * lanes.axes.len() as f64).max(ROW_HEIGHT) + 6.0,
        }
    }
}

impl Plot<'_> {
    pub(super) fn add_steps(&self, marks: &mut Vec<Mark>, row: StepsRow, ink: &Ink) {
        let middle = self.high.y + self.steps_height / 2.0;
        let [upper, lower] = [-0.5, 0.5].map(|lines| middle + lines * LINE_HEIGHT);
        if row == StepsRow::List {
            // The list stands under the indices, which would otherwise seem to number it.
            return self.add_list(marks, [upper, lower].map(|y| y + ROW_HEIGHT + 4.0), ink);
        }
        marks.push(text(LEFT_MARGIN / 2.0, middle, "step", ink.grey(0.7)));
        for cell in &self.lanes.cells {
            let Some(step) = &cell.step else { continue };
            let x = self.x(cell.time[0].midpoint(cell.time[1]));
            let words = step.to_string();
            let colour = colour_of(step, ink);
            match (row, step.axis()) {
                (StepsRow::Stacks, Some(axis)) => {
                    let name = axis_name(axis);
                    marks.push(text(x, upper, words.trim_end_matches(&name), colour));
                    let centre = DVec2::new(x, lower - 2.0);
                    marks.push(Mark::Text { centre, text: name, size: STACKED_NAME_SIZE, colour });
                }
                (StepsRow::Words, axis)
                    if axis.is_some() || text_width(&words, FONT_SIZE) < self.slot() =>
                {
                    marks.push(text(x, middle, words, colour));
                }
                _ => self.add_markers(marks, cell, step, ink),
            }
        }
    }

    /// The width that each cell has on the time axis.
    fn slot(&self) -> f64 {
        (self.high.x - self.low.x) / self.lanes.vertex_set.indices.count() as f64
    }

    /// Adds the names of the first steps, in lines whose middles are at these `heights`.
    fn add_list(&self, marks: &mut Vec<Mark>, heights: [f64; 2], ink: &Ink) {
        let last_axis = self.lanes.axes[self.lanes.axes.len() - 1];
        let pitch = text_width(&format!("+{}", axis_name(last_axis)), FONT_SIZE) + 3.0;
        let per_line = ((self.size.x - LEFT_MARGIN) / pitch) as usize;
        let mut steps = self.lanes.cells.iter().filter_map(|cell| cell.step.as_ref());
        for (y, word) in heights.into_iter().zip(["first", "steps"]) {
            marks.push(text(LEFT_MARGIN / 2.0, y, word, ink.grey(0.7)));
            for (number, step) in steps.by_ref().take(per_line).enumerate() {
                let x = LEFT_MARGIN + (number as f64 + 0.5) * pitch;
                marks.push(text(x, y, step.to_string(), colour_of(step, ink)));
            }
        }
    }

    /// Adds a marker under `cell` in the row of each axis that `step` changes.
    fn add_markers(&self, marks: &mut Vec<Mark>, cell: &Cell, step: &Step, ink: &Ink) {
        let x = self.x(cell.time[0].midpoint(cell.time[1]));
        let row_height = (self.steps_height - 6.0) / self.lanes.axes.len() as f64;
        let half_width = (0.35 * self.slot()).clamp(0.35, 2.0);
        let half = DVec2::new(half_width, row_height.min(MARKER_ROW_HEIGHT) * 0.45);
        for &(axis, _) in &step.changes {
            let lane = self.lanes.axes.partition_point(|&other| other < axis);
            let centre = DVec2::new(x, self.high.y + 3.0 + (lane as f64 + 0.5) * row_height);
            let colour = ink.axis(axis);
            marks.push(Mark::Rectangle { low: centre - half, high: centre + half, colour });
        }
    }
}

/// The colour of a step's name: that of its axis, if it has only one.
fn colour_of(step: &Step, ink: &Ink) -> Rgb {
    step.axis().map_or(ink.text(), |axis| ink.axis_text(axis))
}
