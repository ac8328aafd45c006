//! Changing a setting by degrees. All the changes of one drag are one undo step.

use super::ask::set_box;
use super::show::check_has_children;
use crate::app::model::next::{Action, Next, Recording};
use crate::data::dataset::RealBox;
use crate::engine::error::{Error, Result};
use crate::picture::View;
use crate::picture::route::IndexRange;
use crate::picture::settings::{CellBox, Cut, Exact, List, Slice, Turn};

/// Zooming into a chart stops when it shows this many cells.
const MIN_CELLS_IN_CHART: f64 = 8.0;

#[derive(Clone, Debug)]
pub(crate) enum Drag {
    Thickness(f64),
    Explode(f64),
    Apart(f64),
    Cut(Option<Cut>),
    /// Slices an axis, counted from 0, at a coordinate. `None` removes that axis's slice.
    Slice(usize, Option<u64>),
    Turns(Vec<Turn>),
    /// Shows only these cells.
    Section(IndexRange),
    /// The time whose point is shown.
    Time(Exact),
    /// The box of cells to cover with ranges.
    Cover(CellBox),
    /// The box to search for among the user's points.
    Query(RealBox),
}

impl Action for Drag {
    fn recording(&self) -> Recording {
        Recording::Gesture(match self {
            Self::Thickness(_) => "thickness",
            Self::Explode(_) => "explode",
            Self::Apart(_) => "apart",
            Self::Cut(_) => "cut",
            Self::Slice(..) => "slice",
            Self::Turns(_) => "turns",
            Self::Section(_) => "section",
            Self::Time(_) => "time",
            Self::Cover(_) | Self::Query(_) => "box",
        })
    }

    fn leaves_evidence(&self) -> bool {
        matches!(self, Self::Apart(_))
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let settings = next.settings();
        match self {
            Self::Thickness(thickness) => settings.thickness = Some(*thickness),
            Self::Explode(explode) => settings.explode = Some(*explode),
            Self::Apart(apart) => {
                settings.apart = (*apart > 0.0).then_some(*apart);
                check_has_children(next)?;
            }
            Self::Cut(cut) => settings.cut = *cut,
            Self::Slice(axis, coordinate) => set_slice(next, *axis, *coordinate)?,
            Self::Turns(turns) => settings.rotate = List::of(turns.clone()),
            Self::Section(section) => set_section(next, *section),
            Self::Time(time) => settings.at = Some(List(vec![time.clone()])),
            Self::Cover(corners) => set_box(next, corners.clone()),
            Self::Query(query) => settings.query = Some(query.clone()),
        }
        Ok(())
    }
}

impl Drag {
    /// Zooms a chart that now shows the indices `visible` by `factor` around `about`, then moves it
    /// by `shift`. Both of those are fractions of the chart's width. Returns `None` if the movement
    /// is too small to reach another cell.
    pub fn across_chart(
        view: &View,
        visible: IndexRange,
        about: f64,
        factor: f64,
        shift: f64,
    ) -> Option<Self> {
        let all = view.reachable_indices();
        let old_count = visible.count() as f64;
        let count = (old_count / factor).round().max(MIN_CELLS_IN_CHART);
        let steps = (count as u128 - 1).min(all.last - all.first);
        let moved = (about * (old_count - count) - shift * count).round() as i128;
        let first = visible.first.saturating_add_signed(moved).clamp(all.first, all.last - steps);
        let section = IndexRange { first, last: first + steps };
        (section != visible).then_some(Self::Section(section))
    }
}

pub(super) fn set_slice(next: &mut Next, axis: usize, coordinate: Option<u64>) -> Result<()> {
    let view = next.view();
    if view.max_coordinate(axis).is_none() {
        return Err(Error::invalid("this path has no cells to slice"));
    }
    let mut slices = next.settings().slices().to_vec();
    slices.retain(|slice| slice.axis != axis + 1);
    slices.extend(coordinate.map(|coordinate| Slice { axis: axis + 1, coordinate }));
    if slices.len() == view.facts().dim && view.settings.slices().len() < slices.len() {
        return Err(Error::invalid(
            "one axis must stay whole, or only a single cell would be left",
        ));
    }
    slices.sort_by_key(|slice| slice.axis);
    next.settings().slice = List::of(slices);
    next.fix_level();
    Ok(())
}

/// Shows only the cells in `section`, or clears the range if that is all of them.
pub(super) fn set_section(next: &mut Next, section: IndexRange) {
    let view = next.view();
    next.fix_level();
    let settings = next.settings();
    settings.range = (section != view.reachable_indices()).then_some(section);
    settings.time = None;
    if view.features().zooms_by_range {
        (settings.zoom, settings.pan) = (None, None);
    }
}
