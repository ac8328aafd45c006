//! The export dialog's field for a length with a unit.

use egui::Ui;

use crate::app::model::Model;
use crate::app::viewer::widgets::{Field, capitalised, row};

/// A length as it was typed. It takes effect at once, or stays in its field with its fault.
#[derive(Default)]
pub(super) struct LengthField {
    /// Absent until the field is first shown.
    text: Option<String>,
    pub fault: Option<String>,
}

impl LengthField {
    /// Edits the setting called `name`, starting from its `stored` value. A bare number takes the
    /// unit of the `usual` length, or else millimetres.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        model: &mut Model,
        name: &str,
        stored: Option<String>,
        usual: &str,
    ) {
        let label = capitalised(name);
        let text = self.text.get_or_insert(stored.unwrap_or_default());
        let field = Field { name: &label, text, hint: usual, is_live: true };
        if let Some(typed) = row(ui, &label, |ui| field.show(ui, 130.0)) {
            *text = typed;
            model.set_text(name, &with_unit(text, usual));
            self.fault = model.refusal.take();
        }
    }
}

fn with_unit(text: &str, usual: &str) -> String {
    let is_bare = text.trim_end().ends_with(|last: char| last.is_ascii_digit());
    let unit = if usual.ends_with("px") { "px" } else { "mm" };
    if is_bare { format!("{text}{unit}") } else { text.into() }
}
