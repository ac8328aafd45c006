//! Every curve of the current dimension, sortable by any column.

use std::cmp::Ordering;

use egui::{Align2, Color32, FontId, Rect, ScrollArea, Ui, vec2};

use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, regular};
use crate::app::viewer::widgets::{
    Button, fault, hint, scrolled, select_area, text_width, title_row,
};
use crate::engine::analysis::{MEASURES, Summary, TERMS};
use crate::engine::catalog::Entry;

const NAME_WIDTH: f32 = 168.0;
const ROW_HEIGHT: f32 = 25.0;
/// The properties that get a column, by their place among the terms.
const PROPERTIES: [usize; 6] = [0, 1, 3, 4, 6, 7];
const PIECES: (&str, &str) = (
    "Pieces",
    "The most separate pieces in a section; + means that it may be more, and ∞ that there is no limit.",
);

/// Until a heading is clicked, the curves are in the worker's order.
#[derive(Default)]
pub(super) struct Table {
    sort: Option<Sort>,
}

#[derive(Clone, Copy, PartialEq)]
struct Sort {
    column: usize,
    is_descending: bool,
}

struct Column {
    name: &'static str,
    meaning: &'static str,
    width: f32,
    is_centred: bool,
}

/// One curve, with a cell for each column.
struct Row {
    entry: &'static Entry,
    cells: Vec<Cell>,
}

/// Cells sort by their rank, and then by their text.
struct Cell {
    text: String,
    rank: f64,
}

impl Table {
    /// Returns whether a curve was chosen.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let dim = session.model.view().route().base_dim();
        let job = session.jobs.want(Slot::Table, Task::Table { dim });
        let is_running = job.state == JobState::Running;
        let result = job.result.clone();
        let advice = "Click a heading to sort, or a curve to see it. Lower numbers are better.";
        let words = |ui: &mut Ui| hint(ui, &format!("Dimension {dim}. {advice}"));
        if title_row(ui, words, |ui| is_running && Button::new("Stop").show(ui).clicked()) {
            session.jobs.cancel(Slot::Table);
        }
        let mut rows = Vec::new();
        match result {
            Some(Ok(Answer::Table { summaries })) => {
                rows.extend(summaries.iter().filter_map(Row::new))
            }
            Some(Err(message)) => fault(ui, &message),
            _ => {}
        }
        if let Some(sort) = self.sort {
            rows.sort_by(|a, b| sort.compare(a, b));
        }
        let chosen = scrolled(ui, ScrollArea::horizontal(), |ui| self.grid(ui, session, &rows));
        if let Some(entry) = chosen {
            session.model.choose_curve(entry);
        }
        chosen.is_some()
    }

    /// The headings and the rows. Returns the curve that was clicked.
    fn grid(&mut self, ui: &mut Ui, session: &Session, rows: &[Row]) -> Option<&'static Entry> {
        ui.spacing_mut().item_spacing.y = 0.0;
        let columns = columns(ui, rows);
        self.headings(ui, session, &columns);
        let mut chosen = None;
        for row in rows {
            if row.show(ui, session, &columns) {
                chosen = Some(row.entry);
            }
        }
        chosen
    }

    fn headings(&mut self, ui: &mut Ui, session: &Session, columns: &[Column]) {
        let colour = session.palette().text;
        let line = allocate_line(ui, columns);
        for (number, (column, area)) in columns.iter().zip(divide(line, columns)).enumerate() {
            let is_sorted = self.sort.is_some_and(|sort| sort.column == number);
            let response = select_area(ui, area, &format!("Sort by {}", column.name), is_sorted);
            if response.on_hover_text(column.meaning).clicked() {
                let ascending = Sort { column: number, is_descending: false };
                let is_descending = self.sort == Some(ascending);
                self.sort = Some(Sort { column: number, is_descending });
            }
            column.paint(ui, area, column.name, bold(12.0), colour);
        }
    }
}

impl Sort {
    fn compare(self, a: &Row, b: &Row) -> Ordering {
        let a = &a.cells[self.column];
        let b = &b.cells[self.column];
        let order = a.rank.total_cmp(&b.rank).then_with(|| a.text.cmp(&b.text));
        if self.is_descending { order.reverse() } else { order }
    }
}

impl Column {
    fn paint(&self, ui: &Ui, area: Rect, text: &str, font: FontId, colour: Color32) {
        if self.is_centred {
            ui.painter().text(area.center(), Align2::CENTER_CENTER, text, font, colour);
        } else {
            let start = area.left_center() + vec2(6.0, 0.0);
            ui.painter().text(start, Align2::LEFT_CENTER, text, font, colour);
        }
    }
}

impl Row {
    fn new(summary: &Summary) -> Option<Self> {
        let entry = Entry::find(&summary.name).ok()?;
        let mut cells = vec![Cell::new(entry.title(), 0.0)];
        for term in PROPERTIES {
            let (property, _) = TERMS[term];
            let holds = summary.held.iter().any(|name| name == property);
            let is_undecided = summary.undecided.iter().any(|name| name == property);
            cells.push(match (holds, is_undecided) {
                (true, _) => Cell::new("✓", 0.0),
                (false, true) => Cell::new("?", 0.5),
                (false, false) => Cell::new("–", 1.0),
            });
        }
        cells.extend(summary.figures.iter().map(|(text, rank)| Cell::new(text, *rank)));
        Some(Self { entry, cells })
    }

    /// Returns whether it was clicked.
    fn show(&self, ui: &mut Ui, session: &Session, columns: &[Column]) -> bool {
        let palette = session.palette();
        let is_current = session.model.view().named() == Some(self.entry.into());
        let line = allocate_line(ui, columns);
        ui.painter().hline(line.x_range(), line.top(), palette.hairline());
        let response = select_area(ui, line, &format!("Row: {}", self.entry.title()), is_current);
        for ((column, area), cell) in columns.iter().zip(divide(line, columns)).zip(&self.cells) {
            let is_lacking = matches!(cell.text.as_str(), "–" | "∞");
            let colour = if is_lacking { palette.muted } else { palette.text };
            column.paint(ui, area, &cell.text, regular(12.0), colour);
        }
        response.clicked()
    }
}

impl Cell {
    fn new(text: &str, rank: f64) -> Self {
        Self { text: text.into(), rank }
    }
}

/// The column of names, then the others, each as wide as its longest text.
fn columns(ui: &Ui, rows: &[Row]) -> Vec<Column> {
    let mut columns = vec![Column {
        name: "Curve",
        meaning: "Sort by name.",
        width: NAME_WIDTH,
        is_centred: false,
    }];
    let properties = PROPERTIES.map(|term| TERMS[term]);
    for (name, meaning) in properties.into_iter().chain([PIECES]).chain(MEASURES) {
        let number = columns.len();
        let texts = rows.iter().map(|row| row.cells[number].text.as_str()).chain([name]);
        let width = texts.map(|text| text_width(ui, text, 12.0) + 22.0).fold(0.0, f32::max);
        columns.push(Column { name, meaning, width, is_centred: true });
    }
    columns
}

fn allocate_line(ui: &mut Ui, columns: &[Column]) -> Rect {
    let width = columns.iter().map(|column| column.width).sum();
    let (_, line) = ui.allocate_space(vec2(width, ROW_HEIGHT));
    line
}

/// Each column's part of a line.
fn divide(line: Rect, columns: &[Column]) -> Vec<Rect> {
    let mut areas = Vec::new();
    let mut left = line.left();
    for column in columns {
        areas.push(Rect::from_x_y_ranges(left..=left + column.width, line.y_range()));
        left += column.width;
    }
    areas
}
