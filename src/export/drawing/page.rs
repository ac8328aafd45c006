//! Lays out a whole drawing: its paper, its margin, its heading, and its pictures in what is left.

use std::io;
use std::rc::Rc;

use glam::DVec2;

use super::canvas::{Canvas, Layer, Paint, rectangle};
use super::layout::{self, Pictures};
use crate::engine::error::{Error, Result};
use crate::export::job::Job;
use crate::picture::chart::{text_width, wrapped};
use crate::picture::settings::{Length, Phrase, Size, Value};
use crate::picture::{Scene, Settings, View};

/// The heading's font size, as a fraction of the page's mean side.
const HEADING_SIZE: f64 = 1.0 / 30.0;
/// The height of a line of the heading, in font sizes.
const LINE_HEIGHT: f64 = 1.35;
/// The space above the heading and again below it, in font sizes.
const HEADING_GAP: f64 = 0.5;
/// The most of a page's height that the heading takes. A longer one is set smaller.
const MAX_HEADING_FRACTION: f64 = 0.2;
/// The least of each side of a page that must be left for the pictures.
const MIN_ROOM_FRACTION: f64 = 0.1;

/// What a page has around its pictures. Lengths are in the unit of its size.
struct Frame {
    /// The page's width and height. Unless both were given, this is the square that it must fit.
    page: DVec2,
    margin: f64,
    heading: Vec<String>,
    font_size: f64,
}

impl Frame {
    /// The frame for a page of this size, whose heading may use this share of the width inside the margin.
    fn new(settings: &Settings, size: Size, width_share: f64) -> Self {
        let Length(height, unit) = size.side;
        let page = DVec2::new(size.width.unwrap_or(height), height);
        let margin = settings.margin.map_or(0.0, |margin| margin.millimetres() / unit.millimetres);
        let mut frame = Self {
            page,
            margin,
            heading: Vec::new(),
            font_size: HEADING_SIZE * page.element_product().sqrt(),
        };
        let Some(Phrase(text)) = settings.heading.as_ref().filter(|_| !settings.is_for_plotter())
        else {
            return frame;
        };
        let width = width_share * (page.x - 2.0 * margin).max(MIN_ROOM_FRACTION * page.x);
        loop {
            frame.heading = wrapped(text, width, frame.font_size);
            let fits_across =
                frame.heading.iter().all(|line| text_width(line, frame.font_size) <= width);
            if fits_across && frame.heading_height() <= MAX_HEADING_FRACTION * page.y {
                return frame;
            }
            frame.font_size *= 0.9;
        }
    }

    #[cfg(feature = "export")]
    fn is_empty(&self, settings: &Settings) -> bool {
        settings.margin.is_none() && self.heading.is_empty()
    }

    fn heading_height(&self) -> f64 {
        let lines = self.heading.len() as f64;
        if lines > 0.0 { (LINE_HEIGHT * lines + 2.0 * HEADING_GAP) * self.font_size } else { 0.0 }
    }

    /// The width and the height that the frame adds to the pictures.
    fn border(&self) -> DVec2 {
        2.0 * self.margin + DVec2::Y * self.heading_height()
    }

    fn room(&self) -> DVec2 {
        self.page - self.border()
    }

    /// The size of pictures that fill the room, where the page has this size.
    fn inner_size(&self, size: Size) -> Size {
        Size { width: size.width.map(|_| self.room().x), side: Length(self.room().y, size.side.1) }
    }
}

/// The scenes of a drawing's pictures, one for each compared curve and level. `make` is called with
/// each picture's view and the aspect ratio of its viewport.
pub(in crate::export) fn scenes(
    view: View,
    size: Size,
    make: fn(&Rc<View>, f64) -> Scene,
) -> Result<Vec<Scene>> {
    let frame = Frame::new(&view.settings, size, 1.0);
    if let Some(margin) = view
        .settings
        .margin
        .filter(|_| (frame.room() / frame.page).min_element() < MIN_ROOM_FRACTION)
    {
        let (margin, size) = (margin.write(), size.write());
        return Err(Error::invalid(format!(
            "a margin of {margin} leaves no room in a drawing of {size}; use a larger size"
        )));
    }
    layout::scenes(view, frame.inner_size(size), make)
}

