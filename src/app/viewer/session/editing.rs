//! Keeps the editor's text and the model's definition in step, whichever of them changes.

use super::Session;
use crate::app::protocol::Effect;
use crate::engine::error::{Error, Result};
use crate::engine::notation::{Notation, flipped};
use crate::engine::traversal::{Curve, RuleId};

/// The example with which the paper introduces its notation.
const STARTING_TEXT: &str = "{2,3,-1] 1 [3,1,2} 2 [3,1,2} -1 {-1,-2,-3] 1,3 {1,-2,-3] -1 {-1,-3,2] 1,-2 {-3,1,2] -1 [2,-3,-1}";

impl Session {
    /// Returns to the user's text, or starts one.
    pub fn edit_own_curve(&mut self) {
        self.follow_model();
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

    /// Opens the editor on the curve shown, which stays as it is until the text changes.
    pub fn edit_current_curve(&mut self) {
        self.follow_model();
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

    /// Reverses one child of the curve shown.
    pub fn flip(&mut self, rule: RuleId, digit: u128) {
        self.follow_model();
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
                // The text spells the power out, so it must not be raised again.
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

    /// A curve whose columns are all as they were is the named one again.
    fn restore_name(&mut self) {
        let view = self.model.view();
        let Some((origin, base)) = self.editor.origin.zip(view.route().base_curve()) else {
            return;
        };
        let text = |curve: &Curve| curve.describe(Notation::Text).ok();
        if origin.curve(base.dim()).is_ok_and(|named| text(&named) == text(base)) {
            self.model.choose_curve(origin);
            // The editor, if it is open, keeps its text.
            self.editor.followed = None;
        }
    }

    /// Puts a text in the editor, and in the model too if it is valid.
    pub fn type_definition(&mut self, text: String) {
        self.editor.fault = self.model.set_definition(&text).err();
        self.editor.followed.clone_from(&self.model.settings().definition);
        self.editor.text = text;
        self.example = None;
        if let Some(fault) = &self.editor.fault {
            self.effects.push(Effect::Announce { text: fault.to_string() });
        }
    }

    /// Takes up a definition that came from elsewhere: a link, a file, or going back.
    pub fn follow_model(&mut self) {
        let definition = &self.model.settings().definition;
        if self.editor.followed == *definition {
            return;
        }
        self.editor.followed.clone_from(definition);
        match definition {
            Some(text) => self.editor.set_valid_text(text.clone()),
            None => {
                self.editor.is_open = false;
                self.editor.origin = None;
            }
        }
    }
}

/// The definition of the curve shown with one child reversed. It is made from the `typed`
/// text if there is one, which must describe the curve.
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
