//! Advances the running animation, once a frame.

use egui::Ui;

use super::session::{Motion, Session};
use crate::picture::Camera;
use crate::picture::animation::{
    GROW_SECONDS, PLAY_CELLS_PER_SECOND, SECONDS_PER_GENERATION, SECONDS_PER_SLICE, play_seconds,
};
use crate::picture::settings::{List, Switch};

const SPIN_DEGREES_PER_SECOND: f64 = 20.0;
/// A slower frame counts as this many seconds, so that an animation does not leap after a stall.
const MAX_FRAME_SECONDS: f32 = 0.25;

/// Advances the running animation, if there is one, and schedules the frame in which it next moves.
pub(super) fn advance(ui: &Ui, session: &mut Session) {
    match session.motion {
        None => {}
        Some(Motion::Play) => play(ui, session),
        Some(Motion::Grow) => grow(ui, session),
        Some(Motion::Sweep { axis, due }) => sweep(ui, session, axis, due),
        Some(Motion::Outward) => zoom_out(ui, session),
        Some(Motion::Orbit) => orbit(ui, session),
        Some(Motion::Spin(number)) => spin(ui, session, number),
    }
}

/// The time by which to advance an animation in this frame, in seconds.
fn frame_seconds(ui: &Ui) -> f64 {
    ui.input(|input| input.stable_dt.min(MAX_FRAME_SECONDS)).into()
}

/// Moves the playhead along the path, and stops playing at its end.
fn play(ui: &Ui, session: &mut Session) {
    let settings = session.model.settings();
    let steps = session.cells_drawn.saturating_sub(1).max(1) as f64;
    let needs_steady_pace = session.has_sound || settings.follow == Some(Switch::On);
    // With sound or a following camera, a long path would pass too quickly in the default time, so
    // it plays at a fixed number of cells a second.
    let duration = if needs_steady_pace && settings.speed.is_none() {
        steps / PLAY_CELLS_PER_SECOND
    } else {
        play_seconds(settings, steps)
    };
    let time = session.model.settings().time.unwrap_or(1.0);
    session.model.set_time(time + frame_seconds(ui) / duration);
    let has_ended = session.model.settings().time.is_none();
    if has_ended {
        session.motion = None;
    }
    ui.ctx().request_repaint();
}

/// Advances the growth of a level from the one before, and stops when it is complete.
fn grow(ui: &Ui, session: &mut Session) {
    match session.model.settings().growth() {
        Some(grow) => session.model.set_growth(grow + frame_seconds(ui) / GROW_SECONDS),
        None => session.motion = None,
    }
    ui.ctx().request_repaint();
}

/// Zooms further out into all of space, and stops once the model refuses to go on.
fn zoom_out(ui: &Ui, session: &mut Session) {
    match session.model.settings().outward.filter(|_| session.model.refusal.is_none()) {
        Some(outward) => {
            session.model.set_outward(Some(outward + frame_seconds(ui) / SECONDS_PER_GENERATION))
        }
        None => session.motion = None,
    }
    ui.ctx().request_repaint();
}

/// Moves the slice of `axis` to the next coordinate, wrapping round, if egui's clock has reached
/// `due`.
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
        due = now + SECONDS_PER_SLICE;
        session.motion = Some(Motion::Sweep { axis, due });
    }
    ui.ctx().request_repaint_after_secs((due - now) as f32);
}

/// Moves the camera further around the picture.
fn orbit(ui: &Ui, session: &mut Session) {
    let camera = session.model.camera();
    session.model.set_camera(Camera {
        yaw: camera.yaw + frame_seconds(ui) * SPIN_DEGREES_PER_SECOND,
        ..camera
    });
    ui.ctx().request_repaint();
}

/// Increases the angle of the rotation at index `number` in the `rotate` setting.
fn spin(ui: &Ui, session: &mut Session, number: usize) {
    let mut turns = session.model.settings().rotate.clone();
    let Some(turn) = turns.as_mut().and_then(|List(turns)| turns.get_mut(number)) else {
        session.motion = None;
        return;
    };
    let degrees = turn.degrees + frame_seconds(ui) * SPIN_DEGREES_PER_SECOND;
    let within_half_turn = (degrees + 180.0).rem_euclid(360.0) - 180.0;
    turn.degrees = (within_half_turn * 100.0).round() / 100.0;
    session.model.edit(|settings| settings.rotate = turns);
    ui.ctx().request_repaint();
}
