//! An export that has been sized up and found within the limits.

use std::io::{self, BufWriter, Write};
use std::rc::Rc;

use super::drawing::{MOST_SORTED_CELLS, MOST_SORTED_TILES};
use super::job::Job;
use super::mesh::{self, Kind};
use super::{Format, glb, obj, png, points, stl, svg, tikz};
use crate::error::{Error, Result};
use crate::scene::settings::{Label, List, Style, Theme};
use crate::scene::{Scene, Settings, View};
use crate::words::{byte_size, grouped};

/// Binary glTF and STL cannot count much further.
const MOST_BYTES: f64 = 4e9;
const MOST_CELLS: u128 = 1 << 28;

/// A file that is ready to be written. The same settings give the same bytes everywhere.
///
/// ```
/// use wellfolded::{Export, Format, Settings};
///
/// let settings = Settings::from_query("curve=hilbert&dim=2&level=4&size=80mm")?;
/// let mut svg = Vec::new();
/// Export::new(&settings, Format::Svg)?.write(&mut svg)?;
/// assert!(String::from_utf8(svg)?.contains(r#"width="80mm""#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Export {
    view: View,
    format: Format,
    expected_bytes: u64,
}

impl Export {
    /// Checks the settings and the limits. Nothing long is done yet.
    ///
    /// # Errors
    /// If a setting is invalid, nothing is selected, or the file would be past a limit.
    pub fn new(settings: &Settings, format: Format) -> Result<Self> {
        let view = View::new(settings)?;
        let scene = scene(&view, format);
        let bytes = expected_bytes(&scene, format);
        let most_cells = most_cells(&scene, format);
        if scene.cells > most_cells || bytes > MOST_BYTES {
            let limit = match bytes > MOST_BYTES {
                true => byte_size(MOST_BYTES),
                false => format!("{} cells for this format and style", grouped(most_cells)),
            };
            return Err(Error::limit(format!(
                "this export of {} cells would be about {}, which is past the limit of {limit}; \
                 use a lower level, a range or a slice",
                grouped(scene.cells),
                byte_size(bytes)
            )));
        }
        if scene.is_empty() {
            return Err(Error::invalid(
                "no cell lies in this slice, range or view, so there is nothing to export",
            ));
        }
        match format {
            Format::Png => png::check_size(settings)?,
            _ if format.is_model() => mesh::check_radius(settings)?,
            _ => {}
        }
        Ok(Self { view, format, expected_bytes: bytes as u64 })
    }

    /// An estimate of the file's size.
    pub fn expected_bytes(&self) -> u64 {
        self.expected_bytes
    }

    /// Writes the file, buffering as needed.
    ///
    /// # Errors
    /// Only those of the writer.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        self.write_with_progress(writer, |_| Ok(()))
    }

    /// As [`Export::write`], telling `progress` the share done, from 0 to 1.
    ///
    /// # Errors
    /// Those of the writer, or one that `progress` returns to cancel.
    pub fn write_with_progress(
        &self,
        mut writer: impl Write,
        mut progress: impl FnMut(f64) -> io::Result<()>,
    ) -> io::Result<()> {
        let scene = scene(&self.view, self.format);
        let dark = self.view.settings.theme == Some(Theme::Dark);
        let job = &mut Job::new(&scene, dark, &mut progress);
        let out = &mut BufWriter::with_capacity(1 << 20, &mut writer as &mut dyn Write);
        match self.format {
            Format::Svg => svg::write(job, out),
            Format::Png => png::write(job, out),
            Format::Tikz => tikz::write(job, out),
            Format::Obj => obj::write(job, out),
            Format::Stl => stl::write(job, out),
            Format::Glb => glb::write(job, out),
            Format::Csv => points::write(job, points::Layout::Csv, out),
            Format::Json => points::write(job, points::Layout::Json, out),
        }?;
        out.flush()
    }

    /// The radius of a model's tube in millimetres, unless it takes long to find.
    pub(crate) fn tube_radius(&self) -> Option<f64> {
        let (scene, mut ignore) = (scene(&self.view, self.format), |_| Ok(()));
        if !self.format.is_model() || Kind::of(&scene) != Kind::Tube || scene.cells > 1 << 21 {
            return None;
        }
        mesh::Model::new(&mut Job::new(&scene, false, &mut ignore)).ok().map(|model| model.radius)
    }
}

