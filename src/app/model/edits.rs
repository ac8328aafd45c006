//! Changes to how the current path is shown.

use super::Model;
use super::switching::forget_cells;
use crate::picture::HiddenAxes;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::{Animation, Choice, Colour, Label, List, Projection, Slice, Style};
use crate::picture::{Settings, View};

/// The value that the `apart` setting gets when it is toggled on.
const DEFAULT_APART: f64 = 0.6;
/// The `time` setting is rounded to this many steps between 0 and 1, which keeps links short.
const TIME_STEPS: f64 = 1e10;

impl Model {
    /// Changes the level, converting the slices, the range and the picked cell so that they stay
    /// where they are in space. Does nothing if the path has no such level.
    pub fn set_level(&mut self, level: u32) {
        let view = self.view().clone();
        if !(view.facts().min_level..=view.facts().max_level).contains(&level) {
            return;
        }
        let route = view.route();
        self.edit(|settings| {
            settings.level = Some(level);
            let slices = settings.slices().iter().map(|&slice| slice_at(&view, slice, level));
            settings.slice = List::of(slices.collect());
            let range = settings.range.filter(|range| !range.is_empty());
            settings.range = range.map(|range| route.range_at(range, view.level, level));
            settings.cell =
                settings.cell.map(|cell| route.indices_of(view.node(cell), level).first);
            if let Some(List(mut chain)) = settings.focus.take() {
                chain.truncate(level as usize);
                settings.focus = List::of(chain);
            }
            settings.levels = None;
            settings.cover = None;
            settings.highlight = None;
            settings.measure = None;
            settings.compare_section = None;
            settings.grow.take_if(|_| level <= view.focus.level);
        });
    }

    /// Shows the current level in a row with up to two levels before it, or alone if `are_in_row`
    /// is false.
    pub fn show_levels(&mut self, are_in_row: bool) {
        const LEVELS_BEFORE: u32 = 2;
        let view = self.view().clone();
        let first =
            view.level.saturating_sub(LEVELS_BEFORE).max(view.focus.level + 1).min(view.level);
        self.edit(|settings| {
            settings.level = Some(view.level);
            settings.levels = are_in_row.then(|| List((first..=view.level).collect()));
        });
    }

    /// Switches to another kind of picture, adjusts the other settings to suit, and resets the zoom
    /// and the pan.
    pub fn set_projection(&mut self, projection: Projection) {
        let kind = projection.kind();
        // The `axes` setting has another purpose when hidden axes are laid out as panels, so it
        // does not carry over.
        let [had_panels, has_panels] = [*self.view().features(), kind.features()]
            .map(|features| features.hidden_axes == HiddenAxes::Panelled);
        self.edit(|settings| {
            if had_panels != has_panels {
                settings.axes = None;
            }
            settings.projection = Some(projection);
            kind.prepare(settings);
            settings.zoom = None;
            settings.pan = None;
        });
    }

    pub fn set_style(&mut self, style: Style) {
        self.edit(|settings| settings.style = Some(style));
    }

    /// Slices `axis`, counted from 0, at `coordinate`. `None` removes that axis's slice.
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

    /// Moves the focus to its child at `position`. The level stays, unless the child would then be
    /// a single cell.
    pub fn step_in(&mut self, position: u128) {
        let view = self.view().clone();
        if let Some(child) = view.route().child(view.focus, position) {
            self.refocus(child, view.level.max(child.level + 1).min(view.facts().max_level));
        }
    }

    /// Moves the focus to its parent, if it has one.
    pub fn step_out(&mut self) {
        let view = self.view().clone();
        if let Some(parent_level) = view.focus.level.checked_sub(1) {
            self.refocus(view.route().ancestor(view.focus, parent_level), view.level);
        }
    }

    /// Makes `node` the focus, drawn at `level`, and resets the zoom, pan, range and playback.
    fn refocus(&mut self, node: Node, level: u32) {
        let chain = self.view().route().chain(node);
        self.set_level(level);
        self.edit(|settings| {
            settings.focus = List::of(chain.iter().map(|position| position + 1).collect());
            settings.zoom = None;
            settings.pan = None;
            settings.range = None;
            settings.time = None;
            settings.grow = None;
        });
    }

    /// Picks the first cell of `node` at the current level. `None` clears the picked cell.
    pub fn pick(&mut self, node: Option<Node>) {
        let view = self.view().clone();
        self.edit(|settings| {
            settings.cell = node.map(|node| view.route().indices_of(node, view.level).first);
            if node.is_some() {
                settings.level = Some(view.level);
            }
        });
    }

