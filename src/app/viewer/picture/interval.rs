//! The interval under a picture, along which the time of the `at` setting is dragged.

use egui::{CursorIcon, Rect, Role, Sense, Ui};

use super::chart;
use crate::app::model::actions::Drag;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    describe, describe_slider, focus_ring, is_sliding, requested_number, requested_steps,
};
use crate::engine::query::to_f64;
use crate::picture::View;
use crate::picture::questions::Interval;
use crate::picture::settings::Exact;

/// A drag takes the simplest fraction within this many points of the pointer.
const SNAP: f64 = 1.5;
/// How many presses of an arrow key take the time from 0 to 1.
const STEPS_ACROSS: f64 = 60.0;
/// The tolerance for a time that comes from a key or a screen reader.
const KEY_TOLERANCE: f64 = 1e-4;

/// Handles the pointer and the keys on the interval of the pane `number`, which shows `view`.
pub(super) fn handle(ui: &Ui, session: &mut Session, view: &View, number: usize, rect: Rect) {
    let suffix = if number == 0 { String::new() } else { format!(" {}", number + 1) };
    let id = ui.scope_id().with(("interval", number));
    // The times of a squaring's further pictures follow from the first.
    let Some(first) = view.settings.times().first().filter(|_| view.squared_axis.is_none()) else {
        return describe(
            &ui.interact(rect, id, Sense::hover()),
            Role::Image,
            &format!("Interval{suffix}"),
        );
    };
    let now = to_f64(&first.value);
    let response = ui
        .interact(rect, id, Sense::click_and_drag())
        .on_hover_cursor(CursorIcon::ResizeHorizontal);
    describe_slider(&response, &format!("Time on the interval{suffix}"), now, 0.0..=1.0);
    focus_ring(ui, &response);
    let interval = Interval::new(rect.width().into());
    let steps = f64::from(requested_steps(&response));
    let stepped = (steps != 0.0).then(|| ((now * STEPS_ACROSS).round() + steps) / STEPS_ACROSS);
    let is_meant = is_sliding(ui, &response);
    let time = match (stepped.or(requested_number(&response)), response.interact_pointer_pos()) {
        (Some(time), _) => Exact::simplest_near(time, KEY_TOLERANCE),
        (None, Some(pointer)) if is_meant => Exact::simplest_near(
            interval.time((pointer.x - rect.left()).into()),
            SNAP * interval.time_per_pixel(),
        ),
        _ => return,
    };
    if view.settings.times() != std::slice::from_ref(&time) {
        session.act(Drag::Time(time));
        // The caption has been drawn already in this frame.
        ui.ctx().request_repaint();
    }
}

pub(super) fn paint(ui: &Ui, session: &Session, view: &View, rect: Rect) {
    chart::paint(
        &ui.painter_at(rect),
        rect.min,
        &view.interval_marks(rect.width().into(), &session.ink()),
    );
}
