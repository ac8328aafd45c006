//! The interval of time from 0 to 1, drawn as a strip under a picture.

use glam::{DVec2, FloatExt};

use super::annotations::{badge, ring};
use crate::picture::chart::{Mark, text_width};
use crate::picture::{Ink, Rgb};

const MARGIN: f64 = 24.0;
const MAX_LENGTH: f64 = 620.0;
/// The height of the axis in the strip, and of the rows of labels below and above it.
const AXIS_Y: f64 = 30.0;
const LABEL_YS: [f64; 2] = [54.0, 10.0];
const FONT_SIZE: f64 = 12.0;
const KNOB_RADIUS: f64 = 7.5;
/// The least width of a band, so that the shortest stretch of time still shows.
const MIN_BAND_WIDTH: f64 = 1.5;

/// The strip while its marks are being added. It is laid out in pixels, with y down.
pub(crate) struct Interval {
    /// The x coordinates of the times 0 and 1.
    pub(super) ends: [f64; 2],
    under_axis: Vec<Mark>,
    over_axis: Vec<Mark>,
    /// The centre and half the width of each label so far.
    labels: Vec<(DVec2, f64)>,
}

impl Interval {
    pub const HEIGHT: f64 = 64.0;

    pub fn new(width: f64) -> Self {
        let half = (width - 2.0 * MARGIN).clamp(1.0, MAX_LENGTH) / 2.0;
        let ends = [width / 2.0 - half, width / 2.0 + half];
        Self { ends, under_axis: Vec::new(), over_axis: Vec::new(), labels: Vec::new() }
    }

    /// The time at an x coordinate, which is 0 or 1 beyond the ends.
    pub fn time(&self, x: f64) -> f64 {
        f64::inverse_lerp(self.ends[0], self.ends[1], x).clamp(0.0, 1.0)
    }

    /// The time that one pixel stands for.
    pub fn time_per_pixel(&self) -> f64 {
        (self.ends[1] - self.ends[0]).recip()
    }

    fn point(&self, time: f64) -> DVec2 {
        DVec2::new(self.ends[0].lerp(self.ends[1], time), AXIS_Y)
    }

    fn rectangle(&self, times: [f64; 2], height: f64, colour: Rgb) -> Mark {
        let [start, end] = times.map(|time| self.point(time));
        let reach = DVec2::new((MIN_BAND_WIDTH - (end.x - start.x)).max(0.0), height) / 2.0;
        Mark::Rectangle { low: start - reach, high: end + reach, colour }
    }

    /// Shades a stretch of time behind the axis.
    pub(super) fn band(&mut self, times: [f64; 2], height: f64, colour: Rgb) {
        self.under_axis.push(self.rectangle(times, height, colour));
    }

    /// Paints a stretch of time over the axis.
    pub(super) fn bar(&mut self, times: [f64; 2], height: f64, colour: Rgb) {
        self.over_axis.push(self.rectangle(times, height, colour));
    }

    pub(super) fn knob(&mut self, time: f64, ink: &Ink) {
        self.over_axis.extend(ring(self.point(time), KNOB_RADIUS, ink));
    }

    pub(super) fn badge(&mut self, time: f64, text: &str, colour: Rgb, ink: &Ink) {
        self.over_axis.extend(badge(self.point(time), text, colour, ink));
    }

    /// Writes `text` below a time, or else above it. It is left out if other labels take both places.
    pub(super) fn label(&mut self, time: f64, text: &str, colour: Rgb) {
        self.label_in(&LABEL_YS, time, text, colour);
    }

    fn label_in(&mut self, rows: &[f64], time: f64, text: &str, colour: Rgb) {
        let half = text_width(text, FONT_SIZE) / 2.0 + 2.0;
        let x =
            self.point(time).x.max(self.ends[0] - MARGIN + half).min(self.ends[1] + MARGIN - half);
        let is_free = |centre: &DVec2| {
            self.labels
                .iter()
                .all(|(other, reach)| other.y != centre.y || (other.x - x).abs() > half + reach)
        };
        if let Some(centre) = rows.iter().map(|&y| DVec2::new(x, y)).find(is_free) {
            self.labels.push((centre, half));
            self.over_axis.push(Mark::Text { centre, text: text.into(), size: FONT_SIZE, colour });
        }
    }

    /// Adds the axis and the names of its ends, and returns all the marks.
    pub(super) fn finish(mut self, ink: &Ink) -> Vec<Mark> {
        for (time, name) in [(0.0, "0"), (1.0, "1")] {
            self.band([time; 2], 12.0, ink.grey(0.6));
            self.label_in(&LABEL_YS[..1], time, name, ink.grey(0.7));
        }
        self.band([0.0, 1.0], 1.5, ink.grey(0.6));
        [self.under_axis, self.over_axis].concat()
    }
}
