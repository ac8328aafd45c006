//! The controls that filter the atlas by properties and gates. Each shows how many curves would
//! match if it were chosen.

use egui::Ui;

use crate::app::viewer::widgets::{Button, Choice, capitalised, hint, menu};
use crate::engine::analysis::TERMS;
use crate::engine::atlas::{Filter, GATE_PAIRS, Gate, Matches, Property, PropertyIndex};
use crate::engine::words::grouped;

const GATES_HINT: &str =
    "A curve's gates are its two ends. Each is at a vertex, inside an edge or inside a facet.";

/// The atlas dialog's current filter, with the curves that match it and the counts on its controls.
pub(super) struct Filters {
    pub property_index: PropertyIndex,
    pub filter: Filter,
    pub matches: Matches,
    /// For each of [`Property::ALL`], how many curves would match if that property were required
    /// too.
    by_property: [u32; Property::ALL.len()],
    /// Each choice of gates, with how many curves would match it and the required properties. The
    /// first choice, `None`, allows any gates.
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
        filters.recount();
        filters
    }

    /// Recomputes the matching curves, and the count for each control, from the current filter.
    fn recount(&mut self) {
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

    /// Shows the number of matching curves and the filter's controls. Returns whether the user
    /// changed the filter.
    pub fn show(&mut self, ui: &mut Ui) -> bool {
        let before = self.filter.clone();
        let count = grouped(self.matches.count().into());
        let description = if before == Filter::default() {
            "continuous curves of one rule on eight octants, up to symmetry and reversal."
        } else {
            "of them pass the filter."
        };
        hint(ui, &format!("{count} {description}"));
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(4.0, 4.0);
            for (property, count) in Property::ALL.into_iter().zip(self.by_property) {
                property_toggle(
                    ui,
                    &mut self.filter.properties,
                    (property, property.word()),
                    count,
                );
            }
            self.gates_menu(ui);
        });
        let has_changed = self.filter != before;
        if has_changed {
            self.recount();
        }
        has_changed
    }

    fn gates_menu(&mut self, ui: &mut Ui) {
        let choice = |&(gates, count): &(Option<[Gate; 2]>, u32)| {
            let choice =
                Choice::new(gates, format!("{}: {}", gates_in_words(gates), grouped(count.into())));
            if gates.is_none() { choice.with_hint(GATES_HINT) } else { choice }
        };
        let choices: Vec<_> = self.by_gates.iter().map(choice).collect();
        let current = self.filter.gates;
        self.filter.gates =
            menu(ui, "Gates", &gates_in_words(current), Some(current), &choices).unwrap_or(current);
    }
}

/// Describes the kinds of entry and exit gate, as in "Vertex to edge". `None` gives "Any gates".
pub(super) fn gates_in_words(gates: Option<[Gate; 2]>) -> String {
    gates.map_or("Any gates".into(), |[entry, exit]| {
        capitalised(&format!("{} to {}", entry.word(), exit.word()))
    })
}

/// Shows the button that adds a property to the `wanted` ones, or takes it out. `count` is the number
/// of curves that match with it.
pub(super) fn property_toggle<P: PartialEq>(
    ui: &mut Ui,
    wanted: &mut Vec<P>,
    (property, word): (P, &str),
    count: u32,
) {
    let name = capitalised(word);
    let meaning = TERMS.iter().find(|(term, _)| *term == name).map_or("", |(_, meaning)| meaning);
    let is_on = wanted.contains(&property);
    let label = format!("{name}: {}", grouped(count.into()));
    if !Button::new(&label).tight(true).selected(is_on).show(ui).on_hover_text(meaning).clicked() {
        return;
    }
    if is_on { wanted.retain(|other| *other != property) } else { wanted.push(property) }
}
