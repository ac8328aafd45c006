//! What the pointer, touch and keys do on the picture: move the camera, pick a cell, draw a box.

use egui::{Pos2, Response, Ui, Vec2};
use glam::DVec2;

use super::gesture::{Gesture, pointer, times_typed};
use super::pane::{Pane, Pick};
use super::screen::{Screen, aspect};
use super::shown::Shown;
use crate::app::model::Model;
use crate::app::viewer::keys;
use crate::app::viewer::session::Session;
use crate::data::dataset::Corners;
use crate::picture::path::PointsOnPath;
use crate::picture::route::{CellLayer, Node};
use crate::picture::settings::CellBox;
use crate::picture::{Camera, Scene};

const DEGREES_A_POINT: f64 = 0.4;
/// How far the pointer may be from a cell and still pick it, in points.
const SLACK: f32 = 12.0;
/// The same for a child, which is clicked between its lines as well.
const CHILD_SLACK: f32 = 48.0;
/// The same for the corners of a box, in screen space.
const BOX_SLACK: f64 = 0.3;

/// Returns the cell under the pointer, at the level drawn.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    pane: &mut Pane,
    response: &Response,
    takes_keys: bool,
) -> Option<Node> {
    let shown = pane.shown.as_ref()?;
    let scene = shown.scene();
    let rect = response.rect;
    let screen =
        Screen { rect, camera_map: shown.camera_map(session.model.settings(), aspect(rect)) };
    if drag_box(ui, session, shown, &screen, response) {
        return None;
    }
    let mut gesture = Gesture::of_pointer(ui, response, scene.view.is_flat());
    if takes_keys && keys::are_free(ui, session) {
        gesture = gesture.or_keys(ui, rect.center());
        if times_typed(ui, "c") > 0
            && let Some(index) = shown.head_index(session.model.settings().time)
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

    let slack = if is_building(session) { CHILD_SLACK } else { SLACK };
    let index = pick(&mut pane.picked, shown, screen, pointer(response)?, slack);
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

/// Whether a click means one of the builder's children.
fn is_building(session: &Session) -> bool {
    session.builder.is_open && session.model.view().focus == Node::WHOLE
}

fn click_panel(session: &mut Session, position: u128) {
    if is_building(session) {
        session.click_child(position as usize);
    } else {
        session.model.step_in(position);
    }
}

fn click(session: &mut Session, node: Option<Node>, steps_in: bool) {
    session.builder.chosen = None;
    // The first of a double click on a panel has stepped in already.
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

fn orbit(model: &mut Model, gesture: &Gesture) {
    if gesture.is_pan || gesture.drag == Vec2::ZERO {
        return;
    }
    let camera = model.camera();
    model.set_camera(Camera {
        yaw: camera.yaw - f64::from(gesture.drag.x) * DEGREES_A_POINT,
        pitch: camera.pitch + f64::from(gesture.drag.y) * DEGREES_A_POINT,
        ..camera
    });
}

/// Returns whether the gesture does either.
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

fn pick(
    last: &mut Option<Pick>,
    shown: &Shown,
    screen: Screen,
    pointer: Pos2,
    slack: f32,
) -> Option<u128> {
    if let Some(last) = last
        && last.screen == screen
        && last.pointer == pointer
    {
        return last.index;
    }
    let slack = f64::from(slack / screen.unit());
    let index = shown.packed.pick(&screen.camera_map, in_screen_space(&screen, pointer), slack);
    *last = Some(Pick { screen, pointer, index });
    index
}

fn step_into(model: &mut Model, node: Option<Node>) {
    let view = model.view();
    if let Some(position) = node.and_then(|node| view.child_holding(node)) {
        model.step_in(position);
    }
}

/// The box runs from the cell where the drag began to the one under the pointer. Returns whether
/// the pointer is drawing one.
fn drag_box(
    ui: &Ui,
    session: &mut Session,
    shown: &Shown,
    screen: &Screen,
    response: &Response,
) -> bool {
    if session.box_anchor.is_some() && response.drag_stopped() {
        session.box_anchor = None;
        session.is_boxing = false;
    }
    let is_boxing = session.is_boxing || ui.input(|input| input.modifiers.alt);
    if !is_boxing || !response.dragged() || shown.scene().view.is_posed() {
        return false;
    }
    let scene = shown.scene();
    let cell_at = |pointer: Pos2| {
        let index =
            shown.packed.pick(&screen.camera_map, in_screen_space(screen, pointer), BOX_SLACK)?;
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

/// In the table's own units, to as many digits as a picture can tell apart.
fn query_between(points: &PointsOnPath, ends: [Node; 2]) -> Corners {
    let bounds = points.bounds();
    let value = |(axis, share): (usize, f64)| -> f64 {
        let unit =
            10_f64.powf((bounds.high[axis] - bounds.low[axis]).log10().floor().max(-290.0) - 4.0);
        let rounded = (bounds.value(axis, share) / unit).round() * unit;
        format!("{rounded:.12e}").parse().expect("a number reads back")
    };
    let mut query = Corners::empty(bounds.low.len());
    for end in ends {
        query.include(points.ordered.point(end.index as usize).enumerate().map(value));
    }
    query
}

/// From two cells of the level drawn, which may be coarser than the box's.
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
