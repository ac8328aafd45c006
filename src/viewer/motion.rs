//! What moves by itself. At most one thing does, and only when the user asked for it.

use super::session::Session;

const SWEEP_SECONDS: f64 = 0.5;
const SPIN_DEGREES_A_SECOND: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Motion {
    Play,
    /// Steps through the slices of an axis; `due` is when next.
    Sweep {
        axis: usize,
        due: f64,
    },
    /// Turns the rotation with this number.
    Spin(usize),
}

impl Session {
    pub fn toggle_play(&mut self) {
        if self.motion.take() != Some(Motion::Play) {
            self.model.set_time(self.model.settings().time.unwrap_or(0.0));
            self.motion = Some(Motion::Play);
        }
    }

    /// Moves the head of the path by whole cells.
    pub fn step(&mut self, cells: f64) {
        self.motion = None;
        let steps = self.cells_drawn.saturating_sub(1).max(1) as f64;
        let reached = (self.model.settings().time.unwrap_or(1.0) * steps).round();
        self.model.set_time((reached + cells) / steps);
    }
}

pub(super) fn advance(ui: &egui::Ui, session: &mut Session) {
    let (now, elapsed) = ui.input(|input| (input.time, f64::from(input.stable_dt.min(0.25))));
    let model = &mut session.model;
    match &mut session.motion {
        None => return,
        Some(Motion::Play) => {
            let seconds = (session.cells_drawn as f64 / 10.0).clamp(3.0, 24.0);
            model.set_time(model.settings().time.unwrap_or(1.0) + elapsed / seconds);
            session.motion.take_if(|_| model.settings().time.is_none());
        }
        Some(Motion::Sweep { axis, due }) => {
            let Some(slice) =
                model.settings().slices().iter().find(|slice| slice.axis == *axis + 1)
            else {
                return session.motion = None;
            };
            if now >= *due {
                let next = (slice.coordinate < model.view().grid.max_coordinate(*axis))
                    .then(|| slice.coordinate + 1);
                model.set_slice(*axis, next.or(Some(0)));
                *due = now + SWEEP_SECONDS;
            }
            return ui.ctx().request_repaint_after_secs((*due - now) as f32);
        }
        Some(Motion::Spin(number)) => {
            if model.settings().rotate.as_ref().is_none_or(|turns| *number >= turns.0.len()) {
                return session.motion = None;
            }
            model.edit(|settings| {
                for turn in settings.rotate.iter_mut().filter_map(|turns| turns.0.get_mut(*number))
                {
                    let degrees = (turn.degrees + elapsed * SPIN_DEGREES_A_SECOND + 180.0)
                        .rem_euclid(360.0)
                        - 180.0;
                    turn.degrees = (degrees * 100.0).round() / 100.0;
                }
            });
        }
    }
    ui.ctx().request_repaint();
}
