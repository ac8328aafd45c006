//! The Data tab: the user's file, how it is read, and how it is laid along the curve.

mod points;
mod values;

use egui::{Label, RichText, Ui};

use crate::app::protocol::Effect;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{
    Button, Choice, Field, capitalised, fault, heading, hint, list_item, segmented, title_row,
};
use crate::data::dataset::{DatasetHead, Kind};
use crate::engine::words::file_name;
use crate::picture::settings::{Columns, Value};

/// The built-in sample datasets, each as its kind, file name, title and description.
const SAMPLES: [(Kind, &str, &str, &str); 3] = [
    (Kind::Points, "sample:towns", "Towns", "800 made-up places, cut into eight parts."),
    (
        Kind::Bytes,
        "sample:program",
        "A program",
        "A made-up file with sections of code, text and tables.",
    ),
    (Kind::Values, "sample:networks", "Networks", "The blocks of IPv4 that are set aside."),
];

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let settings = session.model.data_settings().clone();
    let Some((kind, name)) = settings.file() else { return empty_state(ui, session) };
    let title = |ui: &mut Ui| {
        ui.add(Label::new(RichText::new(file_name(name)).font(bold(14.0))).truncate())
    };
    if title_row(ui, title, |ui| Button::icon(Icon::Close, "Close the file").show(ui)).clicked() {
        return session.model.close_data();
    }
    let kinds = [
        Choice::new(Kind::Points, "Points"),
        Choice::new(Kind::Values, "Values"),
        Choice::new(Kind::Bytes, "Bytes"),
    ];
    if let Some(kind) = segmented(ui, "Read as", kind, &kinds) {
        return session.open_data(kind, name);
    }
    if let Some(failure) =
        session.model.awaited.as_ref().and_then(|awaited| awaited.failure.clone())
    {
        return read_failure(ui, session, &failure);
    }
    let view = session.model.view().clone();
    let Some(dataset) = view.path.dataset().filter(|data| data.head.options.kind == kind) else {
        return;
    };
    if kind == Kind::Points {
        points::show(ui, session, &view, &dataset.head)
    } else {
        values::show(ui, session, &view, &dataset.head)
    }
    notes(ui, &dataset.head);
}

/// Shows the Data tab while no file is open: instructions, a button to open a file, and the
/// samples.
fn empty_state(ui: &mut Ui, session: &mut Session) {
    hint(
        ui,
        "Drop a file on the picture, or paste a table: points, a column of numbers, ranges of addresses, or any bytes. A list of cells in order is identified. It stays on your computer.",
    );
    open_button(ui, session);
    heading(ui, "Or try a sample");
    for (kind, name, title, description) in SAMPLES {
        if list_item(ui, title, description, false).clicked() {
            session.open_data(kind, name);
        }
    }
}

fn open_button(ui: &mut Ui, session: &mut Session) {
    if Button::new("Open a file").primary().show(ui).clicked() {
        session.effects.push(Effect::OpenFile);
    }
}

/// Shows why a file could not be read, with controls to name other columns or open another file.
fn read_failure(ui: &mut Ui, session: &mut Session, failure: &str) {
    fault(ui, failure);
    let settings = session.model.data_settings();
    let columns = settings.columns.as_ref().map(Value::write).unwrap_or_default();
    let field =
        Field { name: "Columns", text: &columns, hint: "Columns, as in lon,lat", is_live: false };
    if settings.bytes.is_none()
        && let Some(text) = field.show(ui, ui.available_width())
    {
        session.model.edit_data(|settings| settings.columns = Columns::read(&text).ok());
    }
    open_button(ui, session);
}

/// Shows the reader's notes on how the file was interpreted.
fn notes(ui: &mut Ui, head: &DatasetHead) {
    for note in &head.notes {
        hint(ui, &format!("{}.", capitalised(note)));
    }
}

/// Shows a toggle button for each readable column of the file. Returns the name of the column that
/// was clicked.
fn column_buttons<'a>(ui: &mut Ui, head: &'a DatasetHead) -> Option<&'a String> {
    const MAX_LABEL_CHARS: usize = 24;
    let buttons = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let is_pressed = |name: &&String| {
            let is_numbered = name.parse::<usize>().is_ok();
            let label = if is_numbered {
                format!("Column {name}")
            } else {
                name.chars().take(MAX_LABEL_CHARS).collect()
            };
            Button::new(&label).tight(true).selected(head.chosen.contains(name)).show(ui).clicked()
        };
        head.offered.iter().filter(is_pressed).collect::<Vec<_>>().pop()
    });
    buttons.inner
}
