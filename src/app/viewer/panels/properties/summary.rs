//! What matters most about a curve, or about a pair of them, in plain sentences.

use egui::{RichText, Ui};

use super::finding::{Pair, witness_link};
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{heading, hint, selectable};
use crate::engine::analysis::{BOX_RATIO, CONTINUOUS, FACE_CONTINUOUS, Row, VISITS, notable};
use crate::engine::words::in_a_list;

/// Shows whether the curves jump, how compact they are, how often they visit a point, and what else sets them apart.
pub(super) fn show(ui: &mut Ui, session: &mut Session, properties: &[Pair], measures: &[Pair]) {
    let titles: Vec<_> = session.model.shown().views.iter().map(|view| view.title()).collect();
    let named = |pairs: &[Pair], name: &str| pairs.iter().position(|pair| pair.own.name == name);
    if let Some((touching, sharing)) =
        named(properties, CONTINUOUS).zip(named(properties, FACE_CONTINUOUS))
    {
        let [touching, sharing] = [&properties[touching], &properties[sharing]];
        let has_jump = touching.rows().any(|row| row.holds == Some(false));
        question(ui, session, "Does it jump?", if has_jump { touching } else { sharing });
        for ((title, touches), shares) in titles.iter().zip(touching.rows()).zip(sharing.rows()) {
            selectable(ui, format!("{title} {}.", jumps_in_words(touches, shares)));
        }
    }
    if let Some(boxes) = named(measures, BOX_RATIO).map(|position| &measures[position]) {
        question(ui, session, "Does it stay compact?", boxes);
        for (title, row) in titles.iter().zip(boxes.rows()) {
            selectable(ui, compactness_in_words(title, row));
        }
        if let Some(verdict) = verdict(&titles, boxes) {
            selectable(ui, verdict);
        }
    }
    if let Some(visits) = named(properties, VISITS).map(|position| &properties[position]) {
        question(ui, session, "How often is a point visited?", visits);
        for (title, row) in titles.iter().zip(visits.rows()) {
            selectable(
                ui,
                format!("The most times that {title} visits one point: {}.", row.answer),
            );
        }
    }
    if !properties.is_empty() {
        heading(ui, if titles.len() > 1 { "What sets them apart?" } else { "What else holds?" });
        hint(ui, &other_properties(&titles, properties));
    }
}

fn question(ui: &mut Ui, session: &mut Session, text: &str, pair: &Pair) {
    ui.add_space(5.0);
    ui.push_id(text, |ui| {
        ui.horizontal(|ui| {
            ui.label(RichText::new(text).font(bold(12.0)));
            witness_link(ui, session, pair, text);
        })
    });
}

fn jumps_in_words(touches: &Row, shares_side: &Row) -> &'static str {
    match (touches.holds, shares_side.holds) {
        (Some(true), Some(true)) => "never jumps: each tile shares a side with the next",
        (Some(true), Some(false)) => {
            "never jumps, but some tiles meet the next only at an edge or a corner"
        }
        (Some(true), None) => "never jumps: each tile touches the next",
        (Some(false), _) => "jumps: some tiles do not touch the next",
        (None, _) => "may or may not jump; that is undecided",
    }
}

fn compactness_in_words(title: &str, row: &Row) -> String {
    match row.rating.as_ref().map(|rating| rating.bounds) {
        None => format!("{title} is still being measured."),
        Some(None) => {
            format!("{title} is not compact: even a very short stretch of it can need a large box.")
        }
        Some(Some([_, upper])) => {
            let bound = (upper * 100.0).ceil() / 100.0;
            format!("Any stretch of {title} fits in a box of at most {bound} times its own size.")
        }
    }
}

/// Which of two curves has the smaller boxes, once both have been measured.
fn verdict(titles: &[String], boxes: &Pair) -> Option<String> {
    let (own, compared) = (boxes.own.rating.as_ref()?, boxes.compared.as_ref()?.rating.as_ref()?);
    Some(if own.is_better_than(compared) {
        format!("By that measure, {} is the better.", titles[0])
    } else if compared.is_better_than(own) {
        format!("By that measure, {} is the better.", titles[1])
    } else {
        "That measure does not tell them apart.".into()
    })
}

/// The notable properties of one curve, or those that only one of two curves has.
fn other_properties(titles: &[String], properties: &[Pair]) -> String {
    let names = |is_listed: &dyn Fn(&Pair) -> bool| -> Vec<String> {
        properties.iter().filter(|pair| is_listed(pair)).map(|pair| pair.own.name.clone()).collect()
    };
    let sentence = |lead: String, names: Vec<String>| {
        let words: Vec<_> = notable(&names).map(|name| name.to_lowercase()).collect();
        (!words.is_empty()).then(|| format!("{lead}: {}.", in_a_list(&words)))
    };
    let [first, second] = titles else {
        let held = names(&|pair| pair.own.holds == Some(true));
        return sentence("Proved".into(), held).unwrap_or("None of the properties below.".into());
    };
    let only = |title: &str, holds: [bool; 2]| {
        let differs = |pair: &Pair| pair.rows().map(|row| row.holds).eq(holds.map(Some));
        sentence(format!("Only {title}"), names(&differs))
    };
    let sentences: Vec<_> =
        [only(first, [true, false]), only(second, [false, true])].into_iter().flatten().collect();
    if sentences.is_empty() { "None of the properties below.".into() } else { sentences.join(" ") }
}
