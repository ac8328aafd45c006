//! Which axes are shown, sliced and turned.

use egui::{RichText, Ui};

use crate::scene::settings::{List, Turn};
use crate::scene::{View, axis_name};
use crate::viewer::icons::Icon;
use crate::viewer::motion::Motion;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::CONTROL_HEIGHT;
use crate::viewer::widgets::{Button, check, heading, hint, menu, slider};

const MOST_TURNS: usize = 6;

/// In a figure that offers slices alone, only the axes that are sliced or hidden get a row.
fn is_brief(session: &Session) -> bool {
    !session.offers(Control::Look)
}

fn slice_axes(session: &Session) -> Vec<usize> {
    let view = session.model.view();
    let dim = view.curve().dim();
    let is_sliced = |axis: usize| view.settings.slices().iter().any(|slice| slice.axis == axis + 1);
    (0..dim)
        .rev()
        .filter(|&axis| {
            !is_brief(session) || axis + 1 == dim || is_sliced(axis) || view.hidden.contains(&axis)
        })
        .collect()
}

pub(in crate::viewer) fn brief_height(session: &Session) -> f32 {
    slice_axes(session).len().min(4) as f32 * (CONTROL_HEIGHT + 2.0)
}

pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if !is_brief(session) {
        heading(ui, "Shown");
        shown(ui, session, &view);
        heading(ui, "Slice");
        hint(ui, "Keep one layer of cells. Dashes show where the curve leaves it and comes back.");
    }
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        for axis in slice_axes(session) {
            ui.push_id(axis, |ui| ui.horizontal(|ui| slice(ui, session, &view, axis)));
        }
    });
    if !is_brief(session) && view.curve().dim() > 1 {
        heading(ui, "Rotate");
        turns(ui, session, &view);
    }
}

fn axis_menu(
    ui: &mut Ui,
    name: &str,
    current: Option<usize>,
    dim: usize,
    optional: bool,
) -> Option<Option<usize>> {
    let axes = (0..dim).map(|axis| (Some(axis), axis_name(axis), ""));
    let choices: Vec<_> = axes.chain(optional.then(|| (None, "None".into(), ""))).collect();
    menu(ui, name, &current.map_or("None".into(), axis_name), &current, &choices)
}

fn shown(ui: &mut Ui, session: &mut Session, view: &View) {
    let dim = view.curve().dim();
    ui.horizontal(|ui| {
        for (place, name) in ["First axis shown", "Second axis shown", "Third axis shown"]
            .into_iter()
            .enumerate()
            .take(dim)
        {
            let Some(choice) = axis_menu(ui, name, view.shown.get(place).copied(), dim, place == 2)
            else {
                continue;
            };
            let mut axes: Vec<_> = (0..3).map(|place| view.shown.get(place).copied()).collect();
            // Choosing an axis that is shown elsewhere swaps the two.
            if let Some(other) = axes.iter().position(|&axis| axis.is_some() && axis == choice) {
                axes.swap(place, other);
            }
            axes[place] = choice;
            let axes = List(axes.into_iter().flatten().map(|axis| axis as u32 + 1).collect());
            session.model.edit(|settings| {
                (settings.axes, settings.projection) = (Some(axes), Some(view.projection))
            });
        }
        if view.settings.axes.is_some()
            && Button::icon(Icon::Close, "Choose the axes automatically").show(ui).clicked()
        {
            session.model.edit(|settings| settings.axes = None);
        }
    });
}

fn slice(ui: &mut Ui, session: &mut Session, view: &View, axis: usize) {
    let (name, last) = (axis_name(axis), view.grid.max_coordinate(axis));
    let current = view
        .settings
        .slices()
        .iter()
        .find(|slice| slice.axis == axis + 1)
        .map(|slice| slice.coordinate);
    let left = ui.cursor().left();
    ui.set_min_height(CONTROL_HEIGHT);
    if let Some(on) = check(ui, &name, current.is_some()) {
        session.model.set_slice(axis, on.then_some(0));
    }
    ui.add_space((left + 52.0 - ui.cursor().left()).max(0.0));
    let width = ui.available_width() - 82.0;
    let moved = ui.scope(|ui| {
        ui.multiply_opacity(if current.is_some() { 1.0 } else { 0.45 });
        slider(ui, &format!("Slice of {name}"), current.unwrap_or(0), 0..=last, width)
    });
    if let Some(coordinate) = moved.inner {
        session.model.set_slice(axis, Some(coordinate.min(last)));
    }
    let text = RichText::new(current.map_or("all".into(), |coordinate| coordinate.to_string()))
        .color(session.palette().muted);
    ui.add_sized([34.0, CONTROL_HEIGHT], egui::Label::new(text).truncate());
    let is_sweeping =
        matches!(session.motion, Some(Motion::Sweep { axis: own, .. }) if own == axis);
    if Button::icon(if is_sweeping { Icon::Pause } else { Icon::Play }, &format!("Sweep {name}"))
        .show(ui)
        .clicked()
    {
        session.model.set_slice(axis, current.or(Some(0)));
        session.motion =
            (!is_sweeping).then(|| Motion::Sweep { axis, due: ui.input(|input| input.time) + 0.3 });
    }
}

fn turns(ui: &mut Ui, session: &mut Session, view: &View) {
    let dim = view.curve().dim();
    let mut turns = view.settings.rotate.clone().map_or(Vec::new(), |list| list.0);
    let (before, mut removed) = (turns.clone(), None);
    for (number, turn) in turns.iter_mut().enumerate() {
        let row = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            if let Some(Some(axis)) = axis_menu(ui, "Turn from", Some(turn.from - 1), dim, false) {
                (turn.from, turn.to) =
                    (axis + 1, if turn.to == axis + 1 { turn.from } else { turn.to });
            }
            if let Some(Some(axis)) = axis_menu(ui, "Turn towards", Some(turn.to - 1), dim, false) {
                (turn.to, turn.from) =
                    (axis + 1, if turn.from == axis + 1 { turn.to } else { turn.from });
            }
            if let Some(degrees) =
                slider(ui, "Angle", turn.degrees, -180.0..=180.0, ui.available_width() - 70.0)
            {
                turn.degrees = degrees.round();
            }
            let is_spinning = session.motion == Some(Motion::Spin(number));
            if Button::icon(if is_spinning { Icon::Pause } else { Icon::Play }, "Spin")
                .show(ui)
                .clicked()
            {
                session.motion = (!is_spinning).then_some(Motion::Spin(number));
            }
            if Button::icon(Icon::Close, "Remove the rotation").show(ui).clicked() {
                (removed, session.motion) = (Some(number), None);
            }
        };
        ui.push_id(number, |ui| ui.horizontal(row));
    }
    removed.map(|number| turns.remove(number));
    if turns.len() < MOST_TURNS && Button::new("Add a rotation").show(ui).clicked() {
        turns.push(Turn { from: turns.len() % (dim - 1) + 1, to: dim, degrees: 30.0 });
    }
    if turns != before {
        session.model.edit(|settings| settings.rotate = (!turns.is_empty()).then_some(List(turns)));
    }
}
