//! The kinds of text and control that the status line is made of.

use crate::app::model::Action;
use crate::app::model::actions::Ask;
use crate::app::viewer::icons::Icon;

/// One piece of text or one control in the status line.
pub(super) enum Item {
    /// Text, and the axis whose colour it takes if it is about one.
    Words(String, Option<usize>),
    /// Text that says what the user can do. It is left out if it would take a line from controls.
    Hint(String),
    Button(String, ButtonKind, Box<dyn Action>),
    /// A short text input after its label, and the action for the text that is typed.
    Field {
        label: &'static str,
        text: String,
        typed: fn(String) -> Ask,
    },
    /// The stepper for the cap on the ranges that cover a box, with the cap and the highest that matters.
    MaxRanges([u32; 2]),
    /// The stepper for the number of parts, with that number and the highest.
    Parts([u32; 2]),
}

#[derive(Clone, Copy)]
pub(super) enum ButtonKind {
    Plain,
    /// A switch, and whether it is on.
    Toggle(bool),
    /// A suggestion that stands out.
    Offer,
    /// A way back from a close-up.
    Exit(Icon),
    Icon(Icon),
}

pub(super) fn button(
    label: impl Into<String>,
    kind: ButtonKind,
    action: impl Action + 'static,
) -> Item {
    Item::Button(label.into(), kind, Box::new(action))
}
