//! Accessors that interpret the settings and fill in their defaults.

use super::{
    Animation, Exact, Label, Phrase, Plotter, Rest, Settings, Slice, Switch, Theme, Through,
};
use crate::engine::catalog::{Construction, Named};
use crate::engine::error::{Error, Result};
use crate::engine::traversal::{Selection, errors};
use crate::picture::route::{IndexRange, Node, Route, VertexSet};

const DEFAULT_CURVE: &str = "butz";
const DEFAULT_LABELS: [Label; 2] = [Label::Axes, Label::Ends];
const DEFAULT_MAX_RANGES: u32 = 6;

impl Settings {
    /// The highest value of `max-ranges`.
    pub(crate) const HIGHEST_CAP: u32 = 64;

    /// Looks up the curve that the `curve` setting names. Returns `None` if there is a
    /// `definition`, and an error if the name is unknown.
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

    /// The `range` and `slice` settings as the engine's selection, for callers that list a grid's
    /// cells without drawing them.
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

    /// The vertices of `route` that the `level`, `range` and `slice` settings select, for callers
    /// that list them without drawing them. It is an error if those do not fit the route, or if
    /// `cut` is set.
    pub(crate) fn vertex_set(&self, route: &dyn Route) -> Result<VertexSet> {
        if self.cut.is_some() {
            return Err(Error::invalid(
                "cut hides cells only in pictures; for a list, use slice or range",
            ));
        }
        let level = route.level_or_default(self.level_of_route())?;
        self.check_selection(route, level)?;
        let indices =
            route.indices_of(Node::WHOLE, level).within(self.range.unwrap_or(IndexRange::ALL));
        let layers = self.slices().iter().map(|slice| slice.layer()).collect();
        Ok(VertexSet { level, frame: Node::WHOLE, indices, layers, window: None })
    }

    /// Returns an error unless the `range` and `slice` settings fit `route` at `level`.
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

    /// The coordinate at which `axis`, counted from 0, is sliced, or `None` if it is not sliced.
    pub(crate) fn slice_of(&self, axis: usize) -> Option<u64> {
        let slice = self.slices().iter().find(|slice| slice.axis == axis + 1)?;
        Some(slice.coordinate)
    }

    /// The levels that the `levels` setting shows side by side. The list is empty if it is not set.
    pub(crate) fn levels(&self) -> &[u32] {
        self.levels.as_ref().map_or(&[], |list| &list.0)
    }

    pub(crate) fn shows(&self, label: Label) -> bool {
        let of_shape = self.style.filter(|style| style.is_shape()).map(|_| &[][..]);
        let default = of_shape.or(self.default_labels_of_tree()).unwrap_or(&DEFAULT_LABELS);
        self.labels.as_ref().map_or(default, |list| &list.0).contains(&label)
    }

    /// How far the children are drawn apart, from 0 (the default) to 1.
    pub(crate) fn apart(&self) -> f64 {
        self.apart.unwrap_or(0.0)
    }

    /// The progress of the `grow` animation from the level before to this one, from 0 to 1. It is
    /// `None` if `grow` is not set or has reached 1.
    pub(crate) fn growth(&self) -> Option<f64> {
        self.grow.filter(|&fraction| fraction < 1.0)
    }

    /// The motion that the play button and a GIF show. The default is growth if `grow` is set, and
    /// otherwise drawing the path from start to end.
    pub(crate) fn animation(&self) -> Animation {
        self.animate.unwrap_or(if self.grow.is_some() { Animation::Grow } else { Animation::Time })
    }

    /// Whether the line passes through the centres of the tiles' bounding cubes, and not their
    /// centroids.
    pub(crate) fn is_through_anchors(&self) -> bool {
        self.through == Some(Through::Anchor)
    }

    /// Whether the last cell is joined to the first.
    pub(crate) fn is_closed(&self) -> bool {
        self.close == Some(Switch::On)
    }

    /// Whether nothing is drawn beyond the playhead.
    pub(crate) fn hides_rest(&self) -> bool {
        self.rest == Some(Rest::None)
    }

    /// Whether a PDF is a sheet for pupils, with or without its answer key.
    pub(crate) fn is_worksheet(&self) -> bool {
        self.solution.is_some()
    }

    /// Whether a PDF has a second page, with the whole path.
    pub(crate) fn has_solution(&self) -> bool {
        self.solution == Some(Switch::On)
    }

    /// The notes on cells, each with its cell's index.
    pub(crate) fn notes(&self) -> &[(u128, Phrase)] {
        self.note.as_ref().map_or(&[], |notes| &notes.0)
    }

    pub(crate) fn is_for_plotter(&self) -> bool {
        self.plotter.is_some_and(|plotter| plotter != Plotter::Off)
    }

    /// Whether to draw on a dark background. Unless `theme` is light or dark, this follows
    /// `in_dark_surroundings`, the theme of the surrounding page. An image has the paper on which it
    /// is not a negative.
    pub(crate) fn is_dark(&self, in_dark_surroundings: bool) -> bool {
        match self.theme {
            Some(Theme::Dark) => true,
            Some(Theme::Light | Theme::Print) => false,
            _ if self.image.is_some() => self.is_inverted(),
            Some(Theme::Auto) | None => in_dark_surroundings,
        }
    }

    /// Clears all the settings that describe a second curve to compare with.
    pub(crate) fn forget_compared(&mut self) {
        self.compare = None;
        self.compare_dim = None;
        self.compare_section = None;
    }

    /// The times of the `at` setting. The list is empty if it is not set.
    pub(crate) fn times(&self) -> &[Exact] {
        self.at.as_ref().map_or(&[], |list| &list.0)
    }

    /// Whether a picture is shown for each coordinate of the points of `at`.
    pub(crate) fn shows_squaring(&self) -> bool {
        self.squaring == Some(Switch::On) && self.at.is_some()
    }

    /// Whether the picture is about the limit, so that the level's curve is only its backdrop.
    pub(crate) fn has_curve_as_backdrop(&self) -> bool {
        self.asks_about_limit() || self.shows(Label::Bridges)
    }

    /// Whether a time or a point is being asked about.
    pub(crate) fn asks_about_limit(&self) -> bool {
        self.at.is_some() || self.visits.is_some()
    }

    /// Whether a time, a point, a box or a stack is being asked about.
    pub(crate) fn has_question(&self) -> bool {
        self.asks_about_limit()
            || self.cover.is_some()
            || self.clusters.is_some()
            || self.stack.is_some()
    }

    /// The cap on the ranges that cover the box. Over a map of runs, it is by default the highest.
    pub(crate) fn max_ranges(&self) -> u32 {
        self.max_ranges.unwrap_or(if self.clusters.is_some() {
            Self::HIGHEST_CAP
        } else {
            DEFAULT_MAX_RANGES
        })
    }
}

/// The first axis that occurs for a second time in `axes`, or `None` if they all differ.
pub(in crate::picture) fn first_repeated(axes: &[usize]) -> Option<usize> {
    let later = (0..axes.len()).find(|&later| axes[..later].contains(&axes[later]))?;
    Some(axes[later])
}
