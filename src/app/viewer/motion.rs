//! Gives the running animation the time that has passed, once a frame.

use egui::Ui;

use super::session::Session;
use crate::app::model::actions::Play;

/// A slower frame counts as this many seconds, so that an animation does not leap after a stall.
const MAX_FRAME_SECONDS: f64 = 0.25;
/// The time between the frames of an animation that rests between its steps.
const RESTING_FRAME_SECONDS: f32 = 0.1;

/// The clock of the running animation.
#[derive(Default)]
pub(super) struct Clock {
    /// The time of the last frame on egui's clock, if an animation ran in it.
    last_frame: Option<f64>,
}

impl Clock {
    /// Advances the running animation, if there is one, and schedules the next frame.
    pub fn advance(&mut self, ui: &Ui, session: &mut Session) {
        let Some(motion) = session.model.panels().motion else {
            self.last_frame = None;
            return;
        };
        let now = ui.input(|input| input.time);
        let seconds = (now - self.last_frame.replace(now).unwrap_or(now)).min(MAX_FRAME_SECONDS);
        if !session.act(Play::Advance { seconds, cells: session.cells_drawn }) {
            session.act(Play::Pause);
        }
        if motion.is_stepped() {
            ui.ctx().request_repaint_after_secs(RESTING_FRAME_SECONDS);
        } else {
            ui.ctx().request_repaint();
        }
    }
}
