//! The Compare tab, which chooses a second curve to show beside the first.

use egui::Ui;

use super::gallery::Gallery;
use crate::app::model::actions::{Choose, Open};
use crate::app::model::{Dialog, Tab};
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, hint, title};
use crate::engine::catalog::listed;

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session, gallery: &mut Gallery) {
    let view = session.model.view().clone();
    let compared = session.model.compared().cloned();
    title(ui, "Compare two curves");
    match &compared {
        Some(compared) => hint(ui, &format!("{} is beside {}.", compared.title(), view.title())),
        None => hint(ui, &format!("Choose a curve to set beside {}.", view.long_title())),
    }
    ui.horizontal_wrapped(|ui| buttons(ui, session));
    let dim = view.route().base_dim();
    let entries: Vec<_> = listed().filter(|entry| entry.dims().contains(&dim)).collect();
    let current = compared.and_then(|compared| compared.named());
    if let Some(named) = gallery.by_family(ui, session, &entries, current) {
        session.act(Choose::Compared(Some(named).filter(|_| Some(named) != current)));
    }
}

/// Shows the buttons for the pair. They keep their places while there is no pair.
fn buttons(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let has_pair = session.model.compared().is_some();
    let has_names = has_pair && session.model.view().named().is_some();
    let mut press =
        |label, is_enabled| Button::new(label).tight(true).enabled(is_enabled).show(ui).clicked();
    if press("Swap", has_names) {
        session.act(Choose::Swap);
    }
    if press("Show one", has_pair) {
        session.act(Choose::Compared(None));
    }
    if session.offers(Control::Properties) && session.has_rules() {
        if has_pair && press("Which wins?", true) {
            session.act(Open::Tab(Tab::Properties));
        } else if !has_pair && press("As a table", true) {
            session.open_dialog(Dialog::Table);
        }
    }
}
