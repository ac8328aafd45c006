//! The properties and gates to filter by, each with the count that choosing it would leave.

use egui::Ui;

use crate::app::viewer::widgets::{Button, Choice, capitalised, hint, menu};
use crate::engine::analysis::TERMS;
use crate::engine::atlas::{Filter, GATE_PAIRS, Gate, Matches, Property, PropertyIndex};
use crate::engine::words::grouped;

const GATES: &str =
    "A curve's gates are its two ends. Each is at a vertex, inside an edge or inside a facet.";

pub(super) struct Filters {
    pub property_index: PropertyIndex,
    pub filter: Filter,
    pub matches: Matches,
    by_property: [u32; Property::ALL.len()],
    /// With any gates, and then with each pair.
    by_gates: Vec<(Option<[Gate; 2]>, u32)>,
}

impl Filters {
    pub fn new(property_index: PropertyIndex) -> Self {
        let mut filters = Self {
            property_index,
            filter: Filter::default(),
            matches: Matches::default(),
            by_property: Default::default(),
            by_gates: Vec::new(),
        };
        filters.count();
        filters
    }

    fn count(&mut self) {
        let Self { property_index, filter, .. } = self;
        self.matches = property_index.matches(filter);
        self.by_property = Property::ALL.map(|property| {
            let properties = [&filter.properties[..], &[property]].concat();
            property_index.matches(&Filter { properties, ..*filter }).count()
        });
        let pairs = std::iter::once(None).chain(GATE_PAIRS.map(Some));
        self.by_gates = pairs
            .map(|gates| {
                (gates, property_index.matches(&Filter { gates, ..filter.clone() }).count())
            })
            .collect();
    }

    /// Returns whether the filter has changed.
    pub fn show(&mut self, ui: &mut Ui) -> bool {
        let before = self.filter.clone();
        let count = grouped(self.matches.count().into());
        let lead = if before == Filter::default() {
            "continuous curves of one rule on eight octants, up to symmetry and reversal."
        } else {
            "of them pass the filter."
        };
        hint(ui, &format!("{count} {lead}"));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
            for (property, count) in Property::ALL.into_iter().zip(self.by_property) {
                self.switch(ui, property, count);
            }
            self.gates_menu(ui);
        });
        let has_changed = self.filter != before;
        if has_changed {
            self.count();
        }
        has_changed
    }

    fn switch(&mut self, ui: &mut Ui, property: Property, count: u32) {
        let name = capitalised(property.word());
        let meaning =
            TERMS.iter().find(|(term, _)| *term == name).map_or("", |(_, meaning)| meaning);
        let wanted = &mut self.filter.properties;
        let is_on = wanted.contains(&property);
        let label = format!("{name}: {}", grouped(count.into()));
        if !Button::new(&label)
            .tight(true)
            .selected(is_on)
            .show(ui)
            .on_hover_text(meaning)
            .clicked()
        {
            return;
        }
        if is_on { wanted.retain(|&other| other != property) } else { wanted.push(property) }
    }

    fn gates_menu(&mut self, ui: &mut Ui) {
        let choice = |&(gates, count): &(Option<[Gate; 2]>, u32)| {
            let choice =
                Choice::new(gates, format!("{}: {}", gates_in_words(gates), grouped(count.into())));
            if gates.is_none() { choice.with_hint(GATES) } else { choice }
        };
        let choices: Vec<_> = self.by_gates.iter().map(choice).collect();
        let present = self.filter.gates;
        self.filter.gates =
            menu(ui, "Gates", &gates_in_words(present), Some(present), &choices).unwrap_or(present);
    }
}

pub(super) fn gates_in_words(gates: Option<[Gate; 2]>) -> String {
    gates.map_or("Any gates".into(), |[entry, exit]| {
        capitalised(&format!("{} to {}", entry.word(), exit.word()))
    })
}
