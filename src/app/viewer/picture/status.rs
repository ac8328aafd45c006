//! Lays out the status line under the picture. `status_items.rs` says what is in it.

use egui::{Align, Label, Layout, RichText, Ui, vec2};

use super::status_item::{ButtonKind, Item};
use crate::app::model::actions::{Ask, Mesh};
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, colour};
use crate::app::viewer::widgets::{
    Button, Field, selectable, selectable_label, stepper, stepper_width, text_width,
};
use crate::picture::Settings;

/// The space between two items of the status line, in points.
const GAP: f32 = 10.0;
/// The label of the stepper for the cap on ranges.
const CAP: &str = "Most ranges to read";
const PARTS: &str = "Parts";

/// Shows the items, wrapped into rows as needed, upwards from the bottom of `ui`.
pub(super) fn show(ui: &mut Ui, session: &mut Session, mut items: Vec<Item>) {
    let max_width = ui.available_width();
    if items.len() > 1 && width(ui, &items) > max_width {
        items.retain(|item| !matches!(item, Item::Hint(_)));
    }
    let mut lines: Vec<Vec<Item>> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if width(ui, line) + GAP + width_of(ui, &item) <= max_width => {
                line.push(item)
            }
            _ => lines.push(vec![item]),
        }
    }
    for line in lines.iter().rev() {
        let line_width = width(ui, line);
        if let [Item::Words(text, _) | Item::Hint(text)] = &line[..]
            && line_width > max_width
        {
            selectable(ui, text);
            continue;
        }
        let size = vec2(line_width.min(max_width), CONTROL_HEIGHT);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_height(CONTROL_HEIGHT);
            ui.spacing_mut().item_spacing.x = GAP;
            for item in line {
                show_item(ui, session, item);
            }
        });
    }
}

fn width(ui: &Ui, line: &[Item]) -> f32 {
    line.iter().map(|item| width_of(ui, item) + GAP).sum::<f32>() - GAP
}

fn width_of(ui: &Ui, item: &Item) -> f32 {
    match item {
        Item::Words(text, _) | Item::Hint(text) => text_width(ui, text, 13.0).ceil() + 1.0,
        Item::Button(label, kind, _) => button(label, *kind).width(ui).ceil(),
        Item::Field { label, text, .. } => {
            text_width(ui, label, 13.0).ceil() + 1.0 + GAP + field_width(ui, text)
        }
        Item::Parts(_) => stepper_width(ui, PARTS).ceil(),
        Item::MaxRanges(_) => stepper_width(ui, CAP).ceil(),
    }
}

/// The width of an input for `text`. A short text has one width, so that a drag moves no control.
fn field_width(ui: &Ui, text: &str) -> f32 {
    (text_width(ui, text, 13.0) + 20.0).clamp(78.0, 200.0).ceil()
}

fn show_item(ui: &mut Ui, session: &mut Session, item: &Item) {
    let palette = session.palette();
    let label = |text: &str, shade| Label::new(RichText::new(text).color(shade)).extend();
    match item {
        Item::Words(text, axis) => {
            let shade = axis.map_or(palette.text, |axis| colour(session.ink().axis_text(axis)));
            selectable_label(ui, label(text, shade), 13.0);
        }
        Item::Hint(text) => drop(ui.add(label(text, palette.muted))),
        Item::Field { label: name, text, typed } => {
            ui.add(label(name, palette.muted));
            let field = Field { name, text, hint: "", is_live: false };
            if let Some(new) = field.show(ui, field_width(ui, text)).filter(|new| new != text) {
                session.act(typed(new));
            }
        }
        &Item::MaxRanges([current, highest]) => {
            if let Some(chosen) = stepper(ui, "the most ranges", CAP, current, 1..=highest) {
                // At the highest that matters, the cap is lifted, so that another box shows its exact runs.
                session.act(Ask::MaxRanges(if chosen == highest {
                    Settings::HIGHEST_CAP
                } else {
                    chosen
                }));
            }
        }
        &Item::Parts([current, highest]) => {
            if let Some(parts) = stepper(ui, "the mesh's parts", PARTS, current, 1..=highest) {
                session.act(Mesh::Parts(parts));
            }
        }
        Item::Button(label, kind, action) => {
            if button(label, *kind).show(ui).clicked() {
                session.model.perform(&**action);
            }
        }
    }
}

fn button(label: &str, kind: ButtonKind) -> Button<'_> {
    match kind {
        ButtonKind::Plain => Button::new(label),
        ButtonKind::Toggle(is_on) => Button::new(label).selected(is_on),
        ButtonKind::Offer => Button::new(label).primary(),
        ButtonKind::Exit(icon) => Button::icon(icon, label).with_text(true).selected(true),
        ButtonKind::Icon(icon) => Button::icon(icon, label),
    }
}
