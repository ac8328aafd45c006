//! The footer under a drawing's picture: the remarks, the interval, the caption and any chart. A
//! picture that is only a chart consists of its footer. Several pictures share one more for their remarks.

use std::io;

use glam::{DVec2, FloatExt};

use super::canvas::{Canvas, Layer, Op, Paint, polygon, polyline, rectangle};
use super::emphasis::Emphasis;
use super::remarks::Remarks;
use crate::export::job::Job;
use crate::picture::chart::{Chart, Legend, Mark, sentence};
use crate::picture::questions::Interval;
use crate::picture::route::Node;
use crate::picture::settings::{Size, Unit};
use crate::picture::shading::FADED_CHART_OPACITY;
use crate::picture::{Ink, Rgb, Scene};

/// The least width in pixels at which a footer is laid out, before it is scaled to its viewport.
const MIN_WIDTH: f64 = 360.0;
/// The greatest width in pixels at which a footer is laid out.
const MAX_WIDTH: f64 = 900.0;
/// The same for one of several pictures, whose caption must keep up with its title.
const MAX_WIDTH_AMONG_OTHERS: f64 = 480.0;
const TOP_MARGIN: f64 = 8.0;

/// The laid-out remarks, caption and chart that go under a picture.
pub(super) struct Footer {
    /// The footer's width and height in the pixels that it is laid out in.
    size: DVec2,
    marks: Vec<Mark>,
    chart: Option<PlacedChart>,
}

/// A chart, and the corners of the rectangle that its time axis spans, in the footer's pixels.
struct PlacedChart {
    chart: Box<dyn Chart>,
    low: DVec2,
    high: DVec2,
}

impl Footer {
    /// The footer that holds only `remarks`, across the bottom of an area of this size.
    pub fn of_remarks(remarks: &Remarks, area: Size, ink: &Ink) -> Self {
        Self::at_most_as_wide(MAX_WIDTH, remarks, area, ink)
    }

    fn at_most_as_wide(max_width: f64, remarks: &Remarks, area: Size, ink: &Ink) -> Self {
        let longest = area.longest().millimetres() / Unit::PX.millimetres;
        let width = (longest * area.aspect().unwrap_or(1.0).min(1.0)).clamp(MIN_WIDTH, max_width);
        let mut footer = Self { size: DVec2::new(width, 0.0), marks: Vec::new(), chart: None };
        for legend in &remarks.legends {
            footer.append(legend.marks(width, ink), Legend::HEIGHT);
        }
        for text in &remarks.sentences {
            let (lines, height) = sentence(text, width, ink.text());
            footer.append(lines, height);
        }
        footer
    }

    /// The footer of one picture, which starts with `remarks`.
    pub fn new(job: &Job, remarks: &Remarks, viewport: Size) -> Self {
        let (scene, ink) = (job.scene, &job.ink);
        let is_among_others = job.scenes.len() > 1 && scene.view.chart().is_none();
        let max_width = if is_among_others { MAX_WIDTH_AMONG_OTHERS } else { MAX_WIDTH };
        let mut footer = Self::at_most_as_wide(max_width, remarks, viewport, ink);
        let width = footer.size.x;
        if scene.view.settings.is_for_plotter() && scene.view.has_space() {
            return footer;
        }
        if scene.view.has_interval() {
            footer.append(scene.view.interval_marks(width, ink), Interval::HEIGHT);
        }
        let caption_of = |scene: &Scene| {
            let is_shown = scene.view.shows_legend() || scene.view.section.is_some();
            Some(sentence(&scene.view.caption().filter(|_| is_shown)?, width, ink.text()))
        };
        if let Some((lines, height)) = caption_of(scene) {
            // Every caption gets the room of the longest, so that the pictures have one size.
            let heights = job.scenes.iter().filter_map(caption_of).map(|(_, height)| height);
            footer.append(lines, heights.fold(height, f64::max));
        }
        if let Some(points) = scene
            .view
            .path
            .points
            .as_ref()
            .filter(|_| scene.view.shows_legend() && !scene.view.is_tree())
        {
            let (lines, height) = sentence(
                &(points.figures(&scene.view.settings).join(". ") + "."),
                width,
                ink.text(),
            );
            footer.append(lines, height);
        }
        if let Some(chart) = scene.view.chart() {
            let viewport_height = viewport.aspect().map(|aspect| width / aspect);
            footer.append_chart(chart, viewport_height, ink);
        }
        footer
    }

    /// Appends a chart and its note. `viewport_height` is in the footer's pixels, and is `None` if
    /// the viewport can grow to fit.
    fn append_chart(&mut self, chart: Box<dyn Chart>, viewport_height: Option<f64>, ink: &Ink) {
        /// The largest fraction of a viewport's height that a chart under a picture takes.
        const MAX_CHART_FRACTION: f64 = 0.42;
        let note = chart.note().map(|note| sentence(&note, self.size.x, ink.grey(0.7)));
        let (note, note_height) = note.unwrap_or_default();
        let height = match viewport_height {
            Some(available) if !chart.view().has_space() => {
                (available - self.size.y.max(TOP_MARGIN) - note_height).max(1.0)
            }
            Some(available) => chart.default_height().min(MAX_CHART_FRACTION * available),
            None => chart.default_height(),
        };
        let size = self.size.with_y(height);
        let axis = chart.time_axis(size);
        let top = self.size.y.max(TOP_MARGIN);
        let [low, high] = [axis.top_left, axis.bottom_right].map(|corner| corner + DVec2::Y * top);
        self.append(chart.marks(size, ink), height);
        self.chart = Some(PlacedChart { chart, low, high });
        self.append(note, note_height);
    }

