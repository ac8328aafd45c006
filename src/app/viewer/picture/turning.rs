//! The builder's buttons under the picture, which turn, mirror and reverse the selected child.

use egui::{Align, Layout, Ui, vec2};

use crate::app::viewer::session::Session;
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::{Button, Choice, hint, menu, text_width};
use crate::engine::blueprint::Pose;
use crate::engine::notation::Transform;
use crate::picture::axis_name;

/// The width of the row of buttons in 2D, and in higher dimensions, where two of them open menus.
const WIDTHS: [f32; 2] = [250.0, 280.0];

/// Shows the buttons that transform the selected child, or a hint if no child is selected.
pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Some(draft) = session.model.shown().buildable.clone() else { return };
    let dim = draft.blueprint.dim();
    let advice = match session.model.state().builder.and_then(|builder| builder.placed) {
        Some(_) => "Click the child that comes next.",
        None => "Click a child to turn, mirror or reverse it.",
    };
    let chosen = session.model.state().builder.and_then(|builder| builder.chosen);
    let width = chosen.map_or(text_width(ui, advice, 12.0) + 2.0, |_| WIDTHS[usize::from(dim > 2)]);
    let size = vec2(width.min(ui.available_width()), CONTROL_HEIGHT);
    ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.set_min_height(CONTROL_HEIGHT);
        let Some(child) = chosen else { return hint(ui, advice) };
        ui.spacing_mut().item_spacing.x = 4.0;
        ui.label(format!("Child {} ", child + 1));
        let present = &draft.blueprint.transforms[child];
        let moved = if draft.blueprint.scheme.is_some() {
            // A simplex fits its tile in only one other way: mirrored in 2D, and turned by half in 3D.
            let flip = present.conjugate(&Pose::FLIPPED.transform(dim));
            one_of(ui, if dim == 2 { "Mirror" } else { "Turn" }, vec![(flip, String::new())])
        } else {
            one_of(ui, "Turn", quarter_turns(dim)).or(one_of(ui, "Mirror", mirrors(dim)))
        };
        let reversed = one_of(
            ui,
            "Reverse",
            vec![(Transform::identity(dim).with_direction(true), String::new())],
        );
        if let Some(change) = moved.or(reversed) {
            session.turn_chosen(change.compose(present));
        }
    });
}

/// Offers labelled transforms under the name `verb`: as a button for a single transform, and as a
/// menu for several. Returns the transform that the user chose in this frame.
fn one_of(ui: &mut Ui, verb: &str, changes: Vec<(Transform, String)>) -> Option<Transform> {
    if let [(only, _)] = changes[..] {
        return Button::new(verb).show(ui).clicked().then_some(only);
    }
    let choices: Vec<_> =
        changes.into_iter().map(|(change, words)| Choice::new(change, words)).collect();
    menu(ui, verb, verb, None, &choices)
}

/// A quarter turn in the plane of each pair of axes, with its label.
fn quarter_turns(dim: usize) -> Vec<(Transform, String)> {
    let planes = (0..dim).flat_map(|from| (from + 1..dim).map(move |to| (from, to)));
    let turn = |(from, to): (usize, usize)| {
        let mut entries = Transform::identity(dim).entries().to_vec();
        entries.swap(from, to);
        entries[to] *= -1;
        (Transform::forwards(entries), format!("From {} to {}", axis_name(from), axis_name(to)))
    };
    planes.map(turn).collect()
}

/// The reflection along each axis, with its label. In 2D there is only one, since turns make the
/// others from it.
fn mirrors(dim: usize) -> Vec<(Transform, String)> {
    let mirror = |axis: usize| {
        let mut entries = Transform::identity(dim).entries().to_vec();
        entries[axis] *= -1;
        (Transform::forwards(entries), format!("Along {}", axis_name(axis)))
    };
    (0..if dim == 2 { 1 } else { dim }).map(mirror).collect()
}
