//! Keeps the editor's text and the model's definition in step, whichever of them changes.

use super::Session;
use crate::app::protocol::Effect;
use crate::engine::error::{Error, Result};
use crate::engine::notation::{Notation, flipped};
use crate::engine::traversal::{Curve, RuleId};

/// The example with which the paper introduces its notation.
const STARTING_TEXT: &str = "{2,3,-1] 1 [3,1,2} 2 [3,1,2} -1 {-1,-2,-3] 1,3 {1,-2,-3] -1 {-1,-3,2] 1,-2 {-3,1,2] -1 [2,-3,-1}";

impl Session {
    /// Opens the editor on the user's earlier text, or on an example if there is none, and shows
    /// that curve.
    pub fn edit_own_curve(&mut self) {
        self.sync_editor();
        let text = if self.editor.text.is_empty() {
            STARTING_TEXT.into()
        } else {
            self.editor.text.clone()
        };
        self.editor.is_open = true;
        self.builder.close();
        self.reveal_editor = true;
        self.type_definition(text);
    }

    /// Opens the editor on the current curve's definition. The settings do not change until the
    /// text does.
    pub fn edit_current_curve(&mut self) {
        self.sync_editor();
        let view = self.model.view();
        if let (Some(_), Some(text)) = (view.named(), view.route().definition_text()) {
            self.editor.set_valid_text(text.into());
        } else if let (Some(_), Some(curve)) = (view.named(), view.route().base_curve()) {
            match curve.describe(Notation::Text) {
                Ok(text) => self.editor.set_valid_text(text),
                Err(error) => {
                    self.notice = Some(error.to_string());
                    return;
                }
            }
        }
        self.editor.is_open = true;
        self.builder.close();
    }

    /// Reverses the direction of the child `digit` of `rule`, by rewriting the current curve's
    /// definition.
    pub fn flip(&mut self, rule: RuleId, digit: u128) {
        self.sync_editor();
        if self.editor.has_fault() {
            self.notice = Some("Mend the text first, so that none of it is lost".into());
            return;
        }
        let view = self.model.view().clone();
        let Some(curve) = view.route().curve() else { return };
        let is_power = view.route().plain_curve().is_none();
        let typed = view.settings.definition.as_deref().filter(|_| !is_power);
        match flipped_definition(typed, curve, rule, digit) {
            Ok(text) => {
                // The new text defines the curve with its exponent applied, so the exponent must
                // not be applied again.
                if is_power {
                    self.model.set_exponent(1);
                }
                self.editor.origin = view.named().or(self.editor.origin);
                self.type_definition(text);
                self.restore_name();
                self.model.end_drag();
            }
            Err(error) => self.notice = Some(error.to_string()),
        }
    }

    /// Switches back to the named curve that the user began with, if the reversals have restored
    /// its definition.
    fn restore_name(&mut self) {
        let view = self.model.view();
        let Some((origin, base)) = self.editor.origin.zip(view.route().base_curve()) else {
            return;
        };
        let text = |curve: &Curve| curve.describe(Notation::Text).ok();
        if origin.curve(base.dim()).is_ok_and(|named| text(&named) == text(base)) {
            self.model.choose_curve(origin);
            // This hides the change from `follow_model`, so an open editor stays open with its
            // text.
            self.editor.synced_definition = None;
        }
    }

    /// Puts `text` in the editor, and in the model too if it is a valid definition. Otherwise the
    /// editor shows the error.
    pub fn type_definition(&mut self, text: String) {
        self.editor.fault = self.model.set_definition(&text).err();
        self.editor.synced_definition.clone_from(&self.model.settings().definition);
        self.editor.text = text;
        self.example = None;
        if let Some(fault) = &self.editor.fault {
            self.effects.push(Effect::Announce { text: fault.to_string() });
        }
    }

    /// Updates the editor if the model's definition was changed from elsewhere, as by a link, a
    /// file or undo. Closes the editor if there is no typed definition any more.
    pub fn sync_editor(&mut self) {
        let definition = &self.model.settings().definition;
        if self.editor.synced_definition == *definition {
            return;
        }
        self.editor.synced_definition.clone_from(definition);
        match definition {
            Some(text) => self.editor.set_valid_text(text.clone()),
            None => {
                self.editor.is_open = false;
                self.editor.origin = None;
            }
        }
    }
}

/// Returns the definition of `curve` with the child `digit` of `rule` reversed. If the user's
/// `typed` text is given, it must describe `curve`, and the result is an edit of that text.
fn flipped_definition(
    typed: Option<&str>,
    curve: &Curve,
    rule: RuleId,
    digit: u128,
) -> Result<String> {
    let text = match typed {
        Some(typed) => typed.into(),
        None => curve.describe(Notation::Text)?,
    };
    let number = curve.named_rules()?.iter().position(|(id, _)| *id == rule);
    let number = number.ok_or_else(|| Error::invalid("the curve has no such rule"))?;
    flipped(&text, number, digit as usize)
}
