//! The timeline during the animation that grows a level from the one before. Its track has a
//! segment for each phase.

use egui::{Align2, Rect, Sense, Stroke, Ui, lerp, pos2, vec2};

use crate::app::model::actions::Play;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, regular};
use crate::app::viewer::widgets::{
    Button, describe_slider, focus_ring, requested_number, requested_steps, text_width,
};
use crate::picture::Phase;

const LABEL_SIZE: f32 = 10.5;
/// The fraction of the animation that one press of an arrow key moves through.
const KEY_STEP: f64 = 0.025;

/// Shows the slider for the growth animation, and a button that ends it. `grow` is the animation's
/// progress, from 0 to 1.
pub(super) fn show(ui: &mut Ui, session: &mut Session, grow: f64) {
    let (_, area) = ui.allocate_space(vec2(ui.available_width() - CONTROL_HEIGHT, CONTROL_HEIGHT));
    let track = area.shrink2(vec2(10.0, 0.0));
    let response = ui.interact(area, ui.scope_id().with("growth"), Sense::click_and_drag());
    describe_slider(&response, "Growth", (grow * 100.0).round(), 0.0..=100.0);
    focus_ring(ui, &response);
    let presses = f64::from(requested_steps(&response));
    let stepped = (presses != 0.0).then_some(grow + presses * KEY_STEP);
    let requested = requested_number(&response).map(|percent| percent / 100.0);
    let pointed =
        response.interact_pointer_pos().map(|pointer| (pointer.x - track.left()) / track.width());
    if let Some(wanted) = pointed.map(f64::from).or(stepped).or(requested) {
        session.act(Play::Scrub(wanted));
    }
    paint(ui, session, track, grow);
    if Button::icon(Icon::Close, "Stop growing").show(ui).clicked() {
        session.act(Play::StopGrowing);
    }
}

/// Paints a segment of `track` for each phase, the phases' titles if they all fit, and the knob at
/// the fraction `grow`.
fn paint(ui: &Ui, session: &Session, track: Rect, grow: f64) {
    let palette = session.palette();
    let x = |grow: f64| lerp(track.left()..=track.right(), grow as f32);
    let fits = |phase: &Phase| {
        text_width(ui, phase.title(), LABEL_SIZE) + 2.0 < x(phase.end()) - x(phase.start())
    };
    let has_labels = Phase::ALL.iter().all(fits);
    let y = if has_labels { track.bottom() - 8.0 } else { track.center().y };
    for phase in Phase::ALL {
        let colour = if phase == Phase::at(grow) { palette.accent } else { palette.muted };
        let segment =
            Rect::from_x_y_ranges(x(phase.start()) + 1.5..=x(phase.end()) - 1.5, y - 2.0..=y + 2.0);
        ui.painter().rect_filled(
            segment,
            2.0,
            if phase.start() < grow { palette.accent } else { palette.line },
        );
        if has_labels {
            let anchor = pos2(segment.center().x, track.top() + 7.0);
            ui.painter().text(
                anchor,
                Align2::CENTER_CENTER,
                phase.title(),
                regular(LABEL_SIZE),
                colour,
            );
        }
    }
    ui.painter().circle(pos2(x(grow), y), 6.0, palette.control, Stroke::new(2.0, palette.text));
}
