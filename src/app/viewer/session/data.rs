//! Has the worker read the files that the user opens, or that settings name.

use super::{Dialog, Session};
use crate::app::protocol::{Answer, Effect, Slot, Task};
use crate::data::dataset::{Body, Dataset, Kind};

impl Session {
    /// Opens a user's file that is neither a definition nor an export. Unless the settings are
    /// waiting for this file, the worker first finds out what kind of data it holds.
    pub fn open_file(&mut self, name: String) {
        self.jobs.forget(Slot::Load);
        if !self.model.retry_with(&name) {
            self.jobs.start(Slot::Open, Task::Open { name });
        }
    }

    /// Starts showing the file `name` as data of this kind, in place of any example, editor or
    /// builder.
    pub fn open_data(&mut self, kind: Kind, name: &str) {
        self.jobs.forget(Slot::Load);
        self.model.open_data(kind, name);
        self.show_data_tab();
        self.example = None;
        self.motion = None;
        self.editor.is_open = false;
        self.builder.close();
    }

    pub fn show_data_tab(&mut self) {
        self.has_data_tab = true;
        self.reveal_data = true;
    }

    /// Advances the loading of files: starts reading the file that the model is waiting for, and
    /// gives the model the dataset or the error once it has come.
    pub fn follow_data(&mut self) {
        self.follow_opening();
        let Some(awaited) = self.model.awaited.as_ref().filter(|awaited| awaited.failure.is_none())
        else {
            return self.jobs.forget(Slot::Load);
        };
        let is_edit = awaited.is_edit;
        let job =
            self.jobs.want(Slot::Load, Task::Load { settings: Box::new(awaited.settings.clone()) });
        match job.result.clone() {
            Some(Ok(Answer::Loaded { head })) => self
                .model
                .receive(Dataset { head: *head, body: Body(std::mem::take(&mut job.bytes)) }),
            Some(Err(message)) => self.model.fail_to_read(message),
            _ => return,
        }
        self.jobs.forget(Slot::Load);
        if let Some(text) = self.model.awaited.as_ref().and_then(|awaited| awaited.failure.clone())
        {
            self.effects.push(if is_edit {
                Effect::Announce { text }
            } else {
                Effect::Fail { text }
            });
            self.show_data_tab();
        }
    }

    /// Acts on the worker's answer about what a newly opened file holds, if the answer has come.
    fn follow_opening(&mut self) {
        match self.jobs.get(Slot::Open).and_then(|job| job.result.clone()) {
            Some(Ok(Answer::Guessed { kind, name })) => self.open_data(kind, &name),
            Some(Ok(Answer::Identified { identity })) => {
                self.identity = Some(identity);
                self.dialog = Some(Dialog::Identity);
            }
            Some(Err(message)) => self.notice = Some(message),
            _ => return,
        }
        self.jobs.forget(Slot::Open);
    }

    /// The fraction of a file that has been read so far, or `None` if no file is being read.
    pub fn reading(&self) -> Option<f32> {
        Some(match self.jobs.get(Slot::Load).or(self.jobs.get(Slot::Open))?.result {
            Some(Ok(Answer::Progress { fraction })) => fraction as f32,
            _ => 0.0,
        })
    }

    pub fn stop_reading(&mut self) {
        self.jobs.forget(Slot::Open);
        self.model.fail_to_read("reading was cancelled".into());
    }
}
