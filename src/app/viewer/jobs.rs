//! Work that the element runs in workers.

use std::collections::HashMap;

use crate::app::protocol::{Answer, Effect, JobUpdate, Slot, Task};

#[derive(Default)]
pub(super) struct Jobs {
    by_slot: HashMap<Slot, Job>,
    /// What the element has yet to be told.
    pub requests: Vec<Effect>,
}

pub(super) struct Job {
    task: Task,
    pub state: JobState,
    /// The latest answer, partial or final, or why there is none.
    pub result: Option<Result<Answer, String>>,
    /// Bytes that came with it, until they are taken.
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum JobState {
    Running,
    Cancelled,
    Ended,
}

impl Job {
    pub fn is_for(&self, task: &Task) -> bool {
        self.task == *task
    }
}

impl Jobs {
    pub fn start(&mut self, slot: Slot, task: Task) {
        self.requests.push(Effect::Job { slot, task: Some(task.clone()) });
        let job = Job { task, state: JobState::Running, result: None, bytes: Vec::new() };
        self.by_slot.insert(slot, job);
    }

    /// The job for a task, which is started unless the slot has had it already.
    pub fn want(&mut self, slot: Slot, task: Task) -> &mut Job {
        if self.by_slot.get(&slot).is_none_or(|job| job.task != task) {
            self.start(slot, task);
        }
        self.by_slot.get_mut(&slot).expect("the slot was just filled")
    }

    pub fn get(&self, slot: Slot) -> Option<&Job> {
        self.by_slot.get(&slot)
    }

    /// Stops the work and keeps what it had found.
    pub fn cancel(&mut self, slot: Slot) {
        if let Some(job) = self.by_slot.get_mut(&slot)
            && job.state == JobState::Running
        {
            job.state = JobState::Cancelled;
            self.requests.push(Effect::Job { slot, task: None });
        }
    }

    pub fn forget(&mut self, slot: Slot) {
        self.cancel(slot);
        self.by_slot.remove(&slot);
    }

    /// They come in pieces, so that no one of them holds up the page.
    pub fn add_bytes(&mut self, slot: Slot, piece: &[u8], total: usize) {
        if let Some(job) = self.by_slot.get_mut(&slot) {
            job.bytes.reserve_exact(total.saturating_sub(job.bytes.len()));
            job.bytes.extend_from_slice(piece);
        }
    }

    pub fn update(&mut self, slot: Slot, update: JobUpdate) {
        let Some(job) = self.by_slot.get_mut(&slot) else { return };
        if !matches!(update, JobUpdate::Progress(_)) {
            job.state = JobState::Ended;
        }
        job.result = Some(match update {
            JobUpdate::Progress(answer) | JobUpdate::Done(answer) => Ok(answer),
            JobUpdate::Failed(message) => Err(message),
        });
    }
}
