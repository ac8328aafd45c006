//! PNG, painted in horizontal bands so that any size fits in memory.

use std::io::{self, Write};

use glam::DVec2;
use tiny_skia::{FillRule, LineCap, LineJoin, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::drawing::{self, Canvas, Op, Page, Paint};
use super::job::{Job, Output};
use crate::error::{Error, Result};
use crate::scene::settings::{Length, Unit};
use crate::scene::{FONT, Rgb, Settings};

const LONGEST_SIDE: f64 = 32_000.0;
const BAND_PIXELS: u32 = 8 << 20;
const PIXELS_PER_MM: f64 = 300.0 / 25.4;

fn longest_side(settings: &Settings) -> f64 {
    match settings.size.map(|size| size.longest()) {
        None => 1600.0,
        Some(Length(pixels, Unit::PX)) => pixels,
        Some(length) => length.millimetres() * PIXELS_PER_MM,
    }
}

pub(super) fn pixels(settings: &Settings) -> f64 {
    let aspect = settings.size.and_then(|size| size.aspect()).unwrap_or(1.0);
    longest_side(settings).powi(2) * aspect.min(aspect.recip())
}

pub(super) fn check_size(settings: &Settings) -> Result<()> {
    match longest_side(settings).round() {
        ..=LONGEST_SIDE => Ok(()),
        side => Err(Error::limit(format!(
            "a PNG of {side} pixels a side is past the limit of {LONGEST_SIDE}; use a smaller size, or SVG"
        ))),
    }
}

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let settings = &job.scene.view.settings;
    let page = Page::new(job, settings.size)?;
    let scale = longest_side(settings) / page.size.max_element();
    let (width, height) = (page.size * scale).round().max(DVec2::ONE).as_uvec2().into();
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.add_text_chunk("Comment".into(), job.stamp() + "\n")?;
    let mut file = encoder.write_header()?;
    let mut rows = file.stream_writer()?;

    let band_height = (BAND_PIXELS / width).min(height);
    for top in (0..height).step_by(band_height as usize) {
        let band_height = band_height.min(height - top);
        let mut band = Band::new(job, [width, band_height], scale, top)?;
        job.stage(f64::from(band_height) / f64::from(height - top), |job| {
            drawing::draw(job, &page, &mut band)
        })?;
        for row in band.pixmap.data().chunks(4 * width as usize) {
            rows.write_all(
                &row.chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect::<Vec<_>>(),
            )?;
        }
    }
    rows.finish()?;
    Ok(file.finish()?)
}

/// Writes the drawing at a small size as RGBA, and returns its width and height.
pub(super) fn thumbnail(job: &mut Job, out: &mut impl Write) -> io::Result<[u32; 2]> {
    let page = Page::new(job, job.scene.view.settings.size)?;
    let scale = 480.0 / page.size.max_element();
    let size = (page.size * scale).round().max(DVec2::ONE).as_uvec2().to_array();
    let mut band = Band::new(job, size, scale, 0)?;
    drawing::draw(job, &page, &mut band)?;
    out.write_all(band.pixmap.data()).map(|()| size)
}

struct Band {
    pixmap: Pixmap,
    transform: Transform,
}

impl Band {
    fn new(job: &Job, [width, height]: [u32; 2], scale: f64, top: u32) -> io::Result<Self> {
        let mut pixmap = Pixmap::new(width, height).ok_or(io::ErrorKind::OutOfMemory)?;
        let Rgb([r, g, b]) = if job.ink.dark { job.ink.paper() } else { Rgb::WHITE };
        pixmap.fill(tiny_skia::Color::from_rgba8(r, g, b, 255));
        let transform =
            Transform::from_scale(scale as f32, scale as f32).post_translate(0.0, -(top as f32));
        Ok(Self { pixmap, transform })
    }

    fn paint(&mut self, path: Option<tiny_skia::Path>, paint: Paint) {
        let Some(path) = path else { return };
        let brush = |Rgb([r, g, b])| {
            let mut brush = tiny_skia::Paint::default();
            brush.set_color_rgba8(r, g, b, 255);
            brush
        };
        if let Some(fill) = paint.fill {
            self.pixmap.fill_path(&path, &brush(fill), FillRule::Winding, self.transform, None);
        }
        if let Some(colour) = paint.stroke {
            let dash = paint.dashes.map(|dashes| (dashes * paint.width).max(0.5) as f32);
            let stroke = Stroke {
                width: paint.width as f32,
                line_cap: if paint.butt { LineCap::Butt } else { LineCap::Round },
                line_join: LineJoin::Round,
                dash: dash.and_then(|dash| StrokeDash::new(vec![dash; 2], 0.0)),
                ..Stroke::default()
            };
            self.pixmap.stroke_path(&path, &brush(colour), &stroke, self.transform, None);
        }
    }
}

impl Canvas for Band {
    const LONGEST_PATH: usize = 2048;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        let mut path = PathBuilder::new();
        for op in ops {
            match op {
                Op::Move(to) => path.move_to(to.x as f32, to.y as f32),
                Op::Line(to) => path.line_to(to.x as f32, to.y as f32),
                Op::Bend(by, to) => {
                    path.quad_to(by.x as f32, by.y as f32, to.x as f32, to.y as f32)
                }
                Op::Close => path.close(),
            }
        }
        self.paint(path.finish(), paint);
        Ok(())
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.paint(
            PathBuilder::from_circle(centre.x as f32, centre.y as f32, radius as f32),
            paint,
        );
        Ok(())
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        let font = ttf_parser::Face::parse(FONT, 0).map_err(io::Error::other)?;
        let mut glyphs = Glyphs { path: PathBuilder::new(), advance: 0.0 };
        for glyph in text.chars().filter_map(|letter| font.glyph_index(letter)) {
            font.outline_glyph(glyph, &mut glyphs);
            glyphs.advance += f32::from(font.glyph_hor_advance(glyph).unwrap_or(0));
        }
        let scale = size as f32 / f32::from(font.units_per_em());
        let place = Transform::from_translate(-glyphs.advance / 2.0, 0.0)
            .post_scale(scale, -scale)
            .post_translate(centre.x as f32, (centre.y + 0.36 * size) as f32);
        let path = glyphs.path.finish().and_then(|path| path.transform(place));
        self.paint(path, Paint { fill: Some(colour), ..Paint::default() });
        Ok(())
    }
}

/// Collects the outlines of a line of text, in font units.
struct Glyphs {
    path: PathBuilder,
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
