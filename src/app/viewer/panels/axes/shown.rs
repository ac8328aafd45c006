//! The menus that choose the two or three axes on screen.

use egui::Ui;

use crate::app::model::Model;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::widgets::{Button, Choice, menu};
use crate::picture::settings::List;
use crate::picture::{View, axis_name};

const MENUS: [&str; 3] = ["First axis shown", "Second axis shown", "Third axis shown"];
/// The one place that may be left without an axis, for a flat picture.
const OPTIONAL_PLACE: usize = 2;

pub(super) fn row(ui: &mut Ui, model: &mut Model, view: &View) {
    let dim = view.facts().dim;
    let choice = |axis: Option<usize>| Choice::new(axis, label(axis));
    for (place, name) in MENUS.into_iter().enumerate().take(dim) {
        let mut choices: Vec<_> = (0..dim).map(|axis| choice(Some(axis))).collect();
        if place == OPTIONAL_PLACE {
            choices.push(choice(None));
        }
        let current = view.axes.shown.get(place).copied();
        if let Some(axis) = menu(ui, name, &label(current), Some(current), &choices) {
            show_axis(model, view, place, axis);
        }
    }
    if view.settings.axes.is_some()
        && Button::icon(Icon::Close, "Choose the axes automatically").show(ui).clicked()
    {
        model.edit(|settings| settings.axes = None);
    }
}

fn label(axis: Option<usize>) -> String {
    axis.map_or("None".into(), axis_name)
}

/// Choosing an axis that is shown elsewhere swaps the two.
fn show_axis(model: &mut Model, view: &View, place: usize, chosen: Option<usize>) {
    let mut axes: Vec<_> =
        (0..MENUS.len()).map(|place| view.axes.shown.get(place).copied()).collect();
    if let Some(other) = axes.iter().position(|&axis| axis.is_some() && axis == chosen) {
        axes.swap(place, other);
    }
    axes[place] = chosen;
    let from_one = axes.into_iter().flatten().map(|axis| axis as u32 + 1).collect();
    model.edit(|settings| {
        settings.axes = Some(List(from_one));
        settings.projection = Some(view.axes.projection);
    });
}
