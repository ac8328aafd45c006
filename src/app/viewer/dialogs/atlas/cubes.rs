//! The atlas of 3D Hilbert curves: filters with their counts, a page of thumbnails or a plot, and the
//! selected curve.

use egui::Ui;

use super::chosen::Chosen;
use super::filters::Filters;
use super::pages::{Pages, Thumbnails, two_columns};
use super::plot::Plot;
use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, Choice, fault, hint, segmented};
use crate::engine::atlas::PropertyIndex;
use crate::engine::catalog::Named;
use crate::engine::words::grouped;

/// The state of the dialog for browsing the atlas of 3D Hilbert curves.
#[derive(Default)]
pub(super) struct Cubes {
    /// The filter and its matches. `None` until the worker has indexed the atlas by property.
    filters: Option<Filters>,
    /// Whether the matching curves are shown as a scatter plot instead of as thumbnails.
    shows_plot: bool,
    pages: Pages,
    plot: Plot,
    chosen: Option<Chosen>,
    thumbnails: Thumbnails,
}

impl Cubes {
    /// Shows the dialog's contents. Returns whether the user opened a curve or chose one for
    /// comparison.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        if self.filters.is_none() {
            self.filters = property_index(ui, session).map(Filters::new);
        }
        let Some(filters) = &mut self.filters else { return false };
        if filters.show(ui) {
            self.pages = Pages::default();
            self.chosen = None;
            session.jobs.forget(Slot::Best);
        }
        if filters.matches.count() == 0 {
            hint(ui, "No curve has all of that.");
            return false;
        }
        if self.chosen.is_none() {
            let shown = match session.model.view().named() {
                Some(Named::InAtlas(number)) => filters.matches.index_of(number),
                _ => None,
            };
            let first = filters.matches.at(shown.unwrap_or(0));
            self.choose(first);
        }
        two_columns(
            ui,
            &mut (self, session),
            |ui, (own, session)| own.curves(ui, session),
            |ui, (own, session)| own.chosen(ui, session),
        )
    }

    /// Selects the atlas curve `number`, and turns to its page if it matches the filter.
    fn choose(&mut self, number: u32) {
        let Some(filters) = &self.filters else { return };
        self.chosen = Some(Chosen::new(number, &filters.property_index));
        if let Some(match_index) = filters.matches.index_of(number) {
            self.pages.match_index = match_index;
        }
    }

    /// Shows the matching curves as thumbnails or as a plot, and selects any that the user picks.
    fn curves(&mut self, ui: &mut Ui, session: &mut Session) {
        let Some(filters) = &self.filters else { return };
        let current = self.chosen.as_ref().map(|chosen| chosen.number);
        let mut picked = None;
        ui.horizontal_wrapped(|ui| {
            let views = [Choice::new(false, "Thumbnails"), Choice::new(true, "Plot")];
            self.shows_plot =
                segmented(ui, "Show", self.shows_plot, &views).unwrap_or(self.shows_plot);
            if Button::new("Random").show(ui).clicked() {
                let seed = ui.input(|input| input.time).to_bits();
                picked = filters.matches.sample(1, seed).pop();
            }
            if self.shows_plot {
                self.plot.menus(ui)
            } else {
                self.pages.page_controls(ui, filters.matches.count())
            }
        });
        let clicked = if self.shows_plot {
            self.plot.show(ui, session, filters, current)
        } else {
            session.jobs.forget(Slot::Plot);
            let entry = |index| {
                let number = filters.matches.at(index);
                Some((Named::InAtlas(number), grouped(number.into())))
            };
            let clicked = self.pages.show(
                ui,
                &mut self.thumbnails,
                filters.matches.count(),
                entry,
                current.map(Named::InAtlas),
            );
            clicked.map(|index| filters.matches.at(index))
        };
        if let Some(number) = picked.or(clicked) {
            self.choose(number);
        }
    }

    /// Shows the selected curve's details. Returns whether the user opened it or chose it for
    /// comparison.
    fn chosen(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        let Some(chosen) = &self.chosen else { return false };
        let is_opened = chosen.show(ui, session, &mut self.thumbnails);
        if let Some(number) = chosen.neighbours(ui, &mut self.thumbnails) {
            self.choose(number);
        }
        is_opened
    }
}

/// Requests the atlas's property index from the worker. Until it arrives, shows a waiting message
/// or the error, and returns `None`.
fn property_index(ui: &mut Ui, session: &mut Session) -> Option<PropertyIndex> {
    match &session.jobs.want(Slot::PropertyIndex, Task::IndexAtlas).result {
        Some(Ok(Answer::AtlasIndexed { property_index })) => {
            return Some((**property_index).clone());
        }
        Some(Err(message)) => fault(ui, message),
        _ => hint(ui, "Counting the curves…"),
    }
    None
}
