//! The state that the panels share.

use std::collections::HashMap;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::dialogs::Dialog;
use super::examples::{self, Step};
use super::model::Model;
use super::motion::Motion;
use super::panels::editor::Editor;
use super::protocol::{Control, Effect, Host, JobUpdate, Slot};
use super::theme::Palette;
use crate::scene::settings::Theme;
use crate::scene::{Ink, Settings};

#[derive(Default)]
pub(super) struct Session {
    pub model: Model,
    pub host: Host,
    pub effects: Vec<Effect>,
    pub jobs: Jobs,
    pub editor: Editor,
    pub dialog: Option<Dialog>,
    pub motion: Option<Motion>,
    pub example: Option<Step>,
    /// A passing message, such as "Link copied".
    pub notice: Option<String>,
    /// The position of the child that is pointed at in the definition, and in the picture.
    pub child_in_definition: Option<u128>,
    pub child_in_picture: Option<u128>,
    /// The first and last index of a section that is being chosen on the timeline.
    pub section: Option<(u128, u128)>,
    /// Whether dragging on the picture draws a box to cover, and the cell where the drag began.
    pub is_boxing: bool,
    pub box_anchor: Option<Vec<u64>>,
    /// How many cells the picture has.
    pub cells_drawn: usize,
    /// Set where the editor was opened, for a narrow layout to bring it into view.
    pub reveal_editor: bool,
}

impl Session {
    pub fn configure(
        &mut self,
        settings: Option<Box<Settings>>,
        host: Host,
        draft: Option<String>,
    ) {
        self.host = host;
        if let Some(settings) = settings.filter(|settings| **settings != *self.model.settings()) {
            self.motion = None;
            self.example = examples::matching(&settings).filter(|_| self.offers(Control::Examples));
            self.model.replace(*settings);
        }
        if let Some(text) = draft {
            self.editor.open_with_fault(text);
            self.reveal_editor = true;
        }
    }

    pub fn offers(&self, control: Control) -> bool {
        self.host.controls.contains(&control)
    }

    pub fn ink(&self) -> Ink {
        let settings = self.model.settings();
        let dark =
            settings.theme.filter(|&theme| theme != Theme::Auto).map(|theme| theme == Theme::Dark);
        Ink::new(settings, dark.unwrap_or(self.host.dark))
    }

    pub fn palette(&self) -> Palette {
        Palette::new(self.ink().dark)
    }
}

/// Work that the element runs in workers.
#[derive(Default)]
pub(super) struct Jobs {
    by_slot: HashMap<Slot, Job>,
    pub requests: Vec<Effect>,
}

pub(super) struct Job {
    task: Value,
    pub is_running: bool,
    pub is_cancelled: bool,
    /// The latest result, partial or final.
    pub result: Option<Result<Value, String>>,
    /// Bytes that came with it, until they are taken.
    pub bytes: Vec<u8>,
}

impl Job {
    pub fn read<T: DeserializeOwned>(&self) -> Option<Result<T, String>> {
        Some(
            self.result
                .clone()?
                .and_then(|value| serde_json::from_value(value).map_err(|error| error.to_string())),
        )
    }
}

impl Jobs {
    pub fn start(&mut self, slot: Slot, task: Value) {
        self.requests.push(Effect::Job { slot, task: Some(task.clone()) });
        self.by_slot.insert(
            slot,
            Job { task, is_running: true, is_cancelled: false, result: None, bytes: Vec::new() },
        );
    }

    /// Starts the task unless the slot has had it already.
    pub fn want(&mut self, slot: Slot, task: Value) -> Option<&mut Job> {
        if self.by_slot.get(&slot).is_none_or(|job| job.task != task) {
            self.start(slot, task);
        }
        self.by_slot.get_mut(&slot)
    }

    pub fn get(&self, slot: Slot) -> Option<&Job> {
        self.by_slot.get(&slot)
    }

    /// Stops the work and keeps what it had found.
    pub fn cancel(&mut self, slot: Slot) {
        if let Some(job) = self.by_slot.get_mut(&slot).filter(|job| job.is_running) {
            (job.is_running, job.is_cancelled) = (false, true);
            self.requests.push(Effect::Job { slot, task: None });
        }
    }

    pub fn forget(&mut self, slot: Slot) {
        self.cancel(slot);
        self.by_slot.remove(&slot);
    }

    pub fn update(&mut self, slot: Slot, update: JobUpdate, bytes: &[u8]) {
        let Some(job) = self.by_slot.get_mut(&slot) else { return };
        job.is_running = matches!(update, JobUpdate::Progress(_));
        job.bytes = bytes.into();
        job.result = Some(match update {
            JobUpdate::Progress(value) | JobUpdate::Done(value) => Ok(value),
            JobUpdate::Failed(message) => Err(message),
        });
    }
}
