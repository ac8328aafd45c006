//! The Invent tab, while neither the builder nor the editor is open.

use egui::Ui;

use super::editor::draft_title;
use crate::app::model::Dialog;
use crate::app::model::actions::{Build, Write};
use crate::app::protocol::Effect;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{heading, title, way_on};
use crate::engine::blueprint::{SimplexTiling, Subdivision};

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    title(ui, "Invent a curve");
    ui.spacing_mut().item_spacing.y = 5.0;
    let mut is_chosen = |title, explanation| way_on(ui, title, explanation);
    if is_chosen("Build by hand", "Click the cells in order, and turn the copies until they join.")
    {
        session.act(Build::Afresh(Build::DEFAULT_TILES));
    }
    if is_chosen("Build on triangles", "The same, on the tiles of a triangle or a tetrahedron.") {
        session.act(Build::Afresh(Subdivision::Simplex(SimplexTiling::ALL[0])));
    }
    if session.model.shown().buildable.is_some()
        && is_chosen("Reshape this curve", "Reorder or turn the copies that it is made of.")
    {
        session.act(Build::Open);
    }
    if session.has_definition()
        && is_chosen("Edit its definition", "Change the curve in the picture, as text.")
    {
        session.start_typing(Write::Edit);
    }
    if is_chosen(
        "Type a definition",
        "Start from an example in Haverkort's notation, or write an L-system.",
    ) {
        session.start_typing(Write::Example);
    }
    if is_chosen("Open a file", "A definition, an export, or a list of cells to identify.") {
        session.effects.push(Effect::OpenFile);
    }
    if is_chosen(
        "Browse the atlas",
        "Every Hilbert curve in 3D, and every order of a simplex's tiles.",
    ) {
        session.open_dialog(Dialog::Atlas);
    }
    let drafts = session.model.drafts().to_vec();
    if !drafts.is_empty() {
        heading(ui, "Earlier texts");
    }
    for (number, draft) in drafts.into_iter().enumerate() {
        if way_on(ui, &draft_title(number, &draft), "") {
            session.start_typing(Write::Draft(draft));
        }
    }
}
