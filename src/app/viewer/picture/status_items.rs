//! What the status line says: the picked cell, an open question or the step at the playhead, with
//! the buttons that return to the whole curve.

use std::rc::Rc;

use super::cell::{chain, coordinates};
use super::status_item::{ButtonKind, Item, button};
use super::{status_mesh, status_questions};
use crate::app::model::actions::{Aim, Build, Guide, Open, Show};
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::session::Session;
use crate::engine::traversal::Difference;
use crate::engine::words::{grouped, joined};
use crate::picture::route::Node;
use crate::picture::{OpenPath, View};

/// The highest dimension for which a step is followed by its cell's coordinates.
const MAX_LISTED_COORDINATES: usize = 16;

/// The items to show now, in reading order. `head` is the cell at the playhead, if there is one,
/// and `drawn_level` is the level on screen.
pub(super) fn list(session: &Session, head: Option<Node>, drawn_level: Option<u32>) -> Vec<Item> {
    let view = session.model.view();
    let mut items = offers(session);
    items.extend(exit_buttons(session));
    items.extend(status_questions::controls(session));
    items.extend(status_mesh::controls(session));
    if let Some(head) = head.filter(|&head| view.route().check_node(head).is_ok()) {
        items.extend(playhead(view, head));
    } else if let Some(index) = view.settings.cell {
        items.extend(picked_cell(session, view.node(index), drawn_level));
    } else {
        items.extend(first_difference(session));
    }
    if items.is_empty() {
        items.extend(idle_hint(session).map(Item::Hint));
    }
    if head.is_none() && view.settings.cell.is_none() {
        items.extend(status_questions::openers(session));
    }
    items
}

/// What the line says when it has nothing to report, or `None` if it can go.
fn idle_hint(session: &Session) -> Option<String> {
    let model = &session.model;
    let view = model.view();
    if model.panels().is_presenting || model.state().builder.is_some() {
        return None;
    }
    let gives_advice = !session.host.controls.is_empty() && model.open_tour().is_none();
    let advice = view.kind().advice(view).filter(|_| gives_advice && model.compared().is_none());
    let on_picking = match &view.path {
        _ if model.is_first_screen() => "Each level joins four small copies of the one before.",
        _ if !gives_advice => "",
        _ if view.settings.image.is_some() => "Zoom in to see the line.",
        OpenPath { points: Some(_), .. } => "Click or tap a point to see its row.",
        OpenPath { values: Some(_), .. } => "Click or tap a cell to see what it holds.",
        _ if view.route().cells().is_none() || view.features().separates_children => "",
        _ => "Click or tap a cell to see its index.",
    };
    // The line keeps its place, or the picture would shrink under the pointer at the first click.
    let keeps_place = session.host.is_page || view.settings.file().is_some();
    advice.or(keeps_place.then(|| on_picking.into()))
}

/// The suggestions that apply: a clearer view, the tour of this picture, and the builder.
fn offers(session: &Session) -> Vec<Item> {
    let model = &session.model;
    let view = model.view();
    let mut items = Vec::new();
    let is_default_projection = view.settings.projection.is_none() && view.settings.axes.is_none();
    if is_default_projection
        && !view.axes.hidden.is_empty()
        && view.settings.file().is_none()
        && session.offers(Control::Projection)
        && model.open_tour().is_none()
    {
        items.push(button("Show a clearer view", ButtonKind::Offer, Show::Clearest));
    }
    let left_tour = model.state().tour.filter(|tour| !tour.is_open);
    if let Some(tour) = left_tour.filter(|_| session.offers(Control::Examples)) {
        let is_here = tour.step.is_shown_by(model.settings());
        let label = if is_here { "Read the tour of this picture" } else { "Back to the tour" };
        items.push(button(label, ButtonKind::Plain, Guide::Tour(tour.step)));
        items.push(button("Close the tour", ButtonKind::Icon(Icon::Close), Guide::CloseTour));
    }
    if model.state().builder.is_none() && !model.broken_joins().is_empty() {
        items.push(Item::Words(session.joins_in_words(), None));
        items.push(button("Open the builder", ButtonKind::Plain, Build::Open));
    }
    items
}

