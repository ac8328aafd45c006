//! The curve's properties and locality, which workers compute.

mod chips;
mod plot;

use egui::text::{LayoutJob, TextFormat};
use egui::{RichText, Ui, vec2};
use serde::de::DeserializeOwned;
use serde_json::json;

pub(in crate::viewer) use chips::chips;

use crate::analysis::{Row, SQUARE};
use crate::viewer::dialogs::Dialog;
use crate::viewer::protocol::Slot;
use crate::viewer::session::Session;
use crate::viewer::theme::{bold, regular};
use crate::viewer::widgets::{Button, capitalised, fault, heading, hint, press_area};

type Checked = (Vec<Row>, plot::Samples);

/// The result so far of a slot's task, starting it if need be.
fn answer<T: DeserializeOwned>(session: &mut Session, slot: Slot) -> Option<Result<T, String>> {
    let (number, kind) = match slot {
        Slot::RivalCheck => (1, Slot::Check),
        Slot::RivalMeasure => (1, Slot::Measure),
        own => (0, own),
    };
    let Some(view) = session.model.views.get(number) else {
        session.jobs.forget(slot);
        return None;
    };
    let settings = view.explicit_settings();
    let curve = json!({"curve": settings.curve, "definition": settings.definition, "dim": settings.dim, "exponent": settings.exponent});
    session.jobs.want(slot, json!({"type": kind, "settings": curve}))?.read()
}

pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    if Button::new("Table of all curves").show(ui).clicked() {
        session.dialog = Some(Dialog::table());
    }
    // Two curves nearly always differ in locality, however alike their properties.
    let is_comparison = session.model.views.len() > 1;
    if is_comparison {
        locality(ui, session);
        heading(ui, "Properties");
    }
    let slots = [Slot::Check, Slot::RivalCheck];
    let checked = slots.map(|slot| answer::<Checked>(session, slot));
    results(ui, session, slots, checked.clone().map(|result| Some(result?.map(|(rows, _)| rows))));
    if !is_comparison {
        locality(ui, session);
    }
    if let [Some(Ok((_, samples))), _] = checked
        && samples.len() > 1
    {
        heading(ui, &format!("Distance against time: {}", session.model.view().title()));
        hint(
            ui,
            "How far apart in space two cells are, by how far apart on the curve: the mean, within a band from least to most.",
        );
        plot::show(ui, &samples);
    }
}

fn locality(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Locality");
    hint(ui, "Lower is better. Each value lies between its two bounds.");
    let slots = [Slot::Measure, Slot::RivalMeasure];
    let measured = slots.map(|slot| answer(session, slot));
    results(ui, session, slots, measured);
}

/// The rows of the curve, with the answers of the one that it is compared with.
fn results(
    ui: &mut Ui,
    session: &mut Session,
    slots: [Slot; 2],
    [own, rival]: [Option<Result<Vec<Row>, String>>; 2],
) {
    let rival = rival.and_then(Result::ok).unwrap_or_default();
    match own {
        Some(Ok(rows)) => {
            let pairs = rows.iter().enumerate().map(|(number, own)| (own, rival.get(number)));
            // What tells two curves apart comes first.
            let (alike, unlike): (Vec<_>, Vec<_>) = pairs
                .partition(|(own, other)| other.is_some_and(|other| other.answer == own.answer));
            unlike.into_iter().chain(alike).for_each(|(own, other)| row(ui, session, own, other));
        }
        Some(Err(message)) => fault(ui, &message),
        None => {}
    }
    let jobs = || slots.iter().filter_map(|&slot| session.jobs.get(slot));
    let (is_running, is_cancelled) =
        (jobs().any(|job| job.is_running), jobs().any(|job| job.is_cancelled));
    if is_running || is_cancelled {
        ui.horizontal(|ui| {
            hint(ui, if is_running { "Working…" } else { "Stopped." });
            if Button::new(if is_running { "Stop" } else { "Start again" }).show(ui).clicked() {
                for slot in slots {
                    if is_running { session.jobs.cancel(slot) } else { session.jobs.forget(slot) }
                }
            }
        });
    }
}

fn row(ui: &mut Ui, session: &mut Session, row: &Row, rival: Option<&Row>) {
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
            let shown = rival
                .filter(|_| {
                    row.witness.is_none() && row.name != SQUARE && session.model.has_like_rival()
                })
                .unwrap_or(row);
            // The square of a higher dimension is past showing.
            let is_legible = row.name != SQUARE || session.model.view().curve().dim() <= 3;
            let Some((level, indices)) = shown.witness.as_ref().filter(|_| is_legible) else {
                return;
            };
            let area = ui.allocate_space(vec2(ui.available_width() - 8.0, 20.0)).1;
            let area = area.with_min_x(area.right() - 66.0);
            if press_area(ui, area, &format!("Show me: {}", row.name), None)
                .on_hover_text(capitalised(&shown.evidence))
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
        let answers = match (&session.model.views[..], rival) {
            ([_, _], Some(other)) if other.answer == row.answer => {
                vec![("Both".into(), &*row.answer)]
            }
            ([view, rival], other) => vec![
                (view.title(), &*row.answer),
                (rival.title(), other.map_or("…", |other| &other.answer)),
            ],
            _ => vec![(String::new(), &*row.answer)],
        };
        for (owner, answer) in answers {
            let mut line = LayoutJob::default();
            let lead = if owner.is_empty() { owner } else { owner + "  " };
            line.append(&lead, 0.0, TextFormat::simple(bold(12.5), palette.muted));
            line.append(&capitalised(answer), 0.0, TextFormat::simple(regular(12.5), palette.text));
            ui.add(egui::Label::new(line).wrap());
        }
        hint(ui, &row.meaning);
    });
}
