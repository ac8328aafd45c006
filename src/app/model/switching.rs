//! Changes that switch to another path. Each keeps as many of the other settings as still make
//! sense.

use super::Model;
use crate::engine::catalog::Named;
use crate::engine::error::Result;
use crate::picture::OpenPath;
use crate::picture::route::{Node, Route, Tiling};
use crate::picture::settings::{Colour, List, Names, Projection};
use crate::picture::{Settings, View};

/// The most children to draw in a panel each. A curve with more is easier to read in lanes.
const MAX_LEGIBLE_PANELS: u128 = 256;

impl Model {
    /// Switches to a named curve, in the dimension nearest the current one that it exists in.
    pub fn choose_curve(&mut self, named: impl Into<Named>) {
        let named = named.into();
        let result = self.switch_to(Settings {
            curve: Some(named.name()),
            definition: None,
            dim: Some(named.nearest_dim(self.view().route().base_dim()) as u32),
            ..self.settings().clone()
        });
        self.record_outcome(result);
    }

    /// Switches to a typed definition. An error is returned for the editor to show, instead of
    /// being stored in `refusal`.
    pub fn set_definition(&mut self, text: &str) -> Result<()> {
        let definition = Some(text.into());
        self.switch_to(Settings { curve: None, definition, dim: None, ..self.settings().clone() })
    }

    /// Changes the dimension of a named curve. Does nothing for a typed definition, whose dimension
    /// is fixed.
    pub fn set_dim(&mut self, dim: usize) {
        if self.view().named().is_some() {
            let result = self.switch_to(Settings {
                dim: Some(dim as u32),
                sides: None,
                ..self.settings().clone()
            });
            self.record_outcome(result);
        }
    }

    /// Sets the curve's exponent, where 1 is the curve itself and 2 is its square.
    pub fn set_exponent(&mut self, exponent: u32) {
        self.edit(|settings| {
            forget_cells_and_axes(settings);
            settings.exponent = (exponent > 1).then_some(exponent);
        });
    }

    /// Applies `settings`, which name another path, after dropping or adjusting those that do not
    /// suit that path. Fails if the path cannot be opened or shown.
    pub(super) fn switch_to(&mut self, mut settings: Settings) -> Result<()> {
        if settings.points.is_some() {
            // The dimension of a set of points is its number of columns, so `dim` is left out.
            forget_cells(&mut settings);
            self.edit(|own| *own = Settings { dim: None, ..settings });
            return Ok(());
        }
        if settings.outward.is_some() || settings.file().is_some() {
            forget_cells(&mut settings);
        }
        if !settings.names_box_order()
            || settings
                .sides
                .as_ref()
                .is_some_and(|sides| settings.dim != Some(sides.0.len() as u32))
        {
            settings.sides = None;
        }
        let path = match self.open_path(&settings) {
            Err(_) if settings.exponent.is_some() => {
                settings.exponent = None;
                forget_cells_and_axes(&mut settings);
                self.open_path(&settings)?
            }
            result => result?,
        };
        let route = &*path.route;
        forget_unsupported(&mut settings, &path);
        forget_what_differs(&mut settings, self.view().route(), route);
        if route.facts().dim != self.view().facts().dim {
            // A chart is kept if the user chose it, but not if the old dimension called for it.
            let old = self.view();
            let has_few_children = old.route().children(Node::WHOLE).count() <= MAX_LEGIBLE_PANELS;
            let keeps_chart = !old.has_space() && old.facts().dim > 1 && has_few_children;
            choose_view_for_dimension(&mut settings, route);
            if keeps_chart {
                settings.projection = Some(old.axes.projection);
            }
        }
        if settings
            .projection
            .is_some_and(|projection| projection.kind().features().separates_children)
        {
            settings.level = settings.level.or(Some(route.facts().max_level.min(2)));
        }
        make_valid(&mut settings, &path);
        self.commit(&settings, path)
    }
}

/// Resets the view's settings, removes the compared curve, or both, if they are invalid for `path`.
fn make_valid(settings: &mut Settings, path: &OpenPath) {
    let is_valid = |settings: &Settings| {
        View::of_path(settings, path.clone()).and_then(|view| view.compared(None)).is_ok()
    };
    let mut alone = settings.clone();
    alone.forget_compared();
    if !is_valid(&alone) {
        forget_cells_and_axes(settings);
        settings.style = None;
        settings.apart = None;
        settings.grow = None;
        choose_view_for_dimension(settings, &*path.route);
    }
    if !is_valid(settings) {
        settings.forget_compared();
    }
}

