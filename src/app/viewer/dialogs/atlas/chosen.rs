//! The details of the atlas curve that is selected, and the curves that differ from it in one
//! child.

use egui::{RichText, Ui, Vec2, vec2};

use super::filters::gates_in_words;
use super::pages::Thumbnails;
use crate::app::model::actions::Choose;
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::bold;
use crate::app::viewer::thumbnail::{card, card_size};
use crate::app::viewer::widgets::{Button, heading, hint};
use crate::engine::atlas::{Atlas, Neighbour, PropertyIndex};
use crate::engine::catalog::{CatalogMatch, Named};
use crate::engine::words::joined;

/// The width and height of the selected curve's thumbnail.
const PICTURE_SIDE: f32 = 130.0;
const MIN_CARD_SIZE: Vec2 = vec2(66.0, 80.0);

/// The curve that is selected in the atlas dialog.
pub(super) struct Chosen {
    /// The curve's number in the atlas.
    pub number: u32,
    /// The curve's gates, its properties and any catalogue name, in words.
    description: String,
    /// The curves that differ from this one in one child's transform.
    neighbours: Vec<Neighbour>,
}

impl Chosen {
    /// Describes the atlas curve `number`, which must exist.
    pub fn new(number: u32, property_index: &PropertyIndex) -> Self {
        let blueprint = Atlas::get().blueprint(number).expect("the number is from the atlas");
        let traits = property_index.filter_of(number);
        let gates = gates_in_words(traits.gates);
        let properties = traits.properties.iter().map(|property| property.word());
        let mut description =
            format!("{}.", joined(std::iter::once(&*gates).chain(properties), ", "));
        if let Some(entry) = CatalogMatch::all_of(&blueprint.curve())
            .iter()
            .find_map(|catalog_match| catalog_match.named.entry())
        {
            description += &format!(" Its name is {}.", entry.title());
        }
        Self { number, description, neighbours: Atlas::neighbours(&blueprint) }
    }

    pub fn show(&self, ui: &mut Ui, session: &mut Session, thumbnails: &mut Thumbnails) -> bool {
        details(ui, session, thumbnails, Named::InAtlas(self.number), &self.description)
    }

    /// Shows a card for each curve that differs from this one in one child. Returns the atlas
    /// number of the card that was clicked.
    pub fn neighbours(&self, ui: &mut Ui, thumbnails: &mut Thumbnails) -> Option<u32> {
        heading(ui, "With one child turned");
        if self.neighbours.is_empty() {
            hint(ui, "No child can be turned alone to give another continuous curve.");
        }
        let (in_place, moved): (Vec<_>, Vec<_>) =
            self.neighbours.iter().copied().partition(Neighbour::is_in_place);
        let clicked = cards(ui, thumbnails, &in_place);
        if !moved.is_empty() {
            hint(ui, "The atlas writes these another way, so other columns differ too.");
        }
        clicked.or(cards(ui, thumbnails, &moved))
    }
}

/// Shows a card for each of `neighbours`, and returns the atlas number of the one that was clicked.
fn cards(ui: &mut Ui, thumbnails: &mut Thumbnails, neighbours: &[Neighbour]) -> Option<u32> {
    if neighbours.is_empty() {
        return None;
    }
    let (size, _) = card_size(ui, MIN_CARD_SIZE);
    let mut clicked = None;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = Vec2::ZERO;
        for neighbour @ &Neighbour { number, child, .. } in neighbours {
            let title = Named::InAtlas(number).title();
            let name = format!("{}: {title}", neighbour.change_in_words());
            let (response, picture) = card(ui, size, &name, &format!("Child {}", child + 1), false);
            thumbnails.paint(ui, picture, Named::InAtlas(number));
            clicked = clicked.or(response.on_hover_text(name).clicked().then_some(number));
        }
    });
    clicked
}

/// Shows a curve's thumbnail, description and buttons. Returns whether the user opened the curve or
/// chose it for comparison.
pub(super) fn details(
    ui: &mut Ui,
    session: &mut Session,
    thumbnails: &mut Thumbnails,
    named: Named,
    description: &str,
) -> bool {
    ui.horizontal_top(|ui| {
        let (_, picture) = ui.allocate_space(Vec2::splat(PICTURE_SIDE));
        thumbnails.paint(ui, picture, named);
        ui.vertical(|ui| {
            ui.label(RichText::new(named.title()).font(bold(14.0)));
            hint(ui, description);
        });
    });
    let can_compare = session.offers(Control::Compare)
        && named.dims().contains(&session.model.view().route().base_dim());
    let buttons = ui.horizontal(|ui| {
        let opens = Button::new("Open").primary().show(ui).clicked();
        if opens {
            session.act(Choose::Curve(named));
        }
        let compares = can_compare && Button::new("Set beside the curve shown").show(ui).clicked();
        if compares {
            session.act(Choose::Compared(Some(named)));
        }
        opens || compares
    });
    buttons.inner
}
