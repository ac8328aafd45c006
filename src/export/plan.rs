//! [`Export`], which checks settings against a format's limits and then writes the file.

use std::io::{self, BufWriter, Write};
use std::rc::Rc;

use super::drawing;
use super::format::{Format, Kind};
use super::job::Job;
use super::unused;
use super::writer::MAX_QUICK_CELLS;
use crate::engine::error::{Error, Result};
use crate::engine::words::{byte_size, grouped};
use crate::picture::settings::Projection;
use crate::picture::settings::Size;
use crate::picture::{Scene, Settings, View};

/// The largest file that is written. The 32-bit counts of binary glTF and STL cannot go much
/// further.
const MAX_BYTES: f64 = 4e9;
const BUFFER_BYTES: usize = 1 << 20;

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
    pub(super) view: View,
    pub(super) format: Format,
    expected_bytes: u64,
    /// Warnings about the settings that have no effect.
    no_effect: Vec<String>,
    /// A warning that the file may fall short of what its format promises, if there is one.
    pub(crate) caveat: Option<String>,
}

impl Export {
    /// Checks the settings and the format's limits. This is quick, since nothing is written yet.
    ///
    /// # Errors
    /// If a setting is invalid, nothing is selected, or the file would be past a limit.
    pub fn new(settings: &Settings, format: Format) -> Result<Self> {
        Self::of_view(View::new(settings)?, format)
    }

    /// Like [`Export::new`], for a view that has been checked already.
    pub(crate) fn of_view(view: View, format: Format) -> Result<Self> {
        let scenes = scenes(&view, format)?;
        let scene = &scenes[0];
        let is_one_path = format.row().kind == Kind::Model || view.settings.is_for_plotter();
        if !scene.view.has_space() && is_one_path {
            return Err(Error::invalid(
                "lanes are a chart, not a path for a model or a plotter; use another projection",
            ));
        }
        let writer = &format.row().writer;
        let mut bytes = 0.0;
        for scene in &scenes {
            bytes += (writer.expected_bytes)(&job(std::slice::from_ref(scene), format));
            check_limits(scene, (writer.max_cells)(scene), bytes)?;
        }
        let job = job(&scenes, format);
        if scenes.iter().all(Scene::is_empty) {
            return Err(Error::invalid(
                "no cell lies in this slice, range, cut or view, so there is nothing to export",
            ));
        }
        check_pen_draws(&scenes, format)?;
        (writer.check)(&job)?;
        let caveat = (writer.caveat)(&job);
        let no_effect = unused::no_effect(scene, format);
        Ok(Self { view, format, expected_bytes: bytes as u64, no_effect, caveat })
    }

    /// An estimate of the file's size in bytes.
    pub fn expected_bytes(&self) -> u64 {
        self.expected_bytes
    }

    /// The warnings to show the user before writing: notes on the data, settings that this format
    /// leaves out or that have no effect, and ways in which the file may fall short.
    pub fn warnings(&self) -> Vec<String> {
        let of_data =
            self.view.path.dataset().into_iter().flat_map(|data| data.head.reading.warnings());
        of_data
            .chain(self.view.notes_on_tree().iter().cloned())
            .chain(self.left_out())
            .chain(self.no_effect.clone())
            .chain(self.caveat.clone())
            .collect()
    }

    /// A sentence that lists the settings that this format ignores, or `None` if none is set.
    pub(crate) fn left_out(&self) -> Option<String> {
        unused::left_out(&self.view.settings, self.format)
    }

    /// Writes the file, buffering as needed.
    ///
    /// # Errors
    /// If `writer` fails.
    pub fn write(&self, writer: impl Write) -> io::Result<()> {
        self.write_with_progress(writer, |_| Ok(()))
    }

