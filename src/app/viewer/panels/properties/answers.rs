//! Asks the workers to analyse the curve and the compared curve, and reads their results so far.

use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::session::Session;
use crate::engine::analysis::{Row, Sample};
use crate::picture::Settings;
use crate::picture::settings::Stage;

/// The result of checking a curve's properties or of measuring its locality.
pub(super) struct Findings {
    pub rows: Vec<Row>,
    /// The samples for the plot of distance against time. Empty after measuring.
    pub samples: Vec<Sample>,
}

/// Returns the latest result of the check or measurement in `slot`, starting the task if need be.
/// `None` means that there is no result yet, or that the slot is for a compared curve and there is
/// none. An error is the worker's message.
pub(super) fn answer(session: &mut Session, slot: Slot) -> Option<Result<Findings, String>> {
    let is_of_compared = matches!(slot, Slot::ComparedCheck | Slot::ComparedMeasure);
    let view = if is_of_compared { session.model.compared() } else { Some(session.model.view()) };
    let Some(view) = view else {
        session.jobs.forget(slot);
        return None;
    };
    let mut settings: Box<Settings> = view.explicit_settings().into();
    // Only the settings that choose the path are kept, or any change to the picture would restart
    // the work.
    settings.clear(|setting| setting.invalidates != Stage::Route);
    let task = match slot {
        Slot::Check | Slot::ComparedCheck => Task::Check { settings },
        _ => Task::Measure { settings },
    };
    match session.jobs.want(slot, task).result.clone()? {
        Ok(Answer::Checked { rows, spread }) => Some(Ok(Findings { rows, samples: spread })),
        Ok(Answer::Measured { rows }) => Some(Ok(Findings { rows, samples: Vec::new() })),
        Ok(_) => None,
        Err(message) => Some(Err(message)),
    }
}
