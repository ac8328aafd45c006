//! Keyboard shortcuts. Those that move the camera are in `picture/input.rs`.

use egui::{Event, FocusDirection, Key};

use super::dialogs::Dialog;
use super::protocol::{Control, Effect, Snippet};
use super::session::Session;
use crate::catalog::catalog;
use crate::scene::settings::{Projection, Style};

/// For the help sheet.
pub(super) const SHORTCUTS: &[(&str, &str)] = &[
    ("Arrows", "Orbit, or pan a flat picture"),
    ("+  −", "Zoom in, zoom out"),
    ("0", "Reset the camera"),
    ("[  ]", "Lower or raise the level"),
    ("D  Shift D", "Raise or lower the dimension"),
    ("N  Shift N", "Next or previous curve"),
    ("P", "Next projection"),
    ("S", "Next style"),
    ("Space", "Play or pause"),
    (",  .", "One cell back or forward"),
    ("C", "Pick the cell at the head of the path"),
    ("I  O", "Step into the picked cell's child, step out"),
    ("E", "Export"),
    ("L", "Copy a link to this view"),
    ("Enter", "Go to the controls; Tab moves between them"),
    ("Escape", "Close, or leave the figure"),
    ("?", "This sheet"),
];

/// Whether keys are meant for the picture rather than for a control or a dialog.
pub(super) fn are_free(ui: &egui::Ui, session: &Session) -> bool {
    session.dialog.is_none()
        && !egui::Popup::is_any_open(ui.ctx())
        && ui.memory(|memory| memory.focused().is_none())
}

pub(super) fn handle(ui: &egui::Ui, session: &mut Session) {
    if session.dialog.is_some() || ui.ctx().text_edit_focused() {
        return;
    }
    let is_free = are_free(ui, session);
    if is_free && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter)) {
        ui.memory_mut(|memory| memory.move_focus(FocusDirection::Next));
    }
    for event in ui.input(|input| input.events.clone()) {
        match event {
            Event::Text(text) if text != " " || is_free => act(&text, session),
            _ => {}
        }
    }
}

fn act(key: &str, session: &mut Session) {
    let view = session.model.view().clone();
    let (level, dim) = (view.grid.level(), view.base.dim());
    let offered = session.host.controls.clone();
    let offers = |control| offered.contains(&control);
    let model = &mut session.model;
    match key {
        "0" => model.reset_camera(),
        "[" if offers(Control::Level) => model.set_level(level.saturating_sub(1)),
        "]" if offers(Control::Level) => model.set_level(level + 1),
        "d" if offers(Control::Dim) => model.set_dim(dim + 1),
        "D" if offers(Control::Dim) => model.set_dim(dim - 1),
        "n" | "N" if offers(Control::Curve) => {
            let current = catalog()
                .iter()
                .position(|entry| Some(entry.name()) == view.entry.map(|own| own.name()));
            let step = if key == "n" { 1 } else { catalog().len() - 1 };
            model.choose_curve(
                &catalog()[current.map_or(0, |current| (current + step) % catalog().len())],
            );
        }
        "p" if offers(Control::Projection) => {
            model.set_projection(after(Projection::ALL, view.projection))
        }
        "s" if offers(Control::Style) => model.set_style(after(Style::ALL, view.style)),
        "i" => {
            let inside =
                model.settings().cell.and_then(|cell| view.child_holding(view.grid.level(), cell));
            model.step_in(inside.unwrap_or(0));
        }
        "o" => model.step_out(),
        " " if offers(Control::Play) => session.toggle_play(),
        "," if offers(Control::Play) => session.step(-1.0),
        "." if offers(Control::Play) => session.step(1.0),
        "e" if offers(Control::Export) => session.dialog = Some(Dialog::export()),
        "l" if offers(Control::Share) => session.effects.push(Effect::Copy { what: Snippet::Link }),
        "?" => session.dialog = Some(Dialog::Help),
        _ => {}
    }
}

fn after<T: Copy + PartialEq>(all: &[T], current: T) -> T {
    all[all.iter().position(|&item| item == current).map_or(0, |place| (place + 1) % all.len())]
}
