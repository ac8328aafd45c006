//! Every curve of the current dimension, sortable by any column.

use egui::{Align2, Rect, Ui, vec2};
use serde_json::json;

use crate::analysis::{MEASURES, Summary, TERMS};
use crate::catalog::Entry;
use crate::viewer::protocol::Slot;
use crate::viewer::session::Session;
use crate::viewer::theme::{bold, regular};
use crate::viewer::widgets::{Button, fault, hint, press_area, text_width};

const NAME_WIDTH: f32 = 168.0;
const ROW_HEIGHT: f32 = 25.0;
/// The properties that get a column, by their place among the terms.
const PROPERTIES: [usize; 6] = [0, 1, 3, 4, 6, 7];

/// The column to sort by, the name's being 0, and whether downwards.
#[derive(Default)]
pub(in crate::viewer) struct Order(Option<(usize, bool)>);

/// Each cell of a row as text, and as a number to sort by.
fn cells(summary: &Summary, title: &str) -> Vec<(String, f64)> {
    let mark = |term: usize| {
        if summary.held.iter().any(|name| name == TERMS[term].0) {
            ("✓".into(), 0.0)
        } else {
            ("–".into(), 1.0)
        }
    };
    std::iter::once((title.into(), 0.0))
        .chain(PROPERTIES.map(mark))
        .chain(summary.figures.iter().cloned())
        .collect()
}

impl Order {
    /// Returns whether a curve was chosen.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let (dim, palette) = (session.model.view().base.dim(), session.palette());
        let Some(job) =
            session.jobs.want(Slot::Table, json!({"type": Slot::Table, "settings": {"dim": dim}}))
        else {
            return false;
        };
        let (is_running, summaries) =
            (job.is_running, job.read::<Vec<Summary>>().unwrap_or(Ok(Vec::new())));
        ui.horizontal_wrapped(|ui| {
            hint(ui, &format!("Dimension {dim}. Click a heading to sort, or a curve to see it. Lower numbers are better."));
            if is_running && Button::new("Stop").show(ui).clicked() {
                session.jobs.cancel(Slot::Table);
            }
        });
        let summaries = summaries.inspect_err(|message| fault(ui, message)).unwrap_or_default();
        let row = |summary: &Summary| {
            Entry::find(&summary.name).ok().map(|entry| (entry, cells(summary, entry.title())))
        };
        let mut rows: Vec<_> = summaries.iter().filter_map(row).collect();
        if let Some((column, downwards)) = self.0 {
            rows.sort_by(|(_, a), (_, b)| {
                let order =
                    a[column].1.total_cmp(&b[column].1).then_with(|| a[column].0.cmp(&b[column].0));
                if downwards { order.reverse() } else { order }
            });
        }
        let others = [
            ("Curve", "Sort by name."),
            ("Pieces", "The most separate pieces in a section; + means that it may be more."),
        ];
        let columns: Vec<_> = [others[0]]
            .into_iter()
            .chain(PROPERTIES.map(|term| TERMS[term]))
            .chain([others[1]])
            .chain(MEASURES)
            .collect();
        let width = |column: usize| {
            let texts =
                rows.iter().map(|(_, cells)| cells[column].0.as_str()).chain([columns[column].0]);
            if column == 0 {
                NAME_WIDTH
            } else {
                texts.map(|text| text_width(ui, text, 12.0) + 22.0).fold(0.0, f32::max)
            }
        };
        let widths: Vec<_> = (0..columns.len()).map(width).collect();
        let slots = |line: Rect| {
            widths.iter().scan(line.left(), move |left, &width| {
                Some(Rect::from_x_y_ranges(
                    std::mem::replace(left, *left + width)..=*left,
                    line.y_range(),
                ))
            })
        };
        let anchor = |column: usize, slot: Rect| match column {
            0 => (slot.left_center() + vec2(6.0, 0.0), Align2::LEFT_CENTER),
            _ => (slot.center(), Align2::CENTER_CENTER),
        };
        let table = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let line = |ui: &mut Ui| ui.allocate_space(vec2(widths.iter().sum(), ROW_HEIGHT)).1;
            for (column, slot) in slots(line(ui)).enumerate() {
                let ((name, meaning), is_sorted) =
                    (columns[column], self.0.is_some_and(|(own, _)| own == column));
                if press_area(ui, slot, &format!("Sort by {name}"), Some(is_sorted))
                    .on_hover_text(meaning)
                    .clicked()
                {
                    self.0 = Some((column, self.0 == Some((column, false))));
                }
                let (place, align) = anchor(column, slot);
                ui.painter().text(place, align, name, bold(12.0), palette.text);
            }
            let mut chosen = None;
            for (entry, cells) in &rows {
                let (rect, is_current) = (
                    line(ui),
                    session.model.view().entry.is_some_and(|own| own.name() == entry.name()),
                );
                ui.painter().hline(rect.x_range(), rect.top(), palette.hairline());
                chosen = chosen.or(press_area(
                    ui,
                    rect,
                    &format!("Row: {}", entry.title()),
                    Some(is_current),
                )
                .clicked()
                .then_some(*entry));
                for ((column, slot), (text, _)) in slots(rect).enumerate().zip(cells) {
                    let (place, align) = anchor(column, slot);
                    ui.painter().text(
                        place,
                        align,
                        text,
                        regular(12.0),
                        if ["–", "∞"].contains(&text.as_str()) {
                            palette.muted
                        } else {
                            palette.text
                        },
                    );
                }
            }
            chosen
        };
        let chosen = egui::ScrollArea::horizontal().show(ui, table).inner;
        chosen.inspect(|entry| session.model.choose_curve(entry)).is_some()
    }
}
