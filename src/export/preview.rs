//! What the viewer's export dialog shows before a file is written.

use std::io::{self, Write};

use super::drawing::{self, DrawingLayout};
use super::format::{DEFAULT_DRAWING_SIZE, Format, Kind};
use super::job::Job;
use super::mesh;
use super::plan::{Export, MAX_QUICK_CELLS, adapted_to_format, job, scenes};
use super::writers::raster::{Band, size_in_pixels};
use crate::picture::settings::{Label, List, Reach};
use crate::picture::{Scene, View};

/// The longest side of a preview, in pixels.
const THUMBNAIL_SIDE: f64 = 480.0;

/// Writes a small picture of what an export will show, as RGBA, and returns its width and height.
pub(crate) fn preview(view: View, format: Format, out: &mut impl Write) -> io::Result<[u32; 2]> {
    let mut view = adapted_to_format(view, format);
    if format.row().kind != Kind::Drawing {
        view.settings.clear(|setting| setting.reach == Reach::Drawings && setting.name != "camera");
        view.settings.labels = Some(List(vec![Label::None]));
    }
    let size = view.settings.size.unwrap_or(DEFAULT_DRAWING_SIZE);
    let scenes = drawing::scenes(view, size, Scene::sketch).map_err(io::Error::other)?;
    thumbnail(&mut Job::new(&scenes, Some(size)), out)
}

/// Writes the drawing at a small size as RGBA, and returns its width and height.
fn thumbnail(job: &mut Job, out: &mut impl Write) -> io::Result<[u32; 2]> {
    let layout = DrawingLayout::new(job, job.size())?;
    let scale = THUMBNAIL_SIDE / layout.size.max_element();
    let size = size_in_pixels(&layout, scale);
    let mut band = Band::new(job, size, scale, 0)?;
    layout.draw(job, &mut band)?;
    out.write_all(band.pixmap.data())?;
    Ok(size.to_array())
}

impl Export {
    /// The radius of a model's tube in millimetres, or `None` if the export is not a tube or has
    /// too many cells to measure quickly.
    pub(crate) fn tube_radius(&self) -> Option<f64> {
        let scenes = scenes(&self.view, self.format).ok()?;
        let scene = &scenes[0];
        let is_tube =
            self.format.row().kind == Kind::Model && mesh::Kind::of(scene) == mesh::Kind::Tube;
        if !is_tube || scene.cells > MAX_QUICK_CELLS {
            return None;
        }
        let model = mesh::Model::new(&mut job(&scenes, self.format)).ok()?;
        Some(model.radius)
    }
}
