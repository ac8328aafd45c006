//! The viewer's controls as the page sees them. Each is painted on the canvas, and has a
//! _counterpart_ in the DOM that takes the focus, the keys and a screen reader's commands.

use serde::{Deserialize, Serialize};

/// Left, top, right and bottom, in CSS pixels from the canvas's corner.
pub(crate) type Sides = [f32; 4];

/// The counterparts of one panel, menu or dialog, in reading order.
#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Group {
    pub kind: GroupKind,
    pub name: String,
    pub members: Vec<Counterpart>,
}

/// In the order in which the keyboard reaches them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum GroupKind {
    Toolbar,
    Picture,
    Panel,
    /// These three lie over the rest. A dialog also shuts the rest out.
    Dialog,
    Popup,
    Menu,
}

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Counterpart {
    /// A number of 64 bits, which JavaScript would round.
    pub id: String,
    pub name: String,
    pub description: Option<String>,
    pub bounds: Sides,
    pub role: Role,
}

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Role {
    Button {
        is_pressed: Option<bool>,
        is_disabled: bool,
    },
    /// A button that opens a list of choices.
    Chooser {
        value: String,
        is_open: bool,
    },
    Choice {
        is_selected: bool,
    },
    Checkbox {
        is_checked: bool,
    },
    Slider {
        amount: Amount,
    },
    /// A whole number, which shows in the page while it is typed.
    Stepper {
        amount: Amount,
        visible: Sides,
    },
    /// One line of text. Unless it is live, the viewer hears of it only when it is finished.
    Field {
        text: String,
        hint: String,
        is_live: bool,
        visible: Sides,
    },
    /// Many lines. `mark` is the start and end of a fault, in UTF-16 units.
    Editor {
        text: String,
        mark: Option<[usize; 2]>,
        visible: Sides,
    },
    /// Words that the pointer can select, in a font of this size.
    Selectable {
        size: f32,
        visible: Sides,
    },
    Heading,
    Text,
    Image,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Amount {
    pub value: f64,
    pub least: f64,
    pub most: f64,
}

/// What the user did to a counterpart.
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
