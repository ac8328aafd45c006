//! Scrolls the children sideways. It counts whole children, since there may be far more of them
//! than a float can tell apart.

use egui::{Rect, Response, Sense, Ui, vec2};

use super::column::{LINE_GAP, Metrics, NUMBERS_HEIGHT};
use super::rows::Row;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{asked_number, asked_steps, describe_slider, focus_ring};

/// With the gap under it.
pub(super) const BAR_HEIGHT: f32 = 12.0;
const NARROWEST_THUMB: f32 = 28.0;

/// How far the children are scrolled.
#[derive(Default)]
pub(super) struct Scroll {
    /// The digit of the first child in view.
    pub first: u128,
    /// How many pixels of that child are scrolled off.
    pub offset: f32,
}

/// The scroll bar, and the children that it runs over.
struct Bar {
    track: Rect,
    thumb_width: f32,
    /// How many children are in view.
    columns: u128,
    /// The first child in view at the far end.
    furthest: u128,
}

impl Scroll {
    /// Shows the bar above the `rows`, in each of which `columns` children are in view.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        metrics: &Metrics,
        columns: u128,
        rows: &[Row],
    ) {
        let subject = &rows[0].subject;
        let children =
            rows.iter().map(|row| row.subject.curve.children()).max().expect("there is a row");
        let bar = Bar::allocate(ui, children, columns);
        let rows_height = NUMBERS_HEIGHT + (metrics.height + LINE_GAP) * rows.len() as f32;
        let body = bar.track.with_max_y(bar.track.bottom() + rows_height);
        let drag = ui.interact(body, ui.scope_id().with("children"), Sense::DRAG);
        let response = bar.interact(ui, self.first);

        let paged = asked_steps(&response) * metrics.width() * columns as f32;
        let offset = self.offset - drag.drag_delta().x + paged - wheel(ui, body);
        self.set_offset(offset, metrics.width(), &bar);
        if let Some(pointer) = response.interact_pointer_pos() {
            *self = Self::at(bar.first_at(pointer.x));
        } else if let Some(number) = asked_number(&response) {
            *self = Self::at(((number - 1.0) as u128).min(bar.furthest));
        }
        if let Some(position) =
            session.child_in_picture.filter(|&position| position < subject.curve.children())
        {
            self.reveal(subject.digit(position), &bar);
        }
        bar.paint(ui, session, self.first);
    }

    fn at(first: u128) -> Self {
        Self { first, offset: 0.0 }
    }

    /// Takes an offset of any size or sign, and moves the whole children in it into `first`.
    fn set_offset(&mut self, offset: f32, child_width: f32, bar: &Bar) {
        let children = (offset / child_width).floor();
        *self = match self.first.checked_add_signed(children as i128) {
            Some(first) if first < bar.furthest => {
                Self { first, offset: offset - children * child_width }
            }
            Some(_) => Self::at(bar.furthest),
            None => Self::at(0),
        };
    }

    /// Brings a child to the middle, unless all of it is in view.
    fn reveal(&mut self, digit: u128, bar: &Bar) {
        let first_whole = if self.offset > 0.0 { self.first + 1 } else { self.first };
        if !(first_whole..self.first + bar.columns).contains(&digit) {
            *self = Self::at(digit.saturating_sub(bar.columns / 2).min(bar.furthest));
        }
    }
}

/// How far the wheel moves the children. Up and down count too, unless the panel needs them.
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
        let thumb_width = (track.width() * columns as f32 / children as f32).max(NARROWEST_THUMB);
        Self { track, thumb_width, columns, furthest: children.saturating_sub(columns) }
    }

    fn interact(&self, ui: &Ui, first: u128) -> Response {
        let area = self.track.expand2(vec2(0.0, LINE_GAP));
        let response = ui.interact(area, ui.scope_id().with("bar"), Sense::click_and_drag());
        let [number, last] = [first, self.furthest].map(|child| child as f64 + 1.0);
        describe_slider(&response, "First child in view", number, 1.0..=last);
        focus_ring(ui, &response);
        response
    }

    /// How far the thumb can move.
    fn travel(&self) -> f32 {
        self.track.width() - self.thumb_width
    }

    /// The first child in view when the middle of the thumb is at `x`.
    fn first_at(&self, x: f32) -> u128 {
        let share = (x - self.track.left() - self.thumb_width / 2.0) / self.travel();
        let first = self.furthest as f64 * f64::from(share.clamp(0.0, 1.0));
        (first.round() as u128).min(self.furthest)
    }

    fn paint(&self, ui: &Ui, session: &Session, first: u128) {
        let palette = session.palette();
        let share = (first as f64 / self.furthest.max(1) as f64) as f32;
        let left = self.track.left() + self.travel() * share;
        let groove = self.track.shrink2(vec2(0.0, 2.5));
        let thumb = Rect::from_x_y_ranges(left..=left + self.thumb_width, groove.y_range());
        ui.painter().rect_filled(groove, 2.0, palette.hover);
        ui.painter().rect_filled(thumb, 2.0, palette.muted.gamma_multiply(0.6));
    }
}
