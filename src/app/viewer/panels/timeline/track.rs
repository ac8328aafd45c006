//! The timeline's track. Two handles choose a section, and a knob between them sets the time.

use egui::{CursorIcon, Rect, Response, Sense, Shape, Stroke, Ui, pos2, vec2};

use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, colour};
use crate::app::viewer::widgets::{
    Slat, asked_number, asked_steps, describe_slider, focus_ring, ribbon,
};
use crate::picture::route::IndexRange;

/// How many presses of an arrow key take the knob across the section, and a handle across the track.
const KNOB_PRESSES: f64 = 50.0;
const HANDLE_PRESSES: f32 = 16.0;
/// A handle stops at about this many places, or more.
const FEWEST_STOPS: u128 = 256;
/// How far outside the section the pointer is taken to hold a handle.
const GRIP: f32 = 7.0;
/// How many pieces make up each band of colour.
const BAND_PIECES: u8 = 24;

/// One of the two ends of a section.
#[derive(Clone, Copy)]
enum Side {
    Start,
    End,
}

impl Side {
    /// The direction along x that leads out of the section.
    fn outward(self) -> f32 {
        match self {
            Self::Start => -1.0,
            Self::End => 1.0,
        }
    }

    fn label(self) -> &'static str {
        match self {
            Self::Start => "Start of the section",
            Self::End => "End of the section",
        }
    }
}

/// Runs along the indices of the focus tile.
pub(super) struct Track {
    rect: Rect,
    whole: IndexRange,
    /// The indices between the handles.
    section: IndexRange,
}

impl Track {
    pub fn new(rect: Rect, session: &Session) -> Self {
        let whole = session.model.view().focus_indices();
        let section = session.section.or(session.model.settings().range).unwrap_or(whole);
        Self { rect, whole, section }
    }

    pub fn show(&self, ui: &Ui, session: &mut Session) {
        let time = session.model.settings().time.unwrap_or(1.0);
        self.scrub(ui, session, time);
        self.paint(ui, session, time);
        let start = self.handle(ui, session, Side::Start);
        let end = self.handle(ui, session, Side::End);
        self.move_handle(session, Side::Start, &start);
        self.move_handle(session, Side::End, &end);
    }

    /// Where the section starts or ends on screen.
    fn x(&self, side: Side) -> f32 {
        let IndexRange { first, last } = self.whole;
        let count_before = |index: u128| (index.clamp(first, last) - first) as f64;
        let count_to_the_left = match side {
            Side::Start => count_before(self.section.first),
            Side::End => count_before(self.section.last) + 1.0,
        };
        let share = count_to_the_left / ((last - first) as f64 + 1.0);
        self.rect.left() + self.rect.width() * share as f32
    }

    /// The first index to the right of `x`. On a long curve this snaps to whole subtiles.
    fn index_after(&self, x: f32, session: &Session) -> u128 {
        let scale = u128::from(session.model.view().facts().integer_scale());
        let span = self.whole.last - self.whole.first;
        let cells_a_stop = scale.pow((span / FEWEST_STOPS).max(1).ilog(scale));
        let stops = (span / cells_a_stop) as f64 + 1.0;
        let share = f64::from(((x - self.rect.left()) / self.rect.width()).clamp(0.0, 1.0));
        let stop = (stops * share).round() as u128;
        self.whole.first.saturating_add(stop.saturating_mul(cells_a_stop))
    }

    /// Sets the time by the pointer or the arrow keys.
    fn scrub(&self, ui: &Ui, session: &mut Session, time: f64) {
        let response = ui.interact(self.rect, ui.scope_id().with("time"), Sense::click_and_drag());
        describe_slider(&response, "Timeline", (time * 100.0).round(), 0.0..=100.0);
        focus_ring(ui, &response);
        let presses = f64::from(asked_steps(&response));
        let wanted = if let Some(pointer) = response.interact_pointer_pos() {
            let left = self.x(Side::Start);
            let width = (self.x(Side::End) - left).max(1.0);
            f64::from((pointer.x - left) / width)
        } else if presses != 0.0 {
            time + presses / KNOB_PRESSES
        } else if let Some(percent) = asked_number(&response) {
            percent / 100.0
        } else {
            return;
        };
        session.motion = None;
        // Four places keep the link short.
        session.model.set_time((wanted * 1e4).round() / 1e4);
    }

