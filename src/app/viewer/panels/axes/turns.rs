//! The list of rotations, each in the plane of two axes.

use egui::Ui;

use crate::app::model::Motion;
use crate::app::model::actions::{Drag, Play};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, hint, menu, slider};
use crate::picture::settings::{List, Turn};
use crate::picture::{View, axis_name};

const MAX_TURNS: usize = 6;
const NEW_TURN_DEGREES: f64 = 30.0;
/// The width that the angle slider leaves for the two buttons after it.
const BUTTONS_WIDTH: f32 = 70.0;

/// Shows a row for each rotation, and a button to add one. The path must have at least two
/// dimensions.
pub(super) fn show(ui: &mut Ui, session: &mut Session, view: &View) {
    let dim = view.facts().dim;
    debug_assert!(dim > 1);
    let before = view.settings.rotate.clone().map_or(Vec::new(), |List(turns)| turns);
    let mut turns = before.clone();
    let mut removed = None;
    for (number, turn) in turns.iter_mut().enumerate() {
        let contents = |ui: &mut Ui| row(ui, session, turn, number, dim);
        let is_removed = ui.push_id(number, |ui| ui.horizontal(contents).inner).inner;
        hint(ui, &format!("Turned by {}°", turn.degrees.round()).replace('-', "−"));
        if is_removed {
            removed = Some(number);
            session.act(Play::Pause);
        }
    }
    if let Some(number) = removed {
        turns.remove(number);
    }
    if turns.len() < MAX_TURNS && Button::new("Add a rotation").show(ui).clicked() {
        // Successive rotations turn each of the other axes towards the last axis.
        let from = turns.len() % (dim - 1) + 1;
        turns.push(Turn { from, to: dim, degrees: NEW_TURN_DEGREES });
    }
    if turns != before {
        session.act(Drag::Turns(turns));
    }
}

/// Shows the controls that edit `turn`, the rotation at index `number`. Returns whether the user
/// asked to remove it.
fn row(ui: &mut Ui, session: &mut Session, turn: &mut Turn, number: usize, dim: usize) -> bool {
    ui.spacing_mut().item_spacing.x = 4.0;
    axis_menu(ui, "Turn from", &mut turn.from, &mut turn.to, dim);
    axis_menu(ui, "Turn towards", &mut turn.to, &mut turn.from, dim);
    let width = ui.available_width() - BUTTONS_WIDTH;
    if let Some(degrees) = slider(ui, "Angle", turn.degrees, -180.0..=180.0, width) {
        turn.degrees = degrees.round();
    }
    let is_spinning = session.model.panels().motion == Some(Motion::Spin(number));
    let icon = if is_spinning { Icon::Pause } else { Icon::Play };
    if Button::icon(icon, "Spin").show(ui).clicked() {
        session.act(if is_spinning { Play::Pause } else { Play::Spin(number) });
    }
    Button::icon(Icon::Close, "Remove the rotation").show(ui).clicked()
}

/// Shows a menu that edits `axis`, one of a rotation's two axes, which count from 1. Choosing the
/// axis `other` swaps the two.
fn axis_menu(ui: &mut Ui, name: &str, axis: &mut usize, other: &mut usize, dim: usize) {
    let choices: Vec<_> = (1..=dim).map(|axis| Choice::new(axis, axis_name(axis - 1))).collect();
    if let Some(chosen) = menu(ui, name, &axis_name(*axis - 1), Some(*axis), &choices) {
        if chosen == *other {
            *other = *axis;
        }
        *axis = chosen;
    }
}