    /// Like [`Export::write`], but calls `progress` with the fraction that is done, from 0 to 1.
    ///
    /// # Errors
    /// If `writer` fails, or `progress` returns an error to cancel the export.
    pub fn write_with_progress(
        &self,
        writer: impl Write,
        mut progress: impl FnMut(f64) -> io::Result<()>,
    ) -> io::Result<()> {
        let scenes = scenes(&self.view, self.format).map_err(io::Error::other)?;
        let mut job = job(&scenes, self.format).reporting_to(&mut progress);
        let mut writer = ErrorKeeper { writer, first_error: None };
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, &mut writer as &mut dyn Write);
        let written =
            (self.format.row().writer.write)(&mut job, &mut out).and_then(|()| out.flush());
        // After a failure, what is left in the buffer is dropped and not tried again.
        drop(out.into_parts());
        written.map_err(|error| writer.first_error.unwrap_or(error))
    }
}

/// A writer that saves the first error of the writer inside it, since an encoder on top would lose
/// that error's kind.
struct ErrorKeeper<W> {
    writer: W,
    first_error: Option<io::Error>,
}

impl<W: Write> Write for ErrorKeeper<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).map_err(|error| {
            let kind = error.kind();
            if kind != io::ErrorKind::Interrupted {
                self.first_error.get_or_insert(error);
            }
            kind.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Returns an error if a plotter would draw nothing. It draws only the highlighted cells, which a
/// slice, a range or a cut can remove.
fn check_pen_draws(scenes: &[Scene], format: Format) -> Result<()> {
    let is_plotted = format.row().kind == Kind::Drawing && scenes[0].view.settings.is_for_plotter();
    let may_draw = |scene: &Scene| {
        scene.cells > MAX_QUICK_CELLS
            || drawing::emphasises_any(&mut job(std::slice::from_ref(scene), format))
    };
    if !is_plotted || scenes.iter().any(may_draw) {
        return Ok(());
    }
    Err(Error::invalid("a plotter draws only what is lit, and none of that is in view"))
}

/// Returns an error if a scene has more than `max_cells` cells, or the file's estimated size in
/// `bytes` is too large.
fn check_limits(scene: &Scene, max_cells: u128, bytes: f64) -> Result<()> {
    let cells = scene.cells;
    // In a slice or a window, the count of tiles that are not cubes is only an upper bound.
    let is_bound = !scene.view.facts().is_cube()
        && (!scene.vertex_set.layers.is_empty() || scene.window.is_some());
    let (up_to, would) = if is_bound { ("up to ", "could") } else { ("", "would") };
    let limit = if bytes > MAX_BYTES {
        byte_size(MAX_BYTES)
    } else if cells > max_cells {
        format!("{} cells for this format and style", grouped(max_cells))
    } else {
        return Ok(());
    };
    Err(Error::limit(format!(
        "this export of {up_to}{} cells {would} be about {}, which is past the limit of {limit}; \
         use a lower level, a range or a slice",
        grouped(cells),
        byte_size(bytes)
    )))
}

/// Adapts a view to a format: sets the style that the format can show, and for a table turns off
/// growth and charts.
pub(super) fn adapted_to_format(mut view: View, format: Format) -> View {
    view.style = (format.row().writer.style)(&view);
    view.is_worksheet = format == Format::Pdf && view.settings.is_worksheet();
    if format.row().kind == Kind::Table {
        // Growth could list the level before, and a chart only the cells that it has room for.
        view.settings.grow = None;
        if !view.has_space() {
            view.axes.projection = Projection::Orthographic;
            view.axes.features = Projection::Orthographic.kind().features();
        }
    }
    view
}

/// The scenes to export: one for each picture of a drawing, or a single one for a model or a table.
pub(super) fn scenes(view: &View, format: Format) -> Result<Vec<Scene>> {
    let view = adapted_to_format(view.clone(), format);
    let size = view.settings.size;
    if format.row().kind == Kind::Drawing {
        return drawing::scenes(view, size.unwrap_or(Size::OF_DRAWING), drawing::scene_in_file);
    }
    let aspect = size.and_then(|size| size.aspect()).unwrap_or(1.0);
    Ok(vec![Scene::exact(&Rc::new(view), aspect)])
}

pub(super) fn job(scenes: &[Scene], format: Format) -> Job<'_> {
    Job::new(scenes, scenes[0].view.settings.size.or(format.row().default_size))
}
