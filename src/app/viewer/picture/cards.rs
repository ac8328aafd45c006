//! The buttons and temporary messages that float over the picture.

use egui::{Align, Layout, Rect, Ui, UiBuilder};

use super::messages;
use super::pane::Pane;
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::Button;
use crate::picture::Camera;

/// The gap between the floating controls and the edge of the picture, in points.
const MARGIN: f32 = 6.0;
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

/// Shows the button that draws a box or stops presenting, and under it the one that resets the
/// camera. Space is kept for a hidden box button, so that the other does not move.
fn tools(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.y = 0.0;
    let view = session.model.view().clone();
    let shows_box = (view.route().cells().is_some() || view.path.points.is_some())
        && !view.moves_nodes()
        && view.has_space();
    if session.is_presenting {
        session.is_presenting = !Button::icon(Icon::Close, "Stop presenting").show(ui).clicked();
    } else if session.offers(Control::Look) && shows_box {
        session.is_dragging_box ^= Button::icon(Icon::Box, "Cover a box")
            .selected(session.is_dragging_box)
            .show(ui)
            .clicked();
    } else if session.offers(Control::Look) {
        ui.add_space(CONTROL_HEIGHT);
    }
    let has_moved = session.model.camera() != Camera::DEFAULT && view.has_space();
    if has_moved && Button::icon(Icon::Home, "Reset the camera").show(ui).clicked() {
        session.model.reset_camera();
    }
}
