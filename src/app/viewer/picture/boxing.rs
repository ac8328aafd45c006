//! Drawing a box on the picture, and moving it.

use egui::{CursorIcon, Pos2, Response, Ui};

use super::screen::Screen;
use super::uploaded::UploadedScene;
use crate::app::model::actions::{Drag, Open};
use crate::app::viewer::session::{BoxDrag, Session};
use crate::data::dataset::RealBox;
use crate::picture::Scene;
use crate::picture::path::PointsOnPath;
use crate::picture::route::{CellLayer, Node};
use crate::picture::settings::CellBox;

/// How far the pointer may be from a cell and still take it for a box, in screen space.
const PICK_TOLERANCE: f64 = 0.3;

/// Handles a drag that draws or moves the box, and a click that moves it on a map of runs. Returns
/// whether the pointer was used for that.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    uploaded: &UploadedScene,
    screen: &Screen,
    response: &Response,
) -> bool {
    let scene = uploaded.scene();
    let cell_at = |pointer: Pos2| {
        let index = uploaded.packed.pick(
            &screen.camera_map,
            screen.in_screen_space(pointer),
            PICK_TOLERANCE,
        )?;
        Some(Node { level: scene.level(), index })
    };
    // In 3D the next drag should turn the picture again.
    if response.drag_stopped() && session.box_drag.take().is_some() && !scene.view.is_flat() {
        session.act(Open::BoxTool(false));
    }
    let is_of_main_level = scene.view.level == session.model.view().level;
    if scene.view.moves_nodes() || scene.view.is_tree() || !is_of_main_level {
        return false;
    }
    let under_pointer = || response.interact_pointer_pos().and_then(cell_at);
    if response.clicked() && scene.view.maps_runs() {
        let centred = under_pointer().and_then(|cell| box_around(scene, cell));
        return centred.is_some_and(|corners| session.act(Drag::Cover(corners)));
    }
    if !response.dragged_by(egui::PointerButton::Primary) {
        return false;
    }
    if response.drag_started() {
        let anchor = ui.input(|input| input.pointer.press_origin()).and_then(cell_at);
        session.box_drag = anchor.and_then(|anchor| start(ui, session, scene, anchor));
    }
    let Some(drag) = session.box_drag.clone() else { return false };
    ui.ctx().set_cursor_icon(if drag.moved.is_some() {
        CursorIcon::Grabbing
    } else {
        CursorIcon::Crosshair
    });
    let corner = under_pointer().filter(|_| scene.view.route().check_node(drag.anchor).is_ok());
    let action = corner.and_then(|corner| match (&scene.view.path.points, &drag.moved) {
        (Some(points), _) => Some(Drag::Query(query_between(points, [drag.anchor, corner]))),
        (None, Some(moved)) => shifted(scene, moved, [drag.anchor, corner]).map(Drag::Cover),
        (None, None) => box_between(scene, [drag.anchor, corner]).map(Drag::Cover),
    });
    if action.is_some_and(|action| session.act(action)) {
        ui.ctx().request_repaint();
    }
    true
}

/// What a drag from `anchor` does to the box, or `None` if it moves the camera. In a plane it moves
/// the box that it starts in. A map is of one size of box, so no new one is drawn there.
fn start(ui: &Ui, session: &Session, scene: &Scene, anchor: Node) -> Option<BoxDrag> {
    let modifiers = ui.input(|input| input.modifiers);
    let draws = (session.model.panels().is_drawing_box && !modifiers.shift) || modifiers.alt;
    let is_in = |corners: &CellBox| {
        box_between(scene, [anchor; 2]).is_some_and(|cell| corners.holds(&cell.0))
    };
    let held = session
        .model
        .settings()
        .cover
        .clone()
        .filter(|corners| scene.plane.is_some() && is_in(corners));
    match held {
        Some(_) if !modifiers.alt => Some(BoxDrag { anchor, moved: held }),
        _ if !draws => None,
        _ if scene.view.settings.clusters.is_some() => {
            Some(BoxDrag { anchor, moved: Some(box_around(scene, anchor)?) })
        }
        _ => Some(BoxDrag { anchor, moved: None }),
    }
}

/// The box of the `clusters` setting's size whose middle is `cell`, or as near to that as fits.
fn box_around(scene: &Scene, cell: Node) -> Option<CellBox> {
    let sides = &scene.view.settings.clusters.as_ref()?.0;
    let CellBox(middle, _) = box_between(scene, [cell; 2])?;
    let low: Vec<_> = middle
        .iter()
        .zip(sides)
        .map(|(middle, side)| middle.saturating_sub((side - 1) / 2))
        .collect();
    CellBox::sized(&low, sides, |axis| scene.view.max_coordinate(axis).unwrap_or(0))
}

/// The box `corners`, moved as far as from the first of `ends` to the second, but within the grid.
fn shifted(scene: &Scene, corners: &CellBox, ends: [Node; 2]) -> Option<CellBox> {
    let [from, to] = ends.map(|end| box_between(scene, [end; 2]));
    let moves = from?.0.into_iter().zip(to?.0);
    let moved = |(&low, (from, to)): (&u64, (u64, u64))| {
        if to < from { low.saturating_sub(from - to) } else { low.saturating_add(to - from) }
    };
    let low: Vec<_> = corners.0.iter().zip(moves).map(moved).collect();
    CellBox::sized(&low, &corners.sides(), |axis| scene.view.max_coordinate(axis).unwrap_or(0))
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
