//! Puts off Ctrl-C and its like until a half-written file has been cleared away.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};

/// By default it is not watched for, and a signal ends the program at once.
#[derive(Default)]
pub(super) struct Interruption {
    /// The number of the signal, or 0.
    signal: Arc<AtomicUsize>,
}

impl Interruption {
    pub fn watch() -> Self {
        let interruption = Self::default();
        for signal in [SIGINT, SIGTERM] {
            // Without the handler, an interruption only leaves the scratch file behind.
            let _ = signal_hook::flag::register_usize(
                signal,
                interruption.signal.clone(),
                signal as usize,
            );
        }
        interruption
    }

    pub fn has_come(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }

    /// Ends the program as the signal would have, which tells a shell to stop its loop too.
    pub fn end_if_signalled(&self) {
        if self.has_come() {
            // If even this fails, the caller reports the interruption as an error.
            let _ = signal_hook::low_level::emulate_default_handler(
                self.signal.load(Ordering::Relaxed) as i32,
            );
        }
    }
}
