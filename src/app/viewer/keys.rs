//! Keyboard shortcuts. The keys that move the camera, and C, are handled in `picture/gesture.rs`
//! and `picture/input.rs`.

use egui::{Event, Key, Modifiers};

use super::session::{Dialog, Session};
use crate::app::model::Model;
use crate::app::protocol::{Control, Effect, Site, Snippet};
use crate::engine::catalog::listed;
use crate::picture::settings::{Choice, Projection};

/// Each shortcut's keys and what it does, as the help dialog lists them.
pub(super) const SHORTCUTS: &[(&str, &str)] = &[
    ("Arrows", "Orbit, or pan a flat picture"),
    ("+  −", "Zoom in, zoom out"),
    ("0", "Reset the camera"),
    ("[  ]", "Lower or raise the level"),
    ("D  Shift D", "Raise or lower the dimension"),
    ("N  Shift N", "Next or previous curve"),
    ("P", "Next projection"),
    ("S", "Next style"),
    ("A", "Draw the children apart, or together"),
    ("G", "Grow this level from the one before"),
    ("B", "Build a curve by hand"),
    ("Space", "Play or pause"),
    (",  .", "One cell back or forward"),
    ("C", "Pick the cell at the head of the path"),
    ("I  O", "Step into the picked cell's child, step out"),
    ("Ctrl Z  Ctrl Y", "Undo, redo"),
    ("F", "Present: only the picture"),
    ("E", "Export"),
    ("L", "Copy a link to this view"),
    ("Enter", "Go to the controls; Tab moves between them"),
    ("Escape", "Close, or leave the figure"),
    ("?", "This sheet"),
];

/// Whether key presses should go to the picture: no dialog or menu is open, and no control has the
/// keyboard focus.
pub(super) fn are_free(ui: &egui::Ui, session: &Session) -> bool {
    session.dialog.is_none()
        && !egui::Popup::is_any_open(ui.ctx())
        && ui.memory(|memory| memory.focused().is_none())
}

/// Acts on the keys pressed in this frame.
pub(super) fn handle(ui: &egui::Ui, session: &mut Session) {
    if session.dialog.is_some() {
        return;
    }
    undo_or_redo(ui, session);
    if session.is_presenting && ui.input(|input| input.key_pressed(Key::Escape)) {
        session.is_presenting = false;
    }
    let is_free = are_free(ui, session);
    for event in ui.input(|input| input.events.clone()) {
        // Space presses the focused control, if there is one.
        if let Event::Text(key) = event
            && (key != " " || is_free)
        {
            run_shortcut(&key, session);
        }
    }
}

fn undo_or_redo(ui: &egui::Ui, session: &mut Session) {
    let is_pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
    if is_pressed(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z)
        || is_pressed(Modifiers::COMMAND, Key::Y)
    {
        session.model.redo();
    } else if is_pressed(Modifiers::COMMAND, Key::Z) {
        session.undo();
    }
}

/// Runs the shortcut for a typed character, if there is one and the page offers its control.
fn run_shortcut(key: &str, session: &mut Session) {
    let view = session.model.view().clone();
    let level = view.level;
    let dim = view.route().base_dim();
    let offers = |control| session.offers(control);
    match key {
        "0" => session.model.reset_camera(),
        "[" if offers(Control::Level) => session.model.set_level(level.saturating_sub(1)),
        "]" if offers(Control::Level) => session.model.set_level(level + 1),
        "d" if offers(Control::Dim) => session.set_dim(dim + 1),
        "D" if offers(Control::Dim) => session.set_dim(dim - 1),
        "n" if offers(Control::Curve) => move_along_catalog(&mut session.model, 1),
        "N" if offers(Control::Curve) => move_along_catalog(&mut session.model, -1),
        "p" if offers(Control::Projection) => {
            let suits = |projection: Projection| projection.kind().suits(&view.path);
            let next = next_choice(view.axes.projection, suits);
            session.model.set_projection(next);
            // A projection that is refused is skipped, or the key could never get past it.
            if session.model.refusal.is_some() {
                session.model.set_projection(next_choice(next, suits));
            }
        }
        "s" if offers(Control::Style) => {
            session.model.set_style(next_choice(view.style, |style| style.suits(&view.path)))
        }
        "a" if offers(Control::Style) => session.model.toggle_apart(),
        "g" if offers(Control::Level) && offers(Control::Play) => session.grow(None),
        "b" if offers(Control::Editor) => session.open_builder(),
        "f" if !session.host.controls.is_empty() => session.is_presenting = !session.is_presenting,
        "i" => step_towards_picked_cell(&mut session.model),
        "o" => session.model.step_out(),
        " " if offers(Control::Play) => session.toggle_play(),
        "," if offers(Control::Play) => session.step(-1.0),
        "." if offers(Control::Play) => session.step(1.0),
        "e" if offers(Control::Export) => session.dialog = Some(Dialog::Export),
        "l" if offers(Control::Share) && session.host.site == Site::Absent => {
            session.dialog = Some(Dialog::Share)
        }
        "l" if offers(Control::Share) => session.effects.push(Effect::Copy { what: Snippet::Link }),
        "?" => session.dialog = Some(Dialog::Help),
        _ => {}
    }
}

/// Switches to the curve `offset` entries further on in the catalogue, wrapping round. From a curve
/// that is not listed, switches to the first entry.
fn move_along_catalog(model: &mut Model, offset: isize) {
    let entries: Vec<_> = listed().collect();
    let current = model.view().named();
    let next = match entries.iter().position(|&entry| Some(entry.into()) == current) {
        Some(index) => (index as isize + offset).rem_euclid(entries.len() as isize) as usize,
        None => 0,
    };
    model.choose_curve(entries[next]);
}

/// Moves the focus to the child that holds the picked cell, or else to the first child.
fn step_towards_picked_cell(model: &mut Model) {
    let view = model.view();
    let child = model.settings().cell.and_then(|cell| view.child_holding(view.node(cell)));
    model.step_in(child.unwrap_or(0));
}

/// Returns the first choice after `current` for which `applies` is true, wrapping round. It must be
/// true for at least one choice.
fn next_choice<T: Choice>(current: T, applies: impl Fn(T) -> bool) -> T {
    let later = T::ALL.iter().cycle().skip_while(|&&value| value != current).skip(1);
    later.copied().find(|&value| applies(value)).expect("the values come round for ever")
}
