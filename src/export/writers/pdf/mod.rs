//! PDF, with vector shapes, and text in an embedded font.

mod content;
mod embedding;

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, Str, TextStr};

use super::svg;
use crate::engine::error::{Error, Result};
use crate::export::drawing::{self, DrawingLayout};
use crate::export::job::{Job, Output};
use crate::export::writer::Writer;
use content::{FONT_NAME, PageContent, opacity_name};
use embedding::UsedGlyphs;

pub(in crate::export) const WRITER: Writer = Writer {
    style: drawing::style,
    expected_bytes,
    max_cells: |scene| drawing::limit_on_cells(scene).unwrap_or(MAX_CELLS),
    check: check_size,
    caveat: super::font::caveat,
    write,
};

/// The most cells in a PDF, which is put together in memory.
const MAX_CELLS: u128 = 1 << 22;
const POINTS_PER_MM: f64 = 72.0 / 25.4;
/// The longest side of a page that the format allows, which is 200 inches.
const LONGEST_SIDE_MM: f64 = 5080.0;

fn expected_bytes(job: &Job) -> f64 {
    const FONT_BYTES: f64 = 27_000.0;
    let pages = if job.scene.view.settings.has_solution() { 2.0 } else { 1.0 };
    FONT_BYTES + pages * 0.25 * svg::expected_bytes(job)
}

fn check_size(job: &Job) -> Result<()> {
    let side = job.size().longest().millimetres();
    if side > LONGEST_SIDE_MM {
        return Err(Error::limit(format!(
            "a page of {side}mm is past the limit of {LONGEST_SIDE_MM}mm that PDF sets; use a smaller size, or SVG"
        )));
    }
    Ok(())
}

fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let [info, catalog, tree, font] = [1, 2, 3, 4].map(Ref::new);
    let mut document = Document {
        pdf: Pdf::new(),
        next_id: Ref::new(5),
        tree,
        font,
        pages: Vec::new(),
        glyphs: UsedGlyphs::default(),
    };
    // The settings come first and as plain text, where the viewer looks for them.
    document
        .pdf
        .document_info(info)
        .title(TextStr(&job.title()))
        .producer(TextStr("wellfolded"))
        .pair(Name(b"Subject"), Str(job.settings_line().as_bytes()));
    let solution = drawing::solution(&job.scene.view, job.size(), drawing::scene_in_file)
        .map_err(io::Error::other)?;
    job.subtask(if solution.is_some() { 0.5 } else { 1.0 }, |job| document.add_page(job))?;
    if let Some(scenes) = solution {
        document.add_page(&mut Job::new(&scenes, Some(job.size())))?;
    }
    let Document { mut pdf, mut next_id, pages, glyphs, .. } = document;
    glyphs.embed(&mut pdf, font, &mut next_id, &compressed)?;
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.catalog(catalog).pages(tree);
    out.write_all(&pdf.finish())
}

fn compressed(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}

/// A PDF whose pages are being added.
struct Document {
    pdf: Pdf,
    next_id: Ref,
    /// The id of the list of pages.
    tree: Ref,
    font: Ref,
    pages: Vec<Ref>,
    glyphs: UsedGlyphs,
}

impl Document {
    fn add_page(&mut self, job: &mut Job) -> io::Result<()> {
        let layout = DrawingLayout::new(job, job.size())?;
        let scale = layout.unit.millimetres() * POINTS_PER_MM;
        let mut content = PageContent::new(layout.size, scale, &mut self.glyphs);
        layout.draw(job, &mut content)?;
        let (operators, opacities) = content.finish();
        let [id, content_id] = [self.next_id.bump(), self.next_id.bump()];
        self.pdf.stream(content_id, &compressed(&operators)?).filter(Filter::FlateDecode);
        self.pages.push(id);

        let size = (layout.size * scale).as_vec2();
        let mut page = self.pdf.page(id);
        page.parent(self.tree).media_box(Rect::new(0.0, 0.0, size.x, size.y)).contents(content_id);
        let mut resources = page.resources();
        resources.fonts().pair(FONT_NAME, self.font);
        let mut states = resources.ext_g_states();
        for percent in opacities {
            let mut state: pdf_writer::writers::ExtGraphicsState =
                states.insert(Name(opacity_name(percent).as_bytes())).start();
            state.stroking_alpha(f32::from(percent) / 100.0);
        }
        Ok(())
    }
}