/// Chooses the projection, level and colours that best explain the route's dimension. This is only
/// for switching in the viewer: a link that omits these settings gets their usual defaults.
fn choose_view_for_dimension(settings: &mut Settings, route: &dyn Route) {
    if settings.file().is_some() {
        return;
    }
    let children = route.children(Node::WHOLE).count();
    settings.grow = None;
    settings.color.take_if(|colour| *colour == Colour::Axis);
    match route.facts().dim {
        2 | 3 => {}
        4.. if (1..=MAX_LEGIBLE_PANELS).contains(&children) => {
            settings.projection = Some(Projection::Children);
            settings.level = Some(2);
            settings.apart = None;
            settings.style = None;
            settings.color = Some(Colour::Axis);
        }
        _ => settings.projection = Some(Projection::Lanes),
    }
}

/// Clears the settings that need something that `path` lacks, such as children.
fn forget_unsupported(settings: &mut Settings, path: &OpenPath) {
    if path.route.children(Node::WHOLE).is_empty() {
        settings.apart = None;
        settings.grow = None;
        settings.focus = None;
        settings.color.take_if(|colour| *colour == Colour::Child);
    }
    settings.projection.take_if(|projection| !projection.kind().suits(path));
    if let Some(List(mut labels)) = settings.labels.take() {
        labels.retain(|label| label.suits(path));
        settings.labels = List::of(labels);
    }
    settings.style.take_if(|style| !style.suits(path));
    settings.animate.take_if(|animation| !animation.suits(path));
}

/// Clears the settings that would mean something else on the route `new` than on `old`.
fn forget_what_differs(settings: &mut Settings, old: &dyn Route, new: &dyn Route) {
    let is_off_grid = |route: &dyn Route| route.facts().tiling == Tiling::OffGrid;
    settings.highlight = None;
    settings.compare_section = None;
    if settings.measure.take().is_some() {
        forget_cells(settings);
    }
    if new.base_dim() != old.base_dim() {
        forget_cells_and_axes(settings);
    } else if new.facts().scale != old.facts().scale
        || new.facts().min_level != old.facts().min_level
        || is_off_grid(new) != is_off_grid(old)
    {
        forget_cells(settings);
    }
    if new.facts().is_cube() != old.facts().is_cube() {
        settings.vertices = None;
    }
}

/// Clears the settings whose values are indices, coordinates or levels.
pub(super) fn forget_cells(settings: &mut Settings) {
    settings.clear(|setting| setting.names == Names::Cells);
}

/// Clears the settings whose values are indices, coordinates, levels or axes.
pub(super) fn forget_cells_and_axes(settings: &mut Settings) {
    settings.clear(|setting| setting.names != Names::Nothing);
}

#[cfg(test)]
mod tests {
    use crate::app::model::model;
    use crate::engine::catalog::listed;

    #[test]
    fn the_dimension_leads_to_children_and_then_to_lanes() {
        let mut model = model("curve=butz&dim=3");
        for (dim, rest) in [
            (4, "&level=2&projection=children&color=axis"),
            (8, "&level=2&projection=children&color=axis"),
            (9, "&projection=lanes"),
            (8, "&level=2&projection=children&color=axis"),
            (3, ""),
            (1, "&projection=lanes"),
            (2, ""),
        ] {
            model.set_dim(dim);
            assert_eq!(model.settings().to_query(), format!("curve=butz&dim={dim}{rest}"));
        }
    }

    #[test]
    fn any_curve_can_be_chosen_from_any_view() {
        for query in [
            "curve=butz&dim=2&level=64&cell=5&range=3..9&compare=moore&zoom=1e9",
            "curve=gray&dim=2&exponent=2&slice=4:3&axes=1,3&rotate=1:4:20",
            "curve=hill-z&dim=7&style=tiles&vertices=regular&focus=100",
            "curve=gilbert&sides=40x30&cover=1,1:30,20&compare=rows&style=tiles",
            "curve=dragon&level=70&focus=2&apart=0.5&color=child",
            "curve=butz&dim=8&level=1&apart=0.5",
            "curve=z&dim=2&outward=3.5&animate=outward",
            "curve=peano&dim=3&level=3&slice=2:26&compare=coil",
            "curve=butz&dim=8&level=2&projection=children&grow=0.5&cut=8:0.5",
            "curve=beta&dim=4&level=2&range=3..9&measure=wba&compare=butz&compare-section=3:1..9",
            "curve=harmonious&dim=4&slice=4:0&compare=harmonious&compare-dim=3",
        ] {
            for entry in listed() {
                let mut model = model(query);
                model.choose_curve(entry);
                assert_eq!(model.refusal, None, "{query}");
                assert_eq!(model.view().named(), Some(entry.into()), "{query}");
            }
        }
    }
}
