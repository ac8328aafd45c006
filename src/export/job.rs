//! What every writer works from: the scene, its colours, and a way to report progress.

use std::io;

use super::SETTINGS_MARK;
use crate::scene::{Ink, Scene, Settings, Solid, Vertex};

pub(super) type Output<'a> = io::BufWriter<&'a mut dyn io::Write>;

pub(super) struct Job<'a> {
    pub scene: &'a Scene,
    pub ink: Ink,
    progress: &'a mut dyn FnMut(f64) -> io::Result<()>,
    /// The share of the work that is done, and where the current stage ends.
    done: f64,
    stage_end: f64,
}

impl<'a> Job<'a> {
    pub fn new(
        scene: &'a Scene,
        dark: bool,
        progress: &'a mut dyn FnMut(f64) -> io::Result<()>,
    ) -> Self {
        Self {
            scene,
            ink: Ink::new(&scene.view.settings, dark && !scene.view.settings.is_for_plotter()),
            progress,
            done: 0.0,
            stage_end: 1.0,
        }
    }

    /// Runs a part of the work that takes about this share of what remains.
    pub fn stage<T>(
        &mut self,
        share: f64,
        work: impl FnOnce(&mut Self) -> io::Result<T>,
    ) -> io::Result<T> {
        let outer_end = self.stage_end;
        self.stage_end = self.done + (outer_end - self.done) * share;
        let result = work(self);
        (self.done, self.stage_end) = (self.stage_end, outer_end);
        result
    }

    /// Says how far the current stage has got.
    pub fn report(&mut self, count: usize, total: u128) -> io::Result<()> {
        let share = (count as f64 / total as f64).min(1.0);
        (self.progress)(self.done + (self.stage_end - self.done) * share)
    }

    /// Goes through the scene once. Each vertex comes with the solids known so far.
    pub fn each(
        &mut self,
        mut visit: impl FnMut(&Vertex, &[Solid]) -> io::Result<()>,
    ) -> io::Result<()> {
        let (mut stream, mut count) = (self.scene.stream(), 0);
        while stream.next_batch().is_some() {
            stream.batch().iter().try_for_each(|vertex| visit(vertex, stream.solids()))?;
            count += stream.batch().len();
            self.report(count, self.scene.cells)?;
        }
        Ok(())
    }

    /// The line that lets the viewer restore the view from the file.
    pub fn stamp(&self) -> String {
        let settings = Settings { time: None, cell: None, ..self.scene.view.explicit_settings() };
        format!("{SETTINGS_MARK}{}", settings.to_query())
    }
}
