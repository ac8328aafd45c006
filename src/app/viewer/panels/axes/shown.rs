//! The menus that choose the two or three axes on screen.

use egui::Ui;

use crate::app::model::actions::Show;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, menu};
use crate::picture::{View, axis_name};

/// The accessible names of the menus, one for each slot in the list of shown axes.
const MENUS: [&str; 3] = ["First axis shown", "Second axis shown", "Third axis shown"];
/// The index of the only menu that may be set to no axis, which gives a flat picture.
const OPTIONAL_SLOT: usize = 2;

/// Shows a menu for each axis on screen, and a button that returns to the automatic choice.
pub(super) fn row(ui: &mut Ui, session: &mut Session, view: &View) {
    let dim = view.facts().dim;
    let choice = |axis: Option<usize>| Choice::new(axis, label(axis));
    for (slot, name) in MENUS.into_iter().enumerate().take(dim) {
        let mut choices: Vec<_> = (0..dim).map(|axis| choice(Some(axis))).collect();
        if slot == OPTIONAL_SLOT {
            choices.push(choice(None));
        }
        let current = view.axes.shown.get(slot).copied();
        if let Some(axis) = menu(ui, name, &label(current), Some(current), &choices) {
            show_axis(session, view, slot, axis);
        }
    }
    if view.settings.axes.is_some()
        && Button::icon(Icon::Close, "Choose the axes automatically").show(ui).clicked()
    {
        session.act(Show::Axes(Vec::new()));
    }
}

fn label(axis: Option<usize>) -> String {
    axis.map_or("None".into(), axis_name)
}

/// Puts the axis `chosen` at index `slot` of the shown axes, or empties that slot for `None`. If
/// the axis is already shown in another slot, the two slots are swapped.
fn show_axis(session: &mut Session, view: &View, slot: usize, chosen: Option<usize>) {
    let mut axes: Vec<_> =
        (0..MENUS.len()).map(|slot| view.axes.shown.get(slot).copied()).collect();
    if let Some(other) = axes.iter().position(|&axis| axis.is_some() && axis == chosen) {
        axes.swap(slot, other);
    }
    axes[slot] = chosen;
    let one_based = axes.into_iter().flatten().map(|axis| axis as u32 + 1).collect();
    session.act(Show::Axes(one_based));
}
