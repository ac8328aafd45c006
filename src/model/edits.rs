//! What the controls do. Each change carries over as much of the view as still makes sense.

use super::Model;
use crate::catalog::Entry;
use crate::error::Result;
use crate::scene::settings::{IndexRange, List, Projection, Slice, Style};
use crate::scene::{Settings, View};
use crate::traversal::{Curve, positions};

impl Model {
    pub fn choose_curve(&mut self, entry: &Entry) {
        let dim = self.view().base.dim().clamp(*entry.dims().start(), *entry.dims().end());
        let result = entry.curve(dim).and_then(|curve| {
            self.switch_to(&curve, |settings| {
                (settings.curve, settings.definition) = (Some(entry.name().into()), None);
                settings.dim = Some(dim as u32);
            })
        });
        self.refusal = result.err().map(|error| error.to_string());
    }

    pub fn set_definition(&mut self, text: &str) -> Result<()> {
        self.switch_to(&text.parse()?, |settings| {
            (settings.curve, settings.definition, settings.dim) = (None, Some(text.into()), None);
        })
    }

    pub fn set_dim(&mut self, dim: usize) {
        let Some(entry) = self.view().entry else { return };
        let result = entry
            .curve(dim)
            .and_then(|curve| self.switch_to(&curve, |settings| settings.dim = Some(dim as u32)));
        self.refusal = result.err().map(|error| error.to_string());
    }

    pub fn set_exponent(&mut self, exponent: u32) {
        self.edit(|settings| {
            forget_space(settings);
            settings.exponent = (exponent > 1).then_some(exponent);
        });
    }

    fn switch_to(&mut self, curve: &Curve, name: impl FnOnce(&mut Settings)) -> Result<()> {
        let old = self.view().clone();
        self.try_edit(|settings| {
            name(settings);
            settings.highlight = None;
            if curve.power(settings.exponent.unwrap_or(1)).is_err() {
                settings.exponent = None;
                forget_space(settings);
            }
            if curve.dim() != old.base.dim() {
                forget_space(settings);
            } else if curve.scale() != old.base.scale()
                || curve.shapes.on_grid != old.base.shapes.on_grid
            {
                forget_cells(settings);
            }
            if curve.is_cube() != old.base.is_cube() {
                settings.vertices = None;
            }
            let is_invalid = |settings: &Settings| {
                View::of_curve(settings, curve.clone()).and_then(|view| view.rival()).is_err()
            };
            if is_invalid(settings) {
                settings.compare = None;
            }
            if is_invalid(settings) {
                forget_space(settings);
                settings.style = None;
            }
        })
    }

    /// The slice, the range and the picked cell stay where they are in space.
    pub fn set_level(&mut self, level: u32) {
        let view = self.view().clone();
        let (curve, old) = (view.curve(), view.grid.level());
        let Ok(grid) = curve.grid(level) else { return };
        let rescaled = |value: u128, factor: u128, last: bool| {
            let finer = (old..level)
                .fold(value, |value, _| value * factor + if last { factor - 1 } else { 0 });
            (level..old).fold(finer, |value, _| value / factor)
        };
        self.edit(|settings| {
            settings.level = Some(level);
            for slice in settings.slice.iter_mut().flat_map(|list| &mut list.0) {
                let is_last = slice.coordinate > 0
                    && slice.coordinate == view.grid.max_coordinate(slice.axis - 1);
                let coordinate =
                    rescaled(slice.coordinate.into(), curve.scale().into(), is_last) as u64;
                slice.coordinate = coordinate.min(grid.max_coordinate(slice.axis - 1));
            }
            settings.range =
                settings.range.filter(|range| range.first <= range.last).map(|range| IndexRange {
                    first: rescaled(range.first, curve.children(), false),
                    last: rescaled(range.last, curve.children(), true),
                });
            settings.cell = settings.cell.map(|cell| rescaled(cell, curve.children(), false));
            settings.focus.iter_mut().for_each(|chain| chain.0.truncate(level as usize));
            settings.focus.take_if(|chain| chain.0.is_empty());
            (settings.cover, settings.highlight) = (None, None);
        });
    }

    pub fn set_projection(&mut self, projection: Projection) {
        let was_grid = self.view().projection == Projection::Grid;
        self.edit(|settings| {
            if was_grid != (projection == Projection::Grid) {
                settings.axes = None;
            }
            (settings.projection, settings.zoom, settings.pan) = (Some(projection), None, None);
        });
    }

    pub fn set_style(&mut self, style: Style) {
        self.edit(|settings| settings.style = Some(style));
    }

