//! What floats over the picture: the picked cell, the covered box and a few buttons.

use egui::{Align, Layout, Rect, RichText, Ui, UiBuilder, vec2};

use super::pane::Pane;
use super::{footer, messages};
use crate::model::max_ranges;
use crate::scene::settings::CellBox;
use crate::scene::{Camera, Settings, View};
use crate::traversal::positions;
use crate::viewer::icons::Icon;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, bold};
use crate::viewer::widgets::{Button, hint, stepper};
use crate::words::{grouped, joined};

pub(super) fn show(
    ui: &mut Ui,
    session: &mut Session,
    panes: &mut [Pane],
    room: Rect,
    rects: &[Rect],
    hovered: Option<(u32, u128)>,
) {
    let (area, palette) =
        (room.shrink(8.0_f32.min(room.size().min_elem() / 2.0)), session.palette());
    let corner = |ui: &mut Ui, name: &str, layout: Layout| {
        ui.new_child(UiBuilder::new().id_salt(name).max_rect(area).layout(layout))
    };

    let mut top_right = corner(ui, "camera", Layout::top_down(Align::Max));
    if session.model.camera() != Camera::new(&Settings::default())
        && Button::icon(Icon::Frame, "Reset the camera").show(&mut top_right).clicked()
    {
        session.model.reset_camera();
    }

    if session.offers(Control::Look)
        && Button::icon(Icon::Box, "Cover a box")
            .selected(session.is_boxing)
            .show(&mut top_right)
            .clicked()
    {
        session.is_boxing ^= true;
    }

    let mut top_left = corner(ui, "cell", Layout::top_down(Align::Min));
    top_left.set_max_width((area.width() - 38.0).min(330.0));
    let view = session.model.view().clone();
    if view.focus.level > 0 {
        let label = format!("Out of child {}", chain(&view, view.focus.level, view.focus.index));
        if Button::icon(Icon::Up, &label)
            .with_text(true)
            .selected(true)
            .show(&mut top_left)
            .clicked()
        {
            session.model.step_out();
        }
    }
    if let Some(index) = view.settings.cell
        && footer::picked_cells(ui, session).is_none()
    {
        palette.card().show(&mut top_left, |ui| picked_cell(ui, session, &view, index));
    }

    if let Some(corners) = &view.settings.cover {
        palette.card().show(&mut top_left, |ui| covered_box(ui, session, corners));
    } else if session.is_boxing {
        palette.card().show(&mut top_left, |ui| ui.label("Drag from one cell to another"));
    }
    if view.settings.highlight.is_some()
        && Button::icon(Icon::Close, "Show the whole curve")
            .with_text(true)
            .selected(true)
            .show(&mut top_left)
            .clicked()
    {
        session.model.edit(|settings| {
            let is_only_witness =
                settings.range.take_if(|range| Some(*range) == settings.highlight).is_some();
            (settings.highlight, settings.level) =
                (None, settings.level.filter(|_| !is_only_witness));
        });
    }

    let mut bottom = corner(ui, "messages", Layout::bottom_up(Align::Min));
    bottom.spacing_mut().item_spacing.y = 4.0;
    messages::show(&mut bottom, session, panes);
    if let (Some((level, index)), Some(pointer)) = (hovered, ui.ctx().pointer_hover_pos()) {
        let is_second = rects.get(1).is_some_and(|rect| rect.contains(pointer));
        tooltip(
            ui,
            &session.model.views[usize::from(is_second).min(session.model.views.len() - 1)],
            level,
            index,
            pointer,
        );
    }
}

/// The children that lead to a tile, counted from 1 as in the definition.
fn chain(view: &View, level: u32, index: u128) -> String {
    let children: Vec<_> = positions(view.curve(), level, index)
        .iter()
        .map(|position| (position + 1).to_string())
        .collect();
    match &children[..] {
        [first @ .., _, _, _, _] if first.len() > 8 => {
            format!("{} › … › {}", first[..4].join(" › "), children[first.len()..].join(" › "))
        }
        all => all.join(" › "),
    }
}

