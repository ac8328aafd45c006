//! What a drawing says about all its pictures together: the legends, how two curves differ, and the
//! answers that they share.

use crate::picture::chart::Legend;
use crate::picture::pictures::titles;
use crate::picture::{Comparison, Scene, questions};

/// The legends and sentences that go once under a drawing's pictures.
#[derive(Default)]
pub(super) struct Remarks {
    pub legends: Vec<Legend>,
    pub sentences: Vec<String>,
    /// How the two curves differ, if the drawing points that out.
    pub comparison: Option<Comparison>,
}

impl Remarks {
    /// The remarks on a drawing's `scenes`. A plotter and `labels=none` have none.
    pub fn new(scenes: &[Scene]) -> Self {
        let pictures: Vec<_> = scenes.iter().map(|scene| scene.view.clone()).collect();
        let view = &*pictures[0];
        if view.settings.is_for_plotter() || !view.shows_legend() {
            return Self::default();
        }
        let titles = titles(&pictures);
        let legends: Vec<_> = scenes.iter().map(Legend::of).collect();
        let titled: Vec<_> = (titles.iter().zip(&legends))
            .filter_map(|(title, legend)| Some((title.as_str(), legend.as_ref()?)))
            .collect();

        let compared = view.settings.compare.as_ref().and(pictures.last());
        let comparison = compared
            .filter(|_| view.settings.shows_differences())
            .and_then(|compared| Comparison::new(view, compared));
        let mut sentences = Vec::from_iter(comparison.as_ref().and_then(differences));
        sentences.extend(questions::remarks(&pictures));
        Self { legends: Legend::of_several(&titled), sentences, comparison }
    }
}

/// Says how the definitions of two curves differ, and where their paths part.
fn differences(comparison: &Comparison) -> Option<String> {
    let sentences: Vec<_> = comparison.summary().into_iter().chain(comparison.parting()).collect();
    (!sentences.is_empty()).then(|| sentences.join(" "))
}
