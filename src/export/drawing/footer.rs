//! What stands under the picture of a drawing, such as the legend. Lanes are all footer.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint, polyline};
use crate::scene::chart::{Lanes, Legend, Mark, sentence};
use crate::scene::settings::{Size, Unit};
use crate::scene::{Ink, Scene};

/// Charts are laid out for the page's width in pixels, within these limits, and then scaled.
const NARROWEST: f64 = 360.0;
const WIDEST: f64 = 900.0;
const TOP_MARGIN: f64 = 8.0;

pub(super) struct Footer {
    /// In the chart's pixels.
    size: DVec2,
    marks: Vec<Mark>,
}

impl Footer {
    pub fn new(scene: &Scene, page: Size, ink: &Ink) -> Self {
        let longest = page.longest().millimetres() / Unit::PX.millimetres;
        let width = (longest * page.aspect().unwrap_or(1.0).min(1.0)).clamp(NARROWEST, WIDEST);
        let mut footer = Self { size: DVec2::new(width, 0.0), marks: Vec::new() };
        if scene.view.settings.is_for_plotter() && !scene.view.is_lanes() {
            return footer;
        }
        if let Some(legend) = Legend::of(scene) {
            footer.append(legend.marks(width, ink), Legend::HEIGHT);
        }
        if let Some(section) = &scene.view.section {
            let (lines, height) = sentence(&section.sentence(), width, ink.text());
            footer.append(lines, height);
        }
        if scene.view.has_lanes() {
            let page_height = page.aspect().map(|aspect| width / aspect);
            footer.append_lanes(&Lanes::new(&scene.view), page_height, ink);
        }
        footer
    }

    fn append_lanes(&mut self, lanes: &Lanes, page_height: Option<f64>, ink: &Ink) {
        /// A strip takes no more of a page.
        const STRIP_SHARE: f64 = 0.42;
        let note = lanes.note().map(|note| sentence(&note, self.size.x, ink.grey(0.7)));
        let (note, note_height) = note.unwrap_or_default();
        let height = match page_height {
            Some(page) if lanes.view.is_lanes() => {
                (page - self.size.y.max(TOP_MARGIN) - note_height).max(1.0)
            }
            Some(page) => lanes.usual_height().min(STRIP_SHARE * page),
            None => lanes.usual_height(),
        };
        self.append(lanes.plot(self.size.with_y(height)).marks(ink), height);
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
        page: DVec2,
        paper: Option<Paint>,
        canvas: &mut impl Canvas,
    ) -> io::Result<()> {
        let scale = page.x / self.size.x;
        let corner = DVec2::Y * (page.y - self.size.y * scale);
        if let Some(paper) = paper.filter(|_| !self.marks.is_empty()) {
            canvas.path(&rectangle(corner, page), paper)?;
        }
        self.marks.iter().try_for_each(|mark| draw_mark(mark.clone().placed(scale, corner), canvas))
    }
}

fn draw_mark<C: Canvas>(mark: Mark, canvas: &mut C) -> io::Result<()> {
    match mark {
        Mark::Line { points, width, colour } => {
            // Each part starts where the one before ended.
            for start in (0..points.len() - 1).step_by(C::LONGEST_PATH - 1) {
                let part = points[start..].iter().copied().take(C::LONGEST_PATH);
                canvas.path(&polyline(part), Paint::line(colour, width))?;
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
