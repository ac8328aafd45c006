//! Tracks the background jobs that the element runs in workers for the viewer.

use std::collections::HashMap;

use crate::app::protocol::{Answer, Effect, JobUpdate, Slot, Task};

/// The latest background job in each slot. A slot runs one job at a time.
#[derive(Default)]
pub(super) struct Jobs {
    by_slot: HashMap<Slot, Job>,
    /// The requests to start or cancel jobs that have not been sent to the element yet.
    pub requests: Vec<Effect>,
}

/// A task that was given to a worker, and what has come back from it.
pub(super) struct Job {
    task: Task,
    pub state: JobState,
    /// The latest answer, partial or final, or the error message. `None` until the worker first
    /// reports.
    pub result: Option<Result<Answer, String>>,
    /// The binary data that came with the answer, until a caller takes it.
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
    /// Starts `task` in `slot`, replacing any job that the slot had.
    pub fn start(&mut self, slot: Slot, task: Task) {
        self.requests.push(Effect::Job { slot, task: Some(task.clone()) });
        let job = Job { task, state: JobState::Running, result: None, bytes: Vec::new() };
        self.by_slot.insert(slot, job);
    }

    /// Returns the job for `task`, starting it unless it is already the slot's job. A job that has
    /// ended or was cancelled is not restarted.
    pub fn want(&mut self, slot: Slot, task: Task) -> &mut Job {
        if self.by_slot.get(&slot).is_none_or(|job| job.task != task) {
            self.start(slot, task);
        }
        self.by_slot.get_mut(&slot).expect("the slot was just filled")
    }

    pub fn get(&self, slot: Slot) -> Option<&Job> {
        self.by_slot.get(&slot)
    }

    /// The fraction of the slot's job that is done, or `None` unless one is running.
    pub fn progress(&self, slot: Slot) -> Option<f32> {
        let job = self.get(slot).filter(|job| job.state == JobState::Running)?;
        Some(if let Some(Ok(Answer::Progress { fraction })) = job.result {
            fraction as f32
        } else {
            0.0
        })
    }

    /// Stops the slot's job if it is running, and keeps its partial result.
    pub fn cancel(&mut self, slot: Slot) {
        if let Some(job) = self.by_slot.get_mut(&slot)
            && job.state == JobState::Running
        {
            job.state = JobState::Cancelled;
            self.requests.push(Effect::Job { slot, task: None });
        }
    }

    /// Stops the slot's job if it is running, and discards its result.
    pub fn forget(&mut self, slot: Slot) {
        self.cancel(slot);
        self.by_slot.remove(&slot);
    }

    /// Appends a chunk to a job's binary data, which will be `total` bytes long. The data comes in
    /// chunks so that no single message blocks the page.
    pub fn add_bytes(&mut self, slot: Slot, chunk: &[u8], total: usize) {
        if let Some(job) = self.by_slot.get_mut(&slot) {
            job.bytes.reserve_exact(total.saturating_sub(job.bytes.len()));
            job.bytes.extend_from_slice(chunk);
        }
    }

    /// Records a worker's progress, final answer or failure in the slot's job.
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
