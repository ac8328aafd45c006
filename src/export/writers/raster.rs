//! A canvas of pixels, for PNG and GIF.

use std::io::{self, Write};

use glam::{DVec2, UVec2};
use tiny_skia::{FillRule, LineCap, LineJoin, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::font::{font, glyph};
use crate::export::drawing::{BASELINE_DROP, Canvas, DrawingLayout, Op, Paint, Pixels, Repaint};
use crate::export::job::Job;
use crate::picture::Rgb;
use crate::picture::settings::{Length, Unit};

/// The resolution, 300 dpi, at which a physical size is converted to pixels.
const PIXELS_PER_MM: f64 = 300.0 / 25.4;

/// The requested length of the image's longest side, in pixels.
pub(super) fn longest_side(job: &Job) -> f64 {
    match job.size().longest() {
        Length(pixels, Unit::PX) => pixels,
        length => length.millimetres() * PIXELS_PER_MM,
    }
}

/// A drawing's width and height at `scale` pixels per canvas unit. Each is at least 1.
pub(in crate::export) fn size_in_pixels(layout: &DrawingLayout, scale: f64) -> UVec2 {
    (layout.size * scale).round().max(DVec2::ONE).as_uvec2()
}

/// A canvas that holds a horizontal band of an image's pixels, or the whole image.
pub(in crate::export) struct Band {
    pub pixmap: Pixmap,
    /// The map from canvas units to the band's pixels.
    transform: Transform,
    /// The least width of a stroke, in canvas units.
    pub thinnest: f64,
    /// What the frame before has painted, if the band is a frame of an animation.
    pub repaint: Option<Repaint>,
}

impl Band {
    /// A band of `size` pixels that is filled with the paper's colour. It starts at the image's row
    /// `top`, and has `scale` pixels per canvas unit.
    pub fn new(job: &Job, size: UVec2, scale: f64, top: u32) -> io::Result<Self> {
        let mut pixmap = Pixmap::new(size.x, size.y).ok_or(io::ErrorKind::OutOfMemory)?;
        let Rgb([r, g, b]) = job.ink.paper();
        pixmap.fill(tiny_skia::Color::from_rgba8(r, g, b, 255));
        let transform =
            Transform::from_scale(scale as f32, scale as f32).post_translate(0.0, -(top as f32));
        Ok(Self { pixmap, transform, thinnest: 0.0, repaint: None })
    }

    /// Writes the band's rows as RGB, without their alpha.
    pub fn write_rgb(&self, out: &mut impl Write) -> io::Result<()> {
        const RGBA_BYTES: usize = 4;
        for row in self.pixmap.data().chunks(RGBA_BYTES * self.pixmap.width() as usize) {
            let rgb: Vec<u8> =
                row.chunks(RGBA_BYTES).flat_map(|rgba| &rgba[..3]).copied().collect();
            out.write_all(&rgb)?;
        }
        Ok(())
    }

    /// Fills and strokes a path. It may be `None`, which tiny-skia returns for a shape with nothing
    /// to paint.
    fn paint(&mut self, path: Option<tiny_skia::Path>, paint: Paint) {
        let Some(path) = path else { return };
        if let Some(fill) = paint.fill {
            self.pixmap.fill_path(
                &path,
                &brush(fill, 1.0),
                FillRule::Winding,
                self.transform,
                None,
            );
        }
        if let Some(colour) = paint.stroke {
            let dash = paint.dash_length();
            let stroke = Stroke {
                width: paint.width.max(self.thinnest) as f32,
                line_cap: if paint.butt { LineCap::Butt } else { LineCap::Round },
                line_join: LineJoin::Round,
                dash: dash.and_then(|dash| StrokeDash::new(vec![dash as f32; 2], 0.0)),
                ..Stroke::default()
            };
            self.pixmap.stroke_path(
                &path,
                &brush(colour, paint.opacity),
                &stroke,
                self.transform,
                None,
            );
        }
    }
}

fn brush(Rgb([r, g, b]): Rgb, opacity: f64) -> tiny_skia::Paint<'static> {
    let mut brush = tiny_skia::Paint::default();
    brush.set_color_rgba8(r, g, b, (opacity * 255.0).round() as u8);
    brush
}

impl Canvas for Band {
    const MAX_PATH_OPS: usize = 2048;
    const COLOUR_STEPS: f32 = 128.0;

    fn pixels(&mut self) -> Option<Pixels<'_>> {
        let [width, height] = [self.pixmap.width(), self.pixmap.height()].map(|side| side as usize);
        Some(Pixels {
            rgba: self.pixmap.data_mut().as_chunks_mut().0,
            width,
            scale: self.transform.sx.into(),
            origin: DVec2::Y * f64::from(self.transform.ty),
            window: [0..width, 0..height],
            repaint: self.repaint.as_mut(),
        })
    }

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        let mut path = PathBuilder::new();
        for op in ops {
            match op {
                Op::Move(to) => path.move_to(to.x as f32, to.y as f32),
                Op::Line(to) => path.line_to(to.x as f32, to.y as f32),
                Op::Bend { control, to } => {
                    path.quad_to(control.x as f32, control.y as f32, to.x as f32, to.y as f32);
                }
                Op::Close => path.close(),
            }
        }
        self.paint(path.finish(), paint);
        Ok(())
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        let path = PathBuilder::from_circle(centre.x as f32, centre.y as f32, radius as f32);
        self.paint(path, paint);
        Ok(())
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        let font = font();
        let mut glyphs = Glyphs { path: PathBuilder::new(), advance: 0.0 };
        for glyph in text.chars().map(|letter| glyph(&font, letter)) {
            font.outline_glyph(glyph, &mut glyphs);
            glyphs.advance += f32::from(font.glyph_hor_advance(glyph).unwrap_or(0));
        }
        let scale = size as f32 / f32::from(font.units_per_em());
        let place = Transform::from_translate(-glyphs.advance / 2.0, 0.0)
            .post_scale(scale, -scale)
            .post_translate(centre.x as f32, (centre.y + BASELINE_DROP * size) as f32);
        let path = glyphs.path.finish().and_then(|path| path.transform(place));
        self.paint(path, Paint::filled(colour));
        Ok(())
    }
}

/// Collects the outlines of a line of text, in font units.
struct Glyphs {
    path: PathBuilder,
    /// The x coordinate at which the next glyph starts.
    advance: f32,
}

impl ttf_parser::OutlineBuilder for Glyphs {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(x + self.advance, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(x + self.advance, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(x1 + self.advance, y1, x + self.advance, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(x1 + self.advance, y1, x2 + self.advance, y2, x + self.advance, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
