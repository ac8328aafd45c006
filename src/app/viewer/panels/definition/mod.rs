//! The definition, linked to the picture. Only the children on screen are worked out, so a rule of
//! 2⁶⁴ children scrolls like one of four.

mod child;
mod column;
mod header;
mod rows;
mod scroll;
mod subject;
mod words;

use std::rc::Rc;

use egui::{Align2, Rect, Ui, UiBuilder, pos2, vec2};

use crate::app::viewer::picture::Picture;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, regular};
use crate::app::viewer::widgets::{hint, note_scrolling, text_width};
use child::Child;
use column::{LINE_GAP, Metrics, NUMBERS_HEIGHT};
use header::Request;
use rows::{Place, Row, RuleNames};
use scroll::Scroll;
use subject::Subject;

/// A row that needs more lines than this scrolls sideways instead.
const MAX_LINES: u128 = 4;
/// In less width than this, a row may be broken into lines.
const WIDE: f32 = 480.0;

/// The rows of the definition, each with its children side by side.
#[derive(Default)]
pub(in crate::app::viewer) struct Strip {
    scroll: Scroll,
    /// For each curve. They are kept between frames, since listing the rules may be slow.
    names: Vec<Rc<RuleNames>>,
    /// The column that was clicked, and the one that was under the pointer in the last frame.
    chosen: Option<Place>,
    pointed: Option<Place>,
    /// Whether the next change of curve is only the reversal of the chosen column.
    is_reversing: bool,
}

/// How the rows are set in the room that one frame has.
struct Arrangement {
    metrics: Metrics,
    /// The room at the left for the rows' heads.
    head_width: f32,
    /// How many children can be seen side by side.
    columns: u128,
    /// How many lines each row takes: one, or a few if that saves scrolling.
    lines: u128,
    /// Of the longest row.
    children: u128,
    /// Whether the rows have their children in the same places, so that one set of numbers will do.
    shares_numbers: bool,
}

impl Strip {
    /// The height that it asks for in a width: the header, the scroll bar and the first two rows.
    pub fn height(session: &Session, width: f32) -> f32 {
        if session.model.view().route().definition_text().is_some() {
            return words::HEIGHT;
        }
        let subjects = rows::subjects(session);
        let Some(Subject { curve, .. }) = subjects.first() else { return 0.0 };
        let rules = curve.rules.names().map_or(1, |names| names.len());
        let rows = rules.max(subjects.len()).min(2);
        let lines = (Metrics::height_for(curve.dim()) + LINE_GAP) * rows as f32;
        header::height(session, width) + scroll::BAR_HEIGHT + NUMBERS_HEIGHT + lines
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture) {
        if let Some(text) = session.model.view().clone().route().definition_text() {
            words::show(ui, session, text);
            return;
        }
        let subjects = rows::subjects(session);
        if subjects.is_empty() {
            return;
        }
        self.follow(&subjects);
        ui.spacing_mut().item_spacing.y = LINE_GAP;
        let rows = rows::list(ui, &subjects, &self.names);
        self.header(ui, session, &rows);

        let arrangement = Arrangement::new(ui, &rows);
        if arrangement.fits() {
            self.scroll = Scroll::default();
        } else {
            self.scroll.show(ui, session, &arrangement.metrics, arrangement.columns, &rows);
        }
        let was_pointed = self.pointed.take();
        for (number, row) in rows.iter().enumerate() {
            if arrangement.head_width == 0.0 && !row.head.is_empty() {
                hint(ui, &row.head);
            }
            for line in 0..arrangement.lines {
                self.line(ui, session, picture, &arrangement, (number, row), line);
            }
        }
        // A copy that is growing must not be overlaid with the place where it will be.
        let lit =
            self.pointed.or(self.chosen).filter(|_| session.model.settings().growth().is_none());
        session.child_in_definition =
            lit.and_then(|place| rows[place.row].position_in_focus(place.digit));
        if self.pointed != was_pointed {
            ui.ctx().request_repaint();
        }
    }

    /// Another curve is read from its start.
    fn follow(&mut self, subjects: &[Subject]) {
        let is_known =
            |(names, subject): (&Rc<RuleNames>, &Subject)| names.belong_to(&subject.curve);
        if self.names.len() == subjects.len() && self.names.iter().zip(subjects).all(is_known) {
            return;
        }
        self.names =
            subjects.iter().map(|subject| Rc::new(RuleNames::new(&subject.curve))).collect();
        self.pointed = None;
        if !std::mem::take(&mut self.is_reversing) {
            self.scroll = Scroll::default();
            self.chosen = None;
        }
    }

