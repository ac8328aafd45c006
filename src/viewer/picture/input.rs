//! The pointer, touch and keys on the picture.

use egui::{Event, Key, PointerButton, Response, Ui, Vec2, vec2};
use glam::DVec2;

use super::pane::{Pane, Shown};
use super::{Screen, aspect};
use crate::scene::Camera;
use crate::scene::settings::CellBox;
use crate::viewer::keys;
use crate::viewer::session::Session;

const DEGREES_A_POINT: f64 = 0.4;
const POINTS_A_KEY: f32 = 30.0;
const ZOOM_A_KEY: f64 = 1.5;
/// How far the pointer may be from a cell and still pick it, in points.
const SLACK: f32 = 12.0;

/// Returns the level drawn and the index of the cell under the pointer.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    pane: &mut Pane,
    response: &Response,
    takes_keys: bool,
) -> Option<(u32, u128)> {
    let shown = pane.shown.as_ref()?;
    let (scene, rect) = (&shown.packed.scene, response.rect);
    let screen = Screen { rect, lens: scene.lens(&session.model.camera(), aspect(rect)) };
    let pointer = response.hover_pos().or(response.interact_pointer_pos());
    let is_boxing = session.is_boxing || ui.input(|input| input.modifiers.alt);
    if is_boxing && response.dragged() {
        drag_box(ui, session, shown, &screen, response);
        return None;
    }
    if session.box_anchor.is_some() && response.drag_stopped() {
        (session.box_anchor, session.is_boxing) = (None, false);
    }
    let (mut drag, mut zoom, mut about) =
        (response.drag_delta(), 1.0, pointer.unwrap_or(rect.center()));
    let mut is_pan = scene.view.is_flat() || ui.input(|input| input.modifiers.shift);
    is_pan |=
        response.dragged_by(PointerButton::Secondary) || response.dragged_by(PointerButton::Middle);

    if let Some(touch) =
        ui.input(|input| input.multi_touch()).filter(|touch| rect.contains(touch.start_pos))
    {
        (drag, zoom, about, is_pan) =
            (touch.translation_delta, touch.zoom_delta.into(), touch.center_pos, true);
    } else if response.hovered() {
        zoom = ui.input(|input| {
            f64::from(input.zoom_delta() * (input.smooth_scroll_delta().y * 0.004).exp())
        });
    }
    if takes_keys && keys::are_free(ui, session) {
        let (nudge, factor, picks_head) = read_keys(ui);
        if nudge != Vec2::ZERO || factor != 1.0 {
            (drag, zoom, about) = (if is_pan { -nudge } else { nudge }, factor, rect.center());
        }
        if let Some(index) = shown.head_index(session).filter(|_| picks_head) {
            session.model.go_to(index);
        }
    }
    if response.double_clicked() && scene.plane.is_some() {
        zoom = f64::from(scene.view.curve().scale());
    }

    if !is_pan && drag != Vec2::ZERO {
        let camera = session.model.camera();
        let (yaw, pitch) = (
            camera.yaw - f64::from(drag.x) * DEGREES_A_POINT,
            camera.pitch + f64::from(drag.y) * DEGREES_A_POINT,
        );
        session.model.set_camera(Camera { yaw, pitch, ..camera });
    }
    let shift = if is_pan { screen.to_screen_space(drag) } else { DVec2::ZERO };
    if zoom != 1.0 || shift != DVec2::ZERO {
        session.model.pan_and_zoom(
            scene,
            aspect(rect),
            screen.to_screen_space(about - rect.center()),
            zoom,
            shift,
        );
        return None;
    }
    if response.dragged() {
        ui.ctx().set_cursor_icon(egui::CursorIcon::Grabbing);
        return None;
    }

    let pointer = pointer?;
    let index = match pane.picked {
        Some((seen, at, index)) if (seen, at) == (screen, pointer) => index,
        _ => shown.packed.pick(
            &screen.lens,
            screen.to_screen_space(pointer - rect.center()),
            f64::from(SLACK / screen.unit()),
        ),
    };
    pane.picked = Some((screen, pointer, index));
    let (view, level) = (session.model.view().clone(), scene.grid.level());
    // The second pane may hold cells that the first curve lacks.
    let index = index.filter(|&index| {
        level <= view.grid.level()
            && view.curve().grid(level).is_ok_and(|grid| index <= grid.last_index())
    });
    if response.double_clicked() && scene.plane.is_none() {
        index
            .and_then(|index| view.child_holding(level, index))
            .into_iter()
            .for_each(|child| session.model.step_in(child));
    } else if response.clicked() {
        let cell = index.map(|index| view.grid.cells_of(level, index).0);
        session.model.edit(|settings| {
            (settings.cell, settings.level) =
                (cell, cell.and(Some(view.grid.level())).or(settings.level))
        });
    }
    index.map(|index| (level, index))
}

/// The box runs from the cell where the drag began to the one under the pointer.
fn drag_box(ui: &Ui, session: &mut Session, shown: &Shown, screen: &Screen, response: &Response) {
    let (scene, view) = (&shown.packed.scene, &shown.packed.scene.view);
    let cell_at = |pointer: egui::Pos2| {
        let index = shown.packed.pick(
            &screen.lens,
            screen.to_screen_space(pointer - screen.rect.center()),
            0.3,
        )?;
        scene.grid.point(index).ok()
    };
    if session.box_anchor.is_none() {
        session.box_anchor = ui.input(|input| input.pointer.press_origin()).and_then(cell_at);
    }
    let (Some(anchor), Some(cell)) =
        (&session.box_anchor, response.interact_pointer_pos().and_then(cell_at))
    else {
        return;
    };
    // The picture may be of a coarser level than the box.
    let width = u128::from(view.curve().scale()).pow(view.grid.level() - scene.grid.level());
    let ends = |axis: usize| {
        let (low, high) =
            (u128::from(anchor[axis].min(cell[axis])), u128::from(anchor[axis].max(cell[axis])));
        [low * width, (high + 1) * width - 1]
            .map(|end| end.min(view.grid.max_coordinate(axis).into()) as u64)
    };
    let [low, high] = [0, 1].map(|end| (0..cell.len()).map(|axis| ends(axis)[end]).collect());
    session.model.edit(|settings| {
        (settings.cover, settings.level) = (Some(CellBox(low, high)), Some(view.grid.level()))
    });
}

/// The drag and the zoom that keys stand for, and whether the cell at the head is to be picked.
fn read_keys(ui: &Ui) -> (Vec2, f64, bool) {
    ui.input(|input| {
        let presses = |key| input.num_presses(key) as f32;
        let typed = |wanted: &[&str]| {
            let is_wanted = |event: &&Event| matches!(event, Event::Text(text) if wanted.contains(&text.as_str()));
            input.events.iter().filter(is_wanted).count() as i32
        };
        let nudge = vec2(presses(Key::ArrowRight) - presses(Key::ArrowLeft), presses(Key::ArrowDown) - presses(Key::ArrowUp));
        (nudge * POINTS_A_KEY, ZOOM_A_KEY.powi(typed(&["+", "="]) - typed(&["-"])), typed(&["c"]) > 0)
    })
}
