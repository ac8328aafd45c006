//! Lays the lanes out in a rectangle, and draws them.

mod steps;
mod values;

use glam::{DVec2, FloatExt};

use super::samples::{Cell, Lanes};
use crate::engine::words::grouped;
use crate::picture::chart::{Chart, Mark, TimeAxis, text_width};
use crate::picture::colour::tint::child_tint;
use crate::picture::route::Node;
use crate::picture::settings::{Colour, Style};
use crate::picture::{Ink, Rgb, axis_name};
use steps::StepsRow;

const FONT_SIZE: f64 = 11.5;
/// The height of a row of text, in pixels like all lengths here.
const ROW_HEIGHT: f64 = 16.0;
/// The width of the left margin, which holds the axes' names and their least and greatest coordinates.
const LEFT_MARGIN: f64 = 46.0;
/// The middle of the axes' names, which leaves room for coordinates on their right.
const NAME_X: f64 = 14.0;
/// The width of the right margin, which holds the number of times that each coordinate changes.
const RIGHT_MARGIN: f64 = 56.0;
/// The least height at which the chart has rows of text above and under the lanes.
const HEIGHT_FOR_ROWS: f64 = 96.0;
const MAX_LANE_HEIGHT: f64 = 130.0;
/// The number of discrete colours that a colour scale is divided into along a lane.
const COLOUR_BANDS: f64 = 48.0;

/// The layout of the lanes in a rectangle of pixels, whose top left corner is the origin.
pub(super) struct Plot<'a> {
    lanes: &'a Lanes,
    size: DVec2,
    /// The top left corner of the lanes themselves, inside the margins.
    low: DVec2,
    /// The bottom right corner of the lanes themselves.
    high: DVec2,
    /// Whether there is space for the rows of text above and under the lanes.
    has_rows: bool,
    /// How the row under the lanes shows the steps, or `None` if it is left out.
    steps: Option<StepsRow>,
    /// The height of the row of steps, or 0 if it is left out.
    steps_height: f64,
}

impl Lanes {
    /// Lays the lanes out in a rectangle of the given `size`, in pixels.
    pub fn plot(&self, size: DVec2) -> Plot<'_> {
        let has_rows = size.y >= HEIGHT_FOR_ROWS;
        let right = if self.changes(0).is_some() { RIGHT_MARGIN } else { 14.0 };
        let width = (size.x - LEFT_MARGIN - right).max(1.0);
        let steps = StepsRow::choose(self, width, size.y);
        let steps_height = steps.map_or(0.0, |steps| steps.height(self));
        let margin = if has_rows { ROW_HEIGHT + 4.0 } else { 2.0 };
        let available = (size.y - 2.0 * margin - steps_height).max(1.0);
        let height = available.min(MAX_LANE_HEIGHT * self.axes.len().max(1) as f64);
        let low = DVec2::new(LEFT_MARGIN, margin + (available - height) / 2.0);
        Plot {
            lanes: self,
            size,
            low,
            high: low + DVec2::new(width, height),
            has_rows,
            steps,
            steps_height,
        }
    }
}

