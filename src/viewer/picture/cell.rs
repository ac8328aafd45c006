//! A cell in words: its coordinates, the children that lead to it, and the tooltip that names it.

use egui::{Pos2, Rect, Ui, vec2};

use crate::scene::View;
use crate::traversal::positions;
use crate::viewer::theme::{Palette, regular};
use crate::words::{grouped, joined};

/// A longer chain of children is cut down to a few at each end.
const LONGEST_CHAIN: usize = 12;
const KEPT_AT_EACH_END: usize = 4;

/// The coordinates in brackets, if the curve has such a cell.
pub(super) fn coordinates(view: &View, level: u32, index: u128) -> Option<String> {
    let grid = view.curve().grid(level).ok().filter(|grid| index <= grid.last_index())?;
    Some(format!("({})", joined(grid.cell(&grid.tile(index).centre), ", ")))
}

/// The children that lead to a tile, counted from 1 as in the definition.
pub(super) fn chain(view: &View, level: u32, index: u128) -> String {
    let mut children: Vec<_> = positions(view.curve(), level, index)
        .iter()
        .map(|position| (position + 1).to_string())
        .collect();
    if children.len() > LONGEST_CHAIN {
        let last = children.split_off(children.len() - KEPT_AT_EACH_END);
        children.truncate(KEPT_AT_EACH_END);
        children.push("…".into());
        children.extend(last);
    }
    children.join(" › ")
}

/// Names a cell beside the pointer, without leaving the picture.
pub(super) fn tooltip(ui: &Ui, view: &View, level: u32, index: u128, pointer: Pos2) {
    let Some(cell) = coordinates(view, level, index) else { return };
    let palette = Palette::of(ui);
    let of_level =
        if level == view.grid.level() { String::new() } else { format!(" of level {level}") };
    let text = format!("{}{of_level}   {cell}", grouped(index));
    let wrap_width = (ui.max_rect().width() - 24.0).min(280.0);
    let galley = ui.painter().layout(text, regular(12.0), palette.paper, wrap_width);

    let padding = vec2(7.0, 4.0);
    let size = galley.size() + 2.0 * padding;
    let furthest = ui.max_rect().max - size - vec2(4.0, 4.0);
    let corner = (pointer + vec2(14.0, 18.0)).min(furthest);
    let fill = palette.text.gamma_multiply(0.92);
    ui.painter().rect_filled(Rect::from_min_size(corner, size), 5.0, fill);
    ui.painter().galley(corner + padding, galley, palette.paper);
}
