//! Delays Ctrl-C, SIGTERM and SIGHUP until a half-written file has been removed.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};

/// A record of whether a signal to stop has arrived. The default value installs no handler, so
/// that a signal still ends the program at once.
#[derive(Default)]
pub(super) struct Interruption {
    /// The number of the signal that has arrived, or 0 if none has.
    signal: Arc<AtomicUsize>,
}

impl Interruption {
    /// Installs handlers that record the signals to stop instead of ending the program.
    pub fn watch() -> Self {
        let interruption = Self::default();
        for signal in [SIGINT, SIGTERM].into_iter().chain(hang_up()) {
            // Without the handler, an interruption only leaves the scratch file behind.
            let _ = signal_hook::flag::register_usize(
                signal,
                interruption.signal.clone(),
                signal as usize,
            );
        }
        interruption
    }

    pub fn is_signalled(&self) -> bool {
        self.signal.load(Ordering::Relaxed) != 0
    }

    /// If a signal has arrived, ends the program as that signal would have, so that a shell that
    /// runs the program in a loop stops too.
    pub fn end_if_signalled(&self) {
        if self.is_signalled() {
            // If even this fails, the caller reports the interruption as an error.
            let _ = signal_hook::low_level::emulate_default_handler(
                self.signal.load(Ordering::Relaxed) as i32,
            );
        }
    }
}

/// The signal that the terminal has closed, unless `nohup` has said to ignore it.
#[cfg(unix)]
fn hang_up() -> Option<i32> {
    // SAFETY: All zeros are a valid `sigaction`, and a null new action only reads the present one.
    let present = unsafe {
        let mut present: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &raw mut present);
        present
    };
    (present.sa_sigaction != libc::SIG_IGN).then_some(libc::SIGHUP)
}

#[cfg(not(unix))]
fn hang_up() -> Option<i32> {
    None
}
