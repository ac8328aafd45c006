//! The curve's properties and locality, which workers compute.

use egui::{Align, Layout, RichText, Ui, vec2};
use serde::de::DeserializeOwned;
use serde_json::json;

use super::plot;
use crate::analysis::{Row, SQUARE, notable};
use crate::viewer::dialogs::Dialog;
use crate::viewer::protocol::Slot;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, bold, regular};
use crate::viewer::widgets::{Button, capitalised, fault, heading, hint, press_area, text_width};

/// Larger curves are checked only once the whole panel is asked for.
const MOST_CHILDREN_UNASKED: u128 = 256;

/// The result so far of a task about the current curve, starting it if need be.
fn answer<T: DeserializeOwned>(session: &mut Session, slot: Slot) -> Option<Result<T, String>> {
    let settings = session.model.view().explicit_settings();
    let curve = json!({"curve": settings.curve, "definition": settings.definition, "dim": settings.dim, "exponent": settings.exponent});
    session.jobs.want(slot, json!({"type": slot, "settings": curve}))?.read()
}

/// The properties as chips, for beside the definition. Returns whether more is asked for.
pub(in crate::viewer) fn chips(ui: &mut Ui, session: &mut Session) -> bool {
    let palette = session.palette();
    let header = |ui: &mut Ui| {
        let clicked = Button::new("Details").flat().show(ui).clicked();
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(RichText::new("Properties").font(bold(12.0)))
        });
        clicked
    };
    ui.spacing_mut().item_spacing = vec2(4.0, 3.0);
    let mut wants_more = ui
        .allocate_ui_with_layout(
            vec2(ui.available_width(), CONTROL_HEIGHT),
            Layout::right_to_left(Align::Center),
            header,
        )
        .inner;
    let is_cheap = session.model.view().curve().children() <= MOST_CHILDREN_UNASKED;
    let Some(Ok((rows, _))) =
        is_cheap.then(|| answer::<(Vec<Row>, plot::Samples)>(session, Slot::Check)).flatten()
    else {
        hint(ui, if is_cheap { "Working them out…" } else { "Open the details to work them out." });
        return wants_more;
    };
    let held: Vec<_> =
        rows.iter().filter(|row| row.holds == Some(true)).map(|row| row.name.clone()).collect();
    // Of the properties that fail, only the first, continuity, is worth a chip.
    let is_shown = |&(number, row): &(usize, &Row)| {
        notable(&held).any(|name| *name == row.name) || (number == 0 && row.holds == Some(false))
    };
    ui.horizontal_wrapped(|ui| {
        for (_, row) in rows.iter().enumerate().filter(is_shown) {
            let holds = row.holds == Some(true);
            let text =
                if holds { row.name.clone() } else { format!("Not {}", row.name.to_lowercase()) };
            let rect = ui.allocate_space(vec2(text_width(ui, &text, 11.5) + 14.0, 21.0)).1;
            ui.painter().rect_filled(rect, 6.0, if holds { palette.wash } else { palette.hover });
            wants_more |= press_area(ui, rect, &text, None).on_hover_text(&row.meaning).clicked();
            ui.painter().text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                text,
                regular(11.5),
                if holds { palette.accent } else { palette.muted },
            );
        }
    });
    wants_more
}

pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    if Button::new("Table of all curves").show(ui).clicked() {
        session.dialog = Some(Dialog::table());
    }
    let checked = answer::<(Vec<Row>, plot::Samples)>(session, Slot::Check);
    results(
        ui,
        session,
        Slot::Check,
        checked.as_ref().map(|result| result.as_ref().map(|(rows, _)| rows)),
    );
    heading(ui, "Locality");
    hint(ui, "Lower is better. Each value lies between its two bounds.");
    let measured = answer::<Vec<Row>>(session, Slot::Measure);
    results(ui, session, Slot::Measure, measured.as_ref().map(Result::as_ref));
    if let Some(Ok((_, samples))) =
        checked.filter(|result| result.as_ref().is_ok_and(|(_, samples)| samples.len() > 1))
    {
        heading(ui, "Distance against time");
        hint(
            ui,
            "How far apart in space two cells are, by how far apart on the curve: the mean, within a band from least to most.",
        );
        plot::show(ui, &samples);
    }
}

fn results(
    ui: &mut Ui,
    session: &mut Session,
    slot: Slot,
    result: Option<Result<&Vec<Row>, &String>>,
) {
    match result {
        Some(Ok(rows)) => rows.iter().for_each(|row| self::row(ui, session, row)),
        Some(Err(message)) => fault(ui, message),
        None => {}
    }
    let Some(job) = session.jobs.get(slot) else { return };
    let (is_running, is_cancelled) = (job.is_running, job.is_cancelled);
    if is_running || is_cancelled {
        ui.horizontal(|ui| {
            hint(ui, if is_running { "Working…" } else { "Stopped." });
            if Button::new(if is_running { "Stop" } else { "Start again" }).show(ui).clicked() {
                if is_running { session.jobs.cancel(slot) } else { session.jobs.forget(slot) }
            }
        });
    }
}

fn row(ui: &mut Ui, session: &mut Session, row: &Row) {
    let palette = session.palette();
    ui.push_id(&row.name, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.add_space(3.0);
        ui.horizontal(|ui| {
            ui.label(RichText::new(&row.name).font(bold(12.5)).color(if row.holds == Some(true) {
                palette.accent
            } else {
                palette.text
            }));
            let Some((level, indices)) = &row.witness else { return };
            let area = ui.allocate_space(vec2(ui.available_width() - 8.0, 20.0)).1;
            let area = area.with_min_x(area.right() - 66.0);
            if press_area(ui, area, &format!("Show me: {}", row.name), None)
                .on_hover_text(capitalised(&row.evidence))
                .clicked()
                && let [Ok(first), Ok(last)] = indices.each_ref().map(|index| index.parse())
            {
                session.model.show_witness(*level, first, last, row.name == SQUARE);
            }
            ui.painter().text(
                area.center(),
                egui::Align2::CENTER_CENTER,
                "Show me",
                regular(12.0),
                palette.accent,
            );
        });
        ui.add(egui::Label::new(RichText::new(capitalised(&row.answer)).size(12.5)).wrap());
        hint(ui, &row.meaning);
    });
}
