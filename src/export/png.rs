//! PNG, painted in horizontal bands so that any size fits in memory.

use std::io::{self, Write};

use glam::{DVec2, UVec2};
use tiny_skia::{FillRule, LineCap, LineJoin, PathBuilder, Pixmap, Stroke, StrokeDash, Transform};

use super::drawing::{self, BASELINE_DROP, Canvas, Op, Page, Paint, USUAL_PAGE};
use super::job::{Job, Output};
use super::writer::Writer;
use crate::error::{Error, Result};
use crate::scene::settings::{Length, Unit};
use crate::scene::{FONT, Rgb};

pub(super) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes,
    most_cells: |scene| drawing::limit_on_cells(scene).unwrap_or(MOST_CELLS),
    check: check_size,
    caveat: |_| None,
    write,
};

const MOST_CELLS: u128 = 1 << 24;
const LONGEST_SIDE: f64 = 32_000.0;
const THUMBNAIL_SIDE: f64 = 480.0;
const BAND_PIXELS: u32 = 8 << 20;
const PIXELS_PER_MM: f64 = 300.0 / 25.4;

/// In pixels.
fn longest_side(job: &Job) -> f64 {
    match job.size().longest() {
        Length(pixels, Unit::PX) => pixels,
        length => length.millimetres() * PIXELS_PER_MM,
    }
}

fn expected_bytes(job: &Job) -> f64 {
    let aspect = job.size().aspect().unwrap_or(1.0);
    let pixels = longest_side(job).powi(2) * aspect.min(aspect.recip());
    // The finer the curve, the worse it compresses.
    let bytes_a_pixel = 0.02 + 0.004 * (job.scene.cells as f64).sqrt();
    pixels * bytes_a_pixel.min(0.6)
}

fn check_size(job: &Job) -> Result<()> {
    let side = longest_side(job).round();
    if side > LONGEST_SIDE {
        return Err(Error::limit(format!(
            "a PNG of {side} pixels a side is past the limit of {LONGEST_SIDE}; \
             use a smaller size, or SVG"
        )));
    }
    Ok(())
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let page = Page::new(job, job.scene.view.settings.size.unwrap_or(USUAL_PAGE))?;
    let scale = longest_side(job) / page.size.max_element();
    let UVec2 { x: width, y: height } = size_in_pixels(&page, scale);
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_pixel_dims(resolution(job, width.max(height)));
    encoder.add_text_chunk("Comment".into(), job.stamp() + "\n")?;
    let mut file = encoder.write_header()?;
    let mut rows = file.stream_writer()?;

    let tallest_band = (BAND_PIXELS / width).min(height);
    for top in (0..height).step_by(tallest_band as usize) {
        let rows_left = height - top;
        let band_height = tallest_band.min(rows_left);
        let mut band = Band::new(job, UVec2::new(width, band_height), scale, top)?;
        let share = f64::from(band_height) / f64::from(rows_left);
        job.stage(share, |job| drawing::draw(job, &page, &mut band))?;
        band.write_rgb(&mut rows)?;
    }
    rows.finish()?;
    Ok(file.finish()?)
}

/// What gives a picture of this many pixels its real size, if it has one.
fn resolution(job: &Job, longest_side: u32) -> Option<png::PixelDimensions> {
    let length = job.size().longest();
    let pixels_a_metre = (f64::from(longest_side) * 1000.0 / length.millimetres()).round() as u32;
    let resolution =
        png::PixelDimensions { xppu: pixels_a_metre, yppu: pixels_a_metre, unit: png::Unit::Meter };
    (length.1 != Unit::PX).then_some(resolution)
}

/// Writes the drawing at a small size as RGBA, and returns its width and height.
pub(super) fn thumbnail(job: &mut Job, out: &mut impl Write) -> io::Result<[u32; 2]> {
    let page = Page::new(job, job.size())?;
    let scale = THUMBNAIL_SIDE / page.size.max_element();
    let size = size_in_pixels(&page, scale);
    let mut band = Band::new(job, size, scale, 0)?;
    drawing::draw(job, &page, &mut band)?;
    out.write_all(band.pixmap.data())?;
    Ok(size.to_array())
}

fn size_in_pixels(page: &Page, scale: f64) -> UVec2 {
    (page.size * scale).round().max(DVec2::ONE).as_uvec2()
}

/// Some rows of the picture.
struct Band {
    pixmap: Pixmap,
    /// From the page to the band's pixels.
    transform: Transform,
}

impl Band {
    /// Blank paper from the row `top` down, with `scale` pixels for a page unit.
    fn new(job: &Job, size: UVec2, scale: f64, top: u32) -> io::Result<Self> {
        let mut pixmap = Pixmap::new(size.x, size.y).ok_or(io::ErrorKind::OutOfMemory)?;
        let Rgb([r, g, b]) = if job.ink.dark { job.ink.paper() } else { Rgb::WHITE };
        pixmap.fill(tiny_skia::Color::from_rgba8(r, g, b, 255));
        let transform =
            Transform::from_scale(scale as f32, scale as f32).post_translate(0.0, -(top as f32));
        Ok(Self { pixmap, transform })
    }

    /// Writes the rows without their alpha.
    fn write_rgb(&self, out: &mut impl Write) -> io::Result<()> {
        const RGBA_BYTES: usize = 4;
        for row in self.pixmap.data().chunks(RGBA_BYTES * self.pixmap.width() as usize) {
            let rgb: Vec<u8> =
                row.chunks(RGBA_BYTES).flat_map(|rgba| &rgba[..3]).copied().collect();
            out.write_all(&rgb)?;
        }
        Ok(())
    }

    /// tiny-skia gives no path for a shape with nothing to paint.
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
                width: paint.width as f32,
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
    const LONGEST_PATH: usize = 2048;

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
        let font = ttf_parser::Face::parse(FONT, 0).map_err(io::Error::other)?;
        let mut glyphs = Glyphs { path: PathBuilder::new(), advance: 0.0 };
        for glyph in text.chars().filter_map(|letter| font.glyph_index(letter)) {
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
    /// Where the next glyph starts.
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
