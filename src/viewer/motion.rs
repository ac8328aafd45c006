//! Moves whatever is in motion on by one frame, and asks for the frame in which it moves next.

use egui::Ui;

use super::session::{Motion, Session};
use crate::scene::settings::{List, Switch};

/// Playing takes as long as this speed says, within the two limits.
const PLAY_CELLS_A_SECOND: f64 = 10.0;
const SHORTEST_PLAY_SECONDS: f64 = 3.0;
const LONGEST_PLAY_SECONDS: f64 = 24.0;
const GROW_SECONDS: f64 = 9.0;
const SWEEP_SECONDS: f64 = 0.5;
const SPIN_DEGREES_A_SECOND: f64 = 20.0;
/// A frame that took longer counts as this long, so that nothing leaps after a stall.
const LONGEST_FRAME_SECONDS: f32 = 0.25;

pub(super) fn advance(ui: &Ui, session: &mut Session) {
    match session.motion {
        None => {}
        Some(Motion::Play) => play(ui, session),
        Some(Motion::Grow) => grow(ui, session),
        Some(Motion::Sweep { axis, due }) => sweep(ui, session, axis, due),
        Some(Motion::Spin(number)) => spin(ui, session, number),
    }
}

fn frame_seconds(ui: &Ui) -> f64 {
    ui.input(|input| input.stable_dt.min(LONGEST_FRAME_SECONDS)).into()
}

fn play(ui: &Ui, session: &mut Session) {
    let settings = session.model.settings();
    let steps = session.cells_drawn.saturating_sub(1).max(1) as f64;
    let is_heeded = session.has_sound || settings.follow == Some(Switch::On);
    let duration = match settings.speed {
        Some(speed) => steps / speed,
        // Neither the ear nor a moving camera can take more.
        None if is_heeded => steps / PLAY_CELLS_A_SECOND,
        None => (steps / PLAY_CELLS_A_SECOND).clamp(SHORTEST_PLAY_SECONDS, LONGEST_PLAY_SECONDS),
    };
    let time = session.model.settings().time.unwrap_or(1.0);
    session.model.set_time(time + frame_seconds(ui) / duration);
    let has_ended = session.model.settings().time.is_none();
    if has_ended {
        session.motion = None;
    }
    ui.ctx().request_repaint();
}

fn grow(ui: &Ui, session: &mut Session) {
    match session.model.settings().growth() {
        Some(grow) => session.model.set_growth(grow + frame_seconds(ui) / GROW_SECONDS),
        None => session.motion = None,
    }
    ui.ctx().request_repaint();
}

fn sweep(ui: &Ui, session: &mut Session, axis: usize, mut due: f64) {
    let view = session.model.view();
    let (Some(current), Some(last)) = (view.settings.slice_of(axis), view.max_coordinate(axis))
    else {
        session.motion = None;
        return;
    };
    let now = ui.input(|input| input.time);
    if now >= due {
        let next = if current < last { current + 1 } else { 0 };
        session.model.set_slice(axis, Some(next));
        due = now + SWEEP_SECONDS;
        session.motion = Some(Motion::Sweep { axis, due });
    }
    ui.ctx().request_repaint_after_secs((due - now) as f32);
}

fn spin(ui: &Ui, session: &mut Session, number: usize) {
    let mut turns = session.model.settings().rotate.clone();
    let Some(turn) = turns.as_mut().and_then(|List(turns)| turns.get_mut(number)) else {
        session.motion = None;
        return;
    };
    let degrees = turn.degrees + frame_seconds(ui) * SPIN_DEGREES_A_SECOND;
    let within_half_turn = (degrees + 180.0).rem_euclid(360.0) - 180.0;
    turn.degrees = (within_half_turn * 100.0).round() / 100.0;
    session.model.edit(|settings| settings.rotate = turns);
    ui.ctx().request_repaint();
}
