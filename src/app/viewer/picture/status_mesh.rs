//! The status line's controls for a mesh that is split by hand.

use super::status_item::{ButtonKind, Item, button};
use crate::app::model::Brush;
use crate::app::model::actions::{Mesh, Open};
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;

/// The brush's controls while it is out, or the button that takes it up on a mesh.
pub(super) fn controls(session: &Session) -> Vec<Item> {
    let model = &session.model;
    let view = model.view();
    let is_free = session.offers(Control::Look)
        && model.open_tour().is_none()
        && !model.panels().is_presenting;
    if !is_free || !Mesh::suits(view) {
        return Vec::new();
    }
    let Some(current) = model.panels().brush else {
        let opener = || button("Edit the mesh", ButtonKind::Plain, Mesh::Start);
        return Vec::from_iter(view.is_tree().then(opener));
    };
    let picked = view.settings.cell.map(|index| view.route().address(view.node(index)));
    let mut items = match picked {
        // These serve the keyboard, with which a cell is picked by its index.
        Some(tile) => vec![
            button("Split this cell", ButtonKind::Plain, Mesh::Split(tile)),
            button("Merge this cell", ButtonKind::Plain, Mesh::Merge(tile)),
        ],
        None => {
            let advice =
                if view.is_flat() { "Click or drag on cells to" } else { "Click cells to" };
            let toggle = |label, brush| {
                button(label, ButtonKind::Toggle(brush == current), Open::Brush(Some(brush)))
            };
            vec![
                Item::Hint(advice.into()),
                toggle("Split", Brush::Split),
                toggle("Merge", Brush::Merge),
            ]
        }
    };
    items.push(Item::Parts([view.settings.parts.unwrap_or(1), Mesh::max_parts(view)]));
    items.push(button("Done", ButtonKind::Plain, Open::Brush(None)));
    items
}
