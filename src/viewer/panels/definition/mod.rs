//! The definition, linked to the picture. Only the children on screen are worked out, so a rule of
//! 2⁶⁴ children scrolls like one of four.

mod child;
mod column;
mod header;
mod rows;
mod scroll;
mod subject;

use std::rc::Rc;

use egui::{Align2, Rect, Ui, UiBuilder, pos2, vec2};

use crate::traversal::Curve;
use crate::viewer::picture::Picture;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, regular};
use crate::viewer::widgets::text_width;
use child::Child;
use column::{LINE_GAP, Metrics};
use rows::{Row, RuleNames};
use scroll::Scroll;
use subject::Subject;

/// The lines of children scroll once they are taller than this.
const TALLEST_LINES: f32 = 170.0;

/// The rows of the definition, each with its children side by side.
#[derive(Default)]
pub(in crate::viewer) struct Strip {
    scroll: Scroll,
    /// Kept between frames, since listing the rules may be slow.
    names: Option<Rc<RuleNames>>,
}

/// How the rows are set in the room that one frame has.
struct Arrangement {
    names: Rc<RuleNames>,
    metrics: Metrics,
    /// The room at the left for the rows' heads.
    head_width: f32,
    /// How many children can be seen side by side.
    columns: u128,
    /// How many lines each row takes: one, or two if that saves scrolling.
    lines: u128,
    children: u128,
}

impl Strip {
    /// The height that it asks for: the header, the scroll bar and the first few rows.
    pub fn height(session: &Session) -> f32 {
        let Some(Subject { curve, .. }) = Subject::of(session.model.view()) else { return 0.0 };
        let rules = curve.rules.names().map_or(1, |names| names.len());
        let most_rules = if session.editor.is_open { 1 } else { 2 };
        let mut rows = rules.min(most_rules);
        if rows::rival(session).is_some() {
            rows += 1;
        }
        let lines = (Metrics::height_for(curve.dim()) + LINE_GAP) * rows as f32;
        CONTROL_HEIGHT + scroll::BAR_HEIGHT + lines.min(TALLEST_LINES)
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture) {
        let Some(subject) = Subject::of(session.model.view()) else { return };
        let names = self.names_of(&subject.curve);
        ui.spacing_mut().item_spacing.y = LINE_GAP;
        header::show(ui, session, &subject);

        let rows = rows::list(ui, session, &subject, &names);
        let arrangement = Arrangement::new(ui, session, names, &rows);
        if arrangement.fits() {
            self.scroll = Scroll::default();
        } else {
            self.scroll.show(ui, session, &arrangement.metrics, arrangement.columns, &rows);
        }
        for row in &rows {
            for line in 0..arrangement.lines {
                self.line(ui, session, picture, &arrangement, row, line);
            }
        }
    }

    fn names_of(&mut self, curve: &Curve) -> Rc<RuleNames> {
        match &self.names {
            Some(names) if names.belong_to(curve) => names.clone(),
            _ => self.names.insert(Rc::new(RuleNames::new(curve))).clone(),
        }
    }

    /// One line of a row: the head if it is the first, and the children that are in view.
    fn line(
        &self,
        ui: &mut Ui,
        session: &mut Session,
        picture: &Picture,
        arrangement: &Arrangement,
        row: &Row,
        line: u128,
    ) {
        let Arrangement { names, metrics, head_width, .. } = arrangement;
        let (_, whole) = ui.allocate_space(vec2(ui.available_width(), metrics.height));
        if !ui.is_rect_visible(whole) {
            return;
        }
        if line == 0 {
            let painter = ui.painter_at(whole.with_max_x(whole.left() + head_width));
            let colour = session.palette().text;
            painter.text(
                whole.left_center(),
                Align2::LEFT_CENTER,
                &row.head,
                regular(14.0),
                colour,
            );
        }
        let area = whole.with_min_x(whole.left() + head_width);
        let mut clipped = ui.new_child(UiBuilder::new().max_rect(area));
        clipped.shrink_clip_rect(area);

        // The first child has no move before it.
        let outdent = if arrangement.lines == 1 { metrics.move_width - 4.0 } else { 0.0 };
        let start = area.left() - self.scroll.offset - outdent;
        let per_line = arrangement.children.div_ceil(arrangement.lines);
        let first = self.scroll.first + line * per_line;
        let end = arrangement.children.min((line + 1) * per_line);
        for digit in first..end {
            let left = start + metrics.width() * (digit - first) as f32;
            if left >= area.right() {
                break;
            }
            let slot =
                Rect::from_min_size(pos2(left, area.top()), vec2(metrics.width(), metrics.height));
            Child { row, digit, names, metrics, slot }.show(&clipped, session, picture);
        }
    }
}

impl Arrangement {
    fn new(ui: &Ui, session: &Session, names: Rc<RuleNames>, rows: &[Row]) -> Self {
        let curve = &rows[0].subject.curve;
        let has_centres = !curve.shapes.on_grid;
        let metrics = Metrics::new(curve.dim(), names.width(ui), has_centres);
        let widest = rows.iter().map(|row| text_width(ui, &row.head, 14.0)).fold(0.0, f32::max);
        let head_width =
            if widest > 0.0 { widest.min(0.3 * ui.available_width()) + 6.0 } else { 0.0 };
        let room = ui.available_width() - head_width;
        let columns = ((room / metrics.width()) as u128).max(1);
        let children = curve.children();
        // A phone's sheet has room for a second line.
        let is_tall =
            ui.available_height() > 2.0 * metrics.height + 30.0 && !session.editor.is_open;
        let is_wrapped = rows.len() == 1 && is_tall && children.div_ceil(columns) == 2;
        let lines = if is_wrapped { 2 } else { 1 };
        Self { names, metrics, head_width, columns, lines, children }
    }

    /// Whether all the children can be seen at once.
    fn fits(&self) -> bool {
        self.children <= self.lines * self.columns
    }
}
