//! The timeline's track. Two handles choose a section, and a knob between them sets the time.

use egui::{CursorIcon, Rect, Response, Sense, Shape, Stroke, Ui, pos2, vec2};

use crate::app::model::actions::{Drag, Play};
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{CONTROL_HEIGHT, colour};
use crate::app::viewer::widgets::{
    BandStop, band_mesh, describe_slider, focus_ring, requested_number, requested_steps,
};
use crate::picture::route::IndexRange;

/// How many presses of an arrow key take the knob across the section.
const KNOB_PRESSES: f64 = 50.0;
/// How many presses of an arrow key take a handle across the track.
const HANDLE_PRESSES: f32 = 16.0;
/// Roughly the fewest places that a handle snaps to along a long curve.
const MIN_SNAP_POINTS: u128 = 256;
/// The distance in pixels from an end of the section to the point at which the pointer holds its
/// handle.
const GRIP_OFFSET: f32 = 7.0;
/// The number of straight gradients that approximate each band of colour.
const BAND_SEGMENTS: u8 = 24;

/// One of the two ends of a section.
#[derive(Clone, Copy)]
enum Boundary {
    Start,
    End,
}

impl Boundary {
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

/// The timeline's track, which maps the indices within the focus tile to x coordinates.
pub(super) struct Track {
    rect: Rect,
    /// The indices that the whole track covers.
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
        let start = self.handle(ui, session, Boundary::Start);
        let end = self.handle(ui, session, Boundary::End);
        self.move_handle(session, Boundary::Start, &start);
        self.move_handle(session, Boundary::End, &end);
    }

    /// The x coordinate on screen of one end of the section.
    fn x(&self, boundary: Boundary) -> f32 {
        let IndexRange { first, last } = self.whole;
        let count_before = |index: u128| (index.clamp(first, last) - first) as f64;
        let count_to_the_left = match boundary {
            Boundary::Start => count_before(self.section.first),
            Boundary::End => count_before(self.section.last) + 1.0,
        };
        let fraction = count_to_the_left / ((last - first) as f64 + 1.0);
        self.rect.left() + self.rect.width() * fraction as f32
    }

    /// The first index to the right of the screen coordinate `x`. On a long curve, it snaps to the
    /// start of a tile of a coarser level.
    fn index_after(&self, x: f32, session: &Session) -> u128 {
        let scale = u128::from(session.model.view().facts().integer_scale());
        let extent = self.whole.last - self.whole.first;
        let cells_per_snap = scale.pow((extent / MIN_SNAP_POINTS).max(1).ilog(scale));
        let snap_points = (extent / cells_per_snap) as f64 + 1.0;
        let fraction = f64::from(((x - self.rect.left()) / self.rect.width()).clamp(0.0, 1.0));
        let snap_point = (snap_points * fraction).round() as u128;
        self.whole.first.saturating_add(snap_point.saturating_mul(cells_per_snap))
    }

    /// Makes the track a slider that sets the playback time, by pointer or keyboard. `time` is the
    /// current time, as a fraction of the section.
    fn scrub(&self, ui: &Ui, session: &mut Session, time: f64) {
        let response = ui.interact(self.rect, ui.scope_id().with("time"), Sense::click_and_drag());
        describe_slider(&response, "Timeline", (time * 100.0).round(), 0.0..=100.0);
        focus_ring(ui, &response);
        let presses = f64::from(requested_steps(&response));
        let wanted = if let Some(pointer) = response.interact_pointer_pos() {
            let left = self.x(Boundary::Start);
            let width = (self.x(Boundary::End) - left).max(1.0);
            f64::from((pointer.x - left) / width)
        } else if presses != 0.0 {
            time + presses / KNOB_PRESSES
        } else if let Some(percent) = requested_number(&response) {
            percent / 100.0
        } else {
            return;
        };
        // Rounding to four decimal places keeps the link short.
        session.act(Play::Scrub((wanted * 1e4).round() / 1e4));
    }

