//! What settings stand for, with their defaults.

use super::{Animation, Label, Plotter, Settings, Slice, Theme, Through};
use crate::engine::catalog::{Construction, Named};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Selection, errors};
use crate::picture::route::{IndexRange, Node, Route, VertexSet};

const DEFAULT_CURVE: &str = "butz";
const DEFAULT_LABELS: [Label; 2] = [Label::Axes, Label::Ends];
const DEFAULT_MAX_RANGES: u32 = 6;

impl Settings {
    /// The curve that `curve` names, or `None` if there is a `definition`.
    pub(crate) fn named(&self) -> Result<Option<Named>> {
        match self.definition {
            Some(_) => Ok(None),
            None => Named::find(self.curve.as_deref().unwrap_or(DEFAULT_CURVE)).map(Some),
        }
    }

    /// Whether `curve` names an order of a box of any size, which takes the setting `sides`.
    pub(crate) fn names_box_order(&self) -> bool {
        let entry = self.named().ok().flatten().and_then(Named::entry);
        entry.is_some_and(|entry| matches!(entry.construction(), Construction::Box(_)))
    }

    pub(crate) fn exponent(&self) -> u32 {
        self.exponent.unwrap_or(1)
    }

    /// How many generations `outward` zooms out, rounded up to a whole number.
    pub(crate) fn generations(&self) -> Option<u32> {
        let highest = *Self::limits_of("outward").end();
        self.outward.map(|outward| outward.min(highest).ceil() as u32)
    }

    /// The range and the slice, for those who list a grid's cells and draw nothing.
    pub(crate) fn selection(&self) -> Result<Selection> {
        self.check_slices()?;
        let mut selection = Selection::all();
        if let Some(range) = self.range {
            selection = selection.range(range.first..=range.last);
        }
        for slice in self.slices() {
            selection = selection.slice(slice.axis, slice.coordinate);
        }
        Ok(selection)
    }

    /// The same for any route, with the level.
    pub(crate) fn vertex_set(&self, route: &dyn Route) -> Result<VertexSet> {
        if self.cut.is_some() {
            return Err(Error::invalid(
                "cut hides cells only in pictures; for a list, use slice or range",
            ));
        }
        let level = route.level_or_default(self.level)?;
        self.check_selection(route, level)?;
        let indices =
            route.indices_of(Node::WHOLE, level).within(self.range.unwrap_or(IndexRange::ALL));
        let layers = self.slices().iter().map(|slice| slice.layer()).collect();
        Ok(VertexSet { level, frame: Node::WHOLE, indices, layers, window: None })
    }

    pub(in crate::picture) fn check_selection(&self, route: &dyn Route, level: u32) -> Result<()> {
        self.check_slices()?;
        if let Some(range) = self.range.filter(|range| !range.is_empty()) {
            route.check_node(Node { level, index: range.last }).map_err(errors::in_range)?;
        }
        let dim = route.facts().dim;
        for slice in self.slices() {
            if !(1..=dim).contains(&slice.axis) {
                return Err(errors::no_axis("the slice", slice.axis, dim));
            }
            route.check_layer(level, slice.layer())?;
        }
        Ok(())
    }

    fn check_slices(&self) -> Result<()> {
        let axes: Vec<_> = self.slices().iter().map(|slice| slice.axis).collect();
        match first_repeated(&axes) {
            Some(axis) => Err(Error::invalid(format!("the slice names axis {axis} twice"))),
            None => Ok(()),
        }
    }

    pub(crate) fn slices(&self) -> &[Slice] {
        self.slice.as_ref().map_or(&[], |list| &list.0)
    }

    /// The coordinate that an axis, from 0, is sliced at.
    pub(crate) fn slice_of(&self, axis: usize) -> Option<u64> {
        let slice = self.slices().iter().find(|slice| slice.axis == axis + 1)?;
        Some(slice.coordinate)
    }

    /// Those that stand in a row, if any do.
    pub(crate) fn levels(&self) -> &[u32] {
        self.levels.as_ref().map_or(&[], |list| &list.0)
    }

    pub(crate) fn shows(&self, label: Label) -> bool {
        self.labels.as_ref().map_or(&DEFAULT_LABELS[..], |list| &list.0).contains(&label)
    }

    pub(crate) fn apart(&self) -> f64 {
        self.apart.unwrap_or(0.0)
    }

    /// How far the level has grown from the one before, unless it has arrived.
    pub(crate) fn growth(&self) -> Option<f64> {
        self.grow.filter(|&share| share < 1.0)
    }

    /// What play and a GIF run through.
    pub(crate) fn animation(&self) -> Animation {
        self.animate.unwrap_or(if self.grow.is_some() { Animation::Grow } else { Animation::Time })
    }

    pub(crate) fn is_through_anchors(&self) -> bool {
        self.through == Some(Through::Anchor)
    }

    pub(crate) fn is_for_plotter(&self) -> bool {
        self.plotter.is_some_and(|plotter| plotter != Plotter::Off)
    }

    /// Whether the paper is dark, where the surroundings are or are not.
    pub(crate) fn is_dark(&self, in_dark_surroundings: bool) -> bool {
        match self.theme {
            Some(Theme::Dark) => true,
            Some(Theme::Light) => false,
            Some(Theme::Auto) | None => in_dark_surroundings,
        }
    }

    pub(crate) fn forget_compared(&mut self) {
        self.compare = None;
        self.compare_dim = None;
        self.compare_section = None;
    }

    pub(crate) fn max_ranges(&self) -> u32 {
        self.max_ranges.unwrap_or(DEFAULT_MAX_RANGES)
    }
}

pub(in crate::picture) fn first_repeated(axes: &[usize]) -> Option<usize> {
    let later = (0..axes.len()).find(|&later| axes[..later].contains(&axes[later]))?;
    Some(axes[later])
}
