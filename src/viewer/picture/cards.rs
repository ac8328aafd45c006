//! What floats over the picture: the picked cell, the covered box and a few buttons.

use egui::{Align, Layout, Rect, RichText, Ui, UiBuilder};

use super::cell::{chain, coordinates};
use super::pane::Pane;
use super::{footer, messages};
use crate::model::Model;
use crate::protocol::Control;
use crate::route::IndexRange;
use crate::scene::settings::CellBox;
use crate::scene::{Camera, Settings, View};
use crate::viewer::icons::Icon;
use crate::viewer::session::Session;
use crate::viewer::theme::bold;
use crate::viewer::widgets::{Button, hint, stepper};
use crate::words::{grouped, joined};

/// Between the cards and the edge of the picture.
const MARGIN: f32 = 8.0;
const WIDEST_CARD: f32 = 330.0;
/// The room that the cards leave for the buttons on the right.
const BUTTONS_WIDTH: f32 = 38.0;
/// From this index on, fewer neighbours fit a card.
const LONG_INDEX: u128 = 1 << 32;

/// Fills three corners of `room`, the part of `ui` that the panes take.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panes: &mut [Pane], room: Rect) {
    let area = room.shrink(MARGIN.min(room.size().min_elem() / 2.0));
    let corner = |ui: &mut Ui, name: &str, layout: Layout| {
        ui.new_child(UiBuilder::new().id_salt(name).max_rect(area).layout(layout))
    };

    let mut top_right = corner(ui, "camera", Layout::top_down(Align::Max));
    tools(&mut top_right, session);

    let mut top_left = corner(ui, "cell", Layout::top_down(Align::Min));
    top_left.set_max_width((area.width() - BUTTONS_WIDTH).min(WIDEST_CARD));
    selections(&mut top_left, session, ui);

    let mut bottom_left = corner(ui, "messages", Layout::bottom_up(Align::Min));
    bottom_left.spacing_mut().item_spacing.y = 4.0;
    messages::show(&mut bottom_left, session, panes);
}

fn tools(ui: &mut Ui, session: &mut Session) {
    let has_moved = session.model.camera() != Camera::USUAL;
    if has_moved && Button::icon(Icon::Frame, "Reset the camera").show(ui).clicked() {
        session.model.reset_camera();
    }
    let cover = Button::icon(Icon::Box, "Cover a box").selected(session.is_boxing);
    let has_cells = session.model.view().route.cells().is_some();
    if has_cells && session.offers(Control::Look) && cover.show(ui).clicked() {
        session.is_boxing = !session.is_boxing;
    }
}

/// Whatever the user has singled out, each with a way to undo that. `picture` is the parent of `ui`.
fn selections(ui: &mut Ui, session: &mut Session, picture: &Ui) {
    let card = session.palette().card();
    let view = session.model.view().clone();
    if view.focus.level > 0 {
        let label = format!("Out of child {}", chain(&view, view.focus));
        if Button::icon(Icon::Up, &label).with_text(true).selected(true).show(ui).clicked() {
            session.model.step_out();
        }
    }
    if let Some(index) = view.settings.cell
        && footer::picked_cells(picture, session).is_none()
    {
        card.show(ui, |ui| picked_cell(ui, &mut session.model, &view, index));
    }
    if let Some(corners) = &view.settings.cover {
        card.show(ui, |ui| covered_box(ui, &mut session.model, corners));
    } else if session.is_boxing {
        card.show(ui, |ui| ui.label("Drag from one cell to another"));
    }
    let whole = Button::icon(Icon::Close, "Show the whole curve").with_text(true).selected(true);
    if view.settings.highlight.is_some() && whole.show(ui).clicked() {
        session.model.edit(drop_highlight);
    }
}

/// Where only the highlighted witness was drawn, its range and its level go too.
fn drop_highlight(settings: &mut Settings) {
    let highlight = settings.highlight.take();
    if highlight.is_some() && settings.range == highlight {
        settings.range = None;
        settings.level = None;
    }
}

fn picked_cell(ui: &mut Ui, model: &mut Model, view: &View, index: u128) {
    let part = view.part(index);
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(RichText::new(format!("Index {}", grouped(index))).font(bold(13.0)));
    for view in model.views.iter().filter(|view| view.route.cells().is_some()) {
        let cell = coordinates(view, part).unwrap_or("none".into());
        if model.views.len() > 1 {
            ui.label(format!("{}: {cell}", view.title()));
        } else {
            ui.label(format!("Cell {cell}"));
        }
    }
    let children = chain(view, part);
    if !children.is_empty() {
        hint(ui, &format!("Child {children}"));
    }
    if !model.neighbours.is_empty() {
        let most_listed = if index < LONG_INDEX { 8 } else { 2 };
        hint(ui, &neighbours_in_words(&model.neighbours, most_listed));
    }
    ui.horizontal(|ui| {
        if let Some(child) = view.child_holding(part)
            && Button::new(&format!("Step into child {}", child + 1)).show(ui).clicked()
        {
            model.step_in(child);
        }
        if Button::icon(Icon::Close, "Close the cell").show(ui).clicked() {
            model.edit(|settings| settings.cell = None);
        }
    });
}

fn neighbours_in_words(neighbours: &[u128], most_listed: usize) -> String {
    let (listed, rest) = neighbours.split_at(neighbours.len().min(most_listed));
    let more = if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
    format!("Neighbours {}{more}", joined(listed, ", "))
}

fn covered_box(ui: &mut Ui, model: &mut Model, CellBox(low, high): &CellBox) {
    ui.spacing_mut().item_spacing.y = 3.0;
    let title = format!("Box ({}) to ({})", joined(low, ", "), joined(high, ", "));
    ui.label(RichText::new(title).font(bold(13.0)));
    let cells_inside = low.iter().zip(high).map(|(low, high)| (high - low) as f64 + 1.0).product();
    for (view, cover) in model.views.iter().zip(&model.covers) {
        ui.label(cover_in_words(view, cover, cells_inside));
    }
    ui.horizontal(|ui| box_controls(ui, model));
}

/// How many sections cover the box, and in a cube, how many cells they hold that it does not.
fn cover_in_words(view: &View, cover: &[IndexRange], cells_inside: f64) -> String {
    let plural = if cover.len() == 1 { "" } else { "s" };
    let sections = format!("{}: {} section{plural}", view.title(), cover.len());
    if !view.facts().is_cube() {
        return sections;
    }
    let covered: f64 = cover.iter().map(|range| range.count() as f64).sum();
    format!("{sections}, {:.0}% more cells", (covered / cells_inside - 1.0) * 100.0)
}

fn box_controls(ui: &mut Ui, model: &mut Model) {
    let current = model.settings().most_ranges();
    let (fewest, most) = Settings::limits_of("max-ranges").into_inner();
    let limits = fewest as u32..=most as u32;
    if let Some(most) = stepper(ui, "the most sections", "At most", current, limits) {
        model.edit(|settings| settings.max_ranges = Some(most));
    }
    if Button::icon(Icon::Close, "Close the box").show(ui).clicked() {
        model.edit(|settings| {
            settings.cover = None;
            settings.max_ranges = None;
        });
    }
}
