//! The dialog with a table of every named curve in the current dimension, sortable by any column.

use std::cmp::Ordering;

use egui::{Align2, Color32, FontId, Rect, ScrollArea, Ui, vec2};

use crate::app::model::actions::Choose;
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
/// The indices in [`TERMS`] of the properties that get a column.
const PROPERTIES: [usize; 6] = [0, 1, 3, 4, 6, 7];
/// The heading and the tooltip of the column for the most pieces in a section.
const PIECES: (&str, &str) = (
    "Pieces",
    "The most separate pieces in a section; + means that it may be more, and ∞ that there is no limit.",
);

/// The state of the dialog that tabulates the properties and locality of all curves.
#[derive(Default)]
pub(super) struct Table {
    /// The sort order. It is `None` until a heading is clicked, and the curves then stay in the
    /// order in which the worker sent them.
    sort: Option<Sort>,
}

/// The column that the table is sorted by, and the direction.
#[derive(Clone, Copy, PartialEq)]
struct Sort {
    column: usize,
    is_descending: bool,
}

struct Column {
    name: &'static str,
    /// The tooltip of the column's heading.
    meaning: &'static str,
    width: f32,
    is_centred: bool,
}

/// One curve's row of the table, with a cell for each column.
struct Row {
    entry: &'static Entry,
    cells: Vec<Cell>,
}

/// One cell of the table. Cells are sorted by `sort_key`, and then by their text.
struct Cell {
    text: String,
    sort_key: f64,
}

impl Table {
    /// Shows the table, starting its job if need be. Returns whether the user chose a curve.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let dim = session.model.view().route().base_dim();
        let job = session.jobs.want(Slot::Table, Task::Table { dim });
        let is_running = job.state == JobState::Running;
        let result = job.result.clone();
        let advice = "Click a heading to sort, or a curve to see it. Lower numbers are better.";
        let instructions = |ui: &mut Ui| hint(ui, &format!("Dimension {dim}. {advice}"));
        if title_row(ui, instructions, |ui| is_running && Button::new("Stop").show(ui).clicked()) {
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
            session.act(Choose::Curve(entry.into()));
        }
        chosen.is_some()
    }

    /// Shows the table's headings and rows. Returns the curve whose row was clicked.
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

    /// Shows the column headings. Clicking one sorts by that column, and clicking it again reverses
    /// the order.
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
        let order = a.sort_key.total_cmp(&b.sort_key).then_with(|| a.text.cmp(&b.text));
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
    /// Makes the table's row for one curve, or `None` if the catalogue has no curve of that name.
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
        cells.extend(summary.figures.iter().map(|(text, sort_key)| Cell::new(text, *sort_key)));
        Some(Self { entry, cells })
    }

    /// Shows the row. Returns whether it was clicked.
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
    fn new(text: &str, sort_key: f64) -> Self {
        Self { text: text.into(), sort_key }
    }
}

/// Lays out the table's columns: the curves' names at a fixed width, and then the others, each as
/// wide as its longest text.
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

/// Allocates the rectangle for one row of the table.
fn allocate_line(ui: &mut Ui, columns: &[Column]) -> Rect {
    let width = columns.iter().map(|column| column.width).sum();
    let (_, line) = ui.allocate_space(vec2(width, ROW_HEIGHT));
    line
}

/// Splits the rectangle of one row into a rectangle for each column.
fn divide(line: Rect, columns: &[Column]) -> Vec<Rect> {
    let mut areas = Vec::new();
    let mut left = line.left();
    for column in columns {
        areas.push(Rect::from_x_y_ranges(left..=left + column.width, line.y_range()));
        left += column.width;
    }
    areas
}
