//! The timeline under the picture, with controls to play, step, scrub, choose a section and go to
//! an index.

mod growth;
pub(in crate::app::viewer) mod playback;
mod track;

use egui::{Ui, vec2};

use crate::app::model::actions::{Aim, Play};
use crate::app::protocol::accessibility::GroupKind;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::{Button, Field, declare_group, text_width};
use track::Track;

/// The margin at each end of the track, which leaves space for the section's handles.
const HANDLE_MARGIN: f32 = 16.0;

/// Shows the timeline. `head` is the index of the last cell that playback has reached.
pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session, head: Option<u128>) {
    declare_group(ui, GroupKind::Picture, "Playback");
    ui.horizontal_centered(|ui| contents(ui, session, head));
}

fn contents(ui: &mut Ui, session: &mut Session, head: Option<u128>) {
    ui.spacing_mut().item_spacing.x = 0.0;
    buttons(ui, session);

    if let Some(grow) = session.model.settings().grow {
        growth::show(ui, session, grow);
        return;
    }
    let is_wide = ui.available_width() > 500.0;
    let field_width = if is_wide { 110.0 } else { 58.0 };
    let track_width = ui.available_width() - field_width - CONTROL_HEIGHT - 6.0;
    let (_, area) = ui.allocate_space(vec2(track_width, CONTROL_HEIGHT));
    Track::new(area.shrink2(vec2(HANDLE_MARGIN, 0.0)), session).show(ui, session);

    let settings = session.model.settings();
    let index = if settings.time.is_some() { head } else { settings.cell };
    let shown = index.map(|index| {
        let view = session.model.view();
        view.index_in_words(view.node(index)).replace(',', "")
    });
    // An index that is too long for the field is left out, since it is also shown under the
    // picture.
    let shown =
        shown.filter(|text| text_width(ui, text, 13.0) < field_width - 18.0).unwrap_or_default();
    let hint = if is_wide { "Go to index" } else { "Index" };
    let field = Field { name: "Go to index", text: &shown, hint, is_live: false };
    if let Some(text) = field.show(ui, field_width) {
        session.act(Aim::GoToTyped(text));
    }
    playback::show(ui, session);
}

/// Shows the buttons that play or pause, step back and step forward.
fn buttons(ui: &mut Ui, session: &mut Session) {
    let action = Play::of_button(session.model.settings(), session.model.panels().motion);
    let play = if matches!(action, Play::Pause) {
        Button::icon(Icon::Pause, "Pause")
    } else {
        Button::icon(Icon::Play, "Play")
    };
    if play.show(ui).clicked() {
        session.act(action);
    }
    let unit = if session.model.settings().grow.is_some() { "phase" } else { "cell" };
    if Button::icon(Icon::Back, &format!("One {unit} back")).show(ui).clicked() {
        session.act(Play::Step { is_forward: false, cells: session.cells_drawn });
    }
    if Button::icon(Icon::Forward, &format!("One {unit} forward")).show(ui).clicked() {
        session.act(Play::Step { is_forward: true, cells: session.cells_drawn });
    }
}
