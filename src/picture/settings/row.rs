//! The metadata that the table of settings holds for each setting.

use super::Kind;

/// The description of one setting. The command line's flags, the element's attributes, the
/// TypeScript types and the viewer's cache invalidation are all derived from it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Setting {
    pub name: &'static str,
    pub kind: Kind,
    pub help: &'static str,
    /// The earliest stage of the pipeline that must be redone when the setting changes.
    pub invalidates: Stage,
    /// The lowest and the highest allowed value, if the setting is a number with limits.
    pub limits: Option<[f64; 2]>,
    pub refers_to: Referent,
    pub flag: Flag,
    pub reach: Reach,
    /// Whether the setting names a user's data file, or says how to read or show the data.
    pub is_about_data: bool,
}

/// The stages of the pipeline from settings to a picture, in reverse order. Changing a setting
/// invalidates its own stage and all later ones, which compare as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stage {
    /// Writing an exported file. Nothing on the screen depends on this stage.
    File,
    /// Choosing where the picture is seen from, and how much of the path is drawn so far.
    Camera,
    /// Choosing colours, widths, guides and marks.
    Look,
    /// Computing the positions of the vertices.
    Geometry,
    /// Choosing which vertices of the level are included.
    Selection,
    /// Choosing the level.
    Level,
    /// Opening the path.
    Route,
}

/// What a setting's value refers to. A value that refers to cells or axes means something else on
/// another grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Referent {
    /// The value means the same on any path.
    Nothing,
    /// The value refers to indices, coordinates or levels.
    Cells,
    /// The value refers to axes, or depends on the dimension.
    Axes,
}

/// The outputs that a setting affects. Each variant also includes all the outputs listed before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Animations,
    Drawings,
    Models,
    Tables,
}

/// What is unusual about a setting's flag on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Plain,
    /// The flag is not generated from the table, because the command line handles the setting
    /// itself.
    Special,
    /// The flag also has this one-letter form.
    Short(char),
    /// The flag may be given without a value, and then takes this one.
    Implies(&'static str),
    /// The flag's value may start with a minus sign although it is not a single number, as in
    /// `-30,20`.
    Signed,
}

/// Makes a row of the table with default properties. The `settings!` macro fills in its name and
/// kind.
pub(super) const fn row(invalidates: Stage, help: &'static str) -> Setting {
    Setting {
        name: "",
        kind: Kind::Text,
        help,
        invalidates,
        limits: None,
        refers_to: Referent::Nothing,
        flag: Flag::Plain,
        is_about_data: false,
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

    pub(super) const fn referring_to(self, refers_to: Referent) -> Self {
        Self { refers_to, ..self }
    }

    pub(super) const fn about_data(self) -> Self {
        Self { is_about_data: true, reach: Reach::Tables, ..self }
    }

    pub(super) const fn flagged(self, flag: Flag) -> Self {
        Self { flag, ..self }
    }

    pub(super) const fn reaching(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    /// The setting's help text, followed by its choices or its limits if it has any.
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
