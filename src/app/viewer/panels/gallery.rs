//! The Curves tab: the named curves by family, each on a card with a thumbnail.

use std::collections::HashMap;

use egui::{Ui, Vec2, vec2};

use super::toolbar;
use crate::app::protocol::Control;
use crate::app::viewer::session::{Dialog, Session};
use crate::app::viewer::thumbnail::{Thumbnail, card, card_size};
use crate::app::viewer::widgets::{Button, Field, heading, hint};
use crate::engine::catalog::{Entry, Family, Named, listed};

/// The smallest size of a curve's card. Cards are widened to fill their row.
const MIN_CARD_SIZE: Vec2 = vec2(72.0, 88.0);
/// How many characters fit under a thumbnail.
const MAX_CAPTION_CHARS: usize = 12;

/// The state of the Curves tab, which has a card for each named curve.
#[derive(Default)]
pub(in crate::app::viewer) struct Gallery {
    /// The cached thumbnails, by curve name and dimension. Each is made when it first comes into
    /// view.
    thumbnails: HashMap<(&'static str, usize), Thumbnail>,
    /// The name of the curve whose card was last scrolled into view, so that this happens only once
    /// each time the curve changes.
    revealed: Option<&'static str>,
    /// The text in the search box.
    search: String,
}

/// The values that all the gallery's cards share in one frame.
#[derive(Clone, Copy)]
struct CardContext {
    size: Vec2,
    /// The catalogue name of the curve in the picture, or `None` if it is not a catalogue curve.
    current: Option<&'static str>,
}

impl Gallery {
    /// Shows the gallery's header: the buttons that lead to curves without a card, and the search
    /// box.
    pub fn header(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.horizontal_wrapped(|ui| other_curves(ui, session));
        let field = Field {
            name: "Find a curve",
            text: &self.search,
            hint: "Find: Morton, flowsnake, …",
            is_live: true,
        };
        if let Some(text) = field.show(ui, ui.available_width()) {
            self.search = text;
        }
    }

    /// Shows the cards of the curves that match the search, grouped by family.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        if session.is_toolbar_compact {
            toolbar::compare_menu(ui, session);
        }
        let found: Vec<_> = listed().filter(|entry| entry.matches_search(&self.search)).collect();
        if found.is_empty() {
            hint(ui, "No curve here has such a name.");
        }
        let current = session.model.view().named().and_then(Named::entry).map(Entry::name);
        let context = CardContext { size: card_size(ui, MIN_CARD_SIZE).0, current };
        ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
        for entries in found.chunk_by(|a, b| a.family() == b.family()) {
            let family = entries[0].family();
            ui.horizontal(|ui| group_heading(ui, &family.to_string(), explanation(family)));
            ui.horizontal_wrapped(|ui| {
                for entry in entries {
                    self.named_card(ui, session, context, entry);
                }
            });
        }
    }

    /// Shows the card of one catalogue curve, and switches to that curve when the card is clicked.
    fn named_card(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        context: CardContext,
        entry: &'static Entry,
    ) {
        let is_current = context.current == Some(entry.name());
        let (response, picture) =
            card(ui, context.size, entry.title(), caption(entry.title()), is_current);
        if ui.is_rect_visible(picture) {
            let dim = Named::from(entry).nearest_dim(session.model.view().route().base_dim());
            let thumbnail = self
                .thumbnails
                .entry((entry.name(), dim))
                .or_insert_with(|| Thumbnail::of_named(entry.into(), dim));
            thumbnail.paint(ui, picture, session.ink().dark);
        }
        if is_current && self.revealed != context.current {
            self.revealed = context.current;
            response.scroll_to_me(None);
        }
        if response.on_hover_text(entry.summary()).clicked() {
            session.model.choose_curve(entry);
            session.example = None;
            session.editor.is_open = false;
        }
    }
}

/// Shows the buttons that open the builder, the editor, the atlas and the Data tab.
fn other_curves(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing.x = 4.0;
    let mut press =
        |label, hint| Button::new(label).tight(true).show(ui).on_hover_text(hint).clicked();
    if session.offers(Control::Editor) {
        if press("Build", "Draw the order of the children, and turn them by hand.") {
            session.open_builder();
        }
        if press("Type", "Type a definition, or open a file with a definition or with cells.") {
            session.edit_own_curve();
        }
    }
    if press("Atlas", "Browse all the three-dimensional Hilbert curves.") {
        session.dialog = Some(Dialog::Atlas);
    }
    if session.offers(Control::Data)
        && press("Your data", "Try a curve on your own points, numbers or bytes.")
    {
        session.show_data_tab();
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
    if fits(title) {
        return title;
    }
    let trimmed = title.trim_end_matches("-code").trim_end_matches("-reflected");
    match trimmed.split_once([' ', '–']) {
        Some((first_word, _)) if !fits(trimmed) => first_word,
        _ => trimmed,
    }
}
