//! The named curves by family, each on a card with a thumbnail. The Curves tab lists them all.

use std::collections::HashMap;

use egui::{Ui, Vec2, vec2};

use crate::app::model::Dialog;
use crate::app::model::actions::Choose;
use crate::app::viewer::session::Session;
use crate::app::viewer::thumbnail::{self, Thumbnail, card, card_size};
use crate::app::viewer::widgets::{heading, hint, way_on};
use crate::engine::catalog::{Entry, Family, Named, listed};

/// The smallest size of a curve's card. Cards are widened to fill their row.
const MIN_CARD_SIZE: Vec2 = vec2(72.0, 88.0);
/// How many characters fit under a thumbnail.
const MAX_CAPTION_CHARS: usize = 12;

/// What the lists of curves keep between frames.
#[derive(Default)]
pub(in crate::app::viewer) struct Gallery {
    /// The cached thumbnails, by curve name and dimension. Each is made when it first comes into
    /// view.
    thumbnails: HashMap<(&'static str, usize), Thumbnail>,
    /// The curve whose card was last scrolled into view, so that this happens only once each time
    /// the curve changes.
    revealed: Option<Named>,
}

impl Gallery {
    /// Shows the Curves tab.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let entries: Vec<_> = listed().collect();
        if let Some(named) = self.by_family(ui, session, &entries, session.model.view().named()) {
            session.act(Choose::Curve(named));
        }
        let explanation = "Every Hilbert curve in three dimensions, with filters.";
        if way_on(ui, "Browse the atlas", explanation) {
            session.open_dialog(Dialog::Atlas);
        }
    }

    /// Shows the cards of `entries`, and switches to the curve whose card is clicked.
    pub fn choose_among(&mut self, ui: &mut Ui, session: &mut Session, entries: &[&'static Entry]) {
        if let Some(named) = self.cards(ui, session, entries, session.model.view().named()) {
            session.act(Choose::Curve(named));
        }
    }

    /// Shows the cards of `entries` under the names of their families, with that of `current`
    /// marked. Returns the curve whose card was clicked.
    pub fn by_family(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        entries: &[&'static Entry],
        current: Option<Named>,
    ) -> Option<Named> {
        ui.spacing_mut().item_spacing.y = 2.0;
        let dim = session.model.view().route().base_dim();
        if let Some(explanation) = thumbnail::explanation(dim) {
            hint(ui, explanation);
        }
        // People look for the upright curve of their books among the Hilbert curves, which come first.
        let family_of = |entry: &'static Entry| {
            if Named::from(entry).is_upright_hilbert(dim) {
                Family::Hilbert
            } else {
                entry.family()
            }
        };
        let mut entries = entries.to_vec();
        entries.sort_by_key(|entry| family_of(entry) != Family::Hilbert);
        let mut clicked = None;
        for relatives in entries.chunk_by(|a, b| family_of(a) == family_of(b)) {
            let family = family_of(relatives[0]);
            heading(ui, &family.to_string());
            hint(ui, explanation(family));
            clicked = clicked.or(self.cards(ui, session, relatives, current));
        }
        clicked
    }

    fn cards(
        &mut self,
        ui: &mut Ui,
        session: &Session,
        entries: &[&'static Entry],
        current: Option<Named>,
    ) -> Option<Named> {
        let (size, _) = card_size(ui, MIN_CARD_SIZE);
        let mut clicked = None;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            for &entry in entries {
                let named = Named::from(entry);
                let is_current = current == Some(named);
                let dim = named.nearest_dim(session.model.view().route().base_dim());
                let title = if named.is_upright_hilbert(dim) {
                    "Upright Hilbert (Skilling)".into()
                } else {
                    named.title_in(dim)
                };
                let (response, picture) = card(ui, size, &title, caption(&title), is_current);
                if ui.is_rect_visible(picture) {
                    let thumbnail = self.thumbnails.entry((entry.name(), dim));
                    let thumbnail = thumbnail.or_insert_with(|| Thumbnail::of_named(named, dim));
                    thumbnail.paint(ui, picture, session.ink().dark);
                }
                if is_current && self.revealed.replace(named) != current {
                    response.scroll_to_me(None);
                }
                if response.on_hover_text(entry.summary()).clicked() {
                    clicked = Some(named);
                }
            }
        });
        clicked
    }
}

fn explanation(family: Family) -> &'static str {
    match family {
        Family::Hilbert => "Continuous curves that halve the cube along every axis.",
        Family::Ternary => "Continuous curves that cut the cube in three along every axis.",
        Family::Discontinuous => "Orders of the halved cube that jump, but are simple to compute.",
        Family::Simplex => "Orders of a triangle, a tetrahedron or their like in any dimension.",
        Family::FixedDimension => "Curves that nobody has yet carried over to other dimensions.",
        Family::Common => "What libraries compute, and the plain orders to set the others against.",
        Family::LSystem => {
            "Curves of the plane that a turtle draws, from a word that rules rewrite."
        }
        Family::Composite => "Curves made of several rules that refer to each other.",
    }
}

/// The caption under a curve's thumbnail: its title, shortened to the distinctive word if it is too
/// long.
fn caption(title: &str) -> &str {
    let fits = |text: &str| text.chars().count() <= MAX_CAPTION_CHARS;
    // Numbered curves differ only at the end of their titles.
    if fits(title) || title.ends_with(|last: char| last.is_ascii_digit()) {
        return title;
    }
    let trimmed = title.trim_end_matches("-code").trim_end_matches("-reflected");
    match trimmed.split_once([' ', '–']) {
        Some((first_word, _)) if !fits(trimmed) => first_word,
        _ => trimmed,
    }
}
