//! Changes to the view of one path.

use super::Model;
use super::switching::forget_cells;
use crate::picture::HiddenAxes;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::{Animation, Choice, Colour, Label, List, Projection, Slice, Style};
use crate::picture::{Settings, View};

const DEFAULT_APART: f64 = 0.6;
/// Times are kept to this many steps, which keeps links short.
const TIME_STEPS: f64 = 1e10;

impl Model {
    /// The slice, the range and the picked cell stay where they are in space.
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

    /// Puts the levels up to this one in a row, or shows it alone again.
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

    pub fn set_projection(&mut self, projection: Projection) {
        let kind = projection.kind();
        // Where the hidden axes choose panels, the shown axes are chosen for another purpose.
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

    /// Goes into a child of the focus. The level stays, unless the child would be a single cell.
    pub fn step_in(&mut self, position: u128) {
        let view = self.view().clone();
        if let Some(child) = view.route().child(view.focus, position) {
            self.refocus(child, view.level.max(child.level + 1).min(view.facts().max_level));
        }
    }

    pub fn step_out(&mut self) {
        let view = self.view().clone();
        if let Some(parent_level) = view.focus.level.checked_sub(1) {
            self.refocus(view.route().ancestor(view.focus, parent_level), view.level);
        }
    }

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

    /// Picks the first cell of a part, or with none, drops the pick.
    pub fn pick(&mut self, node: Option<Node>) {
        let view = self.view().clone();
        self.edit(|settings| {
            settings.cell = node.map(|node| view.route().indices_of(node, view.level).first);
            if node.is_some() {
                settings.level = Some(view.level);
            }
        });
    }

    /// Draws the children apart, each in its own colour, or together again.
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

    /// Goes back to the level before, from which one child or all of them then grow.
    pub fn begin_growth(&mut self, child: Option<u128>) {
        // A copy of a single cell has no shape to turn.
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

    pub fn set_growth(&mut self, grow: f64) {
        self.edit(|settings| settings.grow = Some((grow.clamp(0.0, 1.0) * 1e4).round() / 1e4));
    }

    pub fn end_growth(&mut self) {
        let had_lone_child = self.view().lone_child().is_some();
        self.edit(|settings| {
            settings.grow = None;
            settings.range.take_if(|_| had_lone_child);
        });
    }

    /// Shows only these cells; or all, if these are all. This is how charts zoom.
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

    /// Zooms out by this many generations, or goes back to the plain cube.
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

    /// Takes the sides that the user typed. With none, the box is a cube again.
    pub fn set_sides(&mut self, text: &str) {
        let mut settings = self.settings().clone();
        let result = settings.set("sides", text).and_then(|()| {
            let sides = settings.sides.take();
            let dim = sides.as_ref().map_or(self.view().facts().dim, |sides| sides.0.len());
            forget_cells(&mut settings);
            self.switch_to(Settings { sides, dim: Some(dim as u32), ..settings })
        });
        self.note(result);
    }

    pub fn set_time(&mut self, time: f64) {
        let rounded = (time.max(0.0) * TIME_STEPS).round() / TIME_STEPS;
        self.edit(|settings| settings.time = (time < 1.0).then_some(rounded));
    }
}

/// A slice of the view at another level. One at the far facet stays at the far facet.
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
