//! Converts the settings that name cells to a new level or path, so that they mean what they meant.

use std::rc::Rc;

use super::opening::Opener;
use crate::engine::error::Result;
use crate::picture::route::{CellLayer, Cells, IndexRange, Node, Route, Tiling};
use crate::picture::settings::{CellBox, LevelSection, List, Sides, Slice};
use crate::picture::{OpenPath, Settings, View};

/// The settings whose values count cells or children along the path.
const INDICES: [&str; 7] =
    ["cell", "note", "range", "highlight", "focus", "measure", "compare-section"];

/// The step from one view to another path or level.
pub(super) struct Carrier<'a> {
    old: &'a View,
    /// The new settings, in which those that were not chosen still have their old values.
    wanted: &'a Settings,
    path: &'a OpenPath,
    chosen: &'a [&'static str],
    /// The level of the new view.
    level: u32,
}

impl<'a> Carrier<'a> {
    /// It is an error if a level was chosen that `path` lacks. An old level that it lacks becomes
    /// the nearest one that it has.
    pub fn new(
        old: &'a View,
        wanted: &'a Settings,
        path: &'a OpenPath,
        chosen: &'a [&'static str],
    ) -> Result<Self> {
        let facts = path.route.facts();
        let level = match wanted.level_of_route().or(wanted.levels().iter().copied().max()) {
            Some(level) if chosen.contains(&"level") && wanted.level.is_some() => {
                path.route.level_or_default(Some(level))?
            }
            Some(level) => level.clamp(facts.min_level, facts.max_level),
            None => facts.default_level,
        };
        Ok(Self { old, wanted, path, chosen, level })
    }

    fn route(&self) -> &dyn Route {
        &*self.path.route
    }

    /// The new settings, with those that were not chosen converted or cleared.
    pub fn carried(&self) -> Settings {
        let mut settings = self.wanted.clone();
        if self.has_same_grid() {
            self.convert_indices(&mut settings);
            self.convert_coordinates(&mut settings);
        } else {
            // A child keeps its place in a curve however the curve is split.
            let is_regrown = self.old.route().curve().zip(self.route().curve()).is_some()
                && (self.old.is_tree() || self.wanted.has_tree())
                && self.old.settings.curve_key() == self.wanted.curve_key();
            forget_indices(&mut settings, if is_regrown { &["focus"] } else { &[] });
            self.convert_slices_of_other_grid(&mut settings);
            self.convert_questions_of_other_dimension(&mut settings);
        }
        self.convert_levels(&mut settings);
        self.forget_stale_evidence(&mut settings);
        self.forget_unsuitable(&mut settings);
        settings.copy_from(self.wanted, |name| self.chosen.contains(&name));
        settings.level = self.level_setting(&settings);
        settings
    }

    /// Whether the old path and the new one have the same tiles at every level, so that an index is
    /// the same fraction of the way along both.
    fn has_same_grid(&self) -> bool {
        let (old, new) = (&self.old.settings, self.wanted);
        let [before, after] = [self.old.route(), self.route()].map(|route| {
            let facts = route.facts();
            let last = route.last_index(self.old.level.min(facts.max_level));
            (facts.dim, facts.scale, facts.tiling, facts.min_level, last)
        });
        if old.has_tree() || new.has_tree() {
            return new.has_same_path(old);
        }
        // Without tiles, a vertex's index says nothing about where another path has it.
        let has_tiles = self.route().facts().tiling != Tiling::None;
        before == after
            && self.old.level <= self.route().facts().max_level
            && (has_tiles || old.curve_key() == new.curve_key())
            && old.sides == new.sides
            && old.generations() == new.generations()
            && old.read_options() == new.read_options()
    }

    fn convert_indices(&self, settings: &mut Settings) {
        if self.level == self.old.level {
            return;
        }
        let old = &self.old.settings;
        settings.note.clone_from(&old.note);
        let at_level = |range: IndexRange| self.route().range_at(range, self.old.level, self.level);
        settings.cell = old.cell.map(|cell| at_level(IndexRange::only(cell)).first);
        for (index, _) in settings.note.iter_mut().flat_map(|notes| &mut notes.0) {
            *index = at_level(IndexRange::only(*index)).first;
        }
        settings.range = old.range.filter(|range| !range.is_empty()).map(at_level);
        settings.highlight = old.highlight.filter(|range| !range.is_empty()).map(at_level);
        // The focus keeps more than one cell, since one dot in an empty cube shows nothing.
        let depth = self.level.saturating_sub(1) as usize;
        let chain = old.focus.iter().flat_map(|List(chain)| chain).copied().take(depth);
        settings.focus = List::of(chain.collect());
    }

    fn convert_coordinates(&self, settings: &mut Settings) {
        let Some(cells) = self.route().cells().filter(|_| self.level != self.old.level) else {
            return;
        };
        let old = &self.old.settings;
        let slices = old.slices().iter().map(|&slice| self.slice_at_level(cells, slice));
        settings.slice = List::of(slices.collect());
        settings.cover = old.cover.as_ref().map(|corners| {
            let scaled = self.box_at_level(cells, corners);
            // Over a map of runs, the box keeps the size that the map is of.
            let highest = |axis| cells.max_coordinate(self.level, axis);
            old.clusters
                .as_ref()
                .and_then(|sides| CellBox::sized(&scaled.0, &sides.0, highest))
                .unwrap_or(scaled)
        });
    }

    /// Whether the new path has a grid at the old level. A tree has those of its curve.
    fn has_old_level(&self) -> bool {
        let facts = self.route().facts();
        let of_curve = self.route().tree().map(|tree| 0..=tree.curve().max_level());
        of_curve.unwrap_or(facts.min_level..=facts.max_level).contains(&self.old.level)
    }

    /// Keeps slices in place when the dimension changes and takes the level along, if their axes
    /// are divided as before.
    fn convert_slices_of_other_grid(&self, settings: &mut Settings) {
        let facts = self.route().facts();
        let Some(cells) = self.route().cells().filter(|_| self.has_old_level()) else { return };
        let is_divided_alike = |axis: usize| {
            axis < facts.dim
                && self.old.max_coordinate(axis) == Some(cells.max_coordinate(self.old.level, axis))
        };
        let converted = |&slice: &Slice| {
            if is_divided_alike(slice.layer().axis) {
                self.slice_at_level(cells, slice)
            } else {
                slice
            }
        };
        settings.slice = List::of(self.old.settings.slices().iter().map(converted).collect());
    }

    /// Gives a visited point and a box the new number of axes. A new axis repeats the last one, which
    /// keeps a point inside a simplex too.
    fn convert_questions_of_other_dimension(&self, settings: &mut Settings) {
        let (old, facts) = (&self.old.settings, self.route().facts());
        if facts.dim == self.old.facts().dim || old.file().is_some() {
            return;
        }
        settings.visits = old.visits.as_ref().map(|List(point)| List(resized(point, facts.dim)));
        let is_divided_alike = facts.scale == self.old.facts().scale && old.sides.is_none();
        let Some(cells) = self.route().cells().filter(|_| self.has_old_level() && is_divided_alike)
        else {
            return;
        };
        let corners = old
            .cover
            .as_ref()
            .map(|CellBox(low, high)| CellBox(resized(low, facts.dim), resized(high, facts.dim)));
        settings.cover = corners.map(|corners| self.box_at_level(cells, &corners));
        let sides = settings.cover.as_ref().map(|corners| Sides(corners.sides()));
        settings.clusters =
            old.clusters.as_ref().and_then(|old| sides.or(Some(Sides(resized(&old.0, facts.dim)))));
    }

    /// The least box of the new level that holds a box of the old one.
    fn box_at_level(&self, cells: &dyn Cells, CellBox(low, high): &CellBox) -> CellBox {
        let span = |(axis, &coordinate): (usize, &u64)| {
            cells.coordinates_at(CellLayer { axis, coordinate }, self.old.level, self.level)
        };
        CellBox(
            low.iter().enumerate().map(|corner| *span(corner).start()).collect(),
            high.iter().enumerate().map(|corner| *span(corner).end()).collect(),
        )
    }

    /// A slice at the highest coordinate stays at the highest; any other goes to the lowest that it
    /// overlaps.
    fn slice_at_level(&self, cells: &dyn Cells, slice: Slice) -> Slice {
        let layer = slice.layer();
        let (first, last) = cells.coordinates_at(layer, self.old.level, self.level).into_inner();
        let highest = cells.max_coordinate(self.old.level, layer.axis);
        let is_at_far_facet = highest > 0 && layer.coordinate == highest;
        Slice { coordinate: if is_at_far_facet { last } else { first }, ..slice }
    }

    /// Moves a row of levels along with the level.
    fn convert_levels(&self, settings: &mut Settings) {
        if self.level == self.old.level {
            return;
        }
        let focus_level = settings.focus.as_ref().map_or(0, |List(chain)| chain.len() as u32);
        let shifted = |&level: &u32| (level + self.level).checked_sub(self.old.level);
        let levels = self.old.settings.levels().iter().filter_map(shifted);
        let lowest = (focus_level + 1).min(self.level);
        settings.levels = List::of(levels.filter(|&level| level >= lowest).collect());
    }

    /// Whether either curve or the level changes.
    fn changes_curves_or_level(&self) -> bool {
        let old = &self.old.settings;
        self.level != self.old.level
            || !self.wanted.has_same_path(old)
            || self.wanted.compare != old.compare
            || self.wanted.compare_dim != old.compare_dim
    }

    /// The compared curve's own section was found for one pair of curves. So was a measured section
    /// that stands beside it.
    fn forget_stale_evidence(&self, settings: &mut Settings) {
        let old = &self.old.settings;
        if self.changes_curves_or_level() || self.wanted.range != old.range {
            settings.compare_section = None;
        }
        let was_measured_pair = old.measure.is_some() && old.compare_section.is_some();
        if was_measured_pair && self.changes_curves_or_level() {
            (settings.measure, settings.range) = (None, None);
        }
        if self.wanted.compare.is_none() {
            settings.forget_compared();
        }
    }

    /// Clears the choices that the new path does not offer, though a link may still ask for them.
    fn forget_unsuitable(&self, settings: &mut Settings) {
        if self.wanted.has_same_path(&self.old.settings) {
            return;
        }
        let path = self.path;
        if (0..path.route.facts().dim).all(|axis| settings.slice_of(axis).is_some()) {
            settings.slice = None;
        }
        settings.projection.take_if(|projection| !projection.kind().suits(path));
        settings.animate.take_if(|animation| !animation.suits(path));
        if let Some(List(mut labels)) = settings.labels.take() {
            labels.retain(|label| label.suits(path));
            settings.labels = List::of(labels);
        }
        if self.route().facts().is_cube() != self.old.facts().is_cube() {
            settings.vertices = None;
        }
    }

    /// The value of `level`. A box or a file is shown at its finest level by default, and to store
    /// that level would only get in the way when the sides or the data change.
    fn level_setting(&self, settings: &Settings) -> Option<u32> {
        if settings.has_tree() {
            return settings.level;
        }
        let is_fitted = settings.sides.is_some() || settings.file().is_some();
        let is_implied = is_fitted && self.level == self.route().facts().max_level;
        let is_needed = settings.level.is_some() || self.wanted.levels != settings.levels;
        (is_needed && !is_implied).then_some(self.level)
    }

    /// Makes the views of `settings`. A compared curve with another number of cells is given the
    /// same part of its path as the `range` is of the main curve's.
    pub fn views(&self, opener: &mut Opener, settings: &Settings) -> Result<Vec<Rc<View>>> {
        let is_affected =
            self.changes_curves_or_level() || settings.range != self.old.settings.range;
        let has_own_section = settings.compare_section.is_some()
            || settings.compare_dim.is_some()
            || settings.highlight.is_some()
            || settings.measure.is_some();
        let needs_match = is_affected && settings.compare.is_some() && !has_own_section;
        let Some(range) = settings.range.filter(|range| needs_match && !range.is_empty()) else {
            return opener.views(settings);
        };
        let whole = opener.views(&Settings { range: None, ..settings.clone() })?;
        let compare_section = matching_section(range, &whole[0], &whole[1]);
        opener.views(&Settings { compare_section, ..settings.clone() })
    }
}

/// The section of `compared` that lies as far along its path as `range` does in `view`, or `None`
/// if that is the same range.
fn matching_section(range: IndexRange, view: &View, compared: &View) -> Option<LevelSection> {
    let [own, other] =
        [view, compared].map(|view| view.route().indices_of(Node::WHOLE, view.level));
    let count = own.count() as f64;
    let indices =
        other.between_fractions(range.first as f64 / count, (range.last as f64 + 1.0) / count);
    (own != other).then_some(LevelSection { level: compared.level, indices })
}

/// The first `count` of `values`, of which the last is repeated if they are too few.
fn resized<T: Clone>(values: &[T], count: usize) -> Vec<T> {
    values.iter().chain(values.last().into_iter().cycle()).take(count).cloned().collect()
}

/// Clears the settings that count along the path, except those that are `chosen`.
pub(super) fn forget_indices(settings: &mut Settings, chosen: &[&str]) {
    settings.clear(|setting| INDICES.contains(&setting.name) && !chosen.contains(&setting.name));
}
