//! Settings that wait for their file to be read.

use std::sync::Arc;

use super::Model;
use super::switching::forget_space;
use crate::data::dataset::{Dataset, Kind};
use crate::picture::OpenPath;
use crate::picture::Settings;

/// The picture stays as it was meanwhile.
pub(crate) struct Awaited {
    pub settings: Settings,
    /// Whether they are the user's change, and not the element's.
    pub is_edit: bool,
    /// Why the file could not be read.
    pub failure: Option<String>,
}

impl Model {
    /// Returns the settings if any data that they name is at hand. Otherwise they wait for it.
    pub(super) fn unless_awaiting_data(
        &mut self,
        settings: Settings,
        is_edit: bool,
    ) -> Option<Settings> {
        if settings.awaits_data(self.view().path.dataset()) {
            self.wait_for(settings, is_edit);
            return None;
        }
        // A move of the camera is no reason to give up on a file.
        if !is_edit || !settings.has_same_path(self.settings()) {
            self.awaited = None;
        }
        Some(settings)
    }

    fn wait_for(&mut self, settings: Settings, is_edit: bool) {
        self.refusal = None;
        self.awaited = Some(Awaited { settings, is_edit, failure: None });
    }

    pub fn receive(&mut self, dataset: Dataset) {
        let Some(Awaited { settings, is_edit, .. }) = self.awaited.take() else { return };
        let result = OpenPath::new(&settings, Some(&Arc::new(dataset)))
            .and_then(|path| self.apply_with_history(&settings, path, is_edit));
        if let Err(error) = result {
            self.awaited = Some(Awaited { settings, is_edit, failure: None });
            self.fail_to_read(error.to_string());
        }
    }

    pub fn fail_to_read(&mut self, message: String) {
        if let Some(awaited) = &mut self.awaited {
            awaited.failure = Some(message);
        }
    }

    /// Those that the controls for data show and change.
    pub fn data_settings(&self) -> &Settings {
        self.awaited.as_ref().map_or(self.settings(), |awaited| &awaited.settings)
    }

    /// Changes how a file is read, and forgets what referred to its old picture.
    pub fn edit_data(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.data_settings().clone();
        forget_space(&mut settings);
        settings.query = None;
        settings.dim.take_if(|_| settings.points.is_some());
        change(&mut settings);
        self.awaited = None;
        self.edit(|own| *own = settings);
    }

    /// Starts afresh with a file, on the curve shown if that suits any number of columns.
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

    /// Tries again with a file, if it is the one that a link asked for. Returns whether it is.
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

    pub fn close_data(&mut self) {
        self.awaited = None;
        self.edit(|settings| *settings = settings.without_data());
    }
}
