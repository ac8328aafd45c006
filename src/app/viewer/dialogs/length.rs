//! The export dialog's field for a length with a unit.

use egui::Ui;

use crate::app::model::Model;
use crate::app::viewer::widgets::{Field, capitalised, row};

/// A text field for a length with a unit. A valid length takes effect at once, while an invalid one
/// stays in the field with an error.
#[derive(Default)]
pub(super) struct LengthField {
    /// The text as the user typed it. `None` until the field is first shown.
    text: Option<String>,
    /// Why the text was rejected, if it was.
    pub fault: Option<String>,
}

impl LengthField {
    /// Shows the field for the setting called `name`, starting from its `stored` value.
    /// `placeholder` is shown while the field is empty. A bare number is in pixels if the
    /// placeholder is, and otherwise in millimetres.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        model: &mut Model,
        name: &str,
        stored: Option<String>,
        placeholder: &str,
    ) {
        let label = capitalised(name);
        let text = self.text.get_or_insert(stored.unwrap_or_default());
        let field = Field { name: &label, text, hint: placeholder, is_live: true };
        if let Some(typed) = row(ui, &label, |ui| field.show(ui, 130.0)) {
            *text = typed;
            model.set_text(name, &with_unit(text, placeholder));
            self.fault = model.refusal.take();
        }
    }
}

/// Appends a unit to `text` if it ends in a digit: `px` if `placeholder` ends in that, and
/// otherwise `mm`.
fn with_unit(text: &str, placeholder: &str) -> String {
    let is_bare = text.trim_end().ends_with(|last: char| last.is_ascii_digit());
    let unit = if placeholder.ends_with("px") { "px" } else { "mm" };
    if is_bare { format!("{text}{unit}") } else { text.into() }
}
