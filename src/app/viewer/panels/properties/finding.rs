//! One property or measure: its name, a link to its witness, each curve's answer, and its meaning.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Label, RichText, Ui, vec2};

use crate::app::model::actions::{Ask, Finding, Guide};
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, bold, regular};
use crate::app::viewer::widgets::{capitalised, hint, press_area};
use crate::engine::analysis::Row;

const LINK_WIDTH: f32 = 62.0;

/// One property or measure of the main curve, and of the compared curve once that has been found.
pub(super) struct Pair {
    pub own: Row,
    pub compared: Option<Row>,
}

impl Pair {
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        std::iter::once(&self.own).chain(&self.compared)
    }

    pub fn is_alike(&self) -> bool {
        self.compared.as_ref().is_some_and(|compared| compared.answer == self.own.answer)
    }
}

pub(super) fn show(ui: &mut Ui, session: &mut Session, pair: &Pair) {
    let palette = session.palette();
    let row = &pair.own;
    let colour = if row.holds == Some(true) { palette.accent } else { palette.text };
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.add_space(3.0);
    ui.horizontal(|ui| {
        ui.label(RichText::new(&row.name).font(bold(12.5)).color(colour));
        witness_link(ui, session, pair, &row.name);
    });
    match &session.model.shown().views[..] {
        [_, _] if pair.is_alike() => answer_line(ui, palette, "Both", &row.answer),
        [own, compared] => {
            answer_line(ui, palette, &own.title(), &row.answer);
            let answer = pair.compared.as_ref().map_or("not found yet", |row| &row.answer);
            answer_line(ui, palette, &compared.title(), answer);
        }
        _ => answer_line(ui, palette, "", &row.answer),
    }
    hint(ui, &row.meaning);
}

/// Shows `answer` after `owner`, the name of the curve that it is about, which may be empty.
fn answer_line(ui: &mut Ui, palette: Palette, owner: &str, answer: &str) {
    let prefix = if owner.is_empty() { String::new() } else { format!("{owner}  ") };
    let mut line = LayoutJob::default();
    line.append(&prefix, 0.0, TextFormat::simple(bold(12.5), palette.muted));
    line.append(&capitalised(answer), 0.0, TextFormat::simple(regular(12.5), palette.text));
    ui.add(Label::new(line).wrap());
}

/// Shows the "Show me" link at the right end of the line, if there is a witness to show. `subject`
/// tells the link from the others for a screen reader.
pub(super) fn witness_link(ui: &mut Ui, session: &mut Session, pair: &Pair, subject: &str) {
    let rows: Vec<_> = pair.rows().collect();
    let finding = Finding::of(&session.model.shown().views, &rows);
    if finding.is_none() && pair.own.point.is_none() {
        return;
    }
    let (_, rest) = ui.allocate_space(vec2(ui.available_width().max(LINK_WIDTH), 20.0));
    let area = rest.with_min_x(rest.right() - LINK_WIDTH);
    let response = press_area(ui, area, &format!("Show me: {subject}"));
    let colour = session.palette().accent;
    ui.painter().text(area.center(), Align2::CENTER_CENTER, "Show me", regular(12.0), colour);
    if response.clicked() {
        match finding {
            Some(finding) => session.act(Guide::ShowMe(finding)),
            None => session.act(Ask::TypedPoint(pair.own.point.clone().unwrap_or_default())),
        };
    }
}
