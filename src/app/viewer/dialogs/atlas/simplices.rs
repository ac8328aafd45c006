//! The atlas of one tiling of a simplex. A worker searches it, and hands over a stretch of the list.

use egui::{Ui, Vec2};

use super::chosen::details;
use super::filters::property_toggle;
use super::pages::{Pages, Thumbnails, two_columns};
use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::jobs::JobState;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, fault, hint, menu, progress};
use crate::engine::analysis::MEASURES;
use crate::engine::analysis::census::{Criterion, Inquiry, Listing, Property, Score};
use crate::engine::blueprint::SimplexTiling;
use crate::engine::catalog::{CatalogMatch, Named};
use crate::engine::words::grouped;

/// The list is fetched from a multiple of this, so that a page always lies in one listing.
const STRETCH: u32 = Listing::MAX_LENGTH as u32 - 2 * PAGE;
/// A page has fewer thumbnails than this.
const PAGE: u32 = 50;

pub(super) struct Simplices {
    inquiry: Inquiry,
    /// The latest answer, with what was asked. It stays in view while the next is sought.
    answered: Option<(Inquiry, Listing)>,
    pages: Pages,
    /// The selected traversal, with its description.
    chosen: Option<(Named, String)>,
    thumbnails: Thumbnails,
}

impl Simplices {
    pub fn new(tiling: SimplexTiling) -> Self {
        let inquiry = Inquiry { tiling, properties: Vec::new(), criterion: None, first: 0 };
        Self {
            inquiry,
            answered: None,
            pages: Pages::default(),
            chosen: None,
            thumbnails: Thumbnails::default(),
        }
    }

    pub fn tiling(&self) -> SimplexTiling {
        self.inquiry.tiling
    }

    /// Returns whether the user opened a curve or chose one for comparison.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        self.inquiry.first = (self.pages.match_index / STRETCH * STRETCH).saturating_sub(PAGE);
        ui.horizontal_wrapped(|ui| self.status(ui, session));
        let before = self.inquiry.clone();
        ui.horizontal_wrapped(|ui| self.filters(ui));
        if self.inquiry != before {
            (self.pages, self.chosen) = Default::default();
        }
        if self.listing().is_none_or(|listing| listing.count == 0) {
            return false;
        }
        if self.chosen.is_none() {
            self.choose(self.pages.match_index);
        }
        two_columns(
            ui,
            self,
            |ui, own| own.curves(ui),
            |ui, own| {
                own.chosen.as_ref().is_some_and(|(named, words)| {
                    details(ui, session, &mut own.thumbnails, *named, words)
                })
            },
        )
    }

    /// The listing for the present filter and order, which may be of another stretch.
    fn listing(&self) -> Option<&Listing> {
        let (asked, listing) = self.answered.as_ref()?;
        (Inquiry { first: self.inquiry.first, ..asked.clone() } == self.inquiry).then_some(listing)
    }

    /// Asks the worker, and says how many traversals it found, or how far it is.
    fn status(&mut self, ui: &mut Ui, session: &mut Session) {
        ui.set_min_height(crate::app::viewer::theme::CONTROL_HEIGHT);
        let job = session.jobs.want(Slot::Census, Task::Census { inquiry: self.inquiry.clone() });
        match (&job.result, job.state) {
            (Some(Ok(Answer::Census { listing })), _) => {
                if self.answered.as_ref().is_none_or(|(asked, _)| *asked != self.inquiry) {
                    self.answered = Some((self.inquiry.clone(), listing.clone()));
                }
                hint(ui, &count_in_words(&self.inquiry, listing.count));
            }
            (Some(Err(message)), _) => fault(ui, message),
            (_, JobState::Running) => {
                if Button::new("Stop").show(ui).clicked() {
                    session.jobs.cancel(Slot::Census);
                }
                progress(ui, session.jobs.progress(Slot::Census).unwrap_or(0.0), 160.0);
            }
            _ => {
                if Button::new("Search again").show(ui).clicked() {
                    session.jobs.forget(Slot::Census);
                }
                hint(ui, "The search was stopped, so this is undecided.");
            }
        }
    }

    fn filters(&mut self, ui: &mut Ui) {
        let Some((_, listing)) = &self.answered else { return };
        ui.spacing_mut().item_spacing = Vec2::splat(4.0);
        for (property, &count) in Property::ALL.into_iter().zip(&listing.counts_with) {
            property_toggle(ui, &mut self.inquiry.properties, (property, property.word()), count);
        }
        let title =
            |criterion: Option<Criterion>| format!("By {}", criterion.map_or("number", name_of));
        let orders = std::iter::once(None).chain(Criterion::ALL.map(Some));
        let choices: Vec<_> =
            orders.map(|criterion| Choice::new(criterion, title(criterion))).collect();
        let current = self.inquiry.criterion;
        self.inquiry.criterion =
            menu(ui, "Order", &title(current), Some(current), &choices).unwrap_or(current);
    }

    fn curves(&mut self, ui: &mut Ui) {
        let Some(answered) = &self.answered else { return };
        let count = answered.1.count;
        ui.horizontal_wrapped(|ui| self.pages.page_controls(ui, count));
        let current = self.chosen.as_ref().map(|(named, _)| *named);
        if let Some(index) = self.pages.show(
            ui,
            &mut self.thumbnails,
            count,
            |index| entry(answered, index),
            current,
        ) {
            self.choose(index);
        }
    }

    fn choose(&mut self, index: u32) {
        let Some((named, _)) = self.answered.as_ref().and_then(|answered| entry(answered, index))
        else {
            return;
        };
        let Named::OnTiling(tiling, number) = named else { return };
        let blueprint = tiling.numbered(number);
        let known = CatalogMatch::all_of(&blueprint.curve()).first().map(CatalogMatch::sentence);
        let definition = blueprint.text().unwrap_or_default().replace('-', "−");
        self.chosen = Some((named, format!("{definition}\n{}", known.unwrap_or_default())));
    }
}

/// The traversal at an index of the whole list, with its caption, if it is in the listing.
fn entry((asked, listing): &(Inquiry, Listing), index: u32) -> Option<(Named, String)> {
    let place = index.checked_sub(asked.first)? as usize;
    let number = *listing.numbers.get(place)?;
    let caption = match (asked.criterion, listing.scores.get(place)) {
        (Some(Criterion::Pieces), Some(Score { upper: 1.0, .. })) => "1 piece".into(),
        (Some(Criterion::Pieces), Some(score)) => format!("{} pieces", score.upper),
        (_, Some(score)) => format!("About {:.2}", score.lower),
        _ => grouped(number.into()),
    };
    Some((Named::OnTiling(asked.tiling, number), caption))
}

fn name_of(criterion: Criterion) -> &'static str {
    match criterion {
        Criterion::Pieces => "pieces",
        Criterion::Locality(measure) => MEASURES[measure as usize].0,
    }
}

fn count_in_words(inquiry: &Inquiry, count: u32) -> String {
    let found = match count {
        0 => "The search finished, and no traversal of one rule has all of that.".into(),
        1 => "1 traversal of one rule, up to symmetry and reversal.".into(),
        _ => format!(
            "{} traversals of one rule, up to symmetry and reversal.",
            grouped(count.into())
        ),
    };
    inquiry.criterion.map_or(found.clone(), |criterion| {
        format!("{found} Only {} ones can be ranked so.", criterion.finite_if().word())
    })
}
