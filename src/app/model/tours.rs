//! The guided tours. Each is a lesson file, whose steps the viewer shows one at a time.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::app::lesson::{Lesson, Slide};
use crate::picture::Settings;
use crate::picture::settings::Stage;

/// Identifies a slide by the index of its tour in [`TOURS`] and its number within that tour.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(try_from = "[usize; 2]", into = "[usize; 2]")]
pub(crate) struct Step {
    pub tour: usize,
    pub number: usize,
}

impl Step {
    /// The first step of the first tour, where a newcomer starts.
    pub const START: Self = Self { tour: 0, number: 0 };

    pub fn tour(self) -> &'static Lesson {
        &TOURS[self.tour]
    }

    pub fn slide(self) -> &'static Slide {
        &self.tour().steps[self.number]
    }

    pub fn settings(self) -> Settings {
        Settings::from_query(&self.slide().settings).expect("a test reads every tour's links")
    }

    /// Whether the caption is true of `settings`. The camera, playback, theme and picked cell may
    /// differ from the step's own, and so may a time, a point or a box that the reader is to move.
    pub fn is_shown_by(self, settings: &Settings) -> bool {
        let own = self.settings();
        let grow = settings.grow.and(own.grow.or(settings.grow));
        let mut shown = Settings { theme: None, cell: None, grow, ..settings.clone() };
        let asked = own.given_names();
        let is_movable =
            |name: &str| ["at", "visits", "cover"].contains(&name) && asked.contains(&name);
        let is_still_asked =
            asked.iter().all(|name| !is_movable(name) || settings.given_names().contains(name));
        if is_still_asked && own.times().len() <= 1 {
            shown.copy_from(&own, is_movable);
        }
        shown.changes_from(&own).all(|setting| setting.invalidates == Stage::Camera)
    }
}

/// A saved step may come from a version of the viewer that had other tours.
impl TryFrom<[usize; 2]> for Step {
    type Error = &'static str;

    fn try_from([tour, number]: [usize; 2]) -> Result<Self, Self::Error> {
        steps().find(|step| *step == Self { tour, number }).ok_or("there is no such step")
    }
}

impl From<Step> for [usize; 2] {
    fn from(step: Step) -> Self {
        [step.tour, step.number]
    }
}

/// Iterates over every step of every tour.
pub(super) fn steps() -> impl Iterator<Item = Step> {
    let of_tour =
        |tour: usize| (0..TOURS[tour].steps.len()).map(move |number| Step { tour, number });
    (0..TOURS.len()).flat_map(of_tour)
}

/// The step whose caption is true of `settings`, if there is one.
pub(super) fn matching(settings: &Settings) -> Option<Step> {
    steps().find(|step| step.is_shown_by(settings))
}

/// The tours. A saved step names its tour by its place here, so new ones go last.
pub(crate) static TOURS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let files = [
        include_str!("../../../assets/tours/start.json"),
        include_str!("../../../assets/tours/turning.json"),
        include_str!("../../../assets/tours/limit.json"),
        include_str!("../../../assets/tours/runs.json"),
        include_str!("../../../assets/tours/five-curves.json"),
        include_str!("../../../assets/tours/four-dimensions.json"),
        include_str!("../../../assets/tours/boxes.json"),
        include_str!("../../../assets/tours/facet.json"),
        include_str!("../../../assets/tours/excursions.json"),
        include_str!("../../../assets/tours/hidden-jumps.json"),
        include_str!("../../../assets/tours/simplices.json"),
        include_str!("../../../assets/tours/parts.json"),
        include_str!("../../../assets/tours/files.json"),
        include_str!("../../../assets/tours/deep-zoom.json"),
        include_str!("../../../assets/tours/squaring.json"),
        include_str!("../../../assets/tours/hill-z.json"),
        include_str!("../../../assets/tours/bisection.json"),
        include_str!("../../../assets/tours/stacks.json"),
    ];
    files.iter().map(|file| Lesson::read(file).expect("a test reads every tour")).collect()
});
