//! Changes to the view of one path.

use super::Model;
use super::switching::{forget_cells, forget_space};
use crate::route::{IndexRange, Part};
use crate::scene::View;
use crate::scene::settings::{List, Projection, Slice, Style};

/// A witness is shown in its surroundings if those have at most this many cells.
const LEGIBLE_FLAT_CELLS: u128 = 1 << 14;
const LEGIBLE_SOLID_CELLS: u128 = 1 << 12;
/// Times are kept to this many steps, which keeps links short.
const TIME_STEPS: f64 = 1e8;

impl Model {
    /// The slice, the range and the picked cell stay where they are in space.
    pub fn set_level(&mut self, level: u32) {
        let view = self.view().clone();
        if level > view.facts().max_level {
            return;
        }
        let route = &view.route;
        self.edit(|settings| {
            settings.level = Some(level);
            let slices = settings.slices().iter().map(|&slice| slice_at(&view, slice, level));
            settings.slice = List::of(slices.collect());
            let range = settings.range.filter(|range| !range.is_empty());
            settings.range = range.map(|range| route.range_at(range, view.level, level));
            settings.cell =
                settings.cell.map(|cell| route.indices_of(view.part(cell), level).first);
            if let Some(List(mut chain)) = settings.focus.take() {
                chain.truncate(level as usize);
                settings.focus = List::of(chain);
            }
            settings.cover = None;
            settings.highlight = None;
        });
    }

    pub fn set_projection(&mut self, projection: Projection) {
        let was_grid = self.view().axes.projection == Projection::Grid;
        self.edit(|settings| {
            if was_grid != (projection == Projection::Grid) {
                settings.axes = None;
            }
            settings.projection = Some(projection);
            settings.zoom = None;
            settings.pan = None;
        });
    }

    pub fn set_style(&mut self, style: Style) {
        self.edit(|settings| settings.style = Some(style));
    }

    /// Slices an axis, from 0, or with no coordinate frees it.
    pub fn set_slice(&mut self, axis: usize, coordinate: Option<u64>) {
        let level = self.view().level;
        let mut slices = self.settings().slices().to_vec();
        slices.retain(|slice| slice.axis != axis + 1);
        if let Some(coordinate) = coordinate {
            slices.push(Slice { axis: axis + 1, coordinate });
        }
        slices.sort_by_key(|slice| slice.axis);
        self.edit(|settings| {
            settings.slice = List::of(slices);
            settings.level = Some(level);
        });
    }

    /// Goes into a child of the focus, a level deeper so that as much detail shows.
    pub fn step_in(&mut self, position: u128) {
        let view = self.view().clone();
        if let Some(child) = view.route.child(view.focus, position) {
            self.refocus(child, (view.level + 1).min(view.facts().max_level));
        }
    }

    pub fn step_out(&mut self) {
        let view = self.view().clone();
        if let Some(parent_level) = view.focus.level.checked_sub(1) {
            self.refocus(view.route.ancestor(view.focus, parent_level), view.level - 1);
        }
    }

    fn refocus(&mut self, part: Part, level: u32) {
        let chain = self.view().route.chain(part);
        self.set_level(level);
        self.edit(|settings| {
            settings.focus = List::of(chain.iter().map(|position| position + 1).collect());
            settings.zoom = None;
            settings.pan = None;
            settings.range = None;
            settings.time = None;
        });
    }

    /// Shows a section that proves something: in its surroundings if those are legible.
    pub fn show_witness(&mut self, level: u32, section: IndexRange) {
        let view = self.view().clone();
        let most_cells = if view.is_flat() { LEGIBLE_FLAT_CELLS } else { LEGIBLE_SOLID_CELLS };
        let is_legible =
            level <= view.facts().max_level && view.route.last_index(level) < most_cells;
        let keeps_rival = self.has_like_rival();
        self.edit(|settings| {
            forget_cells(settings);
            settings.level = Some(level);
            settings.time = None;
            settings.highlight = Some(section);
            if !is_legible {
                settings.range = Some(section);
            }
            if !keeps_rival {
                settings.compare = None;
            }
        });
    }

    /// As [`Model::show_witness`], for a section of the squared curve.
    pub fn show_witness_of_square(&mut self, level: u32, section: IndexRange) {
        let dim = self.view().explicit_settings().dim;
        self.edit(|settings| {
            forget_space(settings);
            settings.dim = dim;
            settings.exponent = Some(2 * settings.source().exponent());
            settings.level = Some(level);
            settings.time = None;
            settings.highlight = Some(section);
            settings.range = Some(section);
            settings.compare = None;
        });
    }

    pub fn set_time(&mut self, time: f64) {
        let rounded = (time.max(0.0) * TIME_STEPS).round() / TIME_STEPS;
        self.edit(|settings| settings.time = (time < 1.0).then_some(rounded));
    }
}

/// A slice of the view at another level. One at the far facet stays at the far facet.
fn slice_at(view: &View, slice: Slice, level: u32) -> Slice {
    let cells = view.route.cells().expect("only a route with cells is sliced");
    let layer = slice.layer();
    let (first, last) = cells.coordinates_at(layer, view.level, level).into_inner();
    let highest = cells.max_coordinate(view.level, layer.axis);
    let is_at_far_facet = highest > 0 && layer.coordinate == highest;
    Slice { coordinate: if is_at_far_facet { last } else { first }, ..slice }
}

#[cfg(test)]
mod tests {
    use crate::model::model;

    #[test]
    fn changing_level_keeps_the_slice_and_range_in_place() {
        let mut model = model("curve=butz&dim=3&level=2&range=8..16&slice=2:1,3:3");
        model.set_level(3);
        let finer = "curve=butz&dim=3&level=3&range=64..128&slice=2:2,3:7";
        assert_eq!(model.settings().to_query(), finer);
        model.set_level(1);
        let coarser = "curve=butz&dim=3&level=1&range=1..2&slice=2:0,3:1";
        assert_eq!(model.settings().to_query(), coarser);
    }
}
