//! Finds settings that are valid, but that other settings leave with no effect. They are not
//! errors, since a link or a page may keep one for later, so the user only gets a warning.

use crate::engine::words::in_a_list;
use crate::picture::route::Tiling;
use crate::picture::settings::Style;
use crate::picture::{Settings, View};

/// A condition under which some settings have no effect, with the words to warn of it.
pub(crate) struct NoEffect {
    /// Whether the condition holds.
    applies: bool,
    /// The names of the settings that have no effect if the condition holds.
    names: &'static [&'static str],
    /// The words that end the warning "… has no effect", as in "on tiles".
    case: &'static str,
}

impl NoEffect {
    /// Declares that the settings in `names` have no effect if `applies` is true. `case` ends the
    /// warning.
    pub fn when(applies: bool, names: &'static [&'static str], case: &'static str) -> Self {
        Self { applies, names, case }
    }
}

impl Settings {
    /// Returns a warning for each of the `cases` that holds and concerns a setting that is set. No
    /// setting is named in two warnings.
    pub(crate) fn no_effect_warnings_for(
        &self,
        cases: impl IntoIterator<Item = NoEffect>,
    ) -> Vec<String> {
        let mut given: Vec<_> =
            self.changes_from(&Self::default()).map(|setting| setting.name).collect();
        let mut sentences = Vec::new();
        for NoEffect { names, case, .. } in cases.into_iter().filter(|no_effect| no_effect.applies)
        {
            let no_effect: Vec<_> = given.extract_if(.., |name| names.contains(name)).collect();
            if !no_effect.is_empty() {
                let verb = if no_effect.len() == 1 { "has" } else { "have" };
                sentences.push(format!("{} {verb} no effect {case}", in_a_list(&no_effect)));
            }
        }
        sentences
    }
}

impl View {
    /// Warnings about the settings that are set but have no effect on the screen.
    pub fn no_effect_warnings(&self) -> Vec<String> {
        self.settings.no_effect_warnings_for(self.no_effect_cases())
    }

    /// The conditions under which settings have no effect on this view, whether on the screen or in
    /// a file.
    pub fn no_effect_cases(&self) -> Vec<NoEffect> {
        let settings = &self.settings;
        let is_tiles = self.style == Style::Tiles;
        let has_one_point_per_tile = matches!(self.facts().tiling, Tiling::Cubes | Tiling::None);
        let of_any_kind = [
            NoEffect::when(
                self.is_flat() && settings.compare_dim.is_none(),
                &["camera"],
                "on a flat picture",
            ),
            NoEffect::when(is_tiles, &["thickness", "radius", "corners", "through"], "on tiles"),
            NoEffect::when(!is_tiles, &["explode"], "without style=tiles"),
            NoEffect::when(has_one_point_per_tile, &["through"], "on this path"),
            NoEffect::when(settings.cover.is_none(), &["max-ranges"], "without cover"),
            NoEffect::when(settings.cover.is_some(), &["highlight"], "beside cover"),
        ];
        self.kind().no_effect_case().into_iter().chain(of_any_kind).collect()
    }
}
