//! The Data tab's controls for an image.

use egui::Ui;

use crate::app::model::Dialog;
use crate::app::model::actions::File;
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, checkbox, heading, hint, segmented};
use crate::picture::View;

const CONTRASTS: [(f64, &str); 4] = [(0.7, "Soft"), (1.0, "As is"), (1.5, "More"), (2.5, "Hard")];

pub(super) fn show(ui: &mut Ui, session: &mut Session, view: &View) {
    heading(ui, "Contrast");
    let choices = CONTRASTS.map(|(contrast, title)| Choice::new(contrast, title));
    if let Some(contrast) =
        segmented(ui, "Contrast", view.settings.contrast.unwrap_or(1.0), &choices)
    {
        session.act(File::Contrast(contrast));
    }
    if let Some(is_on) = checkbox(ui, "Light ink on dark paper", view.settings.is_inverted()) {
        session.act(File::Invert(is_on));
    }
    hint(
        ui,
        "Raise the finest level for more detail, or choose another curve for another texture.",
    );
    if session.offers(Control::Export) && Button::new("Export the drawing").show(ui).clicked() {
        session.open_dialog(Dialog::Export);
    }
}
