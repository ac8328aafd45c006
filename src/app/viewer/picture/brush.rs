//! Splitting and merging the cells under the pointer.

use egui::{CursorIcon, PointerButton, Pos2, Response, Ui};

use super::screen::Screen;
use super::uploaded::UploadedScene;
use crate::app::model::Brush;
use crate::app::model::actions::Mesh;
use crate::app::viewer::session::Session;
use crate::picture::route::Node;

/// How far the pointer may be from a cell's line and still reach it, in points.
const TOLERANCE: f32 = 24.0;

/// Handles a click, or on a flat picture a drag, while the brush is out. Returns whether the pointer
/// was used for that.
pub(super) fn handle(
    ui: &Ui,
    session: &mut Session,
    uploaded: &UploadedScene,
    screen: &Screen,
    response: &Response,
) -> bool {
    let Some(brush) = session.model.panels().brush else { return false };
    let scene = uploaded.scene();
    if response.hovered() {
        ui.ctx().set_cursor_icon(CursorIcon::Crosshair);
    }
    let is_panning = ui.input(|input| input.modifiers.shift || input.multi_touch().is_some());
    let is_stroke =
        scene.view.is_flat() && response.dragged_by(PointerButton::Primary) && !is_panning;
    if !is_stroke || response.drag_started() {
        session.brushed_level = None;
    }
    if !is_stroke && !response.clicked() {
        return false;
    }
    let tolerance = f64::from(TOLERANCE / screen.unit());
    let tile_at = |pointer: Pos2| {
        let index =
            uploaded.packed.pick(&screen.camera_map, screen.in_screen_space(pointer), tolerance)?;
        Some(scene.view.route().address(Node { level: scene.level(), index }))
    };
    let mut tiles: Vec<_> = swept(ui, response).into_iter().filter_map(tile_at).collect();
    tiles.dedup();
    for tile in tiles {
        // A stroke goes one level past the cell that it began on, or it would never stop splitting.
        let level = *session.brushed_level.get_or_insert(tile.level);
        match brush {
            Brush::Split if tile.level <= level => session.act(Mesh::Split(tile)),
            Brush::Merge if tile.level >= level => session.act(Mesh::Merge(tile)),
            _ => continue,
        };
        ui.ctx().request_repaint();
    }
    true
}

/// Places along the pointer's way since the last frame, so that a quick stroke misses no cell.
fn swept(ui: &Ui, response: &Response) -> Vec<Pos2> {
    const SPACING: f32 = 8.0;
    let Some(end) = response.interact_pointer_pos() else { return Vec::new() };
    let origin = ui.input(|input| input.pointer.press_origin()).filter(|_| response.drag_started());
    let start = origin.unwrap_or(end - response.drag_delta());
    let steps = (start.distance(end) / SPACING).ceil().max(1.0);
    (0..=steps as usize).map(|step| start.lerp(end, step as f32 / steps)).collect()
}
