//! What every writer works from: the scene, its colours, and a way to report progress.

use std::io;

use crate::picture::settings::Size;
use crate::picture::{Ink, Scene, TileHull, Vertex};

/// Stands before the settings, in the form of a link's fragment, near the start of a file.
const SETTINGS_MARK: &str = "wellfolded-settings:";

pub(super) type Output<'a> = io::BufWriter<&'a mut dyn io::Write>;

/// Is told the share of the work that is done, and may return an error to cancel the rest.
type Progress<'a> = &'a mut dyn FnMut(f64) -> io::Result<()>;

pub(super) struct Job<'a> {
    /// The one that is being worked on.
    pub scene: &'a Scene,
    /// One for each of a drawing's pictures. A model or a table has one in all.
    pub scenes: &'a [Scene],
    pub ink: Ink,
    size: Option<Size>,
    progress: Option<Progress<'a>>,
    /// The shares of the whole work that are done at the start and the end of the current stage.
    stage_start: f64,
    stage_end: f64,
}

impl<'a> Job<'a> {
    /// A drawing or a model must be given a size.
    pub fn new(scenes: &'a [Scene], size: Option<Size>) -> Self {
        let scene = &scenes[0];
        let settings = &scene.view.settings;
        let in_dark_surroundings = false;
        let is_dark = settings.is_dark(in_dark_surroundings) && !settings.is_for_plotter();
        let ink = Ink { is_for_file: true, ..Ink::new(&scene.view, is_dark) };
        Self { scene, scenes, ink, size, progress: None, stage_start: 0.0, stage_end: 1.0 }
    }

    /// For a picture that stands in for the viewer, on the viewer's paper.
    pub fn for_screen(self) -> Self {
        Self { ink: Ink { is_for_file: false, ..self.ink }, ..self }
    }

    pub fn reporting_to(self, progress: Progress<'a>) -> Self {
        Self { progress: Some(progress), ..self }
    }

    /// The size that was set, or else the format's usual one.
    pub fn size(&self) -> Size {
        self.size.expect("a drawing or a model has a size")
    }

    /// Runs a part of the work that takes about this share of what remains.
    pub fn stage<T>(
        &mut self,
        share: f64,
        work: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        let outer_end = self.stage_end;
        self.stage_end = self.overall(share);
        let result = work(self);
        self.stage_start = self.stage_end;
        self.stage_end = outer_end;
        result
    }

    /// Runs a stage on one of the scenes.
    pub fn on_scene<T>(
        &mut self,
        number: usize,
        work: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        self.scene = &self.scenes[number];
        let result = self.stage(((self.scenes.len() - number) as f64).recip(), work);
        self.scene = &self.scenes[0];
        result
    }

    /// Says how far the current stage has got.
    pub fn report(&mut self, count: usize, total: u128) -> io::Result<()> {
        let done = self.overall((count as f64 / total as f64).min(1.0));
        match &mut self.progress {
            Some(progress) => progress(done),
            None => Ok(()),
        }
    }

    /// The share of the whole work that is done when this share of the current stage is.
    fn overall(&self, share: f64) -> f64 {
        self.stage_start + (self.stage_end - self.stage_start) * share
    }

    /// Goes through the scene once. Each vertex comes with the solids known so far.
    pub fn each(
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

    /// The line that lets the viewer restore the view from the file.
    pub fn stamp(&self) -> String {
        format!("{SETTINGS_MARK}{}", self.scene.view.explicit_settings().to_query())
    }
}