    /// Toggles drawing the children apart. Unless the user chose other colours, children that are
    /// apart get a colour each.
    pub fn toggle_apart(&mut self) {
        let is_apart = self.settings().apart() > 0.0;
        self.edit(|settings| {
            settings.apart = (!is_apart).then_some(DEFAULT_APART);
            match settings.color {
                None if !is_apart => settings.color = Some(Colour::Child),
                Some(Colour::Child) if is_apart => settings.color = None,
                _ => {}
            }
        });
    }

    /// Shows or hides one kind of label, leaving the others as they are.
    pub fn set_label(&mut self, label: Label, is_shown: bool) {
        let shows = |&other: &Label| {
            if other == label {
                is_shown
            } else {
                other != Label::None && self.settings().shows(other)
            }
        };
        let shown = List::of(Label::ALL.iter().copied().filter(shows).collect());
        self.edit(|settings| settings.labels = shown.or(Some(List(vec![Label::None]))));
    }

    /// Sets up the animation that grows the current level from the one before, at its start.
    /// `child` is the position of the only child to grow, or `None` for all of them.
    pub fn begin_growth(&mut self, child: Option<u128>) {
        // Each child needs more than one cell, or there would be no shape to see turning.
        self.set_level(self.view().level.max(self.view().focus.level + 2));
        let view = self.view().clone();
        let child = child.and_then(|position| view.route().child(view.focus, position));
        self.edit(|settings| {
            if !view.has_space() {
                settings.projection = None;
            }
            settings.range = child.map(|child| view.route().indices_of(child, view.level));
            settings.time = None;
            settings.grow = Some(0.0);
        });
    }

    /// Sets how far the level has grown from the one before, as a fraction from 0 to 1.
    pub fn set_growth(&mut self, grow: f64) {
        self.edit(|settings| settings.grow = Some((grow.clamp(0.0, 1.0) * 1e4).round() / 1e4));
    }

    /// Ends the growth animation. If it showed only one child, all the children are shown again.
    pub fn end_growth(&mut self) {
        let had_lone_child = self.view().lone_child().is_some();
        self.edit(|settings| {
            settings.grow = None;
            settings.range.take_if(|_| had_lone_child);
        });
    }

    /// Shows only the cells in `section`, or clears the range if that is all of them. Charts zoom
    /// by calling this.
    pub fn set_section(&mut self, section: IndexRange) {
        let view = self.view().clone();
        let is_whole = section == view.reachable_indices();
        self.edit(|settings| {
            settings.range = (!is_whole).then_some(section);
            settings.level = Some(view.level);
            settings.time = None;
            if view.features().zooms_by_range {
                settings.zoom = None;
                settings.pan = None;
            }
        });
    }

    /// Zooms out from the curve's cube into all of space, by `outward` levels. `None` returns to
    /// the single cube.
    pub fn set_outward(&mut self, outward: Option<f64>) {
        self.edit(|settings| {
            forget_cells(settings);
            settings.grow = None;
            settings.outward = outward.map(|outward| (outward * 1e3).round() / 1e3);
            settings
                .animate
                .take_if(|animation| outward.is_none() && *animation == Animation::Outward);
        });
    }

    /// Sets the box's side lengths from text that the user typed. With empty text, the box is a
    /// cube again.
    pub fn set_sides(&mut self, text: &str) {
        let mut settings = self.settings().clone();
        let result = settings.set("sides", text).and_then(|()| {
            let sides = settings.sides.take();
            let dim = sides.as_ref().map_or(self.view().facts().dim, |sides| sides.0.len());
            forget_cells(&mut settings);
            self.switch_to(Settings { sides, dim: Some(dim as u32), ..settings })
        });
        self.record_outcome(result);
    }

    /// Moves the playhead to the fraction `time` of the path. From 1 on, the setting is cleared and
    /// the whole path is drawn.
    pub fn set_time(&mut self, time: f64) {
        let rounded = (time.max(0.0) * TIME_STEPS).round() / TIME_STEPS;
        self.edit(|settings| settings.time = (time < 1.0).then_some(rounded));
    }
}

/// Converts a slice from the view's level to `level`. A slice at the highest coordinate stays at
/// the highest coordinate; any other goes to the lowest that it overlaps.
fn slice_at(view: &View, slice: Slice, level: u32) -> Slice {
    let cells = view.route().cells().expect("only a route with cells is sliced");
    let layer = slice.layer();
    let (first, last) = cells.coordinates_at(layer, view.level, level).into_inner();
    let highest = cells.max_coordinate(view.level, layer.axis);
    let is_at_far_facet = highest > 0 && layer.coordinate == highest;
    Slice { coordinate: if is_at_far_facet { last } else { first }, ..slice }
}

#[cfg(test)]
mod tests {
    use crate::app::model::model;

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
