//! The dialog that ranks the named curves by how well they order the user's points.

use egui::{Align2, Rect, Ui, pos2, vec2};

use crate::app::model::actions::Choose;
use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, regular};
use crate::app::viewer::widgets::{Button, Choice, fault, hint, segmented, select_area};
use crate::data::dataset::CurveRanking;
use crate::engine::catalog::Named;
use crate::picture::Settings;

const WITHOUT_QUERY: &str =
    "The tour's length and the volume of the parts' boxes. Lower is better.";
const WITH_QUERY: &str = "The tour's length, the volume of the parts' boxes, and how many the query touches. Lower is better.";
const ROW_HEIGHT: f32 = 25.0;
/// The right edge of each numeric column, as a fraction of the table's width.
const COLUMN_ENDS: [f32; 3] = [0.58, 0.78, 0.98];

/// A statistic by which the curves are ranked on the user's points. Lower is better.
#[derive(Clone, Copy, Default, PartialEq)]
enum Statistic {
    /// The length of the tour through the points in the curve's order.
    #[default]
    Tour,
    /// The total volume of the parts' bounding boxes.
    Boxes,
    /// The number of the parts' bounding boxes that the query touches.
    Touched,
}

impl Statistic {
    const ALL: [(Self, &str); 3] =
        [(Self::Tour, "Tour"), (Self::Boxes, "Boxes"), (Self::Touched, "Touched")];

    /// The value of this statistic for one curve.
    fn of(self, ranked: &CurveRanking) -> f64 {
        match self {
            Self::Tour => ranked.length,
            Self::Boxes => ranked.volume,
            Self::Touched => ranked.touched.unwrap_or(0) as f64,
        }
    }

    /// Formats the value of this statistic for one curve, for its cell in the table.
    fn in_words(self, ranked: &CurveRanking) -> String {
        match self {
            Self::Tour => format!("{:.2}", ranked.length),
            Self::Boxes => format!("{:.1}%", 100.0 * ranked.volume),
            Self::Touched => self.of(ranked).to_string(),
        }
    }
}

/// The state of the ranking dialog, which is the statistic that it sorts by.
#[derive(Default)]
pub(super) struct Ranking {
    by: Statistic,
}

impl Ranking {
    /// Shows the ranking, starting its job if need be. Returns whether the user chose a curve.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let Settings { points, columns, decimal, bounds, parts, weights, query, .. } =
            session.model.settings().clone();
        let (statistics, meaning) = match query {
            Some(_) => (&Statistic::ALL[..], WITH_QUERY),
            None => (&Statistic::ALL[..2], WITHOUT_QUERY),
        };
        let settings = Box::new(Settings {
            points,
            columns,
            decimal,
            bounds,
            parts,
            weights,
            query,
            ..Settings::default()
        });
        let job = session.jobs.want(Slot::Table, Task::Rank { settings });
        let (is_running, result) = (job.state == JobState::Running, job.result.clone());
        hint(ui, meaning);
        ui.horizontal(|ui| {
            let choices: Vec<_> =
                statistics.iter().map(|&(statistic, name)| Choice::new(statistic, name)).collect();
            self.by = segmented(ui, "Rank by", self.by, &choices).unwrap_or(self.by);
            if is_running && Button::new("Stop").show(ui).clicked() {
                session.jobs.cancel(Slot::Table);
            }
        });
        match result {
            Some(Ok(Answer::CurveRanking { mut ranking })) => {
                ranking.sort_by(|a, b| self.by.of(a).total_cmp(&self.by.of(b)));
                return table(ui, session, statistics, &ranking);
            }
            Some(Err(message)) => fault(ui, &message),
            _ => {}
        }
        false
    }
}

/// Shows a row for each curve in `ranking`, with a column for each of `statistics`. Switches to the
/// curve whose row is clicked, and returns whether there was one.
fn table(
    ui: &mut Ui,
    session: &mut Session,
    statistics: &[(Statistic, &str)],
    ranking: &[CurveRanking],
) -> bool {
    ui.spacing_mut().item_spacing.y = 0.0;
    let palette = session.palette();
    let paint = |ui: &Ui, line: Rect, name: &str, cells: Vec<String>, font: egui::FontId| {
        ui.painter().text(
            line.left_center() + vec2(6.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            font.clone(),
            palette.text,
        );
        for (cell, end) in cells.iter().zip(&COLUMN_ENDS[COLUMN_ENDS.len() - statistics.len()..]) {
            let anchor = pos2(line.left() + end * line.width(), line.center().y);
            ui.painter().text(anchor, Align2::RIGHT_CENTER, cell, font.clone(), palette.text);
        }
    };
    let (_, top) = ui.allocate_space(vec2(ui.available_width(), ROW_HEIGHT));
    paint(
        ui,
        top,
        "Curve",
        statistics.iter().map(|(_, name)| name.to_string()).collect(),
        bold(12.0),
    );
    let mut chosen = None;
    for ranked in ranking {
        let Ok(named) = Named::find(&ranked.name) else { continue };
        let cells: Vec<_> =
            statistics.iter().map(|(statistic, _)| statistic.in_words(ranked)).collect();
        let (_, line) = ui.allocate_space(top.size());
        ui.painter().hline(line.x_range(), line.top(), palette.hairline());
        let title = named.title_in(session.model.view().facts().dim);
        let name = format!("{title}: {}", cells.join(", "));
        if select_area(ui, line, &name, session.model.view().named() == Some(named)).clicked() {
            chosen = Some(named);
        }
        paint(ui, line, &title, cells, regular(12.5));
    }
    chosen.is_some_and(|named| session.act(Choose::Curve(named)))
}
