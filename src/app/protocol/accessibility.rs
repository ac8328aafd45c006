//! The viewer's widgets as accessible nodes. The canvas only paints a widget. The page keeps a DOM
//! element for it, which takes the focus, the keys and a screen reader's commands.

use serde::{Deserialize, Serialize};

/// A rectangle's left, top, right and bottom, in CSS pixels from the canvas's top left corner.
pub(crate) type Sides = [f32; 4];

/// The accessible nodes of one panel, menu or dialog, in reading order.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Group {
    pub kind: GroupKind,
    pub name: String,
    pub members: Vec<AccessibleNode>,
}

/// The kind of a group of accessible nodes. The keyboard reaches the kinds in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum GroupKind {
    Toolbar,
    Picture,
    Panel,
    /// A modal dialog, which blocks all other groups. Dialogs, popups and menus are drawn on top.
    Dialog,
    Popup,
    Menu,
}

/// An accessible node: the description of one widget, from which the page makes its DOM element.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct AccessibleNode {
    /// The widget's 64-bit id. It is sent as text, since JavaScript would round it as a number.
    pub id: String,
    pub name: String,
    pub description: Option<String>,
    pub bounds: Sides,
    pub role: Role,
}

/// The kind of widget that an accessible node stands for, with its current state. A `visible` field
/// is the rectangle of the widget that is neither scrolled out of view nor covered.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Role {
    Button {
        is_pressed: Option<bool>,
        is_disabled: bool,
    },
    /// A combo box: a button that opens a list of choices.
    Chooser {
        value: String,
        is_open: bool,
    },
    /// One option in the list that a combo box opens.
    Choice {
        is_selected: bool,
    },
    Checkbox {
        is_checked: bool,
    },
    Slider {
        amount: Amount,
    },
    /// An input for a whole number. The page, not the canvas, shows the number while it is typed.
    Stepper {
        amount: Amount,
        visible: Sides,
    },
    /// A single-line text input. If `is_live`, the viewer is told of every keystroke, and otherwise
    /// only of the finished text. `hint` is the placeholder.
    Field {
        text: String,
        hint: String,
        is_live: bool,
        visible: Sides,
    },
    /// A multi-line text input. `mark` is the start and end of an error to underline, in UTF-16
    /// code units.
    Editor {
        text: String,
        mark: Option<[usize; 2]>,
        visible: Sides,
    },
    /// Read-only text that the user can select. `size` is its font size in CSS pixels.
    Selectable {
        size: f32,
        visible: Sides,
    },
    Heading,
    Text,
    Image,
}

/// The current value of a slider or a number input, with its minimum and maximum.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Amount {
    pub value: f64,
    pub least: f64,
    pub most: f64,
}

/// What the user did to an accessible node's DOM element.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Operation {
    Focus,
    Blur,
    Click,
    Increase,
    Decrease,
    Number(f64),
    Text(String),
}
