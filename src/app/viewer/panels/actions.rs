//! The toolbar's actions on the view as a whole: undo, present, export, share and help.

use egui::Ui;

use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::{Dialog, Session};
use crate::app::viewer::widgets::{Button, Choice, menu_under};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Undo,
    Present,
    Export,
    Share,
    Help,
}

impl Action {
    /// The actions that are available now, from left to right. Undo comes first, so that no other
    /// button moves when it appears.
    fn offered(session: &Session) -> Vec<Self> {
        let all = [
            (Self::Undo, session.model.can_undo()),
            (Self::Present, session.offers(Control::Look)),
            (Self::Export, session.offers(Control::Export)),
            (Self::Share, session.offers(Control::Share)),
            (Self::Help, session.offers(Control::Help)),
        ];
        all.into_iter().filter_map(|(action, is_offered)| is_offered.then_some(action)).collect()
    }

    fn icon_and_label(self) -> (Icon, &'static str) {
        match self {
            Self::Undo => (Icon::Undo, "Undo"),
            Self::Present => (Icon::Frame, "Present"),
            Self::Export => (Icon::Download, "Export"),
            Self::Share => (Icon::Share, "Share"),
            Self::Help => (Icon::Help, "Help"),
        }
    }

    fn perform(self, session: &mut Session) {
        match self {
            Self::Undo => session.undo(),
            Self::Present => session.is_presenting = true,
            Self::Export => session.dialog = Some(Dialog::Export),
            Self::Share => session.dialog = Some(Dialog::Share),
            Self::Help => session.dialog = Some(Dialog::Help),
        }
    }
}

/// Shows a button for each available action, from right to left. If `is_wide`, Export and Share
/// have text beside their icons.
pub(super) fn buttons(ui: &mut Ui, session: &mut Session, is_wide: bool) {
    ui.spacing_mut().item_spacing.x = 0.0;
    for action in Action::offered(session).into_iter().rev() {
        let (icon, label) = action.icon_and_label();
        let has_text = is_wide && matches!(action, Action::Export | Action::Share);
        if Button::icon(icon, label).with_text(has_text).show(ui).clicked() {
            action.perform(session);
        }
    }
}

/// Shows the available actions as one drop-down menu, for a toolbar that has no title row.
pub(super) fn menu(ui: &mut Ui, session: &mut Session) {
    let choice = |action: Action| Choice::new(action, action.icon_and_label().1);
    let choices: Vec<_> = Action::offered(session).into_iter().map(choice).collect();
    if choices.is_empty() {
        return;
    }
    let button = Button::icon(Icon::More, "Actions").show(ui);
    if let Some(action) = menu_under(ui, &button, "Actions", None, &choices) {
        action.perform(session);
    }
}
