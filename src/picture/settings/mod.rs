//! The settings that links, the HTML element, the viewer and the command line all share. `table.rs`
//! lists them.

mod changes;
mod choices;
mod data;
mod data_types;
mod field;
mod forms;
mod lengths;
mod meaning;
mod row;
mod table;
mod types;
mod value;

pub(crate) use choices::{
    Animation, Choice, Label, Measure, Palette, Plotter, Projection, Scale, Style, Summary, Switch,
    Theme, Through,
};
pub(crate) use data_types::Columns;
pub(crate) use field::read;
pub(crate) use lengths::{Length, Size, Unit};
pub(super) use meaning::first_repeated;
pub(crate) use row::{Flag, Names, Pace, Reach, Setting, Stage};
pub(crate) use table::SETTINGS;
pub use table::Settings;
pub(crate) use types::{CellBox, Colour, Cut, LevelSection, Sides, Slice, Turn, Vertices};
pub(crate) use value::{Kind, List, Pair, Value};

pub(crate) use crate::picture::route::IndexRange;