    /// The groove, the section in the curve's colours, fainter beyond the knob, and the knob.
    fn paint(&self, ui: &Ui, session: &Session, time: f64) {
        let palette = session.palette();
        let y = self.rect.center().y;
        let left = self.x(Side::Start);
        let right = self.x(Side::End);
        let head = left + (right - left) * time as f32;

        let groove = Rect::from_x_y_ranges(self.rect.x_range(), y - 2.0..=y + 2.0);
        ui.painter().rect_filled(groove, 2.0, palette.line);
        self.paint_band(ui, session, left, head, 1.0);
        self.paint_band(ui, session, head, right, 0.3);
        let knob = pos2(head.min(right - 5.0).max(left + 5.0), y);
        ui.painter().circle(knob, 6.0, palette.control, Stroke::new(2.0, palette.text));
    }

    fn paint_band(&self, ui: &Ui, session: &Session, left: f32, right: f32, opacity: f32) {
        let ink = session.ink();
        let y = self.rect.center().y;
        let slats = (0..=BAND_PIECES).map(|piece| {
            let x = left + (right - left) * f32::from(piece) / f32::from(BAND_PIECES);
            let tint = (x - self.rect.left()) / self.rect.width();
            let colour = colour(ink.along(tint)).gamma_multiply(opacity);
            Slat { x, from_y: y - 3.0, to_y: y + 3.0, colour }
        });
        ui.painter().add(ribbon(slats));
    }

    /// A bracket that hangs outside the section.
    fn handle(&self, ui: &Ui, session: &Session, side: Side) -> Response {
        let palette = session.palette();
        let x = self.x(side);
        let y = self.rect.center().y;
        let outward = side.outward();
        let area = Rect::from_center_size(pos2(x + 8.0 * outward, y), vec2(14.0, CONTROL_HEIGHT));
        let response = ui.interact(area, ui.scope_id().with(side.label()), Sense::drag());
        let percent = 100.0 * (x - self.rect.left()) / self.rect.width().max(1.0);
        describe_slider(&response, side.label(), percent.round().into(), 0.0..=100.0);
        focus_ring(ui, &response);
        let points = [(2.0, -8.0), (6.0, -8.0), (6.0, 8.0), (2.0, 8.0)]
            .map(|(dx, dy)| pos2(x + dx * outward, y + dy));
        let is_active = response.hovered() || response.dragged();
        let shade = if is_active { palette.accent } else { palette.muted };
        ui.painter().add(Shape::line(points.into(), Stroke::new(2.0, shade)));
        response
            .on_hover_cursor(CursorIcon::ResizeHorizontal)
            .on_hover_text("Drag to show only a section of the curve")
    }

    /// A drag changes the settings only when it ends, and an arrow key at once.
    fn move_handle(&self, session: &mut Session, side: Side, handle: &Response) {
        let presses = asked_steps(handle);
        let stepped =
            (presses != 0.0).then(|| self.x(side) + presses * self.rect.width() / HANDLE_PRESSES);
        let at_percent =
            |percent: f64| self.rect.left() + self.rect.width() * percent as f32 / 100.0;
        let asked = stepped.or(asked_number(handle).map(at_percent));
        if handle.dragged()
            && let Some(pointer) = handle.interact_pointer_pos()
        {
            self.propose_section(session, side, pointer.x - GRIP * side.outward());
        } else if let Some(x) = asked {
            self.propose_section(session, side, x);
        }
        if handle.drag_stopped() || asked.is_some() {
            self.accept_section(session);
        }
    }

    /// Moves one side of the section to `x`, but not past the other.
    fn propose_section(&self, session: &mut Session, side: Side, x: f32) {
        let IndexRange { mut first, mut last } = self.section;
        let next = self.index_after(x, session);
        match side {
            Side::Start => first = next.min(last),
            Side::End if x >= self.rect.right() => last = self.whole.last.max(first),
            Side::End => last = next.saturating_sub(1).min(self.whole.last).max(first),
        }
        session.section = Some(IndexRange { first, last });
    }

    fn accept_section(&self, session: &mut Session) {
        let Some(section) = session.section.take() else { return };
        session.model.set_section(section);
    }
}
