//! The curves by family, each with a thumbnail that the engine draws.

mod thumbnail;

use std::collections::HashMap;

use egui::{Align2, Rect, Response, StrokeKind, Ui, Vec2, vec2};

use super::toolbar;
use crate::catalog::{Entry, Family, catalog};
use crate::protocol::Control;
use crate::viewer::icons::Icon;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, regular};
use crate::viewer::widgets::{heading, select_area};
use thumbnail::Thumbnail;

/// Cards are widened from this to fill their row.
const CARD: Vec2 = vec2(72.0, 88.0);
const THUMBNAIL_SIDE: f32 = 56.0;
/// How many letters fit under a thumbnail.
const LONGEST_CAPTION: usize = 12;

/// A card for each named curve, and one for the user's own.
#[derive(Default)]
pub(in crate::viewer) struct Gallery {
    /// By the curve's name and dimension. Each is made when it first comes into view.
    thumbnails: HashMap<(&'static str, usize), Thumbnail>,
    /// The curve that was last scrolled into view.
    revealed: Option<&'static str>,
}

/// What all the cards of one frame share.
#[derive(Clone, Copy)]
struct Cards {
    size: Vec2,
    /// The name of the curve shown, unless it is the user's own.
    current: Option<&'static str>,
}

impl Gallery {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        if session.is_toolbar_short {
            toolbar::rival(ui, session);
        }
        let columns = (ui.available_width() / CARD.x).floor().max(1.0);
        let cards = Cards {
            size: vec2((ui.available_width() / columns).floor(), CARD.y),
            current: session.model.view().entry.map(Entry::name),
        };
        ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
        for entries in catalog().chunk_by(|a, b| a.family() == b.family()) {
            let family = entries[0].family();
            ui.horizontal(|ui| group_heading(ui, &family.to_string(), explanation(family)));
            ui.horizontal_wrapped(|ui| {
                for entry in entries {
                    self.named_card(ui, session, cards, entry);
                }
            });
        }
        if session.offers(Control::Editor) {
            ui.horizontal(|ui| {
                group_heading(ui, "Your own", "A curve that you type, or open from a file.")
            });
            own_card(ui, session, cards);
        }
    }

    fn named_card(&mut self, ui: &mut Ui, session: &mut Session, cards: Cards, entry: &Entry) {
        let is_current = cards.current == Some(entry.name());
        let (response, picture) = card(ui, cards.size, entry.title(), is_current);
        if ui.is_rect_visible(picture) {
            let dim = entry.nearest_dim(session.model.view().route.base_dim());
            let thumbnail = self
                .thumbnails
                .entry((entry.name(), dim))
                .or_insert_with(|| Thumbnail::new(entry, dim));
            thumbnail.paint(ui, picture, session.ink().dark);
        }
        if is_current && self.revealed != cards.current {
            self.revealed = cards.current;
            response.scroll_to_me(None);
        }
        if response.on_hover_text(entry.summary()).clicked() {
            session.model.choose_curve(entry);
            session.example = None;
            session.editor.is_open = false;
        }
    }
}

fn own_card(ui: &mut Ui, session: &mut Session, cards: Cards) {
    let palette = session.palette();
    let (response, picture) = card(ui, cards.size, "Type a curve", cards.current.is_none());
    Icon::Pencil.paint(ui.painter(), picture.center(), palette.accent);
    ui.painter().rect_stroke(picture.shrink(4.0), 6.0, palette.hairline(), StrokeKind::Inside);
    if response.on_hover_text("Type a definition, or open one from a file.").clicked() {
        session.edit_own_curve();
    }
}

fn group_heading(ui: &mut Ui, title: &str, explanation: &str) {
    ui.add_space(6.0);
    let title = ui.vertical(|ui| heading(ui, title));
    title.response.on_hover_text(explanation);
}

fn explanation(family: Family) -> &'static str {
    match family {
        Family::Hilbert => "Continuous curves that halve the cube along every axis.",
        Family::Ternary => "Continuous curves that cut the cube in three along every axis.",
        Family::Discontinuous => "Orders of the halved cube that jump, but are simple to compute.",
        Family::Simplex => "Orders of a triangle, a tetrahedron or their like in any dimension.",
        Family::FixedDimension => "Curves that nobody has yet carried over to other dimensions.",
        Family::Composite => "Curves made of several rules that refer to each other.",
    }
}

/// A button with a caption, and the square above the caption.
fn card(ui: &mut Ui, size: Vec2, title: &str, is_selected: bool) -> (Response, Rect) {
    let palette = Palette::of(ui);
    let (_, rect) = ui.allocate_space(size);
    let response = select_area(ui, rect.shrink(1.0), title, is_selected);
    let colour = if is_selected { palette.accent } else { palette.text };
    let foot = rect.center_bottom() - vec2(0.0, 6.0);
    ui.painter().text(foot, Align2::CENTER_BOTTOM, caption(title), regular(11.5), colour);
    let middle = rect.center_top() + vec2(0.0, 35.0);
    (response, Rect::from_center_size(middle, Vec2::splat(THUMBNAIL_SIDE)))
}

/// A long title is cut to the word that tells it apart.
fn caption(title: &str) -> &str {
    let fits = |text: &str| text.chars().count() <= LONGEST_CAPTION;
    if fits(title) {
        return title;
    }
    let trimmed = title.trim_end_matches("-code").trim_end_matches("-reflected");
    match trimmed.split_once([' ', '–']) {
        Some((first_word, _)) if !fits(trimmed) => first_word,
        _ => trimmed,
    }
}
