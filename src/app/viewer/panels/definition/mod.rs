//! Shows a curve's definition in the paper's notation, with a column for each child, linked to the
//! picture. Only the children on screen are computed, so a rule of 2⁶⁴ children scrolls like one of
//! four.

mod child;
mod column;
mod header;
mod plain_text;
mod rows;
mod scroll;
mod shown_curve;

use std::rc::Rc;

use egui::{Align2, Rect, Ui, UiBuilder, Vec2, pos2, vec2};

use crate::app::model::actions::Write;
use crate::app::viewer::picture::Picture;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, regular};
use crate::app::viewer::widgets::{hint, record_scrolling, text_width};
use child::Child;
use column::{LINE_GAP, Metrics, NUMBERS_HEIGHT};
use header::Request;
use rows::{ColumnId, Row, RuleNames};
use scroll::Scroll;
use shown_curve::ShownCurve;

/// A row that needs more lines than this scrolls sideways instead.
const MAX_LINES: u128 = 4;
/// In a panel narrower than this, a lone row may be wrapped onto several lines.
const WIDE: f32 = 480.0;
/// The most rows that a panel makes room for. Any others are scrolled to.
const MAX_ROWS_IN_VIEW: usize = 2;
/// The height of a label above its row.
const LABEL_HEIGHT: f32 = 15.0;

/// The widget that shows a definition as a row for each rule, with a column for each child.
#[derive(Default)]
pub(in crate::app::viewer) struct DefinitionColumns {
    scroll: Scroll,
    /// The rule names of each curve shown. They are cached, since listing the rules may be slow.
    names: Vec<Rc<RuleNames>>,
    /// The column that the user has selected by clicking it.
    chosen: Option<ColumnId>,
    /// The column that was under the pointer, or had the keyboard focus, in the last frame.
    pointed: Option<ColumnId>,
    /// Whether the user has just reversed the chosen column. The change of curve that follows then
    /// keeps the selection and the scroll position.
    is_reversing: bool,
}

/// The layout of the definition's rows in the space available in this frame.
struct Arrangement {
    metrics: Metrics,
    /// The width kept at the left for the rows' labels. If it is zero, any labels go above the
    /// rows.
    label_width: f32,
    /// How many children can be seen side by side.
    columns: u128,
    /// How many lines each row takes: one, or a few if that saves scrolling.
    lines: u128,
    /// The number of children in the longest row.
    children: u128,
    /// Whether the rows line up closely enough for the children's numbers to be shown only above
    /// the first row.
    shares_numbers: bool,
}

impl DefinitionColumns {
    /// The height that the definition needs at `width`, for its header, any scroll bar and up to
    /// two rows.
    pub fn height(&mut self, ui: &Ui, session: &Session, width: f32) -> f32 {
        if let Some(text) = session.model.view().route().definition_text() {
            return plain_text::height(ui, text, width);
        }
        let curves = rows::shown_curves(session);
        if curves.is_empty() {
            return 0.0;
        }
        self.sync_with(&curves);
        let rows = rows::list(ui, &curves, &self.names);
        let arrangement = Arrangement::new(ui, &rows, vec2(width, 0.0));
        let shown = &rows[..rows.len().min(MAX_ROWS_IN_VIEW)];
        let numbered = if arrangement.shares_numbers { 1 } else { shown.len() };
        let labelled = shown.iter().filter(|row| arrangement.has_label_above(row)).count();
        let bar = if arrangement.fits() { 0.0 } else { scroll::BAR_HEIGHT };
        header::height(session, width)
            + bar
            + NUMBERS_HEIGHT * numbered as f32
            + (LABEL_HEIGHT + LINE_GAP) * labelled as f32
            + (arrangement.metrics.height + LINE_GAP) * shown.len() as f32
    }

    /// Shows the definition, and tells `session` which child the picture should highlight.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture) {
        if let Some(text) = session.model.view().clone().route().definition_text() {
            plain_text::show(ui, session, text);
            return;
        }
        let curves = rows::shown_curves(session);
        if curves.is_empty() {
            return;
        }
        self.sync_with(&curves);
        ui.spacing_mut().item_spacing.y = LINE_GAP;
        let rows = rows::list(ui, &curves, &self.names);
        self.header(ui, session, &rows);

