//! The toolbar's actions on the view as a whole: undo, redo, present, export, share and help.

use egui::Ui;

use crate::app::model::Dialog;
use crate::app::model::actions::Open;
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, menu_under};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Undo,
    Redo,
    Present,
    Export,
    Share,
    Help,
}

impl Action {
    /// The actions that are available now, from left to right. Undo and redo come first, so that
    /// no other button moves when they appear.
    fn offered(session: &Session) -> Vec<Self> {
        let has_history = session.model.can_undo() || session.model.can_redo();
        let all = [
            (Self::Undo, has_history),
            (Self::Redo, has_history),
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
            Self::Redo => (Icon::Redo, "Redo"),
            Self::Present => (Icon::Frame, "Present"),
            Self::Export => (Icon::Download, "Export"),
            Self::Share => (Icon::Share, "Share"),
            Self::Help => (Icon::Help, "Help"),
        }
    }

    fn is_enabled(self, session: &Session) -> bool {
        match self {
            Self::Undo => session.model.can_undo(),
            Self::Redo => session.model.can_redo(),
            _ => true,
        }
    }

    fn perform(self, session: &mut Session) {
        match self {
            Self::Undo => session.model.undo(),
            Self::Redo => session.model.redo(),
            Self::Present => drop(session.act(Open::Presenting(true))),
            Self::Export => session.open_dialog(Dialog::Export),
            Self::Share => session.open_dialog(Dialog::Share),
            Self::Help => session.open_dialog(Dialog::Help),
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
        if Button::icon(icon, label)
            .with_text(has_text)
            .enabled(action.is_enabled(session))
            .show(ui)
            .clicked()
        {
            action.perform(session);
        }
    }
}

/// Shows the available actions as one drop-down menu, for a toolbar that has no title row.
pub(super) fn menu(ui: &mut Ui, session: &mut Session) {
    let choice = |action: Action| Choice::new(action, action.icon_and_label().1);
    let choices: Vec<_> = Action::offered(session)
        .into_iter()
        .filter(|action| action.is_enabled(session))
        .map(choice)
        .collect();
    if choices.is_empty() {
        return;
    }
    let button = Button::icon(Icon::More, "Actions").show(ui);
    if let Some(action) = menu_under(ui, &button, "Actions", None, &choices) {
        action.perform(session);
    }
}
