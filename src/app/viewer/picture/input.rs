//! What the pointer, touch and keys do on the picture: move the camera, and pick a cell or a corner.

use egui::{Pos2, Response, Ui, Vec2};
use glam::DVec2;

use super::gesture::{Gesture, pointer, times_typed};
use super::pane::{Pane, Pick};
use super::screen::{Screen, aspect};
use super::uploaded::UploadedScene;
use super::{boxing, brush};
use crate::app::model::actions::{Aim, Ask, Build, Show};
use crate::app::viewer::keys;
use crate::app::viewer::session::Session;
use crate::picture::route::Node;
use crate::picture::{Camera, Scene};

/// How many degrees the camera orbits for each point that the pointer is dragged.
const DEGREES_PER_POINT: f64 = 0.4;
/// How far the pointer may be from a cell and still pick it, in points.
const CELL_PICK_TOLERANCE: f32 = 12.0;
/// How far the pointer may be from a child's nearest cell and still pick the child, in points. It
/// is large so that a click between the child's lines counts.
const CHILD_PICK_TOLERANCE: f32 = 48.0;
/// How far the pointer may be from a cell and still pick one of its corners, in points.
const CORNER_PICK_TOLERANCE: f32 = 400.0;
/// How near the pointer must be to a corner of a larger tile to pick that instead, in points.
const COARSE_CORNER_TOLERANCE: f64 = 7.0;

/// Handles one frame's input on a pane's picture, with keys and brush if it `is_first`. Returns
/// the cell under the pointer, at the level drawn, unless the input was used to move the view or
/// draw a box.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    pane: &mut Pane,
    response: &Response,
    is_first: bool,
) -> Option<Node> {
    let uploaded = pane.uploaded.as_ref()?;
    let scene = uploaded.scene();
    let rect = response.rect;
    let screen =
        Screen { rect, camera_map: uploaded.camera_map(session.model.settings(), aspect(rect)) };
    let is_brushed = is_first && brush::handle(ui, session, uploaded, &screen, response);
    if is_brushed || boxing::handle(ui, session, uploaded, &screen, response) {
        return None;
    }
    let mut gesture = gesture(ui, session, uploaded, response, is_first);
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
    orbit(session, &gesture);
    if pan_and_zoom(session, scene, &screen, &gesture) {
        return None;
    }
    if response.dragged() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
        return None;
    }
    if scene.view.settings.visits.is_some()
        && scene.view.can_be_annotated()
        && !is_building(session)
    {
        pick_corner(ui, session, uploaded, &screen, response);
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

/// This frame's movement of the camera. With `takes_keys` it includes the keys, one of which picks
/// the cell at the playhead.
fn gesture(
    ui: &Ui,
    session: &mut Session,
    uploaded: &UploadedScene,
    response: &Response,
    takes_keys: bool,
) -> Gesture {
    let gesture = Gesture::of_pointer(ui, response, uploaded.scene().view.is_flat());
    if !takes_keys || !keys::are_free(ui, session) {
        return gesture;
    }
    if times_typed(ui, "c") > 0
        && let Some(index) = uploaded.head_index(session.model.settings().time)
    {
        session.act(Aim::GoTo(index));
    }
    gesture.or_keys(ui, response.rect.center())
}

/// Whether a click on the picture selects or orders a child for the builder.
fn is_building(session: &Session) -> bool {
    session.model.state().builder.is_some() && session.model.view().focus == Node::WHOLE
}

/// Handles a click on the panel of the child at `position`: passes it to the builder, or else moves
/// the focus into that child.
fn click_panel(session: &mut Session, position: u128) {
    if is_building(session) {
        session.click_child(position as usize);
    } else {
        session.act(Show::Child(position));
    }
}

/// Handles a click on `node`, or on empty space if that is `None`. Picks the cell, or with
/// `steps_in` moves the focus to the child that holds it.
fn click(session: &mut Session, node: Option<Node>, steps_in: bool) {
    if session.model.state().builder.is_some() {
        session.act(Build::Select(None));
    }
    // On a child's panel, the first click of a double click has already moved the focus.
    let is_in_panel = session.model.view().features().separates_children;
    if steps_in && !is_in_panel {
        step_into(session, node);
    } else {
        session.act(Aim::Pick(node));
    }
}

/// The position of the child whose panel the pointer is on.
fn child_under_pointer(scene: &Scene, screen: &Screen, response: &Response) -> Option<u128> {
    let in_picture = screen.in_screen_space(pointer(response)?) / screen.camera_map.scale
        + screen.camera_map.pan;
    scene.projector.panels.as_ref()?.child_at(in_picture)
}

/// Turns the camera around the picture by the gesture's drag, unless the drag is a pan.
fn orbit(session: &mut Session, gesture: &Gesture) {
    if gesture.is_pan || gesture.drag == Vec2::ZERO {
        return;
    }
    let camera = session.model.camera();
    session.act(Aim::Camera(Camera {
        yaw: camera.yaw - f64::from(gesture.drag.x) * DEGREES_PER_POINT,
        pitch: camera.pitch + f64::from(gesture.drag.y) * DEGREES_PER_POINT,
        ..camera
    }));
}

/// Applies the gesture's pan and zoom to the camera. Returns whether it had either.
fn pan_and_zoom(session: &mut Session, scene: &Scene, screen: &Screen, gesture: &Gesture) -> bool {
    let shift = if gesture.is_pan { screen.to_screen_space(gesture.drag) } else { DVec2::ZERO };
    let moves = gesture.zoom != 1.0 || shift != DVec2::ZERO;
    if moves {
        let about = screen.in_screen_space(gesture.about);
        let camera = session.model.camera();
        session.act(Aim::pan_and_zoom(
            camera,
            scene,
            aspect(screen.rect),
            about,
            gesture.zoom,
            shift,
        ));
    }
    moves
}

/// Handles the pointer while a point is being asked about: a click picks the nearest corner.
fn pick_corner(
    ui: &Ui,
    session: &mut Session,
    uploaded: &UploadedScene,
    screen: &Screen,
    response: &Response,
) -> Option<()> {
    let pointer = pointer(response)?;
    let scene = uploaded.scene();
    ui.ctx().set_cursor_icon(egui::CursorIcon::Crosshair);
    if !response.clicked() {
        return None;
    }
    let tolerance = f64::from(CORNER_PICK_TOLERANCE / screen.unit());
    let index =
        uploaded.packed.pick(&screen.camera_map, screen.in_screen_space(pointer), tolerance)?;
    let distance = |place| f64::from(screen.point(place).distance(pointer));
    let corner = scene.corner_near(
        Node { level: scene.level(), index },
        distance,
        COARSE_CORNER_TOLERANCE,
    )?;
    session.act(Ask::Point(corner));
    Some(())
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
        uploaded.packed.pick(&screen.camera_map, screen.in_screen_space(pointer), tolerance);
    *last = Some(Pick { screen, pointer, index });
    index
}

/// Moves the focus to its child that holds `node`, if there is one.
fn step_into(session: &mut Session, node: Option<Node>) {
    let view = session.model.view();
    if let Some(position) = node.and_then(|node| view.child_holding(node)) {
        session.act(Show::Child(position));
    }
}
