//! The `cover` setting: the runs of the curve in a box, and what a cap on their number wastes.

use std::sync::Arc;

use super::annotations::{Annotation, Annotations, Hue};
use super::interval::Interval;
use super::places::times_of;
use crate::engine::error::Result;
use crate::engine::words::{grouped, joined};
use crate::picture::route::IndexRange;
use crate::picture::settings::{CellBox, Label, Value};
use crate::picture::{Ink, Scene, View};

/// The most runs that are counted.
const MAX_COUNTED: usize = 1000;
/// The most runs whose starts are numbered.
const MAX_NUMBERED: usize = 64;
/// The most runs whose indices are listed under the picture.
const MAX_LISTED: usize = 10;
/// The most cells of a box whose runs are drawn over a map.
const MAX_TRACED_CELLS: f64 = 5000.0;

/// The ranges of one curve that cover a box.
pub(crate) struct Cover {
    /// The ranges that hold exactly the box, or `None` if there are more than [`MAX_COUNTED`].
    runs: Option<Vec<IndexRange>>,
    /// At most `max-ranges` ranges, which may leave the box.
    capped: Vec<IndexRange>,
    /// The number of tiles in the box, if that is known.
    tiles_inside: Option<f64>,
    /// The word for the curve's tiles, in the plural.
    noun: &'static str,
}

impl View {
    /// The cover of the box in the `cover` setting, or `None` if that is not set.
    pub fn cover(&self) -> Option<Arc<Cover>> {
        let corners = self.settings.cover.as_ref()?;
        let question =
            format!("cover {} {} {}", corners.write(), self.level, self.settings.max_ranges());
        self.path.memo.answer(question, || Cover::new(self, corners)).ok()
    }

    /// Whether the runs of a box are numbered, marked on the interval and counted in the caption.
    pub(super) fn shows_runs(&self) -> bool {
        self.shows_legend() && !self.is_worksheet
    }

    /// The ranges that a box lights while the rest of the curve fades. A map of runs never fades,
    /// and neither does a worksheet, whose pupils must follow all of the curve.
    pub fn lit_by_cover(&self) -> Option<Vec<IndexRange>> {
        self.cover()
            .filter(|_| !self.maps_runs() && !self.is_worksheet)
            .map(|cover| cover.capped.clone())
    }
}

impl Cover {
    fn new(view: &View, corners: &CellBox) -> Result<Self> {
        let cells = view.route().cells_for("cover")?;
        let search = |max_ranges| cells.cover(view.level, &corners.0, &corners.1, max_ranges);
        let found: Vec<_> = search(None)?.take(MAX_COUNTED + 1).collect();
        let runs = Some(found).filter(|found| found.len() <= MAX_COUNTED);
        let is_cube = view.facts().is_cube();
        let volume = corners.sides().iter().map(|&side| side as f64).product();
        Ok(Self {
            capped: search(Some(view.settings.max_ranges() as usize))?.collect(),
            tiles_inside: runs.as_deref().map(tiles_in).or(is_cube.then_some(volume)),
            runs,
            noun: if is_cube { "cells" } else { "tiles" },
        })
    }

    /// The number of runs, or `None` if they are too many to count.
    pub fn run_count(&self) -> Option<usize> {
        self.runs.as_ref().map(Vec::len)
    }

    /// The runs' indices, as in ": 10, 31–35", if the cells show their numbers and the runs are few.
    fn list_of_runs(&self, view: &View) -> Option<String> {
        let is_wanted = view.settings.shows(Label::Numbers);
        let runs = self.runs.as_ref().filter(|runs| is_wanted && runs.len() <= MAX_LISTED)?;
        let in_words = |run: &IndexRange| {
            let [first, last] =
                [run.first, run.last].map(|index| view.index_in_words(view.node(index)));
            if first == last { first } else { format!("{first}–{last}") }
        };
        Some(format!(": {}", joined(runs.iter().map(in_words), ", ")))
    }

    /// Says how many runs the box holds, and then what is wasted by a cap on their number.
    pub(super) fn sentence(&self, view: &View) -> String {
        let list = self.list_of_runs(view).unwrap_or_default();
        let exact = match self.run_count() {
            Some(0) => "The curve does not enter the box.".into(),
            Some(1) => format!("1 run fills the box{list}."),
            Some(count) => format!("{} runs fill the box{list}.", grouped(count as u128)),
            None => format!("More than {} runs fill the box.", grouped(MAX_COUNTED as u128)),
        };
        if self.run_count() == Some(self.capped.len()) {
            return exact;
        }
        let percent =
            self.tiles_inside.map(|inside| (tiles_in(&self.capped) / inside - 1.0) * 100.0);
        let more = match percent {
            None => "more".into(),
            Some(..1.0) => "under 1% more".into(),
            Some(percent) => format!("{}% more", grouped(percent.round() as u128)),
        };
        format!("{exact} Joined into {}, they take {more} {}.", self.capped.len(), self.noun)
    }

    /// Numbers the start of each run. Over a map, which has no line of its own, it draws the runs too.
    pub(super) fn annotate(&self, scene: &Scene, annotations: &mut Annotations) {
        let view = &scene.view;
        let is_drawn = view.has_space() && view.shows_runs() && scene.level() == view.level;
        let Some(runs) = self.runs.as_ref().filter(|_| is_drawn) else { return };
        let is_traced =
            view.maps_runs() && tiles_in(runs) <= MAX_TRACED_CELLS && scene.can_be_annotated();
        for (number, &run) in runs.iter().enumerate() {
            let hue = hue_of_run(number, view).unwrap_or(Hue::Text);
            if is_traced {
                let points = (run.first..=run.last)
                    .filter_map(|index| scene.middle_of(view.node(index)))
                    .collect();
                annotations.add(Annotation::Line { points, width: 2.0, hue, is_cased: true });
            }
            let start = match scene.can_be_annotated() && view.settings.range.is_none() {
                _ if runs.len() > MAX_NUMBERED => None,
                true => scene.middle_of(view.node(run.first)),
                false => scene.point_at(run.first).map(|vertex| vertex.position),
            };
            if let Some(at) = start {
                // Among numbered cells, a run's own number would be taken for a cell's.
                let text = if view.settings.shows(Label::Numbers) {
                    view.index_in_words(view.node(run.first))
                } else {
                    (number + 1).to_string()
                };
                annotations.add(Annotation::Badge { at, text, hue, room: scene.spacing() });
            }
        }
    }

    /// Shades the capped ranges, and marks each run over them.
    pub(super) fn mark(&self, view: &View, interval: &mut Interval, ink: &Ink) {
        let times = |&range: &IndexRange| times_of(view.route(), view.level, range);
        for range in self.capped.iter().filter(|_| self.run_count() != Some(self.capped.len())) {
            interval.band(times(range), 26.0, ink.grey(0.16));
        }
        for (number, run) in self.runs.iter().flatten().map(times).enumerate() {
            let colour =
                hue_of_run(number, view).map_or(ink.along(run[0] as f32), |hue| hue.colour(ink));
            interval.bar(run, 16.0, colour);
        }
    }
}

/// The colour of a run over a map, or `None` if it has the colour of the curve there.
fn hue_of_run(number: usize, view: &View) -> Option<Hue> {
    view.maps_runs().then_some(Hue::Class(number))
}

fn tiles_in(ranges: &[IndexRange]) -> f64 {
    ranges.iter().map(|range| (range.last - range.first) as f64 + 1.0).sum()
}
