//! The dialogs: export, share and help.

mod export;
mod table;

use egui::{Align, Layout, Margin, RichText, Ui};

use super::icons::Icon;
use super::keys::SHORTCUTS;
use super::protocol::{Effect, Slot, Snippet};
use super::session::Session;
use super::theme::{CORNER, bold};
use super::widgets::{Button, fault, heading, hint, item};

pub(super) enum Dialog {
    Export(export::Form),
    Table(table::Order),
    Share,
    Help,
}

impl Dialog {
    pub fn table() -> Self {
        Self::Table(table::Order::default())
    }

    pub fn export() -> Self {
        Self::Export(export::Form::default())
    }
}

pub(super) fn show(ui: &Ui, session: &mut Session) {
    let Some(mut dialog) = session.dialog.take() else { return };
    let (palette, screen) = (session.palette(), ui.ctx().content_rect());
    let (title, width): (_, f32) = match dialog {
        Dialog::Export(_) => ("Export", 690.0),
        Dialog::Table(_) => ("All curves", 1060.0),
        Dialog::Share => ("Share", 380.0),
        Dialog::Help => ("Help", 440.0),
    };
    let frame = palette
        .card()
        .fill(palette.panel)
        .inner_margin(Margin::same(14))
        .shadow(ui.visuals().window_shadow);
    let modal = egui::Modal::new(egui::Id::unique(title))
        .frame(frame)
        .backdrop_color(egui::Color32::from_black_alpha(90));
    let modal = modal.show(ui.ctx(), |ui| {
        ui.set_width(width.min(screen.width() - 46.0));
        let header = |ui: &mut Ui| {
            let closed = Button::icon(Icon::Close, "Close").show(ui).clicked();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.label(RichText::new(title).font(bold(17.0)))
            });
            closed
        };
        let closed = ui
            .allocate_ui_with_layout(
                egui::vec2(ui.available_width(), 30.0),
                Layout::right_to_left(Align::Center),
                header,
            )
            .inner;
        let tallest = screen.height() - 90.0;
        let body = egui::ScrollArea::vertical()
            .max_height(tallest)
            .min_scrolled_height(tallest)
            .show(ui, |ui| match &mut dialog {
                Dialog::Export(form) => form.show(ui, session),
                Dialog::Table(order) => order.show(ui, session),
                Dialog::Share => share(ui, session),
                Dialog::Help => help(ui),
            });
        closed || body.inner
    });
    if modal.inner || modal.should_close() {
        [Slot::Preview, Slot::Download, Slot::Table]
            .into_iter()
            .for_each(|slot| session.jobs.forget(slot));
        ui.ctx().request_repaint();
    } else {
        session.dialog = Some(dialog);
    }
}

/// Like the other bodies, returns whether the dialog is done.
fn share(ui: &mut Ui, session: &mut Session) -> bool {
    ui.spacing_mut().item_spacing.y = 6.0;
    let choices = [
        (
            Snippet::Link,
            "Copy link",
            "Opens this view, with its camera and any definition that you typed.",
        ),
        (Snippet::Element, "Embed in a page", "Copies two lines of HTML that make a live figure."),
        (
            Snippet::Iframe,
            "Embed as an iframe",
            "Copies one line, for sites that allow no scripts.",
        ),
    ];
    let is_chosen = |ui: &mut Ui, title, sentence| {
        let response = item(ui, title, sentence, false);
        ui.painter().rect_stroke(
            response.rect,
            CORNER,
            session.palette().hairline(),
            egui::StrokeKind::Inside,
        );
        response.clicked()
    };
    let chosen =
        choices.into_iter().filter(|&(_, title, sentence)| is_chosen(ui, title, sentence)).last();
    if session.editor.has_fault() {
        fault(ui, "Your text has a fault, so these share the last curve that was drawn.");
    }
    if session.host.is_local {
        hint(
            ui,
            "The viewer runs on this computer, so these work only here. For others, put its dist folder on a web server and share from there.",
        );
    }
    session.effects.extend(chosen.map(|(what, ..)| Effect::Copy { what }));
    chosen.is_some()
}

fn help(ui: &mut Ui) -> bool {
    let pointer = [
        ("Drag", "Orbit, or pan a flat picture"),
        ("Shift drag", "Pan in 3D; so do two fingers"),
        ("Alt drag", "Draw a box, and see the sections that cover it"),
        ("Wheel, pinch", "Zoom"),
        ("Click", "Pick a cell"),
        ("Double click", "Step into a child, or zoom a flat picture"),
        ("Drop a file", "Open a definition or an export"),
    ];
    hint(
        ui,
        "A ring marks the start of the path and a disc its end. Thin lines are jumps between cells that do not touch, and dashes are where the curve leaves a slice.",
    );
    for (title, rows) in [("Pointer", &pointer[..]), ("Keys", SHORTCUTS)] {
        heading(ui, title);
        egui::Grid::new(title).min_col_width(88.0).spacing([8.0, 1.0]).show(ui, |ui| {
            for (keys, action) in rows {
                ui.label(RichText::new(*keys).font(bold(12.0)));
                hint(ui, action);
                ui.end_row();
            }
        });
    }
    ui.add_space(4.0);
    hint(
        ui,
        "The curves and their notation are from Herman Haverkort, “Sixteen space-filling curves and traversals for d-dimensional cubes and simplices”, arXiv:1711.04473.",
    );
    false
}
