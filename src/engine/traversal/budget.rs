//! A bound on work, so that no input can stall a check.

use std::ops::ControlFlow;

/// The number of operations between checks for cancellation. They take a millisecond or two.
const OPERATIONS_PER_POLL: u64 = 1 << 17;

/// A limit on the operations that a computation may do, with an optional way to cancel it.
pub(crate) struct Budget<'a> {
    /// The number of operations that may still be done.
    left: u64,
    /// A callback that is called at intervals, and cancels the work by returning `Break`.
    poll: Option<&'a mut dyn FnMut() -> ControlFlow<()>>,
    /// The number of operations since the last check for cancellation.
    since_poll: u64,
    is_stopped: bool,
}

/// The error for a computation that gave up, because its budget ran out or was cancelled, or a
/// number grew too large. It says nothing about what the answer would have been.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Exhausted;

impl<'a> Budget<'a> {
    pub fn new(operations: u64) -> Self {
        Self { left: operations, poll: None, since_poll: 0, is_stopped: false }
    }

    /// Adds a callback that is called every millisecond or two of work, and cancels the work by
    /// returning `Break`.
    pub fn with_poll(self, poll: &'a mut dyn FnMut() -> ControlFlow<()>) -> Self {
        Self { poll: Some(poll), ..self }
    }

    /// Charges `operations` to the budget. Fails if too few are left or the work was cancelled.
    pub fn spend(&mut self, operations: usize) -> Result<(), Exhausted> {
        self.left = self.left.checked_sub(operations as u64).ok_or(Exhausted)?;
        self.since_poll += operations as u64;
        if self.since_poll >= OPERATIONS_PER_POLL {
            self.since_poll = 0;
            self.is_stopped |= self.poll.as_mut().is_some_and(|poll| poll().is_break());
        }
        if self.is_stopped { Err(Exhausted) } else { Ok(()) }
    }

    /// Whether the callback has cancelled the work, as opposed to the operations running out.
    pub fn is_stopped(&self) -> bool {
        self.is_stopped
    }
}