/// Writes a small picture of what an export will show, as RGBA, and returns its width and height.
pub(crate) fn preview(view: View, format: Format, out: &mut impl Write) -> io::Result<[u32; 2]> {
    let mut view = styled(view, format);
    if !format.is_drawing() {
        view.settings = Settings {
            plotter: None,
            corners: None,
            labels: Some(List(vec![Label::None])),
            ..view.settings
        };
    }
    let (aspect, dark) = (aspect(&view), view.settings.theme == Some(Theme::Dark));
    png::thumbnail(&mut Job::new(&Scene::sketch(view, aspect), dark, &mut |_| Ok(())), out)
}

fn aspect(view: &View) -> f64 {
    view.settings.size.and_then(|size| size.aspect()).unwrap_or(1.0)
}

fn scene(view: &View, format: Format) -> Scene {
    Scene::exact(&Rc::new(styled(view.clone(), format)), aspect(view))
}

fn styled(mut view: View, format: Format) -> View {
    // A line cannot be printed, and a plotter draws nothing but lines.
    match format {
        Format::Stl if view.style == Style::Line => view.style = Style::Tube,
        _ if format.is_drawing() && view.settings.is_for_plotter() => view.style = Style::Line,
        _ => {}
    }
    view
}

fn most_cells(scene: &Scene, format: Format) -> u128 {
    let is_sorted =
        format.is_drawing() && !scene.view.is_flat() && !scene.view.settings.is_for_plotter();
    match (format, scene.view.style) {
        (Format::Csv | Format::Json, _) => MOST_CELLS,
        // TeX holds a picture in its memory until the end.
        (Format::Tikz, Style::Line) if !is_sorted => 1 << 14,
        (Format::Tikz, _) => 1 << 12,
        (_, Style::Tiles) if is_sorted => scene.most_cells().min(MOST_SORTED_TILES),
        (_, Style::Tiles) if scene.has_costly_tiles() => scene.most_cells(),
        _ if is_sorted => MOST_SORTED_CELLS,
        (Format::Png, _) => 1 << 24,
        _ => MOST_CELLS,
    }
}

/// Bytes a cell were fitted to files of the built-in curves.
fn expected_bytes(scene: &Scene, format: Format) -> f64 {
    let (view, cells) = (&scene.view, scene.cells as f64);
    let digits = |count: f64| count.max(1.0).log10() + 1.0;
    let mesh = mesh::size(scene);
    match format {
        Format::Csv | Format::Json => {
            let value = if view.affine.is_some() {
                17.0
            } else {
                digits(scene.grid.max_coordinate(0) as f64)
            };
            cells
                * (view.curve().dim() as f64 * (value + 0.4)
                    + if format == Format::Json { 3.0 } else { 0.0 })
        }
        Format::Stl => 84.0 + 50.0 * mesh.triangles,
        Format::Glb if Kind::of(scene) == Kind::Lines => 1000.0 + 28.0 * cells,
        Format::Glb => 1000.0 + 30.0 * mesh.vertices + 12.0 * mesh.triangles,
        Format::Obj => {
            let index = digits(mesh.vertices);
            match Kind::of(scene) {
                Kind::Lines => cells * (46.0 + 2.0 * index),
                Kind::Tube => 64.0 * mesh.vertices + mesh.triangles * (6.0 + 6.0 * index),
                Kind::Tiles => 44.0 * mesh.vertices + mesh.triangles * (2.0 + 2.0 * index),
            }
        }
        Format::Png => png::pixels(&view.settings) * (0.02 + 0.004 * cells.sqrt()).min(0.6),
        Format::Svg | Format::Tikz => {
            let is_large = scene.cells > svg::MOST_PLAIN_CELLS;
            let each = match (view.style, view.is_flat() || view.settings.is_for_plotter()) {
                (Style::Tiles, true) => 40.0,
                (Style::Tiles, false) => 370.0,
                (_, true) if is_large => 2.5,
                (_, true) => 9.0,
                (_, false) if is_large => 65.0,
                (Style::Line, false) => 200.0,
                (Style::Tube, false) => 340.0,
            };
            (1500.0 + 60.0 * cells.min(128.0) + each * cells)
                * if format == Format::Tikz { 1.5 } else { 1.0 }
        }
    }
}
