//! Opening a user's file, and choosing how it is read and coloured.

use crate::app::model::next::{Action, Next, Recording};
use crate::app::model::panels::Tab;
use crate::data::dataset::{ColumnRole, Kind, Reading};
use crate::engine::error::{Error, Result};
use crate::picture::Settings;
use crate::picture::settings::{Columns, Decimal, Scale, Summary, Switch};

/// How many parts a sample of points starts with.
const PARTS_OF_SAMPLE: u32 = 8;

#[derive(Clone, Debug)]
pub(crate) enum File {
    /// Shows the file with this name as this kind of data.
    Open(Kind, String),
    /// Gives the settings that are waiting for a file the one with this name.
    Supply(String),
    Close,
    /// The columns to read. With `None`, the reader chooses.
    Columns(Option<Columns>),
    /// The column of a table of values whose numbers or labels give the colours.
    ColourBy(String),
    /// What a column of a table of values means, or `None` if it is not to be used.
    Role(String, Option<ColumnRole>),
    /// The family of addresses to read, such as "ipv6".
    Family(&'static str),
    Decimal(Option<Decimal>),
    /// The column whose sums the parts share equally.
    Weights(Option<String>),
    /// The box that is scaled to the cube, as the user typed it. With no text, the points decide.
    Bounds(String),
    /// Whether the picture is turned as maps of addresses are.
    AsMap(bool),
    /// The most points in a leaf of their tree, or `None` to thread the points themselves.
    Capacity(Option<u32>),
    /// The contrast of an image, where 1 leaves it as it is.
    Contrast(f64),
    /// Whether an image is drawn in light ink on dark paper.
    Invert(bool),
    Summary(Summary),
    /// Whether values are coloured on a logarithmic scale.
    LogScale(bool),
}

impl Action for File {
    fn recording(&self) -> Recording {
        Recording::Step
    }

