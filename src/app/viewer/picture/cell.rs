//! Describes a cell in text: its coordinates, the children that lead to it, and its tooltip.

use egui::{Pos2, Rect, Ui, vec2};

use crate::app::viewer::theme::{Palette, regular};
use crate::engine::words::joined;
use crate::picture::View;
use crate::picture::route::Node;

/// The most children that `chain` lists in full. A longer list keeps only a few at each end.
const MAX_CHAIN_LENGTH: usize = 12;
const KEPT_AT_EACH_END: usize = 4;

/// Formats a node's cell coordinates, as in "(3, 5)". Returns `None` if the path has no cells or no
/// such node.
pub(in crate::app::viewer) fn coordinates(view: &View, node: Node) -> Option<String> {
    view.route().check_node(node).ok()?;
    let listed = joined(view.signed_cell(node)?, ", ");
    Some(format!("({})", listed.replace('-', "−")))
}

/// Formats the positions of the children that lead from the whole curve to `node`, as in "2 › 4 ›
/// 1". They count from 1, as in the definition.
pub(super) fn chain(view: &View, node: Node) -> String {
    let positions = view.route().chain(node).into_iter();
    let mut children: Vec<_> = positions.map(|position| (position + 1).to_string()).collect();
    if children.len() > MAX_CHAIN_LENGTH {
        let last = children.split_off(children.len() - KEPT_AT_EACH_END);
        children.truncate(KEPT_AT_EACH_END);
        children.push("…".into());
        children.extend(last);
    }
    children.join(" › ")
}

/// Paints a tooltip that describes `node`, beside the pointer but within the picture.
pub(super) fn tooltip(ui: &Ui, view: &View, node: Node, pointer: Pos2) {
    if view.route().check_node(node).is_err() {
        return;
    }
    let palette = Palette::of(ui);
    let mut text = view.index_in_words(node);
    if node.level != view.level {
        text += &format!(" of level {}", node.level);
    }
    if let Some(cell) = coordinates(view, node) {
        text += &format!("   {cell}");
    }
    if let Some(step) = view.step_to(node) {
        text += &format!("   step {step}");
    }
    let text = view.datum_in_words(node).unwrap_or(text);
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