/// The buttons that leave all of space, a child, some evidence or a section, where they apply.
fn exit_buttons(session: &Session) -> Vec<Item> {
    let view = session.model.view();
    let close = ButtonKind::Exit(Icon::Close);
    let mut buttons = Vec::new();
    if view.settings.outward.is_some() {
        buttons.push(button("Back to one cube", close, Show::OneCube));
    }
    if view.settings.focus.is_some() {
        let label = format!("Out of child {}", chain(view, view.focus));
        buttons.push(button(label, ButtonKind::Exit(Icon::Up), Show::Parent));
    }
    let has_section = view.settings.range.is_some() && view.settings.grow.is_none();
    if session.model.open_tour().is_some() && !view.has_chart() {
        return buttons;
    }
    if session.model.state().shows_evidence() {
        buttons.push(button("Show the whole curve", close, Guide::CloseEvidence));
    } else if has_section && view.has_chart() {
        buttons.push(button("Zoom out", ButtonKind::Exit(Icon::Minus), Show::WholeSection));
    } else if has_section && session.host.is_page {
        buttons.push(button("Show the whole curve", close, Show::WholeSection));
    }
    buttons
}

/// An item that describes the step that leads to `node`, if there is one.
fn step(view: &View, node: Node) -> Option<Item> {
    let step = view.step_to(node)?;
    Some(Item::Words(format!("Step {}: {step}", view.index_in_words(node)), step.axis()))
}

/// The step that the playhead has just taken, and the cell that it has reached.
fn playhead(view: &View, head: Node) -> Vec<Item> {
    if let Some(leaf) = view.datum_in_words(head).filter(|_| view.is_tree()) {
        return vec![Item::Words(leaf, None)];
    }
    let cell = coordinates(view, head).filter(|_| view.facts().dim <= MAX_LISTED_COORDINATES);
    let (lead, preposition) = match step(view, head) {
        Some(step) => (step, "to"),
        None => (Item::Words(format!("Index {}", view.index_in_words(head)), None), "at"),
    };
    let place = cell.map(|cell| Item::Words(format!("{preposition} {cell}"), None));
    std::iter::once(lead).chain(place).collect()
}

fn picked_cell(session: &Session, node: Node, drawn_level: Option<u32>) -> Vec<Item> {
    let view = session.model.view();
    // The user's data is described for the whole patch on screen, as under the pointer.
    let patch = view.route().ancestor(node, drawn_level.unwrap_or(node.level).min(node.level));
    let datum = view.datum_in_words(if view.path.values.is_some() { patch } else { node });
    let has_step = datum.is_none() && session.model.compared().is_none();
    let mut items =
        vec![Item::Words(datum.unwrap_or_else(|| index_and_cells(session, node)), None)];
    items.extend(step(view, node).filter(|_| has_step));
    if session.model.open_tour().is_none() {
        let panels = session.model.panels();
        // The results of a search cover the details, and the button then brings them back.
        let opens = !panels.shows_cell_details || panels.search.is_some();
        items.push(button("Details", ButtonKind::Plain, Open::CellDetails(opens)));
    }
    items.push(button("Close the cell", ButtonKind::Icon(Icon::Close), Aim::Pick(None)));
    items
}

/// The index of `node`, and each curve's coordinates at that index.
fn index_and_cells(session: &Session, node: Node) -> String {
    let has_compared = session.model.compared().is_some();
    let describe = |view: &Rc<View>| {
        let cell = coordinates(view, node)?;
        Some(if has_compared { format!("{} {cell}", view.title()) } else { cell })
    };
    let cells: Vec<_> = session.model.shown().views.iter().filter_map(describe).collect();
    let colon = if cells.is_empty() { "" } else { ": " };
    format!("Index {}{colon}{}", session.model.view().index_in_words(node), joined(cells, ", "))
}

fn first_difference(session: &Session) -> Option<Item> {
    let comparison = session.model.shown().comparison.as_ref()?;
    let Difference::At(index @ 1..) = comparison.first_difference else { return None };
    let label = format!("First difference at index {}", grouped(index));
    let is_the_subject = session.model.settings().shows_differences();
    is_the_subject.then(|| button(label, ButtonKind::Plain, Aim::GoTo(index)))
}
