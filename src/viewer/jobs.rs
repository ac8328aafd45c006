//! Work that the element runs in workers.

use std::collections::HashMap;

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::protocol::{Effect, JobUpdate, Slot};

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
