//! What the table says about each setting.

use super::Kind;

/// One setting. Flags, attributes, TypeScript types and the viewer's caches all follow from these.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    pub name: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    pub invalidates: Stage,
    /// The lowest and highest value of a number.
    pub limits: Option<[f64; 2]>,
    pub names: Names,
    pub pace: Pace,
    pub flag: Flag,
    pub reach: Reach,
    /// Whether it is about a user's data.
    pub is_of_data: bool,
}

/// The stages on the way from settings to a picture, the last first. A change of a setting
/// invalidates its own stage and those that follow from it, which compare as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    /// Only written files.
    File,
    /// Where the picture is seen from, and how much of it is drawn so far.
    Camera,
    /// Colours, widths, guides and marks.
    Look,
    /// The positions of the vertices.
    Geometry,
    /// Which vertices there are.
    Selection,
    Level,
    /// Which path it is.
    Route,
}

/// What a setting's value refers to, and so which changes of path it cannot survive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Names {
    Nothing,
    /// Indices, coordinates or levels.
    Cells,
    Axes,
}

/// How a setting changes in the viewer, which decides what undo and the browser's history keep of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    /// Each change is an entry.
    Step,
    /// It is dragged or typed, so one entry covers a burst of changes.
    Gradual,
    /// No change is an entry.
    Fleeting,
}

/// What a setting has an effect on. Each of these includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Viewer,
    Animations,
    Drawings,
    Models,
    Tables,
}

/// What is unusual about a setting's flag on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Plain,
    /// The command line takes it in a way of its own.
    Special,
    /// It can also be given by a letter.
    Short(char),
    /// With no value, it has this one.
    Implies(&'static str),
    /// Its value is no single number, but may start with a minus sign.
    Signed,
}

/// A row with nothing unusual. The table fills in its name and kind.
pub(super) const fn row(invalidates: Stage, help: &'static str) -> Setting {
    Setting {
        name: "",
        kind: Kind::Text,
        help,
        invalidates,
        limits: None,
        names: Names::Nothing,
        pace: Pace::Step,
        flag: Flag::Plain,
        is_of_data: false,
        reach: if invalidates as u8 >= Stage::Selection as u8 {
            Reach::Tables
        } else {
            Reach::Models
        },
    }
}

impl Setting {
    pub(super) const fn within(self, lowest: f64, highest: f64) -> Self {
        Self { limits: Some([lowest, highest]), ..self }
    }

    pub(super) const fn naming(self, names: Names) -> Self {
        Self { names, ..self }
    }

    pub(super) const fn of_data(self) -> Self {
        Self { is_of_data: true, reach: Reach::Tables, ..self }
    }

    pub(super) const fn paced(self, pace: Pace) -> Self {
        Self { pace, ..self }
    }

    pub(super) const fn flagged(self, flag: Flag) -> Self {
        Self { flag, ..self }
    }

    pub(super) const fn reaching(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    /// The help, followed by the choices or the limits.
    pub fn full_help(&self) -> String {
        use super::Value;
        match (self.kind, self.limits) {
            (Kind::Choice(words), _) => format!("{}: {}", self.help, words.join(", ")),
            (_, Some([low, high])) => {
                format!("{} ({} to {})", self.help, low.write(), high.write())
            }
            _ => self.help.into(),
        }
    }
}
