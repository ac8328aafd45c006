//! The `clusters` setting: the runs of a box at every position, in numbers and as a map.

use std::sync::Arc;

use crate::engine::analysis::Clusters;
use crate::engine::cold_sort::ColdSort;
use crate::engine::error::{Error, Result};
use crate::engine::query::to_f64;
use crate::engine::words::{grouped, joined};
use crate::picture::View;
use crate::picture::colour::ink::value_tint;
use crate::picture::route::{Node, Route};
use crate::picture::settings::Value;

/// The budget for one size of box, which keeps the viewer from pausing for long.
const OPERATIONS: u64 = 1 << 25;
/// The most entries of the map's legend.
const MAX_KEYS: u32 = 5;

/// What a box of one size costs on one curve.
pub(in crate::picture) struct Cost {
    sides: Vec<u64>,
    clusters: Clusters,
    /// For each cell in the order of travel, the runs of the box around it, or 0 if that box does
    /// not fit. It is empty if the cells are too many to draw.
    runs_by_index: Vec<u32>,
}

/// The colours of a map of runs.
pub(in crate::picture) struct RunColouring<'a> {
    view: &'a View,
    cost: Arc<Cost>,
    /// The numbers of runs at the two ends of the colour scale.
    ends: [u32; 2],
}

impl View {
    pub(super) fn cost(&self) -> Result<Option<Arc<Cost>>> {
        let Some(sides) = &self.settings.clusters else { return Ok(None) };
        if self.path.dataset().is_some() || self.settings.levels.is_some() {
            return Err(Error::invalid(
                "a map of runs is of one level of a bare curve, so it cannot go with a file or a row of levels",
            ));
        }
        let question = format!("clusters {} {}", sides.write(), self.level);
        self.path
            .memo
            .answer(question, || Cost::new(self.route(), self.level, &sides.0, self.maps_runs()))
            .map(Some)
    }

    /// The least and the most runs of the box of the `clusters` setting, if that is set.
    pub(in crate::picture) fn extreme_runs(&self) -> Option<[u32; 2]> {
        let cost = self.cost().ok()??;
        Some([cost.clusters.least?, cost.clusters.most?])
    }

    /// The colours of the map of runs, if the picture is one.
    pub(in crate::picture) fn run_colouring(&self) -> Option<RunColouring<'_>> {
        let cost = self.cost().ok()?.filter(|_| self.maps_runs())?;
        Some(RunColouring { view: self, cost, ends: self.run_scale.or(self.extreme_runs())? })
    }

    /// Says how many runs the box around a cell has, if the picture is a map of them.
    pub fn runs_in_words(&self, node: Node) -> Option<String> {
        let runs = self.run_colouring().filter(|_| node.level == self.level)?.runs(node);
        Some(runs.map_or("The box does not fit here".into(), |runs| {
            format!("{} in the box around this cell", counted(runs as u32))
        }))
    }
}

impl Cost {
    fn new(route: &dyn Route, level: u32, sides: &[u64], is_mapped: bool) -> Result<Self> {
        let Some(cells) = route.cells().filter(|_| is_mapped) else {
            let clusters = route.clusters(level, sides, OPERATIONS)?;
            return Ok(Self { sides: sides.into(), clusters, runs_by_index: Vec::new() });
        };
        let map = route.run_map(level, sides, OPERATIONS)?;
        let mut read = cells.reader(&route.whole(level));
        let mut buffer = vec![0; 1024 * sides.len()];
        let mut runs_by_index = Vec::new();
        while let count @ 1.. = read(&mut buffer) {
            runs_by_index.extend(
                buffer.chunks(sides.len()).take(count).map(|cell| map.around(cell).unwrap_or(0)),
            );
        }
        Ok(Self { sides: sides.into(), clusters: Clusters::of_map(&map), runs_by_index })
    }

    pub(super) fn sentence(&self) -> String {
        let Clusters { least, most, .. } = self.clusters;
        let extremes = match least.zip(most) {
            Some((least, most)) => format!(
                ", {} at least and {} at most.",
                grouped(least.into()),
                grouped(most.into())
            ),
            None => ". The least and the most are past the limit on work.".into(),
        };
        let unmapped = if self.runs_by_index.is_empty() {
            " This level has too many positions to colour."
        } else {
            ""
        };
        let (sides, mean) = (joined(&self.sides, " × "), self.clusters.rounded_mean(2));
        format!(
            "Over all positions, a box of {sides} has {mean} runs on average{extremes}{unmapped}"
        )
    }
}

/// "1 run", "2 runs" and so on.
fn counted(runs: u32) -> String {
    if runs == 1 { "1 run".into() } else { format!("{} runs", grouped(runs.into())) }
}

/// Says by what factor the mean runs of two curves differ, if both have a cost.
pub(super) fn verdict(views: [&View; 2]) -> Option<String> {
    let [Ok(Some(own)), Ok(Some(other))] = views.map(View::cost) else { return None };
    let mut means = [
        (&own.clusters.mean, views[0].long_title()),
        (&other.clusters.mean, views[1].long_title()),
    ];
    means.cold_sort_by_key(|&(mean, _)| mean);
    let [(fewer, better), (more, worse)] = means;
    Some(if fewer == more {
        "On average the two need exactly as many runs.".into()
    } else {
        format!(
            "At this level {worse} needs on average {:.2} times as many runs as {better}.",
            to_f64(&(more / fewer))
        )
    })
}

impl RunColouring<'_> {
    /// The runs of the box around a cell, or their mean over the cells of a coarser node. `None` if
    /// no box fits there.
    fn runs(&self, node: Node) -> Option<f64> {
        let indices = self.view.route().indices_of(node, self.view.level);
        let all = self.cost.runs_by_index.get(indices.first as usize..=indices.last as usize)?;
        let fitting = all.iter().filter(|&&runs| runs > 0).count();
        (fitting > 0).then(|| all.iter().map(|&runs| f64::from(runs)).sum::<f64>() / fitting as f64)
    }

    fn tint_of(&self, runs: f64) -> f32 {
        let [low, high] = self.ends.map(f64::from);
        value_tint(if low < high { ((runs - low) / (high - low)) as f32 } else { 0.5 })
    }

    /// The tint of a node, or `None` if no box fits there.
    pub fn tint(&self, node: Node) -> Option<f32> {
        self.runs(node).map(|runs| self.tint_of(runs))
    }

    /// The legend's entries: the tint and label of a few numbers of runs along the scale.
    pub fn key(&self) -> Vec<(f32, String)> {
        let [low, high] = self.ends;
        let steps = (high - low).clamp(1, MAX_KEYS - 1);
        let mut runs: Vec<_> =
            (0..=steps).map(|step| low + ((high - low) * step).div_ceil(steps)).collect();
        runs.dedup();
        runs.into_iter().map(|runs| (self.tint_of(runs.into()), grouped(runs.into()))).collect()
    }
}
