//! What the pointer, touch and keys do on the picture: move the camera, pick a cell, draw a box.

use egui::{Pos2, Response, Ui, Vec2};
use glam::DVec2;

use super::gesture::{Gesture, pointer, times_typed};
use super::pane::{Pane, Pick};
use super::screen::{Screen, aspect};
use super::uploaded::UploadedScene;
use crate::app::model::Model;
use crate::app::viewer::keys;
use crate::app::viewer::session::Session;
use crate::data::dataset::RealBox;
use crate::picture::path::PointsOnPath;
use crate::picture::route::{CellLayer, Node};
use crate::picture::settings::CellBox;
use crate::picture::{Camera, Scene};

/// How many degrees the camera orbits for each point that the pointer is dragged.
const DEGREES_PER_POINT: f64 = 0.4;
/// How far the pointer may be from a cell and still pick it, in points.
const CELL_PICK_TOLERANCE: f32 = 12.0;
/// How far the pointer may be from a child's nearest cell and still pick the child, in points. It
/// is large so that a click between the child's lines counts.
const CHILD_PICK_TOLERANCE: f32 = 48.0;
/// How far the pointer may be from a cell and still make it a corner of a box, in screen space.
const BOX_PICK_TOLERANCE: f64 = 0.3;

/// Handles one frame's input on a pane's picture, including keys if `takes_keys` is set. Returns
/// the cell under the pointer, at the level drawn, unless the input was used to move the view or
/// draw a box.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    pane: &mut Pane,
    response: &Response,
    takes_keys: bool,
) -> Option<Node> {
    let uploaded = pane.uploaded.as_ref()?;
    let scene = uploaded.scene();
    let rect = response.rect;
    let screen =
        Screen { rect, camera_map: uploaded.camera_map(session.model.settings(), aspect(rect)) };
    if drag_box(ui, session, uploaded, &screen, response) {
        return None;
    }
    let mut gesture = Gesture::of_pointer(ui, response, scene.view.is_flat());
    if takes_keys && keys::are_free(ui, session) {
        gesture = gesture.or_keys(ui, rect.center());
        if times_typed(ui, "c") > 0
            && let Some(index) = uploaded.head_index(session.model.settings().time)
        {
            session.model.go_to(index);
        }
    }
    if let Some(position) =
        child_under_pointer(scene, &screen, response).filter(|_| !response.dragged())
    {
        ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
        if response.clicked() {
            click_panel(session, position);
            return None;
        }
    }
    if response.double_clicked() && scene.plane.is_some() && !is_building(session) {
        gesture.zoom = scene.view.facts().scale;
    }
    orbit(&mut session.model, &gesture);
    if pan_and_zoom(&mut session.model, scene, &screen, &gesture) {
        return None;
    }
    if response.dragged() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
        return None;
    }

    let tolerance = if is_building(session) { CHILD_PICK_TOLERANCE } else { CELL_PICK_TOLERANCE };
    let index = pick(&mut pane.picked, uploaded, screen, pointer(response)?, tolerance);
    let view = session.model.view();
    // The second pane may hold cells that the first curve lacks.
    let is_in_view =
        |&node: &Node| node.level <= view.level && view.route().check_node(node).is_ok();
    let node = index.map(|index| Node { level: scene.level(), index }).filter(is_in_view);
    if let Some(node) = node.filter(|_| response.clicked() && is_building(session)) {
        session.click_child(view.child_holding(node)? as usize);
    } else if response.clicked() {
        click(session, node, response.double_clicked() && scene.plane.is_none());
    }
    node
}

/// Whether a click on the picture selects or orders a child for the builder.
fn is_building(session: &Session) -> bool {
    session.builder.is_open && session.model.view().focus == Node::WHOLE
}

/// Handles a click on the panel of the child at `position`: passes it to the builder, or else moves
/// the focus into that child.
fn click_panel(session: &mut Session, position: u128) {
    if is_building(session) {
        session.click_child(position as usize);
    } else {
        session.model.step_in(position);
    }
}

/// Handles a click on `node`, or on empty space if that is `None`. Picks the cell, or with
/// `steps_in` moves the focus to the child that holds it.
fn click(session: &mut Session, node: Option<Node>, steps_in: bool) {
    session.builder.chosen = None;
    // On a child's panel, the first click of a double click has already moved the focus.
    let is_in_panel = session.model.view().features().separates_children;
    if steps_in && !is_in_panel {
        step_into(&mut session.model, node);
    } else {
        session.model.pick(node);
    }
}

/// The position of the child whose panel the pointer is on.
fn child_under_pointer(scene: &Scene, screen: &Screen, response: &Response) -> Option<u128> {
    let in_picture = in_screen_space(screen, pointer(response)?) / screen.camera_map.scale
        + screen.camera_map.pan;
    scene.projector.panels.as_ref()?.child_at(in_picture)
}

/// Turns the camera around the picture by the gesture's drag, unless the drag is a pan.
fn orbit(model: &mut Model, gesture: &Gesture) {
    if gesture.is_pan || gesture.drag == Vec2::ZERO {
        return;
    }
    let camera = model.camera();
    model.set_camera(Camera {
        yaw: camera.yaw - f64::from(gesture.drag.x) * DEGREES_PER_POINT,
        pitch: camera.pitch + f64::from(gesture.drag.y) * DEGREES_PER_POINT,
        ..camera
    });
}