    /// Adds a row of marks of this height at the bottom of the footer.
    fn append(&mut self, marks: Vec<Mark>, height: f64) {
        // The names of axes hang a little below the picture.
        self.size.y = self.size.y.max(TOP_MARGIN);
        let down = DVec2::Y * self.size.y;
        self.marks.extend(marks.into_iter().map(|mark| mark.placed(1.0, down)));
        self.size.y += height;
    }

    /// The footer's height divided by its width.
    pub fn relative_height(&self) -> f64 {
        self.size.y / self.size.x
    }

    /// The scale and the top left corner that put the footer across the bottom of an area.
    fn placement(&self, area: DVec2) -> (f64, DVec2) {
        let scale = area.x / self.size.x;
        (scale, DVec2::Y * (area.y - self.size.y * scale))
    }

    /// Draws the footer's marks across the bottom of an area of this size.
    pub fn draw_marks(&self, area: DVec2, canvas: &mut impl Canvas) -> io::Result<()> {
        let (scale, corner) = self.placement(area);
        self.marks.iter().try_for_each(|mark| draw_mark(mark.clone().placed(scale, corner), canvas))
    }

    /// Draws the footer across the bottom of a viewport of this size, on a background of `paper` if
    /// that is given.
    pub fn draw(
        &self,
        job: &Job,
        viewport: DVec2,
        paper: Option<Paint>,
        emphasis: &Emphasis,
        canvas: &mut impl Canvas,
    ) -> io::Result<()> {
        let (scale, corner) = self.placement(viewport);
        canvas.layer(Layer::Legend);
        if let Some(paper) = paper.filter(|_| !self.marks.is_empty()) {
            canvas.path(&rectangle(corner, viewport), paper)?;
        }
        self.draw_marks(viewport, canvas)?;
        let Some(PlacedChart { chart, low, high }) = &self.chart else { return Ok(()) };
        let [low, high] = [low, high].map(|point| point * scale + corner);
        for Overlay { times, colour, opacity } in overlays(job, &**chart, emphasis) {
            // Only strokes can be translucent, so an overlay is one as wide as the chart is high.
            let [from, to] =
                times.map(|time| DVec2::new(low.x.lerp(high.x, time), low.y.midpoint(high.y)));
            canvas.path(
                &[Op::Move(from), Op::Line(to)],
                Paint { opacity, butt: true, ..Paint::line(colour, high.y - low.y) },
            )?;
        }
        Ok(())
    }
}

/// A translucent band over the stretch of a chart between two times.
struct Overlay {
    times: [f64; 2],
    colour: Rgb,
    opacity: f64,
}

/// The bands to draw over a chart: the paper's colour over what is faded, and a shade over the
/// picked cell.
fn overlays(job: &Job, chart: &dyn Chart, emphasis: &Emphasis) -> Vec<Overlay> {
    const PICKED_SHADE: f64 = 0.2;
    let view = &job.scene.view;
    let last_index = view.route().last_index(view.level);
    let time_of = |index: u128| chart.time_of(view.node(index.min(last_index)));
    let [start, mut end] = view
        .settings
        .highlight
        .map_or([0.0, 1.0], |section| [time_of(section.first)[0], time_of(section.last)[1]]);
    if let Some(index) = emphasis.head {
        end = end.min(chart.time_of(Node { level: job.scene.level(), index })[1]);
    }
    let paper = [[0.0, start], [end.max(start), 1.0]].map(|times| Overlay {
        times,
        colour: job.ink.paper(),
        opacity: FADED_CHART_OPACITY,
    });
    let shade = view.settings.cell.map(|index| Overlay {
        times: time_of(index),
        colour: job.ink.text(),
        opacity: PICKED_SHADE,
    });
    paper.into_iter().chain(shade).filter(|overlay| overlay.times[0] < overlay.times[1]).collect()
}

pub(super) fn draw_mark<C: Canvas>(mark: Mark, canvas: &mut C) -> io::Result<()> {
    match mark {
        Mark::Line { points, width, colour } => {
            // A long line is split into paths, each of which starts where the one before ended.
            for start in (0..points.len() - 1).step_by(C::MAX_PATH_OPS - 1) {
                let run = points[start..].iter().copied().take(C::MAX_PATH_OPS);
                canvas.path(&polyline(run), Paint::line(colour, width))?;
            }
            Ok(())
        }
        Mark::Rectangle { low, high, colour } => {
            canvas.path(&rectangle(low, high), Paint::filled(colour))
        }
        Mark::Disc { centre, radius, colour } => {
            canvas.circle(centre, radius, Paint::filled(colour))
        }
        Mark::Polygon { corners, colour } => {
            canvas.path(&polygon(corners.into_iter()), Paint::filled(colour))
        }
        Mark::Text { centre, text, size, colour } => canvas.text(centre, &text, size, colour),
    }
}