        let arrangement = Arrangement::new(ui, &rows, ui.available_size());
        if arrangement.fits() {
            self.scroll = Scroll::default();
        } else {
            self.scroll.show(ui, session, &arrangement.metrics, arrangement.columns, &rows);
        }
        let was_pointed = self.pointed.take();
        for (number, row) in rows.iter().enumerate() {
            if arrangement.has_label_above(row) {
                hint(ui, &row.label);
            }
            for line in 0..arrangement.lines {
                self.line(ui, session, picture, &arrangement, (number, row), line);
            }
        }
        // While a level grows, the children are still moving, so highlighting a child's final place
        // would mislead.
        let highlighted =
            self.pointed.or(self.chosen).filter(|_| session.model.settings().growth().is_none());
        session.child_in_definition =
            highlighted.and_then(|column| rows[column.row].position_in_focus(column.digit));
        if self.pointed != was_pointed {
            ui.ctx().request_repaint();
        }
    }

    /// Refreshes the cached rule names if the curves have changed. That also resets the scroll
    /// position and the selection, unless the change was the reversal of the chosen column.
    fn sync_with(&mut self, curves: &[ShownCurve]) {
        let is_known = |(names, shown): (&Rc<RuleNames>, &ShownCurve)| names.are_for(&shown.curve);
        if self.names.len() == curves.len() && self.names.iter().zip(curves).all(is_known) {
            return;
        }
        self.names = curves.iter().map(|shown| Rc::new(RuleNames::new(&shown.curve))).collect();
        self.pointed = None;
        if !std::mem::take(&mut self.is_reversing) {
            self.scroll = Scroll::default();
            self.chosen = None;
        }
    }

    /// Shows the header, which explains the column that is pointed at or chosen, and carries out
    /// what its buttons request.
    fn header(&mut self, ui: &mut Ui, session: &mut Session, rows: &[Row]) {
        let exists = |column: &ColumnId| {
            rows.get(column.row).is_some_and(|row| column.digit < row.shown.curve.children())
        };
        self.chosen = self.chosen.filter(exists);
        let in_picture = session.child_in_picture.and_then(|position| {
            let row = rows.iter().position(|row| row.rule == row.shown.focus.rule)?;
            (position < rows[row].shown.curve.children())
                .then(|| ColumnId { row, digit: rows[row].shown.digit(position) })
        });
        let explained = self.pointed.filter(exists).or(self.chosen).or(in_picture);
        let request = header::show(ui, session, rows, explained, self.chosen);
        match (request, self.chosen) {
            (Some(Request::Reverse), Some(column)) => {
                self.is_reversing =
                    session.act(Write::Reverse(rows[column.row].rule, column.digit));
            }
            (Some(_), _) => self.chosen = None,
            (None, _) => {}
        }
    }

    /// Shows one line of a row: the children that are in view, after the row's label if this is the
    /// first line. `number` is the row's index.
    fn line(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        picture: &Picture,
        arrangement: &Arrangement,
        (number, row): (usize, &Row),
        line: u128,
    ) {
        let Arrangement { metrics, label_width, .. } = arrangement;
        let is_numbered = number == 0 || !arrangement.shares_numbers;
        let above = if is_numbered { NUMBERS_HEIGHT } else { 0.0 };
        let (_, whole) = ui.allocate_space(vec2(ui.available_width(), above + metrics.height));
        if line == 0 && *label_width > 0.0 {
            paint_label(ui, whole.with_min_y(whole.top() + above), &row.label);
        }
        let area = whole.with_min_x(whole.left() + label_width);
        let mut clipped = ui.new_child(UiBuilder::new().max_rect(area));
        clipped.shrink_clip_rect(area);
        record_scrolling(ui, area, [!arrangement.fits(), false]);

        // The first child has no move before it, so a single line starts that much further left.
        let outdent = if arrangement.lines == 1 { metrics.move_width - 4.0 } else { 0.0 };
        let per_line = arrangement.children.div_ceil(arrangement.lines);
        let first = self.scroll.first + line * per_line;
        for digit in first..row.shown.curve.children().min((line + 1) * per_line) {
            let left = area.left() - self.scroll.offset - outdent
                + metrics.width() * (digit - first) as f32;
            if left >= area.right() {
                break;
            }
            let slot = Rect::from_min_size(
                pos2(left, area.top() + above),
                vec2(metrics.width(), metrics.height),
            );
            let column = ColumnId { row: number, digit };
            let is_chosen = self.chosen == Some(column);
            let response = Child {
                row,
                digit,
                metrics,
                slot,
                is_numbered,
                has_arrow: !arrangement.shares_numbers,
                is_chosen,
            }
            .show(&clipped, session, picture);
            if response.hovered() || response.has_focus() {
                self.pointed = Some(column);
            }
            if response.clicked() {
                self.chosen = (!is_chosen).then_some(column);
                ui.ctx().request_repaint();
            }
        }
    }
}

/// Paints a row's label at the left end of `line`.
fn paint_label(ui: &Ui, line: Rect, label: &str) {
    let colour = Palette::of(ui).text;
    ui.painter().text(line.left_center(), Align2::LEFT_CENTER, label, regular(13.0), colour);
}

impl Arrangement {
    /// Whether all the children can be seen at once.
    fn fits(&self) -> bool {
        self.children <= self.lines * self.columns
    }

    fn has_label_above(&self, row: &Row) -> bool {
        self.label_width == 0.0 && !row.label.is_empty()
    }

    /// Arranges `rows` in the `available` space.
    fn new(ui: &Ui, rows: &[Row], available: Vec2) -> Self {
        let curves = || rows.iter().map(|row| &row.shown.curve);
        let has_centres = curves().any(|curve| !curve.shapes.on_grid);
        let dim = curves().map(|curve| curve.dim()).max().expect("there is a row");
        let name_width = rows.iter().map(|row| row.names.width(ui)).fold(0.0, f32::max);
        let metrics = Metrics::new(dim, name_width, has_centres);
        let widest = rows.iter().map(|row| text_width(ui, &row.label, 13.0)).fold(0.0, f32::max);
        let do_labels_fit = widest > 0.0 && widest < 0.25 * available.x;
        let label_width = if do_labels_fit { widest + 6.0 } else { 0.0 };
        let columns = (((available.x - label_width) / metrics.width()) as u128).max(1);
        let children = curves().map(|curve| curve.children()).max().expect("there is a row");
        let needed = children.div_ceil(columns);
        let is_tall = available.y > 2.0 * metrics.height + NUMBERS_HEIGHT;
        let is_wrapped = rows.len() == 1 && available.x < WIDE && is_tall && needed <= MAX_LINES;
        Self {
            metrics,
            label_width,
            columns,
            lines: if is_wrapped { needed } else { 1 },
            children,
            shares_numbers: do_labels_fit,
        }
    }
}
