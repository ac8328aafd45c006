//! What happens to the other settings when some of them change.
//!
//! The viewer's controls and tours, and a page's `data-settings`, all make a [`Change`]. The
//! settings that it chooses are met exactly, or the whole change is refused. Each other setting is
//! carried over where it still has a meaning (`carry`), and is dropped if it stands in the way
//! (`dependents`).

mod carry;
mod dependents;
mod opening;
#[cfg(test)]
mod tests;

use std::rc::Rc;
use std::sync::Arc;

pub(crate) use opening::Opener;

use crate::data::dataset::Dataset;
use crate::engine::error::Result;
use crate::engine::words::in_a_list;
use crate::picture::settings::{SETTINGS, Settings};
use crate::picture::{OpenPath, View};
use carry::Carrier;
use dependents::{DEPENDENTS, Dependent, PATH_MODIFIERS, TREE_MODIFIERS, with_fewest_dropped};

/// New values for some settings, which are still to be reconciled with the others.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    /// The old settings, with the chosen ones replaced.
    pub settings: Settings,
    /// The names of the chosen settings.
    chosen: Vec<&'static str>,
}

/// The result of a change that could be made.
pub(crate) struct Applied {
    /// The main curve's view, which holds the new settings, and then any compared curve's.
    pub views: Vec<Rc<View>>,
    /// The nouns for the dropped settings that a user would miss.
    missed: Vec<&'static str>,
}

impl Change {
    /// The change that chooses each setting in which `new` differs from `old`, and also those in
    /// `restated`.
    pub fn between(old: &Settings, new: Settings, restated: &[&'static str]) -> Self {
        let chosen = [&new.names_that_differ(old), restated].concat();
        Self { settings: new, chosen }.with_one_curve()
    }

    /// The change that gives each setting in `choices` its value, as a page's `data-settings` does.
    pub fn of_choices(
        old: &Settings,
        choices: serde_json::Map<String, serde_json::Value>,
    ) -> Result<Self> {
        let names = SETTINGS.iter().map(|setting| setting.name);
        let chosen: Vec<_> = names.filter(|&name| choices.contains_key(name)).collect();
        let mut settings = old.clone();
        settings.copy_from(&Settings::from_map(choices)?, |name| chosen.contains(&name));
        Ok(Self { settings, chosen }.with_one_curve())
    }

    /// Lets a chosen name replace the old definition, and a chosen definition the old name.
    fn with_one_curve(mut self) -> Self {
        let [has_name, has_text] = [
            self.chooses("curve") && self.settings.curve.is_some(),
            self.chooses("definition") && self.settings.definition.is_some(),
        ];
        self.settings.definition.take_if(|_| has_name && !has_text);
        self.settings.curve.take_if(|_| has_text && !has_name);
        self
    }

    fn chooses(&self, name: &str) -> bool {
        self.chosen.contains(&name)
    }

    /// Makes the change to the views that are `shown`. If the new settings name a file, `dataset`
    /// must have been read from it.
    pub fn apply(&self, shown: &[Rc<View>], dataset: Option<&Arc<Dataset>>) -> Result<Applied> {
        let old = &shown[0];
        let mut opener = Opener::new(shown, dataset);
        let (settings, path) = self.open_path(&mut opener)?;
        let carrier = Carrier::new(old, &settings, &path, &self.chosen)?;
        let (_, views) =
            with_fewest_dropped(carrier.carried(), DEPENDENTS, &self.chosen, |settings| {
                carrier.views(&mut opener, settings)
            })?;
        let missed = self.missed(&old.settings, &views[0].settings);
        Ok(Applied { views, missed })
    }

    /// The path that the change leads to from the views that are `shown`.
    pub fn path(&self, shown: &[Rc<View>]) -> Result<OpenPath> {
        self.open_path(&mut Opener::new(shown, None)).map(|(_, path)| path)
    }

    /// Opens the new path, without any old modifier, such as an exponent, that it does not take.
    fn open_path(&self, opener: &mut Opener) -> Result<(Settings, OpenPath)> {
        let mut settings = self.settings.clone();
        let old = opener.old();
        let keeps_mesh = settings.refine.is_some() && settings.refine == old.settings.refine;
        if keeps_mesh && !self.chooses("refine") && settings.curve_key() != old.settings.curve_key()
        {
            // The same numbers would name other cells. If there is no match, the tree is dropped.
            if old.match_tree(&mut settings).is_err() {
                settings.refine = None;
            }
        }
        let modifiers = if settings.has_tree() { TREE_MODIFIERS } else { PATH_MODIFIERS };
        with_fewest_dropped(settings, modifiers, &self.chosen, |settings| opener.path(settings))
    }

    /// The new settings, as far as they can be told without the file that they name. Indices cannot
    /// be converted then, so they are dropped if the path or the level changes.
    pub fn without_dataset(&self, old: &Settings) -> Settings {
        let mut settings = self.settings.clone();
        if settings.level != old.level || !settings.has_same_path(old) {
            carry::forget_indices(&mut settings, &self.chosen);
        }
        settings
    }

    /// The nouns for the settings that `old` has and `new` lacks, and that the user did not remove.
    fn missed(&self, old: &Settings, new: &Settings) -> Vec<&'static str> {
        let [before, after] = [old, new].map(Settings::given_names);
        let is_lost = |&&Dependent { name, .. }: &&Dependent| {
            before.contains(&name) && !after.contains(&name) && !self.chooses(name)
        };
        let mut nouns = Vec::new();
        for dependent in
            [PATH_MODIFIERS, DEPENDENTS, TREE_MODIFIERS].into_iter().flatten().filter(is_lost)
        {
            nouns.extend(dependent.noun.filter(|noun| !nouns.contains(noun)));
        }
        nouns
    }
}

impl Applied {
    /// A sentence that says what was dropped, or `None` if the user would miss nothing.
    pub fn losses(&self) -> Option<String> {
        let (verb, pronoun) = if self.missed.len() == 1 { ("does", "it") } else { ("do", "them") };
        let nouns = in_a_list(&self.missed);
        (!self.missed.is_empty())
            .then(|| format!("{nouns} {verb} not fit this picture. Undo brings {pronoun} back."))
    }
}
