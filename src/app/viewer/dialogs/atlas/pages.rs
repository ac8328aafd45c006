//! The curves that pass the filter, a page of thumbnails at a time.

use std::collections::HashMap;

use egui::{Rect, Ui, Vec2, vec2};

use crate::app::viewer::icons::Icon;
use crate::app::viewer::thumbnail::{Thumbnail, card, card_size};
use crate::app::viewer::widgets::{Button, slider};
use crate::engine::atlas::{DIM, Matches};
use crate::engine::catalog::Named;
use crate::engine::words::grouped;

const CARD: Vec2 = vec2(104.0, 124.0);
/// What the dialog needs besides the thumbnails.
const HEIGHT_OF_CONTROLS: f32 = 200.0;
const MAX_KEPT_THUMBNAILS: usize = 256;

/// By number. Each is made when it first comes into view.
#[derive(Default)]
pub(super) struct Thumbnails(HashMap<u32, Thumbnail>);

impl Thumbnails {
    pub fn paint(&mut self, ui: &Ui, rect: Rect, number: u32) {
        if self.0.len() > MAX_KEPT_THUMBNAILS {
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

#[derive(Default)]
pub(super) struct Pages {
    /// That of some match on the page.
    pub place: u32,
    /// How many curves the last page shown had room for.
    length: u32,
}

impl Pages {
    pub fn turner(&mut self, ui: &mut Ui, matches: &Matches) {
        let last = matches.count() - 1;
        if last < self.length {
            return;
        }
        ui.spacing_mut().item_spacing.x = 2.0;
        if Button::icon(Icon::Back, "Previous page").show(ui).clicked() {
            self.place = self.place.saturating_sub(self.length);
        }
        let width = (ui.available_size_before_wrap().x - 36.0).max(40.0);
        self.place =
            slider(ui, "Place in the atlas", self.place, 0..=last, width).unwrap_or(self.place);
        if Button::icon(Icon::Forward, "Next page").show(ui).clicked() {
            self.place = last.min(self.place + self.length);
        }
    }

    /// Returns the number that was clicked.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        thumbnails: &mut Thumbnails,
        matches: &Matches,
        current: Option<u32>,
    ) -> Option<u32> {
        let (size, columns) = card_size(ui, CARD);
        let fitting = (ui.ctx().content_rect().height() - HEIGHT_OF_CONTROLS) / size.y;
        let rows = if columns > 3 { (fitting as u32).clamp(2, 5) } else { 2 };
        self.length = rows * columns as u32;
        let first = self.place - self.place % self.length;
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = Vec2::ZERO;
            for place in first..matches.count().min(first + self.length) {
                let number = matches.at(place);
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
