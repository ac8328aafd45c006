//! Changing a curve's definition as text.

use super::switching;
use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::panels::Tab;
use crate::app::model::state::Editor;
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::engine::notation::{Notation, flipped};
use crate::engine::traversal::{Curve, RuleId};

/// The name of the gesture of typing in the editor.
pub(in crate::app::model) const TYPING: &str = "typing";
/// The example with which the paper introduces its notation.
const STARTING_TEXT: &str = "{2,3,-1] 1 [3,1,2} 2 [3,1,2} -1 {-1,-2,-3] 1,3 {1,-2,-3] -1 {-1,-3,2] 1,-2 {-3,1,2] -1 [2,-3,-1}";

#[derive(Clone, Debug)]
pub(crate) enum Write {
    /// Opens the editor on the definition of the curve on screen.
    Edit,
    /// Opens the editor on an example, and shows its curve.
    Example,
    /// Opens the editor on a text that the user typed earlier.
    Draft(String),
    /// The editor's text after a keystroke. If it is valid, its curve is shown.
    Type(String),
    Close,
    /// Reverses the direction of the child with this digit, in this rule.
    Reverse(RuleId, u128),
}

impl Action for Write {
    fn recording(&self) -> Recording {
        match self {
            Self::Type(_) => Recording::Gesture(TYPING),
            _ => Recording::Step,
        }
    }

    fn leaves_evidence(&self) -> bool {
        matches!(self, Self::Example | Self::Draft(_) | Self::Type(_))
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        match self {
            Self::Edit if next.state.editor.is_some() => {}
            Self::Edit => next.state.editor = Some(Editor::showing(definition_on_screen(next)?)),
            Self::Example => {
                write(next, STARTING_TEXT);
                next.state.editor =
                    next.state.editor.take().map(|editor| Editor { is_typed: false, ..editor });
            }
            Self::Draft(text) | Self::Type(text) => write(next, text),
            Self::Close => next.state.editor = None,
            Self::Reverse(rule, digit) => reverse(next, *rule, *digit)?,
        }
        if !matches!(self, Self::Close | Self::Reverse(..)) {
            next.state.builder = None;
            next.panels.open(Tab::Invent);
        }
        Ok(())
    }
}

fn definition_on_screen(next: &Next) -> Result<String> {
    let view = next.view();
    if let Some(text) = view.settings.definition.as_deref().or(view.route().definition_text()) {
        return Ok(text.into());
    }
    let lacks_rules = || Error::invalid(format!("{} has no definition to edit", view.title()));
    view.route().base_curve().ok_or_else(lacks_rules)?.describe(Notation::Text)
}

/// Puts `text` in the editor. A faulty text is no refusal: it stays, beside the last good curve.
fn write(next: &mut Next, text: &str) {
    let before = next.settings().clone();
    let error = switching::to_definition(next, text).err();
    if error.is_some() {
        next.state.settings = before;
    }
    next.state.editor = Some(Editor::typed(text.into(), error));
}

fn reverse(next: &mut Next, rule: RuleId, digit: u128) -> Result<()> {
    let view = next.view();
    let curve = view
        .route()
        .curve()
        .ok_or_else(|| Error::invalid("this path has no children to reverse"))?;
    let is_plain = view.route().plain_curve().is_some();
    let typed = view.settings.definition.as_deref().filter(|_| is_plain);
    let text = flipped_definition(typed, curve, rule, digit)?;
    // The new text defines the curve as it is drawn, so its modifiers must not be applied again.
    (next.settings().exponent, next.settings().outward) = (None, None);
    let origin = view.named().or_else(|| Named::find(next.state.reversed_from.as_ref()?).ok());
    next.state.reversed_from = origin.map(Named::name);
    next.state.editor = next.state.editor.as_ref().map(|_| Editor::showing(text.clone()));
    match origin.filter(|&origin| is_plain && defines(&text, origin)) {
        Some(origin) => switching::to_named(next, origin),
        None => switching::to_definition(next, &text),
    }
}

/// Whether `text` is the definition of the curve `named`.
fn defines(text: &str, named: Named) -> bool {
    let Ok(curve) = text.parse::<Curve>() else { return false };
    let printed = |curve: &Curve| curve.describe(Notation::Text).ok();
    named.curve(curve.dim()).is_ok_and(|named| printed(&named) == printed(&curve))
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
