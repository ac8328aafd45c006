//! Tells a finger that slides a control from one that scrolls the panel across it.

use egui::{Response, Ui, vec2};

/// How far a finger moves, in points, before its direction says what it is doing.
const SLOP: f32 = 8.0;

/// What a press on a horizontal control is for.
#[derive(Clone, Copy, PartialEq)]
enum Intent {
    /// The press has only just begun. A browser reports a finger's press before its touch.
    Unknown,
    /// A finger is down, and has hardly moved.
    Undecided,
    Slide,
    Scroll,
}

/// Whether the pointer that is on `control` means to move it. A mouse always does. A finger does
/// once it has moved sideways, or if it only taps; a vertical swipe scrolls the panel instead.
pub(in crate::app::viewer) fn is_sliding(ui: &Ui, control: &Response) -> bool {
    let id = control.id.with("intent");
    let known = ui.data_mut(|data| {
        let known = data.get_temp::<Intent>(id);
        data.remove::<Intent>(id);
        known
    });
    if !control.is_pointer_button_down_on() {
        return known != Some(Intent::Scroll);
    }
    let (is_touch, moved) = ui.input(|input| {
        let ends = input.pointer.press_origin().zip(input.pointer.latest_pos());
        (input.any_touches(), ends.map_or(vec2(0.0, 0.0), |(from, to)| to - from))
    });
    let intent = match known {
        None => Intent::Unknown,
        Some(Intent::Unknown) if !is_touch => Intent::Slide,
        Some(decided @ (Intent::Slide | Intent::Scroll)) => decided,
        _ if moved.length() < SLOP => Intent::Undecided,
        _ if moved.y.abs() > moved.x.abs() => Intent::Scroll,
        _ => Intent::Slide,
    };
    if intent == Intent::Unknown {
        ui.ctx().request_repaint();
    }
    ui.data_mut(|data| data.insert_temp(id, intent));
    if intent == Intent::Scroll {
        let at_once = egui::style::ScrollAnimation::none();
        ui.scroll_with_delta_animation(vec2(0.0, control.drag_delta().y), at_once);
    }
    intent == Intent::Slide
}
