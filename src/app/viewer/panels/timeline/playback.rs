//! The popup at the end of the timeline, with the options for playback.

use egui::{Popup, PopupCloseBehavior, Ui};

use crate::app::model::actions::{Open, Play, Show};
use crate::app::protocol::Control;
use crate::app::protocol::accessibility::GroupKind;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, checkbox, choices_where, declare_group, hint, segmented,
};
use crate::picture::settings::{Animation, Label, Switch};

/// The playback speeds on offer, in cells per second.
const SPEEDS: [f64; 4] = [2.0, 8.0, 30.0, 200.0];
const WIDTH: f32 = 246.0;
const TITLE: &str = "Playback";

/// Shows the button that opens the playback options, and their popup while it is open.
pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let button = Button::icon(Icon::Sliders, TITLE).show(ui);
    let popup =
        Popup::menu(&button).gap(4.0).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| contents(ui, session));
}

/// Shows the buttons that choose which animation the play button and an exported GIF run through.
pub(in crate::app::viewer) fn animation(ui: &mut Ui, session: &mut Session) {
    let current = session.model.settings().animation();
    let choices = choices_where(|animation: Animation| animation.suits(&session.model.view().path));
    if let Some(chosen) = segmented(ui, "Animate", current, &choices) {
        session.act(Play::Prepare(chosen));
    }
}

fn contents(ui: &mut Ui, session: &mut Session) {
    declare_group(ui, GroupKind::Popup, TITLE);
    ui.set_width(WIDTH);
    let settings = session.model.settings().clone();
    hint(ui, "Play runs through");
    animation(ui, session);
    let mut choices = vec![Choice::new(None, "Auto")];
    choices.extend(SPEEDS.map(|speed| Choice::new(Some(speed), speed.to_string())));
    hint(ui, "Speed, in cells a second");
    if let Some(speed) = segmented(ui, "Speed", settings.speed, &choices) {
        session.act(Play::Speed(speed));
    }
    if session.model.view().has_space() {
        if let Some(on) =
            checkbox(ui, "Follow the head of the path", settings.follow == Some(Switch::On))
        {
            session.act(Play::Follow(on));
        }
        // The Look tab has this choice, if the figure has that tab.
        if !session.offers(Control::Look)
            && let Some(on) = checkbox(ui, "Lanes under the picture", settings.shows(Label::Lanes))
        {
            session.act(Show::Label(Label::Lanes, on));
        }
    }
    if let Some(on) = checkbox(ui, "Sound: a voice for each axis", session.model.panels().has_sound)
    {
        session.act(Open::Sound(on));
    }
}
