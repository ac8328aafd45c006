//! The settings that give way to a choice, and the search for the fewest that must.

use crate::engine::error::Result;
use crate::picture::Settings;

/// A setting that is valid only with some paths, or beside some other settings.
pub(super) struct Dependent {
    pub name: &'static str,
    /// What the user calls it, or `None` if they would not miss it.
    pub noun: Option<&'static str>,
    /// The settings that mean nothing without it.
    followers: &'static [&'static str],
}

const fn missed(name: &'static str, noun: &'static str) -> Dependent {
    Dependent { name, noun: Some(noun), followers: &[] }
}

const fn silent(name: &'static str) -> Dependent {
    Dependent { name, noun: None, followers: &[] }
}

impl Dependent {
    const fn followed_by(self, followers: &'static [&'static str]) -> Self {
        Self { followers, ..self }
    }

    /// Clears this setting and its followers, except those that are `chosen`.
    fn drop_from(&self, settings: &mut Settings, chosen: &[&str]) {
        settings.clear(|setting| {
            let goes = setting.name == self.name || self.followers.contains(&setting.name);
            goes && !chosen.contains(&setting.name)
        });
    }
}

/// The settings that modify a curve, and that another curve may not take.
pub(super) const PATH_MODIFIERS: &[Dependent] = &[
    missed("outward", "the view of all of space"),
    missed("exponent", "the exponent"),
    missed("sides", "the size of the box"),
    silent("dim"),
];

/// The settings that can keep a tree from being grown. Those that go with a tree come last.
pub(super) const TREE_MODIFIERS: &[Dependent] = &[
    silent("compare-section"),
    silent("grow"),
    missed("measure", "the measured section").followed_by(&["range"]),
    missed("cover", "the box").followed_by(&["max-ranges"]),
    missed("clusters", "the map of runs"),
    missed("stack", "the stack"),
    missed("visits", "the visited point"),
    missed("at", "the time").followed_by(&["squaring"]),
    missed("query", "the query"),
    missed("levels", "the row of levels"),
    missed("vertices", "the changed shape"),
    missed("outward", "the view of all of space"),
    missed("refine", "the mesh"),
    missed("exponent", "the exponent"),
    missed("sides", "the size of the box"),
    silent("dim"),
];

/// The other settings that can make a view invalid. Of two that conflict, the earlier one goes.
pub(super) const DEPENDENTS: &[Dependent] = &[
    silent("compare-section"),
    silent("compare-dim"),
    silent("grow"),
    missed("cell", "the picked cell"),
    missed("note", "the text on cells"),
    missed("highlight", "the highlight").followed_by(&["compare-section"]),
    missed("measure", "the measured section").followed_by(&["range", "compare-section"]),
    missed("cover", "the box").followed_by(&["max-ranges"]),
    missed("clusters", "the map of runs"),
    missed("stack", "the stack"),
    missed("squaring", "the squaring"),
    missed("visits", "the visited point"),
    missed("at", "the time").followed_by(&["squaring"]),
    missed("query", "the query"),
    missed("range", "the section"),
    missed("levels", "the row of levels"),
    missed("apart", "the gap between children"),
    missed("cut", "the cut"),
    missed("rotate", "the rotation"),
    missed("axes", "the choice of axes"),
    missed("vertices", "the changed shape"),
    silent("color"),
    missed("scale", "the log scale"),
    missed("bounds", "the range of the colours"),
    missed("summary", "the summary"),
    missed("weights", "the weighing of the parts"),
    missed("parts", "the division into parts").followed_by(&["weights"]),
    missed("labels", "the choice of labels"),
    missed("style", "the style"),
    missed("slice", "the slice"),
    missed("focus", "the close-up of a child"),
    missed("projection", "the projection"),
    missed("outward", "the zoom into all of space"),
    missed("compare", "the comparison").followed_by(&["compare-dim", "compare-section"]),
];

/// Drops as few of the `dependents` as it takes for `attempt` to succeed, and none that is
/// `chosen`. Returns the settings that worked with their result, or else the error that remains
/// when all have been dropped.
pub(super) fn with_fewest_dropped<T>(
    settings: Settings,
    dependents: &[Dependent],
    chosen: &[&str],
    mut attempt: impl FnMut(&Settings) -> Result<T>,
) -> Result<(Settings, T)> {
    let given = settings.given_names();
    let may_go = |name: &str| given.contains(&name) && !chosen.contains(&name);
    let mut candidates = dependents.iter().filter(|dependent| may_go(dependent.name));
    let mut attempt_without = |dropped: &[&Dependent]| {
        let mut reduced = settings.clone();
        for dependent in dropped {
            dependent.drop_from(&mut reduced, chosen);
        }
        attempt(&reduced).map(|result| (reduced, result))
    };
    let mut dropped = Vec::new();
    let mut best = loop {
        match attempt_without(&dropped) {
            Ok(found) => break found,
            Err(error) => dropped.push(candidates.next().ok_or(error)?),
        }
    };
    // The last one to go was in the way. Those before it may not have been.
    for position in (0..dropped.len().saturating_sub(1)).rev() {
        let spared = dropped.remove(position);
        match attempt_without(&dropped) {
            Ok(found) => best = found,
            Err(_) => dropped.insert(position, spared),
        }
    }
    Ok(best)
}