/// The layout of a whole drawing.
pub(in crate::export) struct DrawingLayout {
    /// The width and height in canvas units, which are the units of the first viewport.
    pub size: DVec2,
    /// The physical length of one canvas unit.
    pub unit: Length,
    frame: Frame,
    pictures: Pictures,
    /// The factor by which the pictures shrink, if they have come out a little too large.
    scale: f64,
}

impl DrawingLayout {
    /// The layout in which the pictures fill what the margin and the heading leave.
    #[cfg(feature = "export")]
    pub fn new(job: &mut Job, size: Size) -> io::Result<Self> {
        let settings = &job.scene.view.settings;
        let frame = Frame::new(settings, size, 1.0);
        let follows_page = super::viewport::has_moved_camera(settings)
            || job.scenes.len() > 1
            || !job.scene.view.has_space();
        if frame.is_empty(settings) || (size.width.is_some() && follows_page) {
            return Self::filling(job, size);
        }
        let free = |longest: f64| Size { width: None, side: Length(longest, size.side.1) };
        let shape =
            job.subtask(0.1, |job| Pictures::new(job, free(frame.room().min_element())))?.size;
        let shape = shape / shape.max_element();
        // On a page that hugs a narrow picture, the heading must be narrow too.
        let frame =
            if size.width.is_none() { Frame::new(settings, size, 0.9 * shape.x) } else { frame };
        let pictures = Pictures::new(job, free((frame.room() / shape).min_element()))?;
        Ok(Self::around(pictures, frame, size))
    }

    /// The layout for a frame of an animation or a still, which does not follow the picture's bounds.
    pub fn steady(job: &mut Job) -> io::Result<Self> {
        Self::filling(job, job.size())
    }

    fn filling(job: &mut Job, size: Size) -> io::Result<Self> {
        let frame = Frame::new(&job.scene.view.settings, size, 1.0);
        Ok(Self::around(Pictures::new(job, frame.inner_size(size))?, frame, size))
    }

    fn around(pictures: Pictures, frame: Frame, size: Size) -> Self {
        let unit = pictures.unit;
        let fitting = (frame.room() / unit.0 / pictures.size).min_element();
        let scale = if fitting < 1.0 - 1e-9 { fitting } else { 1.0 };
        let hugging = pictures.size * scale + frame.border() / unit.0;
        let is_larger = size.width.is_some() && !hugging.abs_diff_eq(frame.page / unit.0, 1e-6);
        Self {
            size: if is_larger { frame.page / unit.0 } else { hugging },
            unit,
            frame,
            pictures,
            scale,
        }
    }

    /// The sides of the pictures in millimetres, without the page around them; half the width of the first
    /// one's outline, in picture space; and the millimetres in a unit of that space.
    #[cfg(any(feature = "site-worker", all(test, feature = "export")))]
    pub fn measurements(&self) -> (DVec2, f64, f64) {
        let millimetres = self.scale * self.unit.millimetres();
        let viewport = self.pictures.first_viewport();
        (
            self.pictures.size * millimetres,
            viewport.radius_of_shape,
            viewport.magnification() * millimetres,
        )
    }

    pub fn draw(&self, job: &mut Job, canvas: &mut impl Canvas) -> io::Result<()> {
        /// The share of the spare height that is above a heading. The rest is below the pictures.
        const SPARE_ABOVE_HEADING: f64 = 0.2;
        if job.ink.has_background() {
            canvas.layer(Layer::Paper);
            canvas.path(&rectangle(DVec2::ZERO, self.size), Paint::filled(job.ink.paper()))?;
        }
        let frame = &self.frame;
        let spare = self.size - self.pictures.size * self.scale - frame.border() / self.unit.0;
        let above = if frame.heading.is_empty() { 0.5 } else { SPARE_ABOVE_HEADING };
        let top_left = frame.margin / self.unit.0 + spare * DVec2::new(0.5, above);
        let origin = top_left + DVec2::Y * frame.heading_height() / self.unit.0;
        self.pictures.draw(job, canvas, origin, self.scale, frame.border() != DVec2::ZERO)?;
        canvas.layer(Layer::Heading);
        let font_size = frame.font_size / self.unit.0;
        for (line, row) in frame.heading.iter().zip(0..) {
            let down = font_size * (HEADING_GAP + LINE_HEIGHT * (f64::from(row) + 0.5));
            canvas.text(
                DVec2::new(self.size.x / 2.0, top_left.y + down),
                line,
                font_size,
                job.ink.text(),
            )?;
        }
        Ok(())
    }
}
