//! Starts the background jobs that change the model, and passes their answers on to it.

use super::jobs::JobState;
use super::session::{OtherFile, Session};
use super::widgets::capitalised;
use crate::app::model::Dialog;
use crate::app::model::actions::{Build, File, Open};
use crate::app::protocol::{Answer, Effect, Slot, Task};
use crate::data::dataset::{Body, Dataset, Kind};
use crate::engine::blueprint::Blueprint;
use crate::engine::lsystem::fractint;
use crate::engine::words::file_name;

impl Session {
    /// Acts on the answers that have come, and starts reading any file that the model waits for.
    pub fn follow_jobs(&mut self) {
        self.follow_opening();
        self.follow_reading();
        self.follow_mending();
        self.follow_download();
    }

    /// Opens a user's file that is neither a definition nor an export. Unless the settings are
    /// waiting for this file, the worker first finds out what kind of data it holds.
    pub fn open_file(&mut self, name: String) {
        self.jobs.forget(Slot::Load);
        let awaited = self.model.awaited().and_then(|awaited| awaited.settings.file());
        if awaited.is_some_and(|(_, wanted)| is_called(wanted, &name)) {
            self.act(File::Supply(name));
        } else {
            self.jobs.start(Slot::Open, Task::Open { name });
        }
    }

    /// Says that the page has read a file as a definition or as settings, and offers it as data.
    pub fn note_other_file(&mut self, name: String, taken_for: String) {
        let warning = self.model.settings().definition.as_deref().and_then(fractint::warning);
        let rest = warning
            .map_or("The Data tab has other readings".into(), |warning| capitalised(&warning));
        if self.message.is_none() {
            self.notify(format!("Read {} as {taken_for}. {rest}.", file_name(&name)));
        }
        self.other_file = Some(OtherFile { name, taken_for });
    }

    /// Starts reading the file `name` as the cells of a path, to find which curve that is.
    pub fn identify_file(&mut self, name: &str) {
        self.jobs.start(Slot::Open, Task::Identify { name: name.into() });
    }

    /// Starts showing the file `name` as data of this kind.
    pub fn open_data(&mut self, kind: Kind, name: &str) {
        self.other_file = None;
        self.jobs.forget(Slot::Load);
        self.act(File::Open(kind, name.into()));
    }

    fn follow_opening(&mut self) {
        match self.jobs.get(Slot::Open).and_then(|job| job.result.clone()) {
            Some(Ok(Answer::Guessed { kind, name })) => self.open_data(kind, &name),
            Some(Ok(Answer::Identified { name, identity })) => {
                self.other_file = Some(OtherFile { name, taken_for: "the cells of a path".into() });
                self.identity = Some(identity);
                self.open_dialog(Dialog::Identity);
            }
            Some(Err(message)) => self.refuse(message),
            _ => return,
        }
        self.jobs.forget(Slot::Open);
    }

    fn follow_reading(&mut self) {
        let Some(awaited) = self.model.awaited().filter(|awaited| awaited.failure.is_none()) else {
            return self.jobs.forget(Slot::Load);
        };
        let is_edit = awaited.is_edit();
        let settings = Box::new(awaited.settings.clone());
        let job = self.jobs.want(Slot::Load, Task::Load { settings });
        match job.result.clone() {
            Some(Ok(Answer::Loaded { head })) => {
                let body = Body(std::mem::take(&mut job.bytes));
                self.model.receive(Dataset { head: *head, body });
            }
            Some(Err(message)) => self.model.refuse_file(message),
            _ => return,
        }
        self.jobs.forget(Slot::Load);
        self.show_remark();
        if let Some(text) = self.model.awaited().and_then(|awaited| awaited.failure.clone()) {
            let effect = if is_edit { Effect::Announce { text } } else { Effect::Fail { text } };
            self.effects.push(effect);
        }
    }

    /// The fraction of a file that has been read so far, or `None` if no file is being read.
    pub fn reading(&self) -> Option<f32> {
        self.jobs.progress(Slot::Load).or(self.jobs.progress(Slot::Open))
    }

    pub fn stop_reading(&mut self) {
        self.jobs.forget(Slot::Open);
        self.model.fail_to_read("reading was cancelled".into());
    }

    /// The search for the fewest children to turn to make the builder's curve continuous.
    pub fn mending_task(&self) -> Option<Task> {
        let buildable = self.model.state().builder.and(self.model.shown().buildable.as_ref())?;
        Some(Task::Mend { definition: buildable.blueprint.text().ok()? })
    }

    fn follow_mending(&mut self) {
        let Some(job) = self.jobs.get(Slot::Mend) else { return };
        if !self.mending_task().is_some_and(|task| job.is_for(&task)) {
            return self.jobs.forget(Slot::Mend);
        }
        let Some(Ok(Answer::Mended { definition })) = &job.result else { return };
        let mended = definition.parse().ok().and_then(|curve| Blueprint::of(&curve));
        self.jobs.forget(Slot::Mend);
        if let Some(mended) = mended {
            self.act(Build::Mended(mended));
        }
    }

    /// Says how a download has ended. It goes on when its dialog is closed, so the dialog may not
    /// be there to say it.
    fn follow_download(&mut self) {
        let ended = self.jobs.get(Slot::Download).filter(|job| job.state == JobState::Ended);
        let is_in_dialog =
            matches!(self.model.panels().dialog, Some(Dialog::Export | Dialog::Share));
        match ended.and_then(|job| job.result.clone()) {
            Some(Ok(Answer::File { name, .. })) => {
                self.notify(format!("Saved {name}"));
                if is_in_dialog {
                    self.act(Open::Dialog(None));
                }
            }
            Some(Err(message)) if !is_in_dialog => self.refuse(message),
            _ => return,
        }
        self.jobs.forget(Slot::Download);
    }
}

/// Whether a file called `name` is the one at `location`, which is a path, a URL or a bare name.
fn is_called(location: &str, name: &str) -> bool {
    let path = location.split(['?', '#']).next().unwrap_or(location).replace("%20", " ");
    [location, &path].iter().any(|text| text.rsplit(['/', '\\']).next() == Some(name))
}
