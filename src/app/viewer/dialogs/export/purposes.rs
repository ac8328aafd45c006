//! What people export for, and the formats, settings and controls that suit each purpose.

use crate::export::Format;
use crate::picture::route::Node;
use crate::picture::settings::{
    Colour, Gap, Label, Length, List, Phrase, Style, Theme, Unit, Value,
};
use crate::picture::{Settings, View};

/// A row of the dialog's options.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Control {
    /// A menu of these styles for the file alone. With none, the buttons change the view's own style.
    Style(&'static [Style]),
    Title,
    /// The level of the view itself.
    Level,
    /// Whether the view's path is closed, if its ends meet.
    Loop,
    Text(TextField),
    Theme,
    Plotter,
    Corners,
    /// How much of a worksheet's path is drawn.
    Given,
    /// Whether a worksheet has its second page.
    AnswerKey,
}

impl Control {
    /// The setting that the row changes for the file alone. `None` if it changes the view itself.
    pub fn setting(self) -> Option<&'static str> {
        match self {
            Self::Style([]) | Self::Title | Self::Level | Self::Loop => None,
            Self::Style(_) => Some("style"),
            Self::Text(field) => Some(field.setting),
            Self::Theme => Some("theme"),
            Self::Plotter => Some("plotter"),
            Self::Corners => Some("corners"),
            Self::Given => Some("time"),
            Self::AnswerKey => Some("solution"),
        }
    }
}

/// A text field for one setting of the file.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct TextField {
    pub setting: &'static str,
    pub label: &'static str,
    /// The accessible name, which must differ from those of the controls behind the dialog.
    pub name: &'static str,
    /// What an empty field stands for. With `None`, that is the format's usual size.
    pub hint: Option<&'static str>,
    pub width: f32,
    /// What the setting's length is multiplied by to give the field's.
    pub factor: f64,
}

const fn field(setting: &'static str, label: &'static str, hint: &'static str) -> TextField {
    TextField { setting, label, name: label, hint: Some(hint), width: 130.0, factor: 1.0 }
}

/// People know how wide their pen or their wall is, so the field for the radius takes that.
const fn width_field(hint: &'static str) -> Control {
    Control::Text(TextField { factor: 2.0, ..field("radius", "Width", hint) })
}

pub(super) struct Purpose {
    pub title: &'static str,
    pub description: &'static str,
    /// The formats that suit it, the best first. With none, every format does.
    pub formats: &'static [Format],
    pub needs_flat_curve: bool,
    /// The settings that it starts from, as in a link.
    preset: &'static str,
    /// Makes the changes that depend on the picture.
    adapt: fn(&View, &mut Settings),
    pub controls: &'static [Control],
}

const SIZE: Control = Control::Text(TextField { hint: None, ..field("size", "Size", "") });
const MARGIN: Control = Control::Text(field("margin", "Margin", "none"));
const WIDTH: Control = width_field("of the path");
const PEN_WIDTH: Control = width_field("of the pen");
const PAPER: Control = Control::Text(field("paper", "Tint", "ivory, or #fff8e7"));
const EXPLODE: Control = Control::Text(field("explode", "Explode", "0 joins the tiles"));
const RISE: Control = Control::Text(field("rise", "Rise", "automatic"));
const BASE: Control = Control::Text(field("base", "Base", "none"));
const SHEET_TITLE: Control =
    Control::Text(TextField { width: 260.0, ..field("heading", "Title", "automatic") });
const SHEET_LEVEL: Control =
    Control::Text(TextField { name: "Sheet's level", ..field("level", "Level", "automatic") });
const STYLE_OF_VIEW: Control = Control::Style(&[]);
const SOLID_STYLES: Control =
    Control::Style(&[Style::Wall, Style::Terrain, Style::Fill, Style::Tube, Style::Tiles]);
const CONTROLS_OF_MODEL: &[Control] = &[
    SOLID_STYLES,
    Control::Level,
    SIZE,
    WIDTH,
    EXPLODE,
    RISE,
    BASE,
    Control::Corners,
    Control::Loop,
];

/// The number in [`PURPOSES`] of the one that changes nothing.
pub(super) const AS_SHOWN: usize = PURPOSES.len() - 1;

