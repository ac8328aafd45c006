//! Keyboard shortcuts. The keys that move the camera, and C, are handled in `picture/gesture.rs`
//! and `picture/input.rs`. `dialogs/help.rs` lists them all for the user.

use egui::{Event, Key, Modifiers};

use super::dialogs::share;
use super::panels::{search, toolbar};
use super::session::Session;
use crate::app::model::Dialog;
use crate::app::model::actions::{Aim, Build, Choose, Guide, Open, Play, Show};
use crate::app::model::{Action, Model};
use crate::app::protocol::{Control, Effect, Site, Snippet};
use crate::engine::catalog::{Named, listed};
use crate::picture::Camera;
use crate::picture::settings::{Choice, Projection};

/// Whether key presses should go to the picture: no dialog or menu is open, and no control has the
/// keyboard focus.
pub(super) fn are_free(ui: &egui::Ui, session: &Session) -> bool {
    session.model.panels().dialog.is_none()
        && !egui::Popup::is_any_open(ui.ctx())
        && ui.memory(|memory| memory.focused().is_none())
}

/// Acts on the keys pressed in this frame.
pub(super) fn handle(ui: &egui::Ui, session: &mut Session) {
    if session.model.panels().dialog.is_some() {
        return;
    }
    undo_or_redo(ui, session);
    if ui.input(|input| input.key_pressed(Key::Escape)) && !egui::Popup::is_any_open(ui.ctx()) {
        if session.model.panels().is_presenting {
            session.act(Open::Presenting(false));
        } else if session.model.open_tour().is_some() {
            session.act(Guide::CloseTour);
        }
    }
    let is_free = are_free(ui, session);
    for event in ui.input(|input| input.events.clone()) {
        // Space presses the focused control, if there is one.
        if let Event::Text(key) = event
            && (key != " " || is_free)
        {
            match action_of(&key, session) {
                Some(action) => session.model.perform(&*action),
                None => run_command(&key, session),
            }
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
        session.model.undo();
    }
}

/// The action of a typed character, if it has one and the page offers its control.
fn action_of(key: &str, session: &Session) -> Option<Box<dyn Action>> {
    let (view, panels) = (session.model.view(), session.model.panels());
    let dim = view.route().base_dim();
    let cells = session.cells_drawn;
    let offers = |control| session.offers(control);
    Some(match key {
        "0" => Box::new(Aim::Camera(Camera::home(&view.settings))),
        "[" if offers(Control::Level) => {
            Box::new(Choose::Level(view.stated_level().checked_sub(1)?))
        }
        "]" if offers(Control::Level) => Box::new(Choose::Level(view.stated_level() + 1)),
        "d" if offers(Control::Dim) => Box::new(Choose::Dimension(dim + 1)),
        "D" if offers(Control::Dim) => Box::new(Choose::Dimension(dim - 1)),
        "n" if offers(Control::Curve) => Box::new(along_catalog(&session.model, 1)?),
        "N" if offers(Control::Curve) => Box::new(along_catalog(&session.model, -1)?),
        "p" if offers(Control::Projection) => {
            Box::new(Show::Projection(next_projection(&session.model)))
        }
        "s" if offers(Control::Style) => {
            Box::new(Show::Style(next_choice(view.style, |style| view.takes_style(style))))
        }
        "a" if offers(Control::Style) => Box::new(Show::Apart(view.settings.apart() == 0.0)),
        "g" if offers(Control::Level) && offers(Control::Play) => Box::new(Play::Grow(None)),
        "b" if offers(Control::Editor) => Box::new(Build::Open),
        "f" if !session.host.controls.is_empty() => {
            Box::new(Open::Presenting(!panels.is_presenting))
        }
        "i" => {
            let child = view.settings.cell.and_then(|cell| view.child_holding(view.node(cell)));
            Box::new(Show::Child(child.unwrap_or(0)))
        }
        "o" => Box::new(Show::Parent),
        " " if offers(Control::Play) => Box::new(Play::of_button(&view.settings, panels.motion)),
        "," if offers(Control::Play) => Box::new(Play::Step { is_forward: false, cells }),
        "." if offers(Control::Play) => Box::new(Play::Step { is_forward: true, cells }),
        "e" if offers(Control::Export) => Box::new(Open::Dialog(Some(Dialog::Export))),
        "?" => Box::new(Open::Dialog(Some(Dialog::Help))),
        _ => return None,
    })
}

/// Runs the shortcuts that need the page.
fn run_command(key: &str, session: &mut Session) {
    let needs_dialog = session.host.site == Site::Absent || share::caveat(session).is_some();
    match key {
        "l" if session.offers(Control::Share) && needs_dialog => session.open_dialog(Dialog::Share),
        "l" if session.offers(Control::Share) => {
            session.effects.push(Effect::Copy { what: Snippet::Link })
        }
        "/" if session.offers(Control::Curve) => search::begin(session),
        _ => {}
    }
}

/// The choice of the next curve in the catalogue that can be shown, going forwards if `direction`
/// is 1 and backwards if it is −1. From a curve that is not listed, it starts at the first entry.
fn along_catalog(model: &Model, direction: isize) -> Option<Choose> {
    let entries: Vec<_> = listed().map(Named::from).collect();
    let current = entries.iter().position(|&named| Some(named) == model.view().named());
    let first = current.map_or(0, |position| position as isize + direction);
    let positions = (0..entries.len() as isize).map(|steps| first + steps * direction);
    let entry = |position: isize| entries[position.rem_euclid(entries.len() as isize) as usize];
    positions.map(|position| Choose::Curve(entry(position))).find(|choice| model.allows(choice))
}

/// A projection that would be refused is skipped, or the key could never get past it.
fn next_projection(model: &Model) -> Projection {
    let current = model.view().axes.projection;
    next_choice(current, |projection| {
        let is_offered = toolbar::is_worth_offering(projection, model.view());
        projection == current || (is_offered && model.allows(&Show::Projection(projection)))
    })
}

/// Returns the first choice after `current` for which `applies` is true, wrapping round. It must be
/// true for at least one choice.
fn next_choice<T: Choice>(current: T, applies: impl Fn(T) -> bool) -> T {
    let later = T::ALL.iter().cycle().skip_while(|&&value| value != current).skip(1);
    later.copied().find(|&value| applies(value)).expect("the values come round for ever")
}
