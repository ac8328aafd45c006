//! What stands under the picture of a drawing, such as the legend. A picture that is a chart is all footer.

use std::io;

use glam::{DVec2, FloatExt};

use super::canvas::{Canvas, Op, Paint, polyline};
use super::emphasis::Emphasis;
use crate::export::job::Job;
use crate::picture::chart::{Chart, Legend, Mark, sentence};
use crate::picture::route::Node;
use crate::picture::settings::{Size, Unit};
use crate::picture::shading::VEIL;
use crate::picture::{Ink, Rgb, Scene};

/// Charts are laid out for the page's width in pixels, within these limits, and then scaled.
const NARROWEST: f64 = 360.0;
const WIDEST: f64 = 900.0;
const TOP_MARGIN: f64 = 8.0;

pub(super) struct Footer {
    /// In the chart's pixels.
    size: DVec2,
    marks: Vec<Mark>,
    chart: Option<PlacedChart>,
}

/// A chart, and the corners of the area that its time runs across.
struct PlacedChart {
    chart: Box<dyn Chart>,
    low: DVec2,
    high: DVec2,
}

impl Footer {
    pub fn new(scene: &Scene, page: Size, ink: &Ink) -> Self {
        let longest = page.longest().millimetres() / Unit::PX.millimetres;
        let width = (longest * page.aspect().unwrap_or(1.0).min(1.0)).clamp(NARROWEST, WIDEST);
        let mut footer = Self { size: DVec2::new(width, 0.0), marks: Vec::new(), chart: None };
        if scene.view.settings.is_for_plotter() && scene.view.has_space() {
            return footer;
        }
        if let Some(legend) = Legend::of(scene) {
            footer.append(legend.marks(width, ink), Legend::HEIGHT);
        }
        if let Some(section) = &scene.view.section {
            let (lines, height) = sentence(&section.sentence(), width, ink.text());
            footer.append(lines, height);
        }
        if let Some(chart) = scene.view.chart() {
            let page_height = page.aspect().map(|aspect| width / aspect);
            footer.append_chart(chart, page_height, ink);
        }
        footer
    }

    fn append_chart(&mut self, chart: Box<dyn Chart>, page_height: Option<f64>, ink: &Ink) {
        /// A strip takes no more of a page.
        const STRIP_SHARE: f64 = 0.42;
        let note = chart.note().map(|note| sentence(&note, self.size.x, ink.grey(0.7)));
        let (note, note_height) = note.unwrap_or_default();
        let height = match page_height {
            Some(page) if !chart.view().has_space() => {
                (page - self.size.y.max(TOP_MARGIN) - note_height).max(1.0)
            }
            Some(page) => chart.default_height().min(STRIP_SHARE * page),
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

    fn append(&mut self, marks: Vec<Mark>, height: f64) {
        // The names of axes hang a little below the picture.
        self.size.y = self.size.y.max(TOP_MARGIN);
        let down = DVec2::Y * self.size.y;
        self.marks.extend(marks.into_iter().map(|mark| mark.placed(1.0, down)));
        self.size.y += height;
    }

    /// Its height as a share of its width.
    pub fn slimness(&self) -> f64 {
        self.size.y / self.size.x
    }

    /// Draws it across the bottom of a page of this size.
    pub fn draw(
        &self,
        job: &Job,
        page: DVec2,
        paper: Option<Paint>,
        emphasis: &Emphasis,
        canvas: &mut impl Canvas,
    ) -> io::Result<()> {
        let scale = page.x / self.size.x;
        let corner = DVec2::Y * (page.y - self.size.y * scale);
        if let Some(paper) = paper.filter(|_| !self.marks.is_empty()) {
            canvas.path(&rectangle(corner, page), paper)?;
        }
        for mark in &self.marks {
            draw_mark(mark.clone().placed(scale, corner), canvas)?;
        }
        let Some(PlacedChart { chart, low, high }) = &self.chart else { return Ok(()) };
        let [low, high] = [low, high].map(|point| point * scale + corner);
        for Veil { times, colour, opacity } in veils(job, &**chart, emphasis) {
            // Only strokes can be translucent, so a veil is one as wide as the chart is high.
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

/// A translucent band over a stretch of the chart.
struct Veil {
    times: [f64; 2],
    colour: Rgb,
    opacity: f64,
}

/// Paper over what is not lit, and a shade over the picked cell.
fn veils(job: &Job, chart: &dyn Chart, emphasis: &Emphasis) -> Vec<Veil> {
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
    let paper = [[0.0, start], [end.max(start), 1.0]].map(|times| Veil {
        times,
        colour: job.ink.paper(),
        opacity: VEIL,
    });
    let shade = view.settings.cell.map(|index| Veil {
        times: time_of(index),
        colour: job.ink.text(),
        opacity: PICKED_SHADE,
    });
    paper.into_iter().chain(shade).filter(|veil| veil.times[0] < veil.times[1]).collect()
}

fn draw_mark<C: Canvas>(mark: Mark, canvas: &mut C) -> io::Result<()> {
    match mark {
        Mark::Line { points, width, colour } => {
            // Each part starts where the one before ended.
            for start in (0..points.len() - 1).step_by(C::LONGEST_PATH - 1) {
                let node = points[start..].iter().copied().take(C::LONGEST_PATH);
                canvas.path(&polyline(node), Paint::line(colour, width))?;
            }
            Ok(())
        }
        Mark::Block { low, high, colour } => {
            canvas.path(&rectangle(low, high), Paint::filled(colour))
        }
        Mark::Text { centre, text, size, colour } => canvas.text(centre, &text, size, colour),
    }
}

fn rectangle(low: DVec2, high: DVec2) -> Vec<Op> {
    let corners = [low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
    [polyline(corners.into_iter()), vec![Op::Close]].concat()
}
