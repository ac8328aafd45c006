//! The controls that read an opened file in another way.

use egui::Ui;

use super::session::{OtherFile, Session};
use super::widgets::{Choice, hint, segmented};
use crate::data::dataset::Kind;
use crate::engine::words::file_name;

/// Shows the kinds of data that the file `name` can be read as, of which it is read as `current` now.
/// Returns whether the user chose one.
pub(super) fn kinds(ui: &mut Ui, session: &mut Session, name: &str, current: Option<Kind>) -> bool {
    let choices = [
        (Kind::Points, "Points"),
        (Kind::Values, "Values"),
        (Kind::Bytes, "Bytes"),
        (Kind::Image, "Image"),
    ];
    // The name tells which readings are worth their room, unless the worker has found an image.
    let lower_case = name.to_lowercase();
    let is_image = current == Some(Kind::Image)
        || [".png", ".jpg", ".jpeg", ":still-life"]
            .iter()
            .any(|ending| lower_case.ends_with(ending));
    let choices = choices.map(|(kind, title)| Choice::new(Some(kind), title));
    let choices = if is_image { &choices[2..] } else { &choices[..3] };
    let chosen = segmented(ui, "Read as", current, choices).flatten();
    chosen.inspect(|&kind| session.open_data(kind, name)).is_some()
}

/// Says what the last file was read as if that was not data, and offers it as data. Returns whether
/// the user took the offer.
pub(super) fn other_readings(ui: &mut Ui, session: &mut Session) -> bool {
    let Some(OtherFile { name, taken_for }) = session.other_file.clone() else { return false };
    ui.add_space(4.0);
    hint(ui, &format!("{} was read as {taken_for}. Read it instead as:", file_name(&name)));
    kinds(ui, session, &name, None)
}