impl Plot<'_> {
    /// The x coordinate, in pixels, of a `time` from 0 to 1.
    fn x(&self, time: f64) -> f64 {
        self.low.x.lerp(self.high.x, time)
    }

    pub fn time_axis(&self) -> TimeAxis {
        TimeAxis { top_left: self.low, bottom_right: DVec2::new(self.x(1.0), self.bottom()) }
    }

    /// The y coordinate of the bottom of the lanes, including a row of steps that follows the cells.
    fn bottom(&self) -> f64 {
        self.high.y + if self.steps == Some(StepsRow::List) { 0.0 } else { self.steps_height }
    }

    pub fn marks(&self, ink: &Ink) -> Vec<Mark> {
        let mut marks = Vec::new();
        if self.lanes.cells.is_empty() {
            return marks;
        }
        self.add_children(&mut marks, ink);
        let ranges = (0..self.lanes.axes.len())
            .map(|lane| self.lanes.extent(lane))
            .map(|[low, high]| high - low);
        let widest = ranges.fold(1.0, f64::max);
        for lane in 0..self.lanes.axes.len() {
            self.add_lane(&mut marks, lane, widest, ink);
            self.add_name_and_count(&mut marks, lane, ink);
        }
        if let Some(row) = self.steps {
            self.add_steps(&mut marks, row, ink);
        }
        if self.has_rows {
            self.add_indices(&mut marks, ink);
        }
        marks
    }

    fn lane_height(&self) -> f64 {
        (self.high.y - self.low.y) / self.lanes.axes.len() as f64
    }

    fn middle_of(&self, lane: usize) -> f64 {
        self.low.y + (lane as f64 + 0.5) * self.lane_height()
    }

    fn cell_width(&self) -> f64 {
        let [start, end] = self.lanes.cells[0].time;
        self.x(end) - self.x(start)
    }

    /// Adds marks that shade every second child, and that write each child's number above it where
    /// that fits.
    fn add_children(&self, marks: &mut Vec<Mark>, ink: &Ink) {
        if !self.lanes.has_children() {
            return;
        }
        let mut free_from = LEFT_MARGIN;
        for cells in self.lanes.cells.chunk_by(|a, b| a.child == b.child) {
            let Some(position) = cells[0].child else { return };
            let left = self.x(cells[0].time[0]);
            let right = self.x(cells[cells.len() - 1].time[1]);
            if position % 2 == 0 && right - left >= 4.0 {
                let [low, high] = [DVec2::new(left, self.low.y), DVec2::new(right, self.bottom())];
                marks.push(Mark::Rectangle { low, high, colour: ink.grey(0.055) });
            }
            let number = (position + 1).to_string();
            let half = text_width(&number, FONT_SIZE) / 2.0;
            if self.has_rows && left.midpoint(right) - half >= free_from {
                free_from = left.midpoint(right) + half + 5.0;
                marks.push(text(
                    left.midpoint(right),
                    self.low.y - ROW_HEIGHT / 2.0,
                    number,
                    ink.grey(0.7),
                ));
            }
        }
        if self.has_rows {
            marks.push(text(
                LEFT_MARGIN / 2.0,
                self.low.y - ROW_HEIGHT / 2.0,
                "child",
                ink.grey(0.7),
            ));
        }
    }

    /// Adds the marks that plot one lane's coordinate. All lanes share a vertical scale, on which
    /// `widest`, the largest range of values in any lane, fills a lane.
    fn add_lane(&self, marks: &mut Vec<Mark>, lane: usize, widest: f64, ink: &Ink) {
        let view = &self.lanes.view;
        // The style and thickness of a picture do not apply to the lanes under it.
        let (style, thickness) = if self.lanes.fills_picture {
            (view.style, view.settings.thickness)
        } else {
            (Style::Line, None)
        };
        let has_bands = self.lanes.is_coarse() || style == Style::Tiles;
        let [least, greatest] = self.lanes.extent(lane);
        let cell_height = 0.74 * self.lane_height() / (widest + f64::from(has_bands));
        let y_of =
            |value: f64| self.middle_of(lane) - (value - least.midpoint(greatest)) * cell_height;
        let y = |cell: &Cell| y_of(cell.values[lane]);
        self.add_values(marks, lane, &y_of, has_bands, ink);
        let default_width = (self.cell_width() * 0.6).clamp(1.1, 2.0).min(self.lane_height() / 4.0);
        let width = default_width
            * thickness.map_or(1.0, |fraction| fraction / 0.3)
            * if style == Style::Tube { 2.0 } else { 1.0 };
        let colour = |cell: &Cell| self.colour(lane, cell, ink);
        let is_one_stroke =
            |a: &Cell, b: &Cell| b.time[0] - a.time[1] < 1e-9 && colour(a) == colour(b);
        let mut last: Option<&Cell> = None;
        for stroke in self.lanes.cells.chunk_by(is_one_stroke) {
            let mut points = Vec::new();
            for run in stroke.chunk_by(|a, b| a.values[lane] == b.values[lane]) {
                let start = DVec2::new(self.x(run[0].time[0]), y(&run[0]));
                let end = start.with_x(self.x(run[run.len() - 1].time[1]));
                points.extend([start, end]);
            }
            let colour = colour(&stroke[0]);
            if has_bands {
                let half = DVec2::Y * (cell_height / 2.0).max(0.5);
                marks.extend(points.chunks(2).map(|run| Mark::Rectangle {
                    low: run[0] - half,
                    high: run[1] + half,
                    colour,
                }));
                continue;
            }
            if let Some(last) = last.filter(|last| last.index + 1 == stroke[0].index) {
                let from = DVec2::new(self.x(last.time[1]), y(last));
                let is_join = points[0].x - from.x > 0.01;
                let (width, colour) =
                    if is_join { (width / 2.0, ink.join()) } else { (width, colour) };
                marks.push(Mark::Line { points: vec![from, points[0]], width, colour });
            }
            marks.push(Mark::Line { points, width, colour });
            last = stroke.last();
        }
    }

    fn colour(&self, lane: usize, cell: &Cell, ink: &Ink) -> Rgb {
        let view = &self.lanes.view;
        match (view.settings.color, cell.child) {
            (None | Some(Colour::Axis), _) => ink.axis(self.lanes.axes[lane]),
            // Under a picture, the lanes serve as its legend for the axes' colours.
            _ if !self.lanes.fills_picture => ink.axis(self.lanes.axes[lane]),
            (Some(Colour::Child), Some(child)) => {
                ink.at(child_tint(child, view.route().children(view.focus).count()))
            }
            _ => {
                let all = view.route().indices_of(view.focus, self.lanes.vertex_set.level);
                let fraction = (cell.index - all.first) as f64 / all.count() as f64;
                ink.at((((fraction * COLOUR_BANDS).floor() + 0.5) / COLOUR_BANDS) as f32)
            }
        }
    }

    /// Adds the name of a lane's axis on its left, and the number of times that its coordinate
    /// changes on its right.
    fn add_name_and_count(&self, marks: &mut Vec<Mark>, lane: usize, ink: &Ink) {
        let lanes_per_name = (FONT_SIZE / self.lane_height()).ceil() as usize;
        // If lanes are too thin for a name each, only the middle one of each group is named.
        if lane % lanes_per_name != lanes_per_name / 2 {
            return;
        }
        let axis = self.lanes.axes[lane];
        marks.push(text(NAME_X, self.middle_of(lane), axis_name(axis), ink.axis_text(axis)));
        let Some(count) = self.lanes.changes(lane) else { return };
        let x = self.size.x - RIGHT_MARGIN / 2.0;
        marks.push(text(x, self.middle_of(lane), grouped(count as u128), ink.axis_text(axis)));
        if lane < lanes_per_name && self.has_rows {
            marks.push(text(x, self.low.y - ROW_HEIGHT / 2.0, "changes", ink.grey(0.7)));
        }
    }

    /// Adds index labels under the cells, at multiples of the smallest power of the scale at which
    /// they fit.
    fn add_indices(&self, marks: &mut Vec<Mark>, ink: &Ink) {
        let view = &self.lanes.view;
        let shown = self.lanes.vertex_set.indices;
        let y = self.bottom() + ROW_HEIGHT / 2.0 + 2.0;
        marks.push(text(LEFT_MARGIN / 2.0, y, "index", ink.grey(0.7)));
        let label_width = text_width(&grouped(self.lanes.indices().last), FONT_SIZE) + 5.0;
        let slot = (self.high.x - self.low.x) / shown.count() as f64;
        let scale = u128::from(view.facts().integer_scale());
        let mut strides = std::iter::successors(Some(1_u128), |stride| stride.checked_mul(scale));
        let Some(stride) = strides.find(|&stride| stride as f64 * slot >= label_width) else {
            return;
        };
        let indices =
            std::iter::successors(shown.first.checked_next_multiple_of(stride), |index| {
                index.checked_add(stride)
            });
        for index in indices.take_while(|&index| index <= shown.last) {
            let node = Node { level: self.lanes.vertex_set.level, index };
            let [start, end] = self.lanes.interval_of(node);
            let x = self.x(start.midpoint(end));
            let first = view.route().indices_of(node, view.level).first;
            let number = view.index_in_words(view.node(first));
            let half = text_width(&number, FONT_SIZE) / 2.0;
            if x - half >= LEFT_MARGIN - 5.0 && x + half <= self.size.x {
                marks.push(text(x, y, number, ink.grey(0.7)));
            }
        }
    }
}

fn text(x: f64, y: f64, text: impl Into<String>, colour: Rgb) -> Mark {
    Mark::Text { centre: DVec2::new(x, y), text: text.into(), size: FONT_SIZE, colour }
}