pub(super) const PURPOSES: &[Purpose] = &[
    Purpose {
        title: "Slide",
        description: "A picture that fills a wide screen.",
        formats: &[Format::Png, Format::Svg, Format::Gif],
        needs_flat_curve: false,
        preset: "size=1920x1080px&margin=40px&plotter=",
        adapt: |_, _| {},
        controls: &[STYLE_OF_VIEW, Control::Title, SIZE, Control::Theme, PAPER],
    },
    Purpose {
        title: "Paper",
        description: "A vector figure as wide as a page's text, with labels of a size to match.",
        formats: &[Format::Pdf, Format::Svg, Format::Tikz],
        needs_flat_curve: false,
        preset: "size=120mm&plotter=",
        adapt: |_, settings| settings.theme = settings.theme.filter(|&theme| theme != Theme::Dark),
        controls: &[
            STYLE_OF_VIEW,
            Control::Title,
            SIZE,
            MARGIN,
            Control::Theme,
            PAPER,
            Control::Corners,
        ],
    },
    Purpose {
        title: "Worksheet",
        description: "One curve for pupils to continue on a grid.",
        formats: &[Format::Pdf],
        needs_flat_curve: true,
        preset: "size=A4&margin=18mm&theme=print&style=line&labels=grid,ends&rest=none&solution=on&plotter=&paper=&color=&zoom=&pan=&follow=&cell=&highlight=&levels=&thickness=&at=&squaring=&visits=&clusters=&stack=",
        adapt: make_worksheet,
        controls: &[SHEET_TITLE, SHEET_LEVEL, Control::Given, SIZE, MARGIN, Control::AnswerKey],
    },
    Purpose {
        title: "Plotter",
        description: "One stroke that fills the page, and nothing else.",
        formats: &[Format::Svg, Format::Pdf],
        needs_flat_curve: false,
        preset: "size=A4&margin=15mm&plotter=on&style=&rise=&base=&cell=",
        adapt: |_, _| {},
        controls: &[
            Control::Level,
            SIZE,
            MARGIN,
            PEN_WIDTH,
            Control::Plotter,
            Control::Corners,
            Control::Loop,
        ],
    },
    Purpose {
        title: "Laser",
        description: "Closed red hairlines to cut along. Size is that of the sheet, with its margin.",
        formats: &[Format::Svg, Format::Pdf],
        needs_flat_curve: true,
        preset: "size=100mm&margin=0mm&plotter=on&color=red&rise=&base=&zoom=&pan=&time=&cell=&highlight=",
        adapt: |view, settings| {
            settings.style =
                Some(if view.style == Style::Fill { Style::Fill } else { Style::Outline })
        },
        controls: &[
            Control::Style(&[Style::Outline, Style::Fill]),
            Control::Level,
            SIZE,
            MARGIN,
            WIDTH,
            Control::Corners,
            Control::Loop,
        ],
    },
    Purpose {
        title: "3D print",
        description: "A closed mesh in millimetres. Size is its longest side.",
        formats: &[Format::Stl],
        needs_flat_curve: false,
        preset: "size=100mm&zoom=&pan=",
        adapt: make_printable,
        controls: CONTROLS_OF_MODEL,
    },
    Purpose {
        title: "Blender",
        description: "An object and a material for each child or part.",
        formats: &[Format::Glb, Format::Obj],
        needs_flat_curve: false,
        preset: "zoom=&pan=",
        adapt: make_objects,
        controls: CONTROLS_OF_MODEL,
    },
    Purpose {
        title: "As shown",
        description: "",
        formats: &[],
        needs_flat_curve: false,
        preset: "",
        adapt: |_, _| {},
        controls: &[
            STYLE_OF_VIEW,
            SIZE,
            MARGIN,
            WIDTH,
            RISE,
            BASE,
            Control::Theme,
            Control::Plotter,
            Control::Corners,
        ],
    },
];

impl Purpose {
    /// The row that this purpose has for a setting of the file, if it has one.
    pub fn control_for(&self, setting: &str) -> Option<Control> {
        self.controls.iter().copied().find(|control| control.setting() == Some(setting))
    }

    /// Changes the settings of a view to those for this purpose.
    pub fn apply(&self, view: &View, settings: &mut Settings) {
        for (name, value) in self.preset.split('&').filter_map(|pair| pair.split_once('=')) {
            settings.set(name, value).expect("the presets are valid");
        }
        (self.adapt)(view, settings);
    }
}

/// The finest level up to the view's whose cells can be drawn in by hand.
pub(super) fn level_for_hand(view: &View) -> Option<u32> {
    const MAX_CELLS: u128 = 300;
    let is_coarse = |&level: &u32| view.route().indices_of(view.focus, level).count() <= MAX_CELLS;
    (view.focus.level + 1..=view.level).rev().find(is_coarse)
}

/// Draws the first third of the path, and sets the task.
fn make_worksheet(view: &View, settings: &mut Settings) {
    settings.forget_compared();
    settings.time = settings.time.filter(|time| (0.01..1.0).contains(time)).or(Some(0.33));
    let task = if settings.cover.is_some() {
        "Continue the curve, and count its runs in the box"
    } else {
        "Continue the curve"
    };
    let title = settings.heading.take().map_or(view.long_title(), |own| own.0);
    let heading = format!("{}. {task}", title.trim_end_matches('.'));
    // A title that leaves no room for the task stands alone.
    settings.heading = Some(Phrase::read(&heading).unwrap_or(Phrase(title)));
    if !Label::Grid.suits(&view.path) {
        settings.labels = Some(List(vec![Label::Ends]));
    } else if view.settings.shows(Label::Numbers) {
        settings.labels = Some(List(vec![Label::Grid, Label::Numbers]));
    }
}

fn make_printable(view: &View, settings: &mut Settings) {
    let style = match view.style {
        Style::Terrain | Style::Fill => view.style,
        _ if view.takes_style(Style::Wall) => Style::Wall,
        Style::Tiles => Style::Tiles,
        _ => Style::Tube,
    };
    settings.style = Some(style);
    settings.base = settings.base.or(style.is_shape().then_some(Gap(Length(2.0, Unit::MM))));
}

fn make_objects(view: &View, settings: &mut Settings) {
    settings.style = Some(match view.style {
        Style::Line => Style::Tube,
        Style::Outline => Style::Wall,
        style => style,
    });
    let has_children = view.path.values.is_none() && !view.route().children(Node::WHOLE).is_empty();
    if has_children && settings.parts.is_none() {
        settings.color = settings.color.or(Some(Colour::Child));
    }
}
