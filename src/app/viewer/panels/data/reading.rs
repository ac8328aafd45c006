//! The Data tab's controls that overrule how a file is read.

use egui::Ui;

use super::column_title;
use crate::app::model::actions::File;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, capitalised, disclosure_button, menu, row, segmented,
};
use crate::data::dataset::{ColumnRole, DatasetHead, Kind, Reading};
use crate::picture::settings::{Choice as _, Decimal};

/// The most columns that are offered a role.
const MAX_COLUMNS: usize = 16;

pub(super) fn show(ui: &mut Ui, session: &mut Session, head: &DatasetHead) {
    let options = &head.options;
    let has_roles = options.columns.iter().any(|item| item.contains(':'));
    if !disclosure_button(ui, "Read it another way", has_roles || options.decimal_mark.is_some()) {
        return;
    }
    if options.kind == Kind::Values {
        roles(ui, session, &head.reading);
    }
    if options.kind != Kind::Bytes && !session.model.view().has_features() {
        decimal_mark(ui, session);
    }
    if Button::new("Read as a path's cells").show(ui).clicked() {
        session.identify_file(&options.file);
    }
}

/// Shows the families of addresses, if the file may have several.
pub(super) fn family(ui: &mut Ui, session: &mut Session, reading: &Reading) {
    let Some(current) =
        Reading::FAMILIES.into_iter().find(|&own| Some(own) == reading.family.as_deref())
    else {
        return;
    };
    let choices: Vec<_> = Reading::FAMILIES
        .into_iter()
        .zip(["IPv4", "IPv6", "AS numbers"])
        .map(|(word, title)| Choice::new(word, title))
        .collect();
    if let Some(family) = segmented(ui, "Family", current, &choices) {
        session.act(File::Family(family));
    }
}

/// Shows a menu for each column, which says what it means.
fn roles(ui: &mut Ui, session: &mut Session, reading: &Reading) {
    let title =
        |role: Option<ColumnRole>| role.map_or("Not used".into(), |role| capitalised(role.noun()));
    // A table becomes one of ranges by being given a start.
    let is_offered = |role: &ColumnRole| {
        !reading.roles.is_empty() || matches!(role, ColumnRole::Start | ColumnRole::Value)
    };
    let roles =
        std::iter::once(None).chain(ColumnRole::ALL.into_iter().filter(is_offered).map(Some));
    let choices: Vec<_> = roles.map(|role| Choice::new(role, title(role))).collect();
    for column in reading.columns.iter().take(MAX_COLUMNS) {
        let current = reading.role_of(column);
        let name = column_title(column);
        let label = format!("Meaning of {name}");
        if let Some(role) =
            row(ui, &name, |ui| menu(ui, &label, &title(current), Some(current), &choices))
        {
            session.act(File::Role(column.clone(), role));
        }
    }
}

pub(super) fn decimal_mark(ui: &mut Ui, session: &mut Session) {
    let current = session.model.wanted_settings().decimal;
    let title = |mark: Option<Decimal>| mark.map_or("As it looks", Decimal::title);
    let choices = [None, Some(Decimal::Point), Some(Decimal::Comma)]
        .map(|mark| Choice::new(mark, title(mark)));
    if let Some(mark) =
        row(ui, "Decimals", |ui| menu(ui, "Decimal mark", title(current), Some(current), &choices))
    {
        session.act(File::Decimal(mark));
    }
}
