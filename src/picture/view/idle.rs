//! Settings that are valid, but that the others leave with no effect. They are no fault, since a
//! link or a page may keep one for later, so the user is only told.

use crate::engine::words::in_a_list;
use crate::picture::route::Tiling;
use crate::picture::settings::Style;
use crate::picture::{Settings, View};

/// Some settings, and a case in which they have no effect.
pub(crate) struct Idle {
    is_so: bool,
    names: &'static [&'static str],
    /// The end of the sentence, as in "with tiles".
    case: &'static str,
}

impl Idle {
    pub fn when(is_so: bool, names: &'static [&'static str], case: &'static str) -> Self {
        Self { is_so, names, case }
    }
}

impl Settings {
    /// A sentence for each case that applies to a setting that is given. None is named twice.
    pub(crate) fn idle_in(&self, cases: impl IntoIterator<Item = Idle>) -> Vec<String> {
        let mut given: Vec<_> =
            self.changes_from(&Self::default()).map(|setting| setting.name).collect();
        let mut sentences = Vec::new();
        for Idle { names, case, .. } in cases.into_iter().filter(|idle| idle.is_so) {
            let idle: Vec<_> = given.extract_if(.., |name| names.contains(name)).collect();
            if !idle.is_empty() {
                let verb = if idle.len() == 1 { "has" } else { "have" };
                sentences.push(format!("{} {verb} no effect {case}", in_a_list(&idle)));
            }
        }
        sentences
    }
}

impl View {
    /// Those that do nothing on the screen.
    pub fn idle_settings(&self) -> Vec<String> {
        self.settings.idle_in(self.idle_cases())
    }

    /// The cases that hold wherever the view is drawn.
    pub fn idle_cases(&self) -> Vec<Idle> {
        let settings = &self.settings;
        let is_tiles = self.style == Style::Tiles;
        let has_one_point_a_tile = matches!(self.facts().tiling, Tiling::Cubes | Tiling::None);
        let of_any_kind = [
            Idle::when(
                self.is_flat() && settings.compare_dim.is_none(),
                &["camera"],
                "on a flat picture",
            ),
            Idle::when(is_tiles, &["thickness", "radius", "corners", "through"], "on tiles"),
            Idle::when(!is_tiles, &["explode"], "without style=tiles"),
            Idle::when(has_one_point_a_tile, &["through"], "on this path"),
            Idle::when(settings.cover.is_none(), &["max-ranges"], "without cover"),
            Idle::when(settings.cover.is_some(), &["highlight"], "beside cover"),
        ];
        self.kind().idle_settings().into_iter().chain(of_any_kind).collect()
    }
}
