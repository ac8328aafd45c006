//! What the worker makes of a file of cells.

use egui::Ui;

use crate::protocol::{Answer, Slot};
use crate::scene::Settings;
use crate::viewer::session::Session;
use crate::viewer::widgets::{Button, fault, hint, selectable};

/// Returns whether the curve was opened.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> bool {
    match session.jobs.get(Slot::Identify).and_then(|job| job.result.clone()) {
        Some(Ok(Answer::Identified { identity })) => {
            for remark in &identity.remarks {
                selectable(ui, remark);
            }
            if Button::new("Show it").primary().show(ui).clicked() {
                let theme = session.model.settings().theme;
                let definition = Some(identity.text());
                session.model.edit(|settings| {
                    *settings = Settings {
                        definition,
                        level: Some(identity.level),
                        theme,
                        ..Settings::default()
                    }
                });
                return true;
            }
        }
        Some(Err(message)) => {
            fault(ui, &message);
            hint(
                ui,
                "The file was read as a list of cells, one on each line, in the order of a path.",
            );
        }
        _ => hint(ui, "Reading the cells…"),
    }
    false
}
