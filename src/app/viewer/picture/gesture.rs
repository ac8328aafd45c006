//! Reads the pointer, touch and keys as one movement of the camera.

use egui::{Event, Key, PointerButton, Pos2, Response, Ui, Vec2, vec2};

/// The length of the drag, in points, that one press of an arrow key stands for.
const POINTS_PER_KEY: f32 = 30.0;
/// The zoom factor for one press of the plus key.
const ZOOM_PER_KEY: f64 = 1.5;
/// The natural logarithm of the zoom factor for one point of scrolling.
const ZOOM_PER_POINT: f32 = 0.004;

/// The drag and zoom that the user made in one frame.
pub(super) struct Gesture {
    /// How far the pointer was dragged, in egui's points.
    pub drag: Vec2,
    /// Whether the drag moves the picture, rather than turning it.
    pub is_pan: bool,
    /// The factor to zoom in by, which is 1 for no zoom.
    pub zoom: f64,
    /// The point that stays in place under the zoom.
    pub about: Pos2,
}

impl Gesture {
    /// Reads this frame's touch, drag and wheel input on a widget. If `is_flat` is set, every drag
    /// is a pan.
    pub fn of_pointer(ui: &Ui, response: &Response, is_flat: bool) -> Self {
        if let Some(touch) = ui.input(|input| input.multi_touch())
            && response.rect.contains(touch.start_pos)
        {
            let zoom = touch.zoom_delta.into();
            return Self {
                drag: touch.translation_delta,
                is_pan: true,
                zoom,
                about: touch.center_pos,
            };
        }
        let is_pan = is_flat
            || ui.input(|input| input.modifiers.shift)
            || response.dragged_by(PointerButton::Secondary)
            || response.dragged_by(PointerButton::Middle);
        let wheel = ui.input(|input| {
            input.zoom_delta() * (input.smooth_scroll_delta().y * ZOOM_PER_POINT).exp()
        });
        Self {
            drag: response.drag_delta(),
            is_pan,
            zoom: if response.hovered() { wheel.into() } else { 1.0 },
            about: pointer(response).unwrap_or(response.rect.center()),
        }
    }

    /// Returns the gesture of the arrow, plus and minus keys if any was pressed, and otherwise
    /// `self`. The keys zoom around `middle`.
    pub fn or_keys(self, ui: &Ui, middle: Pos2) -> Self {
        let presses = |key| ui.input(|input| input.num_presses(key)) as f32;
        let across = presses(Key::ArrowRight) - presses(Key::ArrowLeft);
        let down = presses(Key::ArrowDown) - presses(Key::ArrowUp);
        let nudge = vec2(across, down) * POINTS_PER_KEY;
        let zoom_steps = times_typed(ui, "+") + times_typed(ui, "=") - times_typed(ui, "-");
        if nudge == Vec2::ZERO && zoom_steps == 0 {
            return self;
        }
        // An arrow key pans the camera, so the picture moves the opposite way.
        let drag = if self.is_pan { -nudge } else { nudge };
        Self { drag, zoom: ZOOM_PER_KEY.powi(zoom_steps), about: middle, ..self }
    }
}

/// The pointer's position, if it is over the widget or is pressing or dragging it.
pub(super) fn pointer(response: &Response) -> Option<Pos2> {
    response.hover_pos().or(response.interact_pointer_pos())
}

/// How many times the character `wanted` was typed in this frame.
pub(super) fn times_typed(ui: &Ui, wanted: &str) -> i32 {
    let is_wanted = |event: &&Event| matches!(event, Event::Text(text) if text == wanted);
    ui.input(|input| input.events.iter().filter(is_wanted).count() as i32)
}
