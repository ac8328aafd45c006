//! Settings that name a file wait until a worker has read it.

use std::sync::Arc;

use super::next::Recording;
use super::panels::Tab;
use super::performing::{reconcile, shown_after};
use super::{Awaited, Edit, Model, Remark};
use crate::data::dataset::Dataset;
use crate::engine::error::Result;
use crate::picture::change::{Change, Opener};

impl Model {
    /// Shows the waiting settings, now that their file has been read into `dataset`.
    pub fn receive(&mut self, dataset: Dataset) {
        let Some(awaited) = self.awaited.take() else { return };
        let dataset = Arc::new(dataset);
        let result = match &awaited.edit {
            Some(edit) => self.finish_edit(edit, &dataset),
            None => self.finish_restoring(&dataset),
        };
        if let Err(error) = result {
            self.awaited = Some(awaited);
            self.refuse_file(error.to_string());
        }
    }

    /// Takes the reason why the awaited file does not suit its settings, and tries any others.
    pub fn refuse_file(&mut self, message: String) {
        let Some(Awaited { settings, edit: Some(edit), .. }) = &mut self.awaited else {
            return self.fail_to_read(message);
        };
        let Some(fallback) = edit.fallback.take().filter(|fallback| fallback != settings) else {
            return self.fail_to_read(message);
        };
        edit.change =
            Change::between(&self.state.settings, fallback.clone(), &fallback.given_names());
        *settings = fallback;
        self.remark =
            Some(Remark::Notice(format!("The last file's settings are not kept: {message}")));
    }

    fn finish_edit(&mut self, edit: &Edit, dataset: &Arc<Dataset>) -> Result<()> {
        let mut change = edit.change.clone();
        if edit.is_opening && dataset.values().is_some_and(|values| values.are_addresses()) {
            // Maps of addresses follow Hilbert's curve, which is the default.
            change.settings.curve = None;
            change.settings.turn_as_map(true);
            change = Change::between(self.settings(), change.settings, &["rotate"]);
        }
        let applied = change.apply(&self.shown.views, Some(dataset))?;
        let losses = applied.losses();
        let shown = shown_after(&self.shown, applied)?;
        let mut state = self.state.clone();
        state.is_welcome = false;
        state.tour = edit.tour.or(state.tour);
        reconcile(&mut state, &self.state, &shown);
        self.remark = losses.map(Remark::Notice).or(self.remark.take());
        if state == self.state && state == *self.history.current() {
            self.shown = shown;
        } else {
            self.change_to(state, shown, edit.recording);
        }
        Ok(())
    }

    fn finish_restoring(&mut self, dataset: &Arc<Dataset>) -> Result<()> {
        let mut state = self.history.current().clone();
        let views = Opener::new(&self.shown.views, Some(dataset)).views(&state.settings)?;
        let shown = self.shown.with_views(views);
        reconcile(&mut state, self.history.current(), &shown);
        self.history.put(self.history.position(), state.clone());
        self.show(state, shown);
        Ok(())
    }

    /// Records why the awaited file could not be read. A change to the file that is on screen is
    /// then refused. Another file keeps waiting, so that the user can read it in another way.
    pub fn fail_to_read(&mut self, message: String) {
        let Some(awaited) = &mut self.awaited else { return };
        if awaited.is_edit() && awaited.settings.file() == self.state.settings.file() {
            self.remark = Some(Remark::Refusal(message));
            self.stop_waiting();
        } else {
            awaited.failure = Some(message);
            self.panels.open(Tab::Data);
        }
    }

    /// Gives up the file that is awaited, and stays with the picture on screen.
    pub fn stop_waiting(&mut self) {
        if self.awaited.take().is_some() && self.state != *self.history.current() {
            self.change_to(self.state.clone(), self.shown.clone(), Recording::Step);
        }
    }

    /// Whether an action is waiting for its file, and has no entry in the history yet.
    pub(super) fn has_unrecorded_wait(&self) -> bool {
        let edit = self.awaited.as_ref().and_then(|awaited| awaited.edit.as_ref());
        edit.is_some_and(|edit| edit.recording != Recording::Amendment)
    }
}
