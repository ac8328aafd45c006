//! Scrolls the definition's children horizontally. The scroll position is counted in whole
//! children, since there may be far more of them than a float can tell apart.

use egui::{Rect, Response, Sense, Ui, vec2};

use super::column::{LINE_GAP, Metrics, NUMBERS_HEIGHT};
use super::rows::Row;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{describe_slider, focus_ring, requested_number, requested_steps};

/// The height of the scroll bar, including the gap under it.
pub(super) const BAR_HEIGHT: f32 = 12.0;
const MIN_THUMB_WIDTH: f32 = 28.0;

/// The horizontal scroll position of the definition's children.
#[derive(Default)]
pub(super) struct Scroll {
    /// The digit of the first child in view.
    pub first: u128,
    /// How many pixels of the first child in view are scrolled off to the left.
    pub offset: f32,
}

/// The geometry of the scroll bar, and the range of children that it covers.
struct Bar {
    track: Rect,
    thumb_width: f32,
    /// How many children are in view.
    columns: u128,
    /// The digit of the first child in view when the bar is scrolled to its end.
    max_first: u128,
}

impl Scroll {
    /// Shows the scroll bar above `rows`, and updates the scroll position from dragging, the wheel
    /// and the keys. Also reveals the child that is pointed at in the picture. `columns` is the
    /// number of children that fit side by side, and `rows` must not be empty.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        metrics: &Metrics,
        columns: u128,
        rows: &[Row],
    ) {
        let shown = &rows[0].shown;
        let children =
            rows.iter().map(|row| row.shown.curve.children()).max().expect("there is a row");
        let bar = Bar::allocate(ui, children, columns);
        let rows_height = NUMBERS_HEIGHT + (metrics.height + LINE_GAP) * rows.len() as f32;
        let body = bar.track.with_max_y(bar.track.bottom() + rows_height);
        let drag = ui.interact(body, ui.scope_id().with("children"), Sense::DRAG);
        let response = bar.interact(ui, self.first);

        let paged = requested_steps(&response) * metrics.width() * columns as f32;
        let offset = self.offset - drag.drag_delta().x + paged - wheel(ui, body);
        self.set_offset(offset, metrics.width(), &bar);
        if let Some(pointer) = response.interact_pointer_pos() {
            *self = Self::at(bar.first_at(pointer.x));
        } else if let Some(number) = requested_number(&response) {
            *self = Self::at(((number - 1.0) as u128).min(bar.max_first));
        }
        if let Some(position) =
            session.child_in_picture.filter(|&position| position < shown.curve.children())
        {
            self.reveal(shown.digit(position), &bar);
        }
        bar.paint(ui, session, self.first);
    }

    /// The scroll position at which the child `first` starts exactly at the left edge.
    fn at(first: u128) -> Self {
        Self { first, offset: 0.0 }
    }

    /// Scrolls to `offset` pixels from the start of the first child in view, clamped to the bar's
    /// range. The offset may have any size or sign; whole children are carried into `self.first`.
    fn set_offset(&mut self, offset: f32, child_width: f32, bar: &Bar) {
        let children = (offset / child_width).floor();
        *self = match self.first.checked_add_signed(children as i128) {
            Some(first) if first < bar.max_first => {
                Self { first, offset: offset - children * child_width }
            }
            Some(_) => Self::at(bar.max_first),
            None => Self::at(0),
        };
    }

    /// Scrolls the child `digit` to the middle, unless it is already fully in view.
    fn reveal(&mut self, digit: u128, bar: &Bar) {
        let first_whole = if self.offset > 0.0 { self.first + 1 } else { self.first };
        if !(first_whole..self.first + bar.columns).contains(&digit) {
            *self = Self::at(digit.saturating_sub(bar.columns / 2).min(bar.max_first));
        }
    }
}

/// How many pixels the mouse wheel scrolls the children in this frame, if the pointer is over
/// `body`. Vertical scrolling counts too, unless the panel needs it to show all of `body`.
fn wheel(ui: &Ui, body: Rect) -> f32 {
    if !ui.rect_contains_pointer(body) {
        return 0.0;
    }
    let delta = ui.input(|input| input.smooth_scroll_delta());
    let is_all_in_view = ui.clip_rect().contains_rect(body);
    if is_all_in_view { delta.x + delta.y } else { delta.x }
}

impl Bar {
    fn allocate(ui: &mut Ui, children: u128, columns: u128) -> Self {
        let (_, track) = ui.allocate_space(vec2(ui.available_width(), BAR_HEIGHT - LINE_GAP));
        let thumb_width = (track.width() * columns as f32 / children as f32).max(MIN_THUMB_WIDTH);
        Self { track, thumb_width, columns, max_first: children.saturating_sub(columns) }
    }

    fn interact(&self, ui: &Ui, first: u128) -> Response {
        let area = self.track.expand2(vec2(0.0, LINE_GAP));
        let response = ui.interact(area, ui.scope_id().with("bar"), Sense::click_and_drag());
        let [number, last] = [first, self.max_first].map(|child| child as f64 + 1.0);
        describe_slider(&response, "First child in view", number, 1.0..=last);
        focus_ring(ui, &response);
        response
    }

    /// The distance in pixels that the thumb can move along the track.
    fn travel(&self) -> f32 {
        self.track.width() - self.thumb_width
    }

    /// The first child in view when the middle of the thumb is at `x`.
    fn first_at(&self, x: f32) -> u128 {
        let fraction = (x - self.track.left() - self.thumb_width / 2.0) / self.travel();
        let first = self.max_first as f64 * f64::from(fraction.clamp(0.0, 1.0));
        (first.round() as u128).min(self.max_first)
    }

    fn paint(&self, ui: &Ui, session: &Session, first: u128) {
        let palette = session.palette();
        let fraction = (first as f64 / self.max_first.max(1) as f64) as f32;
        let left = self.track.left() + self.travel() * fraction;
        let groove = self.track.shrink2(vec2(0.0, 2.5));
        let thumb = Rect::from_x_y_ranges(left..=left + self.thumb_width, groove.y_range());
        ui.painter().rect_filled(groove, 2.0, palette.hover);
        ui.painter().rect_filled(thumb, 2.0, palette.muted.gamma_multiply(0.6));
    }
}
