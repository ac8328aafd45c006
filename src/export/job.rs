//! What every writer works from: the scene, its colours, and a way to report progress.

use std::io;

use crate::picture::settings::Size;
use crate::picture::{Ink, Scene, TileHull, Vertex};

/// The prefix of the line near the start of a file that holds its settings, as a link's fragment.
#[cfg(feature = "export")]
const SETTINGS_PREFIX: &str = "wellfolded-settings:";

pub(super) type Output<'a> = io::BufWriter<&'a mut dyn io::Write>;

/// A callback that receives the fraction of the work that is done. It may return an error to cancel
/// the export.
type Progress<'a> = &'a mut dyn FnMut(f64) -> io::Result<()>;

/// An export in progress: its scenes, colours and size, and how much of the work is done.
pub(super) struct Job<'a> {
    /// The scene that is being written.
    pub scene: &'a Scene,
    /// All the scenes: one for each picture of a drawing, or a single one for a model or a table.
    pub scenes: &'a [Scene],
    pub ink: Ink,
    size: Option<Size>,
    progress: Option<Progress<'a>>,
    /// The fraction of the whole work that is done when what remains of the current subtask starts.
    subtask_start: f64,
    /// The fraction of the whole work that is done when the current subtask ends.
    subtask_end: f64,
}

impl<'a> Job<'a> {
    /// `scenes` must not be empty, and a drawing or a model must be given a size.
    pub fn new(scenes: &'a [Scene], size: Option<Size>) -> Self {
        let scene = &scenes[0];
        let ink = Ink::of_file(&scene.view);
        Self { scene, scenes, ink, size, progress: None, subtask_start: 0.0, subtask_end: 1.0 }
    }

    #[cfg(feature = "export")]
    pub fn reporting_to(self, progress: Progress<'a>) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// The size that was set, or else the format's default. The job must not be for a table.
    pub fn size(&self) -> Size {
        self.size.expect("a drawing or a model has a size")
    }

    /// Runs `work` as a subtask that takes about this fraction of what remains of the current one.
    /// Progress that `work` reports is scaled to fit.
    pub fn subtask<T>(
        &mut self,
        fraction: f64,
        work: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        let outer_end = self.subtask_end;
        self.subtask_end = self.overall(fraction);
        let result = work(self);
        self.subtask_start = self.subtask_end;
        self.subtask_end = outer_end;
        result
    }

    /// Runs `work` as a subtask, with `self.scene` set to the scene with this number.
    pub fn on_scene<T>(
        &mut self,
        number: usize,
        work: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        self.scene = &self.scenes[number];
        let result = self.subtask(((self.scenes.len() - number) as f64).recip(), work);
        self.scene = &self.scenes[0];
        result
    }

    /// Reports that `count` of the current subtask's `total` items are done. An error means that
    /// the export was cancelled.
    pub fn report(&mut self, count: usize, total: u128) -> io::Result<()> {
        let done = self.overall((count as f64 / total as f64).min(1.0));
        match &mut self.progress {
            Some(progress) => progress(done),
            None => Ok(()),
        }
    }

    /// The fraction of the whole work that is done when this fraction of the current subtask is.
    fn overall(&self, fraction: f64) -> f64 {
        self.subtask_start + (self.subtask_end - self.subtask_start) * fraction
    }

    /// Calls `visit` with each vertex of the scene and the tile hulls known so far, and reports
    /// progress.
    pub fn for_each_vertex(
        &mut self,
        mut visit: impl FnMut(&Vertex, &[TileHull]) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut stream = self.scene.stream();
        let mut count = 0;
        while stream.next_batch().is_some() {
            for vertex in stream.batch() {
                visit(vertex, stream.hulls())?;
            }
            count += stream.batch().len();
            self.report(count, self.scene.cells)?;
        }
        Ok(())
    }

    /// The heading, or else the curve's title.
    pub fn title(&self) -> String {
        let view = &self.scene.view;
        view.settings.heading.as_ref().map_or_else(|| view.title(), |heading| heading.0.clone())
    }

    /// The texts in the file that a user has written: the heading, notes, and names from their data.
    #[cfg(feature = "export")]
    pub fn users_texts(&self) -> Vec<String> {
        let (settings, path) = (&self.scene.view.settings, &self.scene.view.path);
        let own = settings.heading.iter().chain(settings.notes().iter().map(|(_, text)| text));
        let mut texts: Vec<_> = own.map(|text| text.0.clone()).collect();
        if let Some((values, body)) = path.values.as_ref().map(|on_path| on_path.data()) {
            texts.extend(values.class_names(body));
            texts.extend(values.labels(body, 0).into_iter().map(|(_, text)| text));
        } else if let Some(dataset) = path.dataset() {
            texts.extend(dataset.head.reading.chosen.clone());
        }
        texts
    }

    /// The line of text that records the settings in a file, so that the viewer can restore the
    /// view.
    #[cfg(feature = "export")]
    pub fn settings_line(&self) -> String {
        format!("{SETTINGS_PREFIX}{}", self.scene.view.explicit_settings().to_query())
    }
}
