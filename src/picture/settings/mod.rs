//! The settings that links, the HTML element, the viewer and the command line all share. `table.rs`
//! lists them.

mod changes;
mod choices;
mod colours;
mod data;
mod data_types;
mod exact;
mod field;
mod forms;
mod lengths;
mod meaning;
mod row;
mod splits;
mod table;
mod texts;
mod trees;
mod types;
mod value;

pub(crate) use choices::{
    Animation, Choice, Decimal, Label, Measure, Palette, Plotter, Projection, Rest, Scale, Style,
    Summary, Switch, Theme, Through,
};
pub(crate) use colours::{Colour, Gradient};
pub(crate) use data_types::Columns;
pub(crate) use exact::Exact;
pub(crate) use field::read;
pub(crate) use lengths::{Gap, Length, Size, Unit};
pub(super) use meaning::first_repeated;
pub(crate) use row::{Flag, Reach, Setting, Stage};
pub(crate) use table::SETTINGS;
pub use table::Settings;
pub(crate) use texts::{Notes, Phrase};
pub(crate) use types::{CellBox, Cut, LevelSection, Sides, Slice, Turn, Vertices};
pub(crate) use value::{Kind, List, Pair, Value};

pub(crate) use crate::picture::route::IndexRange;
