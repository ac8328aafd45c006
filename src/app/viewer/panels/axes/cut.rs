//! The controls for the cut, which hides everything beyond a point on one axis.

use egui::Ui;

use crate::app::model::actions::Drag;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::colour;
use crate::app::viewer::widgets::{Choice, coloured_slider, menu};
use crate::picture::settings::Cut;
use crate::picture::{View, axis_name};

/// Shows a menu for the axis to cut and a slider for where to cut it. Moving the slider to its end
/// removes the cut.
pub(super) fn row(ui: &mut Ui, session: &mut Session, view: &View) {
    // With no cut, the slider is at the top of the last axis shown, which points up in 3D.
    let default_axis = view.axes.shown.last().map_or(1, |axis| axis + 1);
    let current = view.settings.cut.unwrap_or(Cut { axis: default_axis, fraction: 1.0 });
    let choices: Vec<_> =
        (1..=view.facts().dim).map(|axis| Choice::new(axis, axis_name(axis - 1))).collect();
    if let Some(axis) =
        menu(ui, "Axis to cut", &axis_name(current.axis - 1), Some(current.axis), &choices)
    {
        let fraction = view.settings.cut.map_or(0.5, |cut| cut.fraction);
        session.act(Drag::Cut(Some(Cut { axis, fraction })));
    }
    let shade = colour(session.ink().axis(current.axis - 1));
    if let Some(fraction) = coloured_slider(
        shade,
        ui,
        "Place of the cut",
        current.fraction,
        0.0..=1.0,
        ui.available_width() - 4.0,
    ) {
        let fraction = (fraction * 100.0).round() / 100.0;
        session.act(Drag::Cut((fraction < 1.0).then_some(Cut { fraction, ..current })));
    }
}
