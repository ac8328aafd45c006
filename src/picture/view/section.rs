//! The `measure` setting: a section's bounding box, and the calculation of one locality ratio for
//! it.

use super::steps::Step;
use crate::engine::analysis::{MAX_RATED_CELLS, shown_ratio};
use crate::engine::error::{Error, Result};
use crate::engine::words::{grouped, joined, superscript};
use crate::picture::route::{IndexRange, Node, Route, VertexSet};
use crate::picture::settings::{Measure, Settings};

/// The most steps that a section may have for its description to list them.
const MAX_LISTED_STEPS: usize = 12;

/// The number of consecutive steps whose axes are counted. In a hyperorthogonal curve, this many
/// steps in a row use at most three axes.
const STEPS_IN_A_ROW: usize = 4;

/// A range of consecutive cells whose locality is measured, with its bounding box.
#[derive(Clone, Debug)]
pub(crate) struct Section {
    pub measure: Measure,
    indices: IndexRange,
    /// The lowest cell coordinate of the section on each axis.
    pub low: Vec<u64>,
    /// The highest cell coordinate of the section on each axis.
    pub high: Vec<u64>,
    /// The coordinates of the section's first cell and of its last.
    pub ends: [Vec<u64>; 2],
    /// The most axes that any [`STEPS_IN_A_ROW`] consecutive steps of the section use.
    max_axes_at_once: usize,
    /// The section's steps. The list is empty if there are more than [`MAX_LISTED_STEPS`].
    steps: Vec<Step>,
}

impl Section {
    /// Measures the section that the `range` setting selects, or the whole path if there is no
    /// range. Returns `None` if `measure` is not set. The range must already have been checked
    /// against `route`.
    pub fn new(settings: &Settings, route: &dyn Route, level: u32) -> Result<Option<Self>> {
        let Some(measure) = settings.measure else { return Ok(None) };
        let indices = settings.range.unwrap_or(route.indices_of(Node::WHOLE, level));
        check(settings, route, indices)?;
        let dim = route.facts().dim;
        let vertex_set =
            VertexSet { level, frame: Node::WHOLE, indices, layers: Vec::new(), window: None };
        let mut read = route.cells_for("measure")?.reader(&vertex_set);
        let mut coordinates = vec![0; indices.count() as usize * dim];
        let mut filled = 0;
        while filled < coordinates.len() {
            filled += dim * read(&mut coordinates[filled..]);
        }
        let cells: Vec<_> = coordinates.chunks(dim).collect();
        let along = |axis: usize| cells.iter().map(move |cell| cell[axis]);
        let steps = cells.array_windows().map(|[from, to]| Step::between(from, to));
        let axes_taken = |run: &[&[u64]]| {
            (0..dim).filter(|&axis| run.iter().any(|cell| cell[axis] != run[0][axis])).count()
        };
        Ok(Some(Self {
            max_axes_at_once: cells.windows(STEPS_IN_A_ROW + 1).map(axes_taken).max().unwrap_or(0),
            measure,
            indices,
            low: (0..dim).filter_map(|axis| along(axis).min()).collect(),
            high: (0..dim).filter_map(|axis| along(axis).max()).collect(),
            ends: [cells[0].into(), cells[cells.len() - 1].into()],
            steps: if cells.len() <= MAX_LISTED_STEPS + 1 { steps.collect() } else { Vec::new() },
        }))
    }

    /// The side lengths of the section's bounding box, in cells.
    pub fn sides(&self) -> Vec<f64> {
        self.low.iter().zip(&self.high).map(|(low, high)| (high - low) as f64 + 1.0).collect()
    }

    pub fn longest_side(&self) -> f64 {
        self.sides().into_iter().fold(1.0, f64::max)
    }

    /// The distance, in the measure's metric, between the farthest corners of the first cell and
    /// the last. The curve passes through both corners within the section.
    fn distance(&self) -> f64 {
        let [first, last] = &self.ends;
        let lengths =
            first.iter().zip(last).map(|(first, last)| first.abs_diff(*last) as f64 + 1.0);
        match self.measure {
            Measure::WlInf => lengths.fold(0.0, f64::max),
            Measure::Wl1 => lengths.sum(),
            Measure::Wl2 | Measure::Wba => {
                lengths.map(|length| length * length).sum::<f64>().sqrt()
            }
        }
    }

    /// The numerator of the ratio: the volume of the bounding box, or the distance between the
    /// section's ends to the power d.
    fn volume(&self) -> f64 {
        match self.measure {
            Measure::Wba => self.sides().iter().product(),
            _ => self.distance().powi(self.low.len() as i32),
        }
    }

    /// The section's locality ratio: the volume that the measure assigns to it, divided by its
    /// number of cells.
    pub fn ratio(&self) -> f64 {
        self.volume() / self.indices.count() as f64
    }

    /// A sentence or two that show the user how the ratio is calculated.
    pub fn sentence(&self) -> String {
        let count = grouped(self.indices.count());
        let [first, last] = [self.indices.first, self.indices.last].map(grouped);
        let cells = format!("The {count} cells from {first} to {last}");
        let ratio = format_number(self.ratio());
        let distance = format_number(self.distance());
        let manner = match self.measure {
            Measure::WlInf => "on one axis",
            Measure::Wl2 => "in a straight line",
            Measure::Wl1 => "along the axes",
            Measure::Wba => {
                let sides = joined(self.sides().into_iter().map(format_number), " × ");
                let volume = format_number(self.volume());
                let steps = self.steps_in_words();
                return format!(
                    "{cells} need a box of {sides} = {volume}, and {volume} / {count} = {ratio}.{steps}"
                );
            }
        };
        let power = superscript(self.low.len());
        format!("{cells} reach {distance} {manner}, and {distance}{power} / {count} = {ratio}.")
    }

    /// A sentence, with a leading space, on the axes that the section's steps use, or an empty
    /// string. It explains a large box, since each new axis that a few steps use doubles their box.
    fn steps_in_words(&self) -> String {
        if self.steps.is_empty() && self.low.len() > 3 && self.max_axes_at_once > 0 {
            return format!(
                " Here {STEPS_IN_A_ROW} steps in a row take up to {} axes.",
                self.max_axes_at_once
            );
        }
        if self.steps.len() < 2 {
            return String::new();
        }
        let axes = self.sides().iter().filter(|&&side| side > 1.0).count();
        let plural = if axes == 1 { "axis" } else { "axes" };
        format!(
            " Their {} steps take {axes} {plural}: {}.",
            self.steps.len(),
            joined(&self.steps, ", ")
        )
    }
}

/// Returns an error if the path or the other settings rule out `measure`, or if `indices` is empty
/// or too long.
fn check(settings: &Settings, route: &dyn Route, indices: IndexRange) -> Result<()> {
    if !route.facts().is_cube() {
        return Err(Error::invalid("measure needs a curve of cubes"));
    }
    if settings.growth().is_some() || settings.slice.is_some() || settings.apart() > 0.0 {
        return Err(Error::invalid(
            "measure shows a whole section as it is; leave out apart, grow and slice",
        ));
    }
    if !(1..=MAX_RATED_CELLS).contains(&indices.count()) {
        return Err(Error::limit(format!(
            "measure takes a range of 1 to {} cells",
            grouped(MAX_RATED_CELLS)
        )));
    }
    Ok(())
}

/// Formats a number to at most two decimal places, or in scientific notation if it is very large.
fn format_number(value: f64) -> String {
    if value >= 1e12 {
        format!("{value:.2e}")
    } else if value.fract() == 0.0 {
        grouped(value as u128)
    } else {
        shown_ratio(value).to_string()
    }
}
