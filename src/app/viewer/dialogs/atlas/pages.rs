//! The curves that pass the filter, a page of thumbnails at a time.

use std::collections::HashMap;

use egui::{Align, Layout, Rect, Ui, Vec2, vec2};

use crate::app::viewer::icons::Icon;
use crate::app::viewer::thumbnail::{Thumbnail, card, card_size};
use crate::app::viewer::widgets::{Button, slider};
use crate::engine::catalog::Named;

const MIN_CARD_SIZE: Vec2 = vec2(104.0, 124.0);
/// The height that the dialog needs for everything but the thumbnails.
const HEIGHT_OF_CONTROLS: f32 = 235.0;
/// The thumbnail cache is emptied when it holds more than this.
const MAX_CACHED_THUMBNAILS: usize = 256;

/// A cache of thumbnails by name. Each is made when it first comes into view.
#[derive(Default)]
pub(super) struct Thumbnails(HashMap<String, Thumbnail>);

impl Thumbnails {
    pub fn paint(&mut self, ui: &Ui, rect: Rect, named: Named) {
        if self.0.len() > MAX_CACHED_THUMBNAILS {
            self.0.clear();
        }
        if ui.is_rect_visible(rect) {
            let thumbnail = self
                .0
                .entry(named.name())
                .or_insert_with(|| Thumbnail::of_named(named, *named.dims().start()));
            thumbnail.paint(ui, rect, ui.visuals().dark_mode);
        }
    }
}

/// The state for paging through the atlas curves that match the filter.
#[derive(Default)]
pub(super) struct Pages {
    /// The index among the matches of any one curve on the current page.
    pub match_index: u32,
    /// How many curves fitted on a page when one was last shown.
    page_size: u32,
}

impl Pages {
    /// Shows the buttons and the slider that turn the pages, unless all the matches fit on one
    /// page. There are `count` of them, which must not be 0.
    pub fn page_controls(&mut self, ui: &mut Ui, count: u32) {
        let last = count - 1;
        if last < self.page_size {
            return;
        }
        ui.spacing_mut().item_spacing.x = 2.0;
        if Button::icon(Icon::Back, "Previous page").show(ui).clicked() {
            self.match_index = self.match_index.saturating_sub(self.page_size);
        }
        let width = (ui.available_size_before_wrap().x - 36.0).max(40.0);
        self.match_index = slider(ui, "Place in the atlas", self.match_index, 0..=last, width)
            .unwrap_or(self.match_index);
        if Button::icon(Icon::Forward, "Next page").show(ui).clicked() {
            self.match_index = last.min(self.match_index + self.page_size);
        }
    }

    /// Shows the current page of thumbnails, with the curve `current` highlighted. `entry` gives the curve at an index, with its caption, if that
    /// is known yet. Returns the index of the curve that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        thumbnails: &mut Thumbnails,
        count: u32,
        entry: impl Fn(u32) -> Option<(Named, String)>,
        current: Option<Named>,
    ) -> Option<u32> {
        let (size, columns) = card_size(ui, MIN_CARD_SIZE);
        let fitting = (ui.ctx().content_rect().height() - HEIGHT_OF_CONTROLS) / size.y;
        let rows = if columns > 3 { (fitting as u32).clamp(2, 5) } else { 2 };
        self.page_size = rows * columns as u32;
        let first = self.match_index - self.match_index % self.page_size;
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::ZERO;
            for index in first..count.min(first + self.page_size) {
                let Some((named, caption)) = entry(index) else { continue };
                let (response, picture) =
                    card(ui, size, &named.title(), &caption, current == Some(named));
                thumbnails.paint(ui, picture, named);
                clicked = clicked.or(response.clicked().then_some(index));
            }
        });
        clicked
    }
}

/// Shows the `curves` with the `details` of one beside them, or under them in a narrow dialog.
/// Returns what `details` does.
pub(super) fn two_columns<S>(
    ui: &mut Ui,
    state: &mut S,
    curves: impl FnOnce(&mut Ui, &mut S),
    details: impl FnOnce(&mut Ui, &mut S) -> bool,
) -> bool {
    const WIDTH_FOR_TWO_COLUMNS: f32 = 700.0;
    const DETAILS_WIDTH: f32 = 280.0;
    if ui.available_width() < WIDTH_FOR_TWO_COLUMNS {
        curves(ui, state);
        return details(ui, state);
    }
    let columns = ui.horizontal_top(|ui| {
        let width = ui.available_width() - DETAILS_WIDTH - 16.0;
        ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.set_width(width);
            curves(ui, state);
        });
        ui.add_space(8.0);
        ui.vertical(|ui| details(ui, state)).inner
    });
    columns.inner
}
