//! The buttons and temporary messages that float over the picture.

use egui::{Align, Layout, Rect, Ui, UiBuilder};

use super::messages;
use super::pane::Pane;
use crate::app::model::actions::{Aim, Open};
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::Button;
use crate::picture::Camera;

/// The gap between the floating controls and the edge of the picture, in points.
const MARGIN: f32 = 6.0;
/// The gap between two floating buttons.
const GAP: f32 = 4.0;
/// The width that the floating buttons take at the right of the picture, in points.
pub(super) const BUTTONS_WIDTH: f32 = 38.0;

/// Shows the buttons at the top right of `panes_area`, and the messages at its bottom left.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panes: &mut [Pane], panes_area: Rect) {
    let area = panes_area.shrink(MARGIN.min(panes_area.size().min_elem() / 2.0));
    let corner = |ui: &mut Ui, name: &str, layout: Layout| {
        ui.new_child(UiBuilder::new().id_salt(name).max_rect(area).layout(layout))
    };

    let mut top_right = corner(ui, "camera", Layout::top_down(Align::Max));
    tools(&mut top_right, session);

    let mut bottom_left = corner(ui, "messages", Layout::bottom_up(Align::Min));
    bottom_left.spacing_mut().item_spacing.y = 4.0;
    messages::show(&mut bottom_left, session, panes);
}

/// Shows the button that stops presenting, and under it the one that resets the camera.
fn tools(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.y = GAP;
    let view = session.model.view().clone();
    if session.model.panels().is_presenting
        && floating(ui, Button::icon(Icon::Close, "Stop presenting"))
    {
        session.act(Open::Presenting(false));
    }
    let has_moved = session.model.camera() != Camera::home(&view.settings) && view.has_space();
    if has_moved && floating(ui, Button::icon(Icon::Home, "Reset the camera")) {
        session.act(Aim::Camera(Camera::home(&view.settings)));
    }
}

/// Shows a button on a background of its own, since the curve may fill the picture behind it.
/// Returns whether it was clicked.
fn floating(ui: &mut Ui, button: Button) -> bool {
    button.framed().show(ui).clicked()
}
