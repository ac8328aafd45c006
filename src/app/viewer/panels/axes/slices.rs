//! The controls that slice one axis.

use egui::{Label, RichText, Ui};

use crate::app::model::Motion;
use crate::app::model::actions::{Drag, Play};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, colour};
use crate::app::viewer::widgets::{Button, checkbox, coloured_slider};
use crate::picture::{View, axis_name};

/// The width kept before the slider, so that the sliders of all axes line up.
const WIDTH_BEFORE_SLIDER: f32 = 52.0;
/// The width kept after the slider, for the coordinate and the sweep button.
const WIDTH_AFTER_SLIDER: f32 = 82.0;

/// Shows the slice controls of `axis`: a check box, a slider, the coordinate and a sweep button.
pub(super) fn row(ui: &mut Ui, session: &mut Session, view: &View, axis: usize) {
    let name = axis_name(axis);
    let Some(last) = view.max_coordinate(axis) else { return };
    let current = view.settings.slice_of(axis);
    let left = ui.cursor().left();
    ui.set_min_height(CONTROL_HEIGHT);
    if let Some(on) = checkbox(ui, &name, current.is_some()) {
        session.act(Drag::Slice(axis, on.then_some(0)));
    }

    ui.add_space((left + WIDTH_BEFORE_SLIDER - ui.cursor().left()).max(0.0));
    let width = ui.available_width() - WIDTH_AFTER_SLIDER;
    let moved = ui.scope(|ui| {
        ui.multiply_opacity(if current.is_some() { 1.0 } else { 0.45 });
        coloured_slider(
            colour(session.ink().axis(axis)),
            ui,
            &format!("Slice of {name}"),
            current.unwrap_or(0),
            0..=last,
            width,
        )
    });
    if let Some(coordinate) = moved.inner {
        session.act(Drag::Slice(axis, Some(coordinate.min(last))));
    }

    let text = current.map_or("all".into(), |coordinate| coordinate.to_string());
    let text = RichText::new(text).color(session.palette().muted);
    ui.add_sized([34.0, CONTROL_HEIGHT], Label::new(text).truncate());
    sweep_button(ui, session, axis);
}

/// Shows the button that starts or pauses a sweep, which animates the slice along `axis`.
fn sweep_button(ui: &mut Ui, session: &mut Session, axis: usize) {
    let is_sweeping = matches!(session.model.panels().motion, Some(Motion::Sweep { axis: swept, .. }) if swept == axis);
    let icon = if is_sweeping { Icon::Pause } else { Icon::Play };
    if Button::icon(icon, &format!("Sweep {}", axis_name(axis))).show(ui).clicked() {
        session.act(if is_sweeping { Play::Pause } else { Play::Sweep(axis) });
    }
}
