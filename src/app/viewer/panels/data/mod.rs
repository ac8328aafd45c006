//! The Data tab: the user's file, how it is read, and how it is laid along the curve.

mod image;
mod points;
mod reading;
mod values;

use egui::{Label, RichText, Ui};

use crate::app::model::actions::{File, Mesh};
use crate::app::protocol::{Control, Effect};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::readings;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{
    Button, Field, capitalised, fault, heading, hint, title, title_row, way_on,
};
use crate::data::dataset::{Kind, Reading};
use crate::engine::words::file_name;
use crate::picture::settings::{Columns, Value};

/// The built-in sample datasets, each as its kind, file name, title and description.
const SAMPLES: [(Kind, &str, &str, &str); 4] = [
    (Kind::Image, "sample:still-life", "A still life", "An image, drawn as one line."),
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
    let settings = session.model.wanted_settings().clone();
    let Some((kind, name)) = settings.file() else { return empty_state(ui, session) };
    let sample = SAMPLES.iter().find(|(_, own, ..)| *own == name);
    let shown = sample.map_or(file_name(name), |(_, _, title, _)| title);
    let title = |ui: &mut Ui| ui.add(Label::new(RichText::new(shown).font(bold(14.0))).truncate());
    if title_row(ui, title, |ui| Button::icon(Icon::Close, "Close the file").show(ui)).clicked() {
        session.act(File::Close);
        return session.model.stop_waiting();
    }
    if readings::kinds(ui, session, name, Some(kind)) {
        return;
    }
    if let Some(failure) = session.model.awaited().and_then(|awaited| awaited.failure.clone()) {
        return read_failure(ui, session, &failure);
    }
    let view = session.model.view().clone();
    let Some(dataset) = view.path.dataset().filter(|data| data.head.options.kind == kind) else {
        return;
    };
    summary_and_notes(ui, &dataset.head.reading);
    reading::family(ui, session, &dataset.head.reading);
    match kind {
        Kind::Image => image::show(ui, session, &view),
        Kind::Points => points::show(ui, session, &view, &dataset.head),
        Kind::Values | Kind::Bytes => values::show(ui, session, &view, &dataset.head),
    }
    if sample.is_some() {
        if Button::new("Open your own file").show(ui).clicked() {
            session.effects.push(Effect::OpenFile);
        }
    } else if kind != Kind::Image {
        reading::show(ui, session, &dataset.head);
    }
}

/// Shows the Data tab while no file is open: instructions, a button to open a file, and the
/// samples.
fn empty_state(ui: &mut Ui, session: &mut Session) {
    title(ui, "Use your own data");
    hint(
        ui,
        "Drop a file on the picture, or paste a table: points, GeoJSON, a column of numbers, a genome's BED, ranges of addresses, a photograph, or any bytes. A list of cells in order is identified. It stays on your computer.",
    );
    open_button(ui, session);
    readings::other_readings(ui, session);
    if session.offers(Control::Look)
        && way_on(ui, "Split cells by hand", "Make an adaptive mesh, and cut it into parts.")
    {
        session.act(Mesh::Start);
    }
    heading(ui, "Or try a sample");
    for (kind, name, title, description) in SAMPLES {
        if way_on(ui, title, description) {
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
    let settings = session.model.wanted_settings();
    let columns = settings.columns.as_ref().map(Value::write).unwrap_or_default();
    let field =
        Field { name: "Columns", text: &columns, hint: "Columns, as in lon,lat", is_live: false };
    let is_table = settings.points.is_some() || settings.values.is_some();
    if is_table && let Some(text) = field.show(ui, ui.available_width()) {
        session.act(File::Columns(Columns::read(&text).ok()));
    }
    if is_table {
        reading::decimal_mark(ui, session);
    }
    open_button(ui, session);
}

/// Says what the file was read as, and shows the reader's notes.
fn summary_and_notes(ui: &mut Ui, reading: &Reading) {
    hint(ui, &format!("Read as {}.", reading.summary));
    for note in &reading.notes {
        // The controls below do what a note's advice on flags would.
        let note = note.split("; --").next().unwrap_or(note);
        hint(ui, &format!("{}.", capitalised(note)));
    }
}

/// Shows a toggle button for each readable column of the file. Returns the name of the column that
/// was clicked.
fn column_buttons<'a>(ui: &mut Ui, reading: &'a Reading) -> Option<&'a String> {
    let buttons = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        let is_pressed = |name: &&String| {
            let label = column_title(name);
            Button::new(&label)
                .tight(true)
                .selected(reading.chosen.contains(name))
                .show(ui)
                .clicked()
        };
        reading.offered.iter().filter(is_pressed).collect::<Vec<_>>().pop()
    });
    buttons.inner
}

/// A column's name as a control shows it.
fn column_title(name: &str) -> String {
    const MAX_CHARS: usize = 24;
    if name.parse::<usize>().is_ok() {
        format!("Column {name}")
    } else {
        name.chars().take(MAX_CHARS).collect()
    }
}