    fn header(&mut self, ui: &mut Ui, session: &mut Session, rows: &[Row]) {
        let exists = |place: &Place| {
            rows.get(place.row).is_some_and(|row| place.digit < row.subject.curve.children())
        };
        self.chosen = self.chosen.filter(exists);
        let in_picture = session.child_in_picture.and_then(|position| {
            let row = rows.iter().position(|row| row.rule == row.subject.focus.rule)?;
            (position < rows[row].subject.curve.children())
                .then(|| Place { row, digit: rows[row].subject.digit(position) })
        });
        let explained = self.pointed.filter(exists).or(self.chosen).or(in_picture);
        let request = header::show(ui, session, rows, explained, self.chosen);
        match (request, self.chosen) {
            (Some(Request::Reverse), Some(place)) => {
                session.flip(rows[place.row].rule, place.digit);
                self.is_reversing = session.notice.is_none();
            }
            (Some(_), _) => self.chosen = None,
            (None, _) => {}
        }
    }

    /// One line of a row: the head if it is the first, and the children that are in view.
    fn line(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        picture: &Picture,
        arrangement: &Arrangement,
        (number, row): (usize, &Row),
        line: u128,
    ) {
        let Arrangement { metrics, head_width, .. } = arrangement;
        let is_numbered = number == 0 || !arrangement.shares_numbers;
        let above = if is_numbered { NUMBERS_HEIGHT } else { 0.0 };
        let (_, whole) = ui.allocate_space(vec2(ui.available_width(), above + metrics.height));
        if line == 0 && *head_width > 0.0 {
            paint_head(ui, whole.with_min_y(whole.top() + above), &row.head);
        }
        let area = whole.with_min_x(whole.left() + head_width);
        let mut clipped = ui.new_child(UiBuilder::new().max_rect(area));
        clipped.shrink_clip_rect(area);
        note_scrolling(ui, area, [!arrangement.fits(), false]);

        // The first child has no move before it.
        let outdent = if arrangement.lines == 1 { metrics.move_width - 4.0 } else { 0.0 };
        let per_line = arrangement.children.div_ceil(arrangement.lines);
        let first = self.scroll.first + line * per_line;
        for digit in first..row.subject.curve.children().min((line + 1) * per_line) {
            let left = area.left() - self.scroll.offset - outdent
                + metrics.width() * (digit - first) as f32;
            if left >= area.right() {
                break;
            }
            let slot = Rect::from_min_size(
                pos2(left, area.top() + above),
                vec2(metrics.width(), metrics.height),
            );
            let place = Place { row: number, digit };
            let is_chosen = self.chosen == Some(place);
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
                self.pointed = Some(place);
            }
            if response.clicked() {
                self.chosen = (!is_chosen).then_some(place);
                ui.ctx().request_repaint();
            }
        }
    }
}

fn paint_head(ui: &Ui, line: Rect, head: &str) {
    let colour = Palette::of(ui).text;
    ui.painter().text(line.left_center(), Align2::LEFT_CENTER, head, regular(13.0), colour);
}

impl Arrangement {
    /// Whether all the children can be seen at once.
    fn fits(&self) -> bool {
        self.children <= self.lines * self.columns
    }

    fn new(ui: &Ui, rows: &[Row]) -> Self {
        let curves = || rows.iter().map(|row| &row.subject.curve);
        let has_centres = curves().any(|curve| !curve.shapes.on_grid);
        let dim = curves().map(|curve| curve.dim()).max().expect("there is a row");
        let name_width = rows.iter().map(|row| row.names.width(ui)).fold(0.0, f32::max);
        let metrics = Metrics::new(dim, name_width, has_centres);
        let widest = rows.iter().map(|row| text_width(ui, &row.head, 13.0)).fold(0.0, f32::max);
        let has_room_for_heads = widest > 0.0 && widest < 0.2 * ui.available_width();
        let head_width = if has_room_for_heads { widest + 6.0 } else { 0.0 };
        let columns = (((ui.available_width() - head_width) / metrics.width()) as u128).max(1);
        let children = curves().map(|curve| curve.children()).max().expect("there is a row");
        let needed = children.div_ceil(columns);
        let is_tall = ui.available_height() > 2.0 * metrics.height + NUMBERS_HEIGHT;
        let is_wrapped =
            rows.len() == 1 && ui.available_width() < WIDE && is_tall && needed <= MAX_LINES;
        let shares_numbers = has_room_for_heads && ui.available_width() >= WIDE;
        Self {
            metrics,
            head_width,
            columns,
            lines: if is_wrapped { needed } else { 1 },
            children,
            shares_numbers,
        }
    }
}
