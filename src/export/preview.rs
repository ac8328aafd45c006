//! What the viewer's export dialog shows before a file is written.

use std::io::{self, Write};

use tiny_skia::{Pixmap, PixmapPaint, Transform};

use super::drawing::{self, DrawingLayout};
use super::format::{Format, Kind};
use super::job::Job;
use super::making::Width;
use super::plan::adapted_to_format;
use super::writers::raster::{Band, size_in_pixels};
use crate::picture::settings::Size;
use crate::picture::settings::{Colour, Label, List, Reach, Style};
use crate::picture::{Rgb, Scene, View};

/// The longest side of a preview, in pixels.
const THUMBNAIL_SIDE: f64 = 480.0;
/// The colour in which a model that has none is shown.
const COLOUR_OF_PLASTIC: Rgb = Rgb([126, 166, 196]);

/// Writes a small picture of what an export will show, as RGBA, and returns its width and height.
/// `width` is that of a model's tube or wall, if it was measured.
pub(crate) fn preview(
    view: View,
    format: Format,
    width: Option<Width>,
    out: &mut impl Write,
) -> io::Result<[u32; 2]> {
    let mut view = adapted_to_format(view, format);
    if format.row().kind != Kind::Drawing {
        view.settings.clear(|setting| setting.reach == Reach::Drawings && setting.name != "camera");
        view.settings.labels = Some(List(vec![Label::None]));
        // A drawing has a margin that a model lacks, so the same radius would look thicker in it.
        if let Some(width) = width.filter(|_| view.settings.radius.is_some()) {
            (view.settings.radius, view.settings.thickness) = (None, Some(width.relative));
        }
        if format == Format::Stl {
            view.settings.color = Some(Colour::Plain(COLOUR_OF_PLASTIC));
        }
        if format.row().kind == Kind::Model && view.style == Style::Outline {
            view.style = Style::Wall;
        }
    }
    let size = view.settings.size.unwrap_or(Size::OF_DRAWING);
    let solution = drawing::solution(&view, size, Scene::sketch).map_err(io::Error::other)?;
    let first_page = drawing::scenes(view, size, Scene::sketch).map_err(io::Error::other)?;
    let pages = std::iter::once(first_page).chain(solution.filter(|_| format == Format::Pdf));
    let pages: Vec<_> = pages
        .map(|scenes| thumbnail(&mut Job::new(&scenes, Some(size))))
        .collect::<io::Result<_>>()?;
    write_side_by_side(&pages, out)
}

/// Draws a page at a small size.
fn thumbnail(job: &mut Job) -> io::Result<Pixmap> {
    let layout = DrawingLayout::new(job, job.size())?;
    let scale = THUMBNAIL_SIDE / layout.size.max_element();
    let mut band = Band::new(job, size_in_pixels(&layout, scale), scale, 0)?;
    if job.scene.view.settings.is_for_plotter() {
        // A pen's true width would be too faint to see.
        band.thinnest = 1.2 / scale;
    }
    layout.draw(job, &mut band)?;
    Ok(band.pixmap)
}

/// Writes pages as one RGBA image with clear gaps between them, and returns its width and height.
fn write_side_by_side(pages: &[Pixmap], out: &mut impl Write) -> io::Result<[u32; 2]> {
    const GAP: u32 = 16;
    let width = pages.iter().map(|page| page.width() + GAP).sum::<u32>() - GAP;
    let height = pages.iter().map(Pixmap::height).max().unwrap_or(0);
    let mut all = Pixmap::new(width, height).ok_or(io::ErrorKind::OutOfMemory)?;
    let mut left = 0;
    for page in pages {
        all.draw_pixmap(
            left as i32,
            0,
            page.as_ref(),
            &PixmapPaint::default(),
            Transform::identity(),
            None,
        );
        left += page.width() + GAP;
    }
    out.write_all(all.data())?;
    Ok([width, height])
}
