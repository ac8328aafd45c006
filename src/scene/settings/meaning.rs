//! What settings stand for, with their defaults.

use super::{Label, Plotter, Settings, Slice, Theme, Through};
use crate::error::{Error, Result};
use crate::route::Source;
use crate::traversal::Selection;

const USUAL_LABELS: [Label; 2] = [Label::Axes, Label::Ends];
const USUAL_MAX_RANGES: u32 = 6;

impl Settings {
    /// The settings that say which path is meant.
    pub(crate) fn source(&self) -> Source<'_> {
        Source {
            curve: self.curve.as_deref(),
            definition: self.definition.as_deref(),
            dim: self.dim.map(|dim| dim as usize),
            exponent: self.exponent,
        }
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

    pub(in crate::scene) fn check_slices(&self) -> Result<()> {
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
        self.labels.as_ref().map_or(&USUAL_LABELS[..], |list| &list.0).contains(&label)
    }

    pub(crate) fn apart(&self) -> f64 {
        self.apart.unwrap_or(0.0)
    }

    /// How far the level has grown from the one before, unless it has arrived.
    pub(crate) fn growth(&self) -> Option<f64> {
        self.grow.filter(|&share| share < 1.0)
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

    pub(crate) fn forget_rival(&mut self) {
        self.compare = None;
        self.compare_dim = None;
        self.compare_section = None;
    }

    pub(crate) fn most_ranges(&self) -> u32 {
        self.max_ranges.unwrap_or(USUAL_MAX_RANGES)
    }
}

pub(in crate::scene) fn first_repeated(axes: &[usize]) -> Option<usize> {
    let later = (0..axes.len()).find(|&later| axes[..later].contains(&axes[later]))?;
    Some(axes[later])
}