    fn leaves_evidence(&self) -> bool {
        matches!(self, Self::Open(..) | Self::Close)
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let wanted = next.awaited.unwrap_or(&next.view().settings);
        let no_file = || Error::invalid("no file is open");
        match self {
            Self::Open(kind, name) => open(next, *kind, name),
            Self::Supply(name) => {
                let mut settings = wanted.clone();
                settings.set_file(wanted.file().ok_or_else(no_file)?.0, name);
                next.replace_settings(settings);
            }
            Self::Close => close(next),
            Self::Columns(columns) => {
                wanted.file().ok_or_else(no_file)?;
                next.replace_settings(with_columns(wanted.clone(), columns.clone()));
            }
            Self::ColourBy(column) => {
                change_columns(next, |reading, given| coloured_by(reading, given, column))?
            }
            Self::Role(column, role) => {
                change_columns(next, |reading, _| with_role(reading, column, *role))?
            }
            // A registry's columns mean something else in each family, so their roles are guessed anew.
            Self::Family(family) => change_columns(next, |_, _| vec![(*family).into()])?,
            Self::Decimal(decimal) => {
                wanted.file().ok_or_else(no_file)?;
                let settings = with_columns(wanted.clone(), wanted.columns.clone());
                next.replace_settings(Settings { decimal: *decimal, ..settings });
            }
            Self::Weights(column) => next.settings().weights.clone_from(column),
            Self::Bounds(text) => {
                let example = "give the lowest and the highest corner, as in -180,-90:180,90";
                next.settings().set("bounds", text).map_err(|_| Error::invalid(example))?
            }
            Self::AsMap(is_turned) => next.settings().turn_as_map(*is_turned),
            Self::Capacity(capacity) => set_capacity(next, *capacity),
            Self::Contrast(contrast) => {
                next.settings().contrast = Some(*contrast).filter(|&own| own != 1.0)
            }
            Self::Invert(is_on) => next.settings().invert = is_on.then_some(Switch::On),
            Self::Summary(summary) => {
                let settings = next.settings();
                (settings.summary, settings.bounds) = (Some(*summary), None);
            }
            Self::LogScale(is_log) => next.settings().scale = is_log.then_some(Scale::Log),
        }
        Ok(())
    }
}

/// The curve is kept if it suits an image, or else any number of columns.
fn open(next: &mut Next, kind: Kind, name: &str) {
    let view = next.view();
    let is_cube = view.facts().is_cube() || view.path.points.is_some();
    let curve = view.named().filter(|named| match kind {
        Kind::Image => named.curve(2).is_ok(),
        _ => is_cube && named.dims().contains(&1),
    });
    let mut settings = Settings { curve: curve.map(|named| named.name()), ..Settings::default() };
    settings.set_file(kind, name);
    settings.parts =
        (kind == Kind::Points && name.starts_with("sample:")).then_some(PARTS_OF_SAMPLE);
    if let Some(kept) = settings_of_last_table(&view.settings, kind, name) {
        next.fallback =
            Some(Settings { theme: kept.theme, ..std::mem::replace(&mut settings, kept) });
    }
    next.replace_settings(settings);
    next.stop_inventing();
    next.panels.open(Tab::Data);
    next.rereads_file = true;
}

/// The settings of the user's open table of points, for a new table called `name`. People open one
/// month's table after another, and want the same done to each.
fn settings_of_last_table(old: &Settings, kind: Kind, name: &str) -> Option<Settings> {
    let is_own_table =
        |(kind, name): (Kind, &str)| kind == Kind::Points && !name.starts_with("sample:");
    (old.file().is_some_and(is_own_table) && is_own_table((kind, name))).then(|| {
        let mut kept = Settings { query: None, dim: None, ..old.clone() };
        kept.forget_cells_and_axes();
        kept.set_file(kind, name);
        kept
    })
}

/// An image's curve stays flat, though no setting said that it was.
fn close(next: &mut Next) {
    let old = &next.view().settings;
    let dim = if old.image.is_some() && old.definition.is_none() { Some(2) } else { old.dim };
    next.state.settings = Settings { dim, ..old.without_data() };
}

fn set_capacity(next: &mut Next, capacity: Option<u32>) {
    let settings = next.settings();
    if capacity.is_some() != settings.capacity.is_some() {
        settings.forget_cells();
        (settings.style, settings.labels) = (None, None);
    }
    settings.capacity = capacity;
}

/// The settings with other columns, and without what was chosen for the old ones.
fn with_columns(mut settings: Settings, columns: Option<Columns>) -> Settings {
    let is_map = settings.is_turned_as_map() && settings.values.is_some();
    settings.forget_cells_and_axes();
    settings.turn_as_map(is_map);
    (settings.query, settings.bounds) = (None, None);
    if settings.points.is_some() {
        settings.dim = None;
    } else {
        (settings.summary, settings.scale, settings.color) = (None, None, None);
    }
    Settings { columns, ..settings }
}

/// Replaces the items of `columns` by those that `change` makes from them and the present reading.
fn change_columns(
    next: &mut Next,
    change: impl Fn(&Reading, &[String]) -> Vec<String>,
) -> Result<()> {
    let view = next.view();
    let values =
        view.path.values.as_ref().ok_or_else(|| Error::invalid("no table of values is open"))?;
    let given = view.settings.columns.as_ref().map_or(&[][..], |columns| &columns.0);
    let columns = Columns(change(&values.dataset.head.reading, given));
    next.replace_settings(with_columns(view.settings.clone(), Some(columns)));
    Ok(())
}

fn coloured_by(reading: &Reading, given: &[String], column: &str) -> Vec<String> {
    let role_of = |item: &str| Some(item.split_once(':')?.0.to_owned());
    if given.iter().any(|item| role_of(item).as_deref() == Some(ColumnRole::SERIES)) {
        return vec![format!("{}:{column}", ColumnRole::SERIES)];
    }
    let colours = [ColumnRole::Label, ColumnRole::Value].map(ColumnRole::word);
    let places =
        given.iter().filter(|item| role_of(item).is_some_and(|word| !colours.contains(&&*word)));
    places.cloned().chain(reading.family.clone()).chain([column.into()]).collect()
}

/// Items that settle every role, so that nothing else changes with this one.
fn with_role(reading: &Reading, column: &str, role: Option<ColumnRole>) -> Vec<String> {
    let present =
        reading.columns.iter().filter_map(|name| Some((reading.role_of(name)?, name.as_str())));
    let is_displaced = |own: ColumnRole, name: &str| {
        name == column || role.is_some_and(|role| role.group() == own.group())
    };
    let roles: Vec<_> = present
        .filter(|&(own, name)| !is_displaced(own, name))
        .chain(role.zip(Some(column)))
        .collect();
    let of_group = |group: ColumnRole| roles.iter().copied().find(|(own, _)| own.group() == group);
    if of_group(ColumnRole::Start).is_none() {
        let name = of_group(ColumnRole::Value).map_or("", |(_, name)| name);
        return vec![format!("{}:{name}", ColumnRole::SERIES)];
    }
    let groups = ColumnRole::ALL.into_iter().filter(|role| role.group() == *role);
    let items = groups.map(|group| of_group(group).unwrap_or((group, "")));
    items
        .map(|(role, name)| format!("{}:{name}", role.word()))
        .chain(reading.family.clone())
        .collect()
}
