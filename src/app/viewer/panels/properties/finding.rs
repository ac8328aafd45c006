//! One property or measure: its name, a link to its witness, each curve's answer, and its meaning.

use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Label, RichText, Ui, vec2};

use crate::app::model::Model;
use crate::app::protocol::Slot;
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, bold, regular};
use crate::app::viewer::widgets::{capitalised, hint, press_area};
use crate::engine::analysis::{Row, SQUARE};
use crate::picture::route::IndexRange;
use crate::picture::settings::{Choice, LevelSection, Measure};

/// The highest dimension for which a witness on the curve's square is offered. Beyond it, the
/// square has too many dimensions to show.
const MAX_SQUARED_DIM: usize = 3;
const LINK_WIDTH: f32 = 66.0;

/// Shows one property or measure. `compared` is the same row for the compared curve, if there is
/// such a curve and its result has arrived.
pub(super) fn show(ui: &mut Ui, session: &mut Session, row: &Row, compared: Option<&Row>) {
    let palette = session.palette();
    let colour = if row.holds == Some(true) { palette.accent } else { palette.text };
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.add_space(3.0);
    ui.horizontal(|ui| {
        ui.label(RichText::new(&row.name).font(bold(12.5)).color(colour));
        witness_link(ui, session, row, compared);
    });
    match (&session.model.views[..], compared) {
        ([_, _], Some(compared)) if compared.answer == row.answer => {
            answer_line(ui, palette, "Both", &row.answer);
        }
        ([own_view, compared_view], _) => {
            answer_line(ui, palette, &own_view.title(), &row.answer);
            answer_line(
                ui,
                palette,
                &compared_view.title(),
                compared.map_or("…", |compared| &compared.answer),
            );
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

/// The section of the curve that is the witness of `row`, or `None` if the row has no witness.
fn section(row: &Row) -> Option<LevelSection> {
    let (level, [first, last]) = row.witness.as_ref()?;
    Some(LevelSection {
        level: *level,
        indices: IndexRange { first: first.parse().ok()?, last: last.parse().ok()? },
    })
}

/// Chooses the row whose witness to show: the curve's own, or the compared curve's if the first has
/// no witness and the two have the same scale and dimension. `None` if there is none to choose, or
/// the witness is on a square with too many dimensions.
fn row_with_witness<'a>(model: &Model, row: &'a Row, compared: Option<&'a Row>) -> Option<&'a Row> {
    if row.name == SQUARE {
        (model.view().facts().dim <= MAX_SQUARED_DIM).then_some(row)
    } else if row.witness.is_none() && model.compared_has_same_indices() {
        compared
    } else {
        Some(row)
    }
}

/// Shows the "Show me" link at the right end of the line, if there is a witness to show. A measure
/// has no link while it is being computed, since the worst section so far may not be the final one.
fn witness_link(ui: &mut Ui, session: &mut Session, row: &Row, compared: Option<&Row>) {
    let measure = Measure::ALL.iter().copied().find(|measure| measure.title() == row.name);
    let is_running =
        |slot| session.jobs.get(slot).is_some_and(|job| job.state == JobState::Running);
    if measure.is_some() && (is_running(Slot::Measure) || is_running(Slot::ComparedMeasure)) {
        return;
    }
    let Some(shown) = row_with_witness(&session.model, row, compared) else { return };
    let Some(own) = section(shown) else { return };
    let colour = session.palette().accent;
    let (_, rest) = ui.allocate_space(vec2(ui.available_width() - 8.0, 20.0));
    let area = rest.with_min_x(rest.right() - LINK_WIDTH);
    let response = press_area(ui, area, &format!("Show me: {}", row.name));
    ui.painter().text(area.center(), Align2::CENTER_CENTER, "Show me", regular(12.0), colour);
    if !response.on_hover_text(capitalised(&shown.evidence)).clicked() {
        return;
    }
    let caption = format!("{}? {}. See {}.", row.name, capitalised(&shown.answer), shown.evidence);
    // Two compared curves may have different answers, so only a single curve gets the caption.
    session.evidence = compared.is_none().then_some((own.indices, caption));
    let are_measurable =
        row.is_measurable && compared.is_none_or(|compared| compared.is_measurable);
    match measure.filter(|_| are_measurable) {
        Some(measure) => session.model.show_worst(measure, own, compared.and_then(section)),
        None if row.name == SQUARE => session.model.show_witness_of_square(own),
        None => session.model.show_witness(own, compared.and_then(section)),
    }
}