    /// Slices an axis, from 0, or with no coordinate frees it.
    pub fn set_slice(&mut self, axis: usize, coordinate: Option<u64>) {
        let level = self.view().grid.level();
        self.edit(|settings| {
            let mut slices: Vec<_> =
                settings.slices().iter().copied().filter(|s| s.axis != axis + 1).collect();
            slices.extend(coordinate.map(|coordinate| Slice { axis: axis + 1, coordinate }));
            slices.sort_by_key(|slice| slice.axis);
            settings.slice = Some(List(slices)).filter(|list| !list.0.is_empty());
            settings.level = Some(level);
        });
    }

    /// Goes into a child of the focus, a level deeper so that as much detail shows.
    pub fn step_in(&mut self, position: u128) {
        let view = self.view().clone();
        let level = (view.grid.level() + 1).min(view.curve().max_level());
        if view.focus.level < level {
            self.refocus(level, &view.focus.child(view.curve(), position));
        }
    }

    pub fn step_out(&mut self) {
        let view = self.view().clone();
        if let Some(depth) = view.focus.level.checked_sub(1) {
            let parent = view.grid.root().descendant(
                view.curve(),
                depth,
                view.curve().split(view.focus.index).0,
            );
            self.refocus(view.grid.level() - 1, &parent);
        }
    }

    fn refocus(&mut self, level: u32, tile: &crate::traversal::Tile) {
        let chain = positions(self.view().curve(), tile.level, tile.index);
        self.set_level(level);
        self.edit(|settings| {
            settings.focus = Some(List(chain.iter().map(|position| position + 1).collect()));
            settings.focus.take_if(|chain| chain.0.is_empty());
            (settings.zoom, settings.pan, settings.range, settings.time) = (None, None, None, None);
        });
    }

    /// Shows two tiles and the section between them: in its surroundings if those are legible.
    pub fn show_witness(&mut self, level: u32, first: u128, last: u128, is_of_square: bool) {
        let view = self.view().clone();
        let (children, keeps_rival) =
            (view.curve().children(), self.has_like_rival() && !is_of_square);
        let is_legible = !is_of_square
            && children
                .checked_pow(level)
                .is_some_and(|cells| cells <= if view.is_flat() { 1 << 14 } else { 1 << 12 });
        self.edit(|settings| {
            if is_of_square {
                forget_space(settings);
                settings.dim = view.explicit_settings().dim;
                settings.exponent = Some(2 * settings.exponent.unwrap_or(1));
            }
            forget_cells(settings);
            (settings.level, settings.time) = (Some(level), None);
            settings.compare.take_if(|_| !keeps_rival);
            settings.highlight = Some(IndexRange { first, last });
            settings.range = settings.highlight.filter(|_| !is_legible);
        });
    }

    pub fn set_time(&mut self, time: f64) {
        self.edit(|settings| {
            settings.time = (time < 1.0).then_some((time.max(0.0) * 1e8).round() / 1e8)
        });
    }
}

/// Drops the settings that name cells.
fn forget_cells(settings: &mut Settings) {
    *settings = Settings {
        level: None,
        range: None,
        slice: None,
        focus: None,
        cell: None,
        cover: None,
        highlight: None,
        zoom: None,
        pan: None,
        ..settings.clone()
    };
}

/// Drops the settings that name cells or axes.
fn forget_space(settings: &mut Settings) {
    forget_cells(settings);
    *settings =
        Settings { axes: None, rotate: None, vertices: None, projection: None, ..settings.clone() };
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::catalog::catalog;

    pub fn model(query: &str) -> Model {
        let mut model = Model::default();
        model.replace(Settings::from_query(query).unwrap());
        assert_eq!(model.refusal, None);
        model
    }

    #[test]
    fn any_curve_can_be_chosen_from_any_view() {
        for query in [
            "curve=butz&dim=2&level=64&cell=5&range=3..9&compare=moore&zoom=1e9",
            "curve=gray&dim=2&exponent=2&slice=4:3&axes=1,3&rotate=1:4:20",
            "curve=hill-z&dim=7&style=tiles&vertices=regular&focus=100",
            "curve=peano&dim=3&level=3&slice=2:26&compare=coil",
        ] {
            for entry in catalog() {
                let mut model = model(query);
                model.choose_curve(entry);
                assert_eq!(
                    (model.refusal.as_deref(), model.view().entry.map(Entry::name)),
                    (None, Some(entry.name())),
                    "{query}"
                );
            }
        }
    }

    #[test]
    fn changing_level_keeps_the_slice_and_range_in_place() {
        let mut model = model("curve=butz&dim=3&level=2&range=8..16&slice=2:1,3:3");
        model.set_level(3);
        assert_eq!(
            model.settings().to_query(),
            "curve=butz&dim=3&level=3&range=64..128&slice=2:2,3:7"
        );
        model.set_level(1);
        assert_eq!(
            model.settings().to_query(),
            "curve=butz&dim=3&level=1&range=1..2&slice=2:0,3:1"
        );
    }
}
