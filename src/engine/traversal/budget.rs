//! A bound on work, so that no input can stall a check.

use std::ops::ControlFlow;

/// The pulse is felt after about this many operations, which take a millisecond or two.
const OPERATIONS_A_PULSE: u64 = 1 << 17;

pub(crate) struct Budget<'a> {
    left: u64,
    /// Is called now and then, and can end the work early.
    pulse: Option<&'a mut dyn FnMut() -> ControlFlow<()>>,
    since_pulse: u64,
    is_stopped: bool,
}

/// The budget ran out, or a number outgrew 128 bits. Nothing follows about the answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Exhausted;

impl<'a> Budget<'a> {
    pub fn new(operations: u64) -> Self {
        Self { left: operations, pulse: None, since_pulse: 0, is_stopped: false }
    }

    pub fn with_pulse(self, pulse: &'a mut dyn FnMut() -> ControlFlow<()>) -> Self {
        Self { pulse: Some(pulse), ..self }
    }

    pub fn spend(&mut self, operations: usize) -> Result<(), Exhausted> {
        self.left = self.left.checked_sub(operations as u64).ok_or(Exhausted)?;
        self.since_pulse += operations as u64;
        if self.since_pulse >= OPERATIONS_A_PULSE {
            self.since_pulse = 0;
            self.is_stopped |= self.pulse.as_mut().is_some_and(|pulse| pulse().is_break());
        }
        if self.is_stopped { Err(Exhausted) } else { Ok(()) }
    }

    /// Whether the pulse has ended the work.
    pub fn is_stopped(&self) -> bool {
        self.is_stopped
    }
}
