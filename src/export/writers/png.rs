//! PNG, painted in horizontal bands so that any size fits in memory.

use std::io;

use glam::UVec2;

use super::raster::{Band, longest_side, size_in_pixels};
use crate::engine::error::{Error, Result};
use crate::export::drawing::{self, DrawingLayout};
use crate::export::job::{Job, Output};
use crate::export::writer::Writer;
use crate::picture::settings::Size;
use crate::picture::settings::Unit;

pub(in crate::export) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes,
    max_cells: |scene| drawing::limit_on_cells(scene).unwrap_or(MAX_CELLS),
    check: check_size,
    caveat: super::font::caveat,
    write,
};

const MAX_CELLS: u128 = 1 << 24;
const LONGEST_SIDE: f64 = 32_000.0;
/// The most pixels that are held in memory at once.
const BAND_PIXELS: u32 = 8 << 20;

fn expected_bytes(job: &Job) -> f64 {
    let aspect = job.size().aspect().unwrap_or(1.0);
    let pixels = longest_side(job).powi(2) * aspect.min(aspect.recip());
    // The finer the curve, the worse it compresses.
    let bytes_per_pixel = 0.02 + 0.004 * (job.scene.cells as f64).sqrt();
    pixels * bytes_per_pixel.min(0.6)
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
    let layout = DrawingLayout::new(job, job.scene.view.settings.size.unwrap_or(Size::OF_DRAWING))?;
    let scale = longest_side(job) / layout.size.max_element();
    let UVec2 { x: width, y: height } = size_in_pixels(&layout, scale);
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_pixel_dims(resolution(job, width.max(height)));
    encoder.add_text_chunk("Comment".into(), job.settings_line() + "\n")?;
    let mut file = encoder.write_header()?;
    let mut rows = file.stream_writer()?;

    let tallest_band = (BAND_PIXELS / width).min(height);
    for top in (0..height).step_by(tallest_band as usize) {
        let rows_left = height - top;
        let band_height = tallest_band.min(rows_left);
        let mut band = Band::new(job, UVec2::new(width, band_height), scale, top)?;
        let fraction = f64::from(band_height) / f64::from(rows_left);
        job.subtask(fraction, |job| layout.draw(job, &mut band))?;
        band.write_rgb(&mut rows)?;
    }
    rows.finish()?;
    Ok(file.finish()?)
}

/// The pixel density that gives the image its physical size when its longest side has this many
/// pixels, or `None` if the size was given in pixels.
fn resolution(job: &Job, longest_side: u32) -> Option<png::PixelDimensions> {
    let length = job.size().longest();
    let pixels_per_metre = (f64::from(longest_side) * 1000.0 / length.millimetres()).round() as u32;
    let resolution = png::PixelDimensions {
        xppu: pixels_per_metre,
        yppu: pixels_per_metre,
        unit: png::Unit::Meter,
    };
    (length.1 != Unit::PX).then_some(resolution)
}
