//! Finds settings that are valid, but that other settings leave with no effect. They are not
//! errors, since a link or a page may keep one for later, so the user only gets a warning.

use crate::engine::words::in_a_list;
use crate::picture::route::Tiling;
use crate::picture::settings::{Colour, Style};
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
        let mut given = self.given_names();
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
        let is_flat = NoEffect::when(
            !self.style.is_raised(),
            &["rise", "base"],
            "without a wall or a terrain",
        );
        self.settings.no_effect_warnings_for(self.no_effect_cases().into_iter().chain([is_flat]))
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
            NoEffect::when(is_tiles, &["close"], "on tiles"),
            NoEffect::when(
                self.style == Style::Terrain,
                &["thickness", "radius", "corners", "through", "close"],
                "on a terrain",
            ),
            NoEffect::when(
                self.style == Style::Fill,
                &["thickness", "radius", "corners"],
                "on a fill",
            ),
            NoEffect::when(self.style.is_shape(), &["rest"], "on this style"),
            NoEffect::when(
                self.style.is_cut_out(),
                &["time", "follow", "summary", "scale"],
                "on this style",
            ),
            NoEffect::when(
                self.style.is_cut_out() && !matches!(settings.color, Some(Colour::Plain(_))),
                &["color"],
                "on this style, but for one colour",
            ),
            NoEffect::when(!self.has_space(), &["close", "note", "rest"], "on a chart"),
            NoEffect::when(has_one_point_per_tile, &["through"], "on this path"),
            NoEffect::when(settings.cover.is_none(), &["max-ranges"], "without cover"),
            NoEffect::when(settings.at.is_none(), &["squaring"], "without at"),
            NoEffect::when(
                self.maps_runs() && !settings.color.is_some_and(Colour::is_scale),
                &["color"],
                "on a map of runs, but for a scale",
            ),
            NoEffect::when(settings.cover.is_some(), &["highlight"], "beside cover"),
        ];
        self.kind().no_effect_case().into_iter().chain(of_any_kind).collect()
    }
}
