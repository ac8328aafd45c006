//! What settings stand for, with their defaults.

use super::{Animation, Label, Plotter, Projection, Settings, Slice, Style, Theme, Through};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Selection, faults};
use crate::picture::route::{Beside, IndexRange, Part, Route, Scope, Source, Tiling};

const USUAL_LABELS: [Label; 2] = [Label::Axes, Label::Ends];
const USUAL_MAX_RANGES: u32 = 6;

impl Settings {
    /// The settings that say which path is meant.
    pub(crate) fn source(&self) -> Source<'_> {
        let source = Source {
            curve: self.curve.as_deref(),
            definition: self.definition.as_deref(),
            dim: self.dim.map(|dim| dim as usize),
            exponent: self.exponent,
            sides: self.sides.as_ref().map(|sides| &sides.0[..]),
            generations: self
                .outward
                .map(|outward| outward.min(*Self::limits_of("outward").end()).ceil() as u32),
            beside: None,
            data: self.dataset(),
            parts: self.parts,
        };
        let rival = self.compare.as_deref().filter(|_| source.box_order().is_some());
        Source { beside: rival.map(Beside::Name), ..source }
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
    pub(crate) fn scope(&self, route: &dyn Route) -> Result<Scope> {
        if self.cut.is_some() {
            return Err(Error::invalid(
                "cut hides cells only in pictures; for a list, use slice or range",
            ));
        }
        let level = route.level_or_usual(self.level)?;
        self.check_selection(route, level)?;
        let indices =
            route.indices_of(Part::WHOLE, level).within(self.range.unwrap_or(IndexRange::ALL));
        let layers = self.slices().iter().map(|slice| slice.layer()).collect();
        Ok(Scope { level, frame: Part::WHOLE, indices, layers, window: None })
    }

    pub(in crate::picture) fn check_selection(&self, route: &dyn Route, level: u32) -> Result<()> {
        self.check_slices()?;
        if let Some(range) = self.range.filter(|range| !range.is_empty()) {
            route.check_part(Part { level, index: range.last }).map_err(faults::in_range)?;
        }
        let dim = route.facts().dim;
        for slice in self.slices() {
            if !(1..=dim).contains(&slice.axis) {
                return Err(faults::no_axis("the slice", slice.axis, dim));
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
        self.labels.as_ref().map_or(&USUAL_LABELS[..], |list| &list.0).contains(&label)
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

    pub(crate) fn forget_rival(&mut self) {
        self.compare = None;
        self.compare_dim = None;
        self.compare_section = None;
    }

    pub(crate) fn most_ranges(&self) -> u32 {
        self.max_ranges.unwrap_or(USUAL_MAX_RANGES)
    }
}

pub(in crate::picture) fn first_repeated(axes: &[usize]) -> Option<usize> {
    let later = (0..axes.len()).find(|&later| axes[..later].contains(&axes[later]))?;
    Some(axes[later])
}

impl Projection {
    /// Whether a route has what it takes. A control offers only the choices that do.
    pub(crate) fn suits(self, route: &dyn Route) -> bool {
        match self {
            Self::Grid => route.cells().is_some(),
            Self::Children => !route.children(Part::WHOLE).is_empty(),
            Self::Lanes => route.values().is_none(),
            _ => true,
        }
    }
}

impl Style {
    pub(crate) fn suits(self, route: &dyn Route) -> bool {
        self != Self::Tiles || route.facts().tiling != Tiling::None
    }
}

impl Animation {
    pub(crate) fn suits(self, route: &dyn Route) -> bool {
        match self {
            Self::Time | Self::Turn => true,
            Self::Grow => !route.children(Part::WHOLE).is_empty(),
            Self::Slice => route.cells().is_some(),
            Self::Outward => route.rules().is_some() && route.facts().is_cube(),
        }
    }
}

impl Label {
    pub(crate) fn suits(self, route: &dyn Route) -> bool {
        match self {
            Self::Axes if route.points().is_some() => true,
            Self::Axes | Self::Grid => route.facts().tiling != Tiling::None,
            Self::Vertices | Self::Dots => route.rules().is_some(),
            Self::Previous => !route.facts().has_one_level(),
            Self::None | Self::Ends | Self::Numbers | Self::Lanes => true,
        }
    }
}