/// Applies the gesture's pan and zoom to the camera. Returns whether it had either.
fn pan_and_zoom(model: &mut Model, scene: &Scene, screen: &Screen, gesture: &Gesture) -> bool {
    let shift = if gesture.is_pan { screen.to_screen_space(gesture.drag) } else { DVec2::ZERO };
    let moves = gesture.zoom != 1.0 || shift != DVec2::ZERO;
    if moves {
        let about = in_screen_space(screen, gesture.about);
        model.pan_and_zoom(scene, aspect(screen.rect), about, gesture.zoom, shift);
    }
    moves
}

fn in_screen_space(screen: &Screen, point: Pos2) -> DVec2 {
    screen.to_screen_space(point - screen.rect.center())
}

/// The index of the drawn cell within `tolerance` points of the pointer, if there is one. `last`
/// caches the answer for as long as the pointer and the camera stay still.
fn pick(
    last: &mut Option<Pick>,
    uploaded: &UploadedScene,
    screen: Screen,
    pointer: Pos2,
    tolerance: f32,
) -> Option<u128> {
    if let Some(last) = last
        && last.screen == screen
        && last.pointer == pointer
    {
        return last.index;
    }
    let tolerance = f64::from(tolerance / screen.unit());
    let index =
        uploaded.packed.pick(&screen.camera_map, in_screen_space(&screen, pointer), tolerance);
    *last = Some(Pick { screen, pointer, index });
    index
}

/// Moves the focus to its child that holds `node`, if there is one.
fn step_into(model: &mut Model, node: Option<Node>) {
    let view = model.view();
    if let Some(position) = node.and_then(|node| view.child_holding(node)) {
        model.step_in(position);
    }
}

/// Handles a drag that draws a box, from the cell where it began to the cell under the pointer.
/// Returns whether such a drag is in progress.
fn drag_box(
    ui: &Ui,
    session: &mut Session,
    uploaded: &UploadedScene,
    screen: &Screen,
    response: &Response,
) -> bool {
    if session.box_anchor.is_some() && response.drag_stopped() {
        session.box_anchor = None;
        session.is_dragging_box = false;
    }
    let is_dragging_box = session.is_dragging_box || ui.input(|input| input.modifiers.alt);
    if !is_dragging_box || !response.dragged() || uploaded.scene().view.moves_nodes() {
        return false;
    }
    let scene = uploaded.scene();
    let cell_at = |pointer: Pos2| {
        let index = uploaded.packed.pick(
            &screen.camera_map,
            in_screen_space(screen, pointer),
            BOX_PICK_TOLERANCE,
        )?;
        Some(Node { level: scene.level(), index })
    };
    if session.box_anchor.is_none() {
        session.box_anchor = ui.input(|input| input.pointer.press_origin()).and_then(cell_at);
    }
    let corner = response.interact_pointer_pos().and_then(cell_at);
    let ends = session
        .box_anchor
        .zip(corner)
        .filter(|(anchor, _)| scene.view.route().check_node(*anchor).is_ok());
    if let Some(ends) = ends.map(<[Node; 2]>::from) {
        session.model.edit(|settings| match &scene.view.path.points {
            Some(points) => settings.query = Some(query_between(points, ends)),
            None => {
                settings.cover = box_between(scene, ends);
                settings.level = Some(scene.view.level);
            }
        });
    }
    true
}

/// The query box whose opposite corners are two of the user's points. It is in the table's own
/// units, rounded to as many digits as a picture can tell apart.
fn query_between(points: &PointsOnPath, ends: [Node; 2]) -> RealBox {
    let bounds = points.bounds();
    let value = |(axis, fraction): (usize, f64)| -> f64 {
        let unit =
            10_f64.powf((bounds.high[axis] - bounds.low[axis]).log10().floor().max(-290.0) - 4.0);
        let rounded = (bounds.value(axis, fraction) / unit).round() * unit;
        format!("{rounded:.12e}").parse().expect("a number reads back")
    };
    let mut query = RealBox::empty(bounds.low.len());
    for end in ends {
        query.include(points.ordered.point(end.index as usize).enumerate().map(value));
    }
    query
}

/// The box, at the view's level, whose opposite corners are two cells of the level drawn, which may
/// be coarser. `None` if the path has no cells.
fn box_between(scene: &Scene, ends: [Node; 2]) -> Option<CellBox> {
    let cells = scene.view.route().cells()?;
    let [anchor, corner] = ends.map(|end| cells.cell(end));
    let coordinates = |axis, coordinate| {
        cells.coordinates_at(CellLayer { axis, coordinate }, scene.level(), scene.view.level)
    };
    let mut low = Vec::new();
    let mut high = Vec::new();
    for (axis, (&from, &to)) in anchor.iter().zip(&corner).enumerate() {
        low.push(*coordinates(axis, from.min(to)).start());
        high.push(*coordinates(axis, from.max(to)).end());
    }
    Some(CellBox(low, high))
}