pub(super) fn coordinates(view: &View, level: u32, index: u128) -> Option<String> {
    let grid = view.curve().grid(level).ok().filter(|grid| index <= grid.last_index())?;
    Some(format!("({})", joined(grid.cell(&grid.tile(index).centre), ", ")))
}

fn picked_cell(ui: &mut Ui, session: &mut Session, view: &View, index: u128) {
    let level = view.grid.level();
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(RichText::new(format!("Index {}", grouped(index))).font(bold(13.0)));
    for view in &session.model.views {
        let owner = if session.model.views.len() > 1 {
            format!("{}: ", view.title())
        } else {
            "Cell ".into()
        };
        ui.label(owner + &coordinates(view, level, index).unwrap_or("none".into()));
    }
    if level > 0 {
        hint(ui, &format!("Child {}", chain(view, level, index)));
    }
    if !session.model.neighbours.is_empty() {
        let (shown, rest) = session
            .model
            .neighbours
            .split_at(session.model.neighbours.len().min(if index < 1 << 32 { 8 } else { 2 }));
        let more =
            if rest.is_empty() { String::new() } else { format!(" and {} more", rest.len()) };
        hint(ui, &format!("Neighbours {}{more}", joined(shown, ", ")));
    }
    ui.horizontal(|ui| {
        if let Some(child) = view.child_holding(level, index)
            && Button::new(&format!("Step into child {}", child + 1)).show(ui).clicked()
        {
            session.model.step_in(child);
        }
        if Button::icon(Icon::Close, "Close the cell").show(ui).clicked() {
            session.model.edit(|settings| settings.cell = None);
        }
    });
}

fn covered_box(ui: &mut Ui, session: &mut Session, CellBox(low, high): &CellBox) {
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(
        RichText::new(format!("Box ({}) to ({})", joined(low, ", "), joined(high, ", ")))
            .font(bold(13.0)),
    );
    let inside: f64 = low.iter().zip(high).map(|(low, high)| (high - low) as f64 + 1.0).product();
    for (view, cover) in session.model.views.iter().zip(&session.model.covers) {
        let covered: f64 =
            cover.iter().map(|range| (range.end() - range.start()) as f64 + 1.0).sum();
        let excess = if view.curve().is_cube() {
            format!(", {:.0}% more cells", (covered / inside - 1.0) * 100.0)
        } else {
            String::new()
        };
        ui.label(format!(
            "{}: {} section{}{excess}",
            view.title(),
            cover.len(),
            if cover.len() == 1 { "" } else { "s" }
        ));
    }
    ui.horizontal(|ui| {
        if let Some(most) = stepper(
            ui,
            "the most sections",
            "At most",
            max_ranges(session.model.settings()),
            1..=64,
        ) {
            session.model.edit(|settings| settings.max_ranges = Some(most));
        }
        if Button::icon(Icon::Close, "Close the box").show(ui).clicked() {
            session.model.edit(|settings| (settings.cover, settings.max_ranges) = (None, None));
        }
    });
}

fn tooltip(ui: &Ui, view: &View, level: u32, index: u128, pointer: egui::Pos2) {
    let Some(cell) = coordinates(view, level, index) else { return };
    let palette = Palette::of(ui);
    let of_level =
        if level == view.grid.level() { String::new() } else { format!(" of level {level}") };
    let text = format!("{}{of_level}   {cell}", grouped(index));
    let galley = ui.painter().layout(
        text,
        crate::viewer::theme::regular(12.0),
        palette.paper,
        280.0_f32.min(ui.max_rect().width() - 24.0),
    );
    let size = galley.size() + vec2(14.0, 8.0);
    let corner = (pointer + vec2(14.0, 18.0)).min(ui.max_rect().max - size - vec2(4.0, 4.0));
    ui.painter().rect_filled(
        Rect::from_min_size(corner, size),
        5.0,
        palette.text.gamma_multiply(0.92),
    );
    ui.painter().galley(corner + vec2(7.0, 4.0), galley, palette.paper);
}