    /// Paints the groove, the section in the curve's colours, and the knob at `time`. The section
    /// is fainter beyond the knob.
    fn paint(&self, ui: &Ui, session: &Session, time: f64) {
        let palette = session.palette();
        let y = self.rect.center().y;
        let left = self.x(Boundary::Start);
        let right = self.x(Boundary::End);
        let head = left + (right - left) * time as f32;

        let groove = Rect::from_x_y_ranges(self.rect.x_range(), y - 2.0..=y + 2.0);
        ui.painter().rect_filled(groove, 2.0, palette.line);
        self.paint_band(ui, session, left, head, 1.0);
        self.paint_band(ui, session, head, right, 0.3);
        let knob = pos2(head.min(right - 5.0).max(left + 5.0), y);
        ui.painter().circle(knob, 6.0, palette.control, Stroke::new(2.0, palette.text));
    }

    /// Paints the track between the x coordinates `left` and `right` in the curve's colours.
    fn paint_band(&self, ui: &Ui, session: &Session, left: f32, right: f32, opacity: f32) {
        let ink = session.ink();
        let y = self.rect.center().y;
        let stops = (0..=BAND_SEGMENTS).map(|segment| {
            let x = left + (right - left) * f32::from(segment) / f32::from(BAND_SEGMENTS);
            let tint = (x - self.rect.left()) / self.rect.width();
            let colour = colour(ink.along(tint)).gamma_multiply(opacity);
            BandStop { x, from_y: y - 3.0, to_y: y + 3.0, colour }
        });
        ui.painter().add(band_mesh(stops));
    }

    /// Shows the draggable handle at one end of the section, as a bracket just outside it.
    fn handle(&self, ui: &Ui, session: &Session, boundary: Boundary) -> Response {
        let palette = session.palette();
        let x = self.x(boundary);
        let y = self.rect.center().y;
        let outward = boundary.outward();
        let area = Rect::from_center_size(pos2(x + 8.0 * outward, y), vec2(14.0, CONTROL_HEIGHT));
        let response = ui.interact(area, ui.scope_id().with(boundary.label()), Sense::drag());
        let percent = 100.0 * (x - self.rect.left()) / self.rect.width().max(1.0);
        describe_slider(&response, boundary.label(), percent.round().into(), 0.0..=100.0);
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

    /// Applies the input on one handle to the section. A drag changes the settings only when it
    /// ends, while an arrow key changes them at once.
    fn move_handle(&self, session: &mut Session, boundary: Boundary, handle: &Response) {
        let presses = requested_steps(handle);
        let stepped = (presses != 0.0)
            .then(|| self.x(boundary) + presses * self.rect.width() / HANDLE_PRESSES);
        let at_percent =
            |percent: f64| self.rect.left() + self.rect.width() * percent as f32 / 100.0;
        let requested = stepped.or(requested_number(handle).map(at_percent));
        if handle.dragged()
            && let Some(pointer) = handle.interact_pointer_pos()
        {
            self.propose_section(session, boundary, pointer.x - GRIP_OFFSET * boundary.outward());
        } else if let Some(x) = requested {
            self.propose_section(session, boundary, x);
        }
        if handle.drag_stopped() || requested.is_some() {
            self.accept_section(session);
        }
    }

    /// Moves one end of the pending section to the screen coordinate `x`, but not past the other
    /// end. The settings do not change yet.
    fn propose_section(&self, session: &mut Session, boundary: Boundary, x: f32) {
        let IndexRange { mut first, mut last } = self.section;
        let next = self.index_after(x, session);
        match boundary {
            Boundary::Start => first = next.min(last),
            Boundary::End if x >= self.rect.right() => last = self.whole.last.max(first),
            Boundary::End => last = next.saturating_sub(1).min(self.whole.last).max(first),
        }
        session.section = Some(IndexRange { first, last });
    }

    /// Stores the pending section, if there is one, in the settings.
    fn accept_section(&self, session: &mut Session) {
        let Some(section) = session.section.take() else { return };
        session.act(Drag::Section(section));
    }
}
