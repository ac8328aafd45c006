//! Asks the workers about the curve and its rival, and reads what they have found so far.

use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::session::Session;
use crate::engine::analysis::{Row, Sample};
use crate::picture::Settings;
use crate::picture::settings::Stage;

/// What checking or measuring a curve gives. Only checking has samples.
pub(super) struct Findings {
    pub rows: Vec<Row>,
    pub samples: Vec<Sample>,
}

/// The result so far of a slot that checks or measures, starting its task if need be.
pub(super) fn answer(session: &mut Session, slot: Slot) -> Option<Result<Findings, String>> {
    let is_of_compared = matches!(slot, Slot::ComparedCheck | Slot::ComparedMeasure);
    let view = if is_of_compared { session.model.compared() } else { Some(session.model.view()) };
    let Some(view) = view else {
        session.jobs.forget(slot);
        return None;
    };
    let mut settings: Box<Settings> = view.explicit_settings().into();
    // Otherwise any change of the picture would start the work again.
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
