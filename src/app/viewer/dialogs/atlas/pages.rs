//! The curves that pass the filter, a page of thumbnails at a time.

use std::collections::HashMap;

use egui::{Rect, Ui, Vec2, vec2};

use crate::app::viewer::icons::Icon;
use crate::app::viewer::thumbnail::{Thumbnail, card, card_size};
use crate::app::viewer::widgets::{Button, slider};
use crate::engine::atlas::{DIM, Matches};
use crate::engine::catalog::Named;
use crate::engine::words::grouped;

const MIN_CARD_SIZE: Vec2 = vec2(104.0, 124.0);
/// The height that the dialog needs for everything but the thumbnails.
const HEIGHT_OF_CONTROLS: f32 = 200.0;
/// The thumbnail cache is emptied when it holds more than this.
const MAX_CACHED_THUMBNAILS: usize = 256;

/// A cache of thumbnails by atlas number. Each is made when it first comes into view.
#[derive(Default)]
pub(super) struct Thumbnails(HashMap<u32, Thumbnail>);

impl Thumbnails {
    pub fn paint(&mut self, ui: &Ui, rect: Rect, number: u32) {
        if self.0.len() > MAX_CACHED_THUMBNAILS {
            self.0.clear();
        }
        if ui.is_rect_visible(rect) {
            let thumbnail = self
                .0
                .entry(number)
                .or_insert_with(|| Thumbnail::of_named(Named::InAtlas(number), DIM));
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
    /// page. `matches` must not be empty.
    pub fn page_controls(&mut self, ui: &mut Ui, matches: &Matches) {
        let last = matches.count() - 1;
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

    /// Shows the current page of thumbnails, with the curve `current` highlighted. Returns the
    /// atlas number of the curve that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        thumbnails: &mut Thumbnails,
        matches: &Matches,
        current: Option<u32>,
    ) -> Option<u32> {
        let (size, columns) = card_size(ui, MIN_CARD_SIZE);
        let fitting = (ui.ctx().content_rect().height() - HEIGHT_OF_CONTROLS) / size.y;
        let rows = if columns > 3 { (fitting as u32).clamp(2, 5) } else { 2 };
        self.page_size = rows * columns as u32;
        let first = self.match_index - self.match_index % self.page_size;
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::ZERO;
            for match_index in first..matches.count().min(first + self.page_size) {
                let number = matches.at(match_index);
                let title = Named::InAtlas(number).title();
                let (response, picture) =
                    card(ui, size, &title, &grouped(number.into()), current == Some(number));
                thumbnails.paint(ui, picture, number);
                clicked = clicked.or(response.clicked().then_some(number));
            }
        });
        clicked
    }
}
