//! Changes that involve a user's file. Settings that name a file wait here until it has been read.

use std::sync::Arc;

use super::Model;
use super::switching::forget_cells_and_axes;
use crate::data::dataset::{Dataset, Kind};
use crate::picture::OpenPath;
use crate::picture::Settings;

/// Settings that are waiting for their file to be read. Until then, the old picture stays on
/// screen.
pub(crate) struct Awaited {
    pub settings: Settings,
    /// Whether the settings came from the user, rather than from the element.
    pub is_edit: bool,
    /// The error message, if the file could not be read or shown.
    pub failure: Option<String>,
}

impl Model {
    /// Returns `settings` if they name no file, or one that is already loaded. Otherwise stores
    /// them in `awaited` and returns `None`.
    pub(super) fn unless_awaiting_data(
        &mut self,
        settings: Settings,
        is_edit: bool,
    ) -> Option<Settings> {
        if settings.awaits_data(self.view().path.dataset()) {
            self.wait_for(settings, is_edit);
            return None;
        }
        // An edit that keeps the path, such as a camera move, must not cancel the wait for a file.
        if !is_edit || !settings.has_same_path(self.settings()) {
            self.awaited = None;
        }
        Some(settings)
    }

    fn wait_for(&mut self, settings: Settings, is_edit: bool) {
        self.refusal = None;
        self.awaited = Some(Awaited { settings, is_edit, failure: None });
    }

    /// Applies the waiting settings, now that their file has been read into `dataset`. If that
    /// fails, they keep waiting, with the error as their `failure`.
    pub fn receive(&mut self, dataset: Dataset) {
        let Some(Awaited { settings, is_edit, .. }) = self.awaited.take() else { return };
        let result = OpenPath::new(&settings, Some(&Arc::new(dataset)))
            .and_then(|path| self.apply_with_history(&settings, path, is_edit));
        if let Err(error) = result {
            self.awaited = Some(Awaited { settings, is_edit, failure: None });
            self.fail_to_read(error.to_string());
        }
    }

    /// Records why the awaited file could not be read. Does nothing if no file is awaited.
    pub fn fail_to_read(&mut self, message: String) {
        if let Some(awaited) = &mut self.awaited {
            awaited.failure = Some(message);
        }
    }

    /// The settings that the data controls show and edit: those waiting for a file if there are
    /// any, or else the current ones.
    pub fn data_settings(&self) -> &Settings {
        self.awaited.as_ref().map_or(self.settings(), |awaited| &awaited.settings)
    }

    /// Changes how a file is read, and clears the settings that referred to cells, axes or
    /// coordinates of the old data.
    pub fn edit_data(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.data_settings().clone();
        forget_cells_and_axes(&mut settings);
        settings.query = None;
        settings.dim.take_if(|_| settings.points.is_some());
        change(&mut settings);
        self.awaited = None;
        self.edit(|own| *own = settings);
    }

    /// Starts showing the file `name`, with default settings. The theme is kept, and so is the
    /// curve if it suits any number of columns.
    pub fn open_data(&mut self, kind: Kind, name: &str) {
        const DEFAULT_PARTS: u32 = 8;
        let view = self.view();
        let is_cube = view.facts().is_cube() || view.settings.points.is_some();
        let curve = view
            .named()
            .filter(|named| is_cube && named.dims().contains(&1))
            .map(|named| named.name());
        let mut settings = Settings { curve, theme: view.settings.theme, ..Settings::default() };
        settings.set_file(kind, name);
        settings.parts =
            (kind == Kind::Points && name.starts_with("sample:")).then_some(DEFAULT_PARTS);
        self.wait_for(settings, true);
    }

    /// If `name` is the file that the waiting settings ask for, as after opening a link, clears any
    /// failure so that it is read again. Returns whether it is that file.
    pub fn retry_with(&mut self, name: &str) -> bool {
        let wanted = self.awaited.as_ref().and_then(|awaited| awaited.settings.file());
        let Some((kind, _)) =
            wanted.filter(|(_, wanted)| crate::engine::words::file_name(wanted) == name)
        else {
            return false;
        };
        let mut settings = self.data_settings().clone();
        settings.set_file(kind, name);
        self.wait_for(settings, true);
        true
    }

    /// Removes the user's file from the settings, and stops waiting for one.
    pub fn close_data(&mut self) {
        self.awaited = None;
        self.edit(|settings| *settings = settings.without_data());
    }
}
