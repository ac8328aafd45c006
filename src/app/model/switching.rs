//! Changes to another path. Each carries over as much of the view as still makes sense.

use super::Model;
use crate::engine::catalog::Named;
use crate::engine::error::Result;
use crate::picture::OpenPath;
use crate::picture::route::{Node, Route, Tiling};
use crate::picture::settings::{Colour, List, Names, Projection};
use crate::picture::{Settings, View};

/// A curve with more children is better seen in lanes.
const MAX_LEGIBLE_PANELS: u128 = 256;

impl Model {
    pub fn choose_curve(&mut self, named: impl Into<Named>) {
        let named = named.into();
        let result = self.switch_to(Settings {
            curve: Some(named.name()),
            definition: None,
            dim: Some(named.nearest_dim(self.view().route().base_dim()) as u32),
            ..self.settings().clone()
        });
        self.note(result);
    }

    /// A fault is returned, for the editor to show, and is no refusal.
    pub fn set_definition(&mut self, text: &str) -> Result<()> {
        let definition = Some(text.into());
        self.switch_to(Settings { curve: None, definition, dim: None, ..self.settings().clone() })
    }

    /// A typed definition has a dimension of its own, and keeps it.
    pub fn set_dim(&mut self, dim: usize) {
        if self.view().named().is_some() {
            let result = self.switch_to(Settings {
                dim: Some(dim as u32),
                sides: None,
                ..self.settings().clone()
            });
            self.note(result);
        }
    }

    pub fn set_exponent(&mut self, exponent: u32) {
        self.edit(|settings| {
            forget_space(settings);
            settings.exponent = (exponent > 1).then_some(exponent);
        });
    }

    pub(super) fn switch_to(&mut self, mut settings: Settings) -> Result<()> {
        if settings.points.is_some() {
            // The columns give the dimension.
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
                forget_space(&mut settings);
                self.open_path(&settings)?
            }
            result => result?,
        };
        let route = &*path.route;
        forget_what_is_lacking(&mut settings, &path);
        forget_what_differs(&mut settings, self.view().route(), route);
        if route.facts().dim != self.view().facts().dim {
            // A chart stays if it was the user's choice, and not the dimension's.
            let old = self.view();
            let has_few_children = old.route().children(Node::WHOLE).count() <= MAX_LEGIBLE_PANELS;
            let keeps_chart = !old.has_space() && old.facts().dim > 1 && has_few_children;
            explain_dimension(&mut settings, route);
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

/// Gives up the view, the comparison or both, if they do not suit a route.
fn make_valid(settings: &mut Settings, path: &OpenPath) {
    let is_valid = |settings: &Settings| {
        View::of_path(settings, path.clone()).and_then(|view| view.compared(None)).is_ok()
    };
    let mut alone = settings.clone();
    alone.forget_compared();
    if !is_valid(&alone) {
        forget_space(settings);
        settings.style = None;
        settings.apart = None;
        settings.grow = None;
        explain_dimension(settings, &*path.route);
    }
    if !is_valid(settings) {
        settings.forget_compared();
    }
}

/// Chooses the view that makes most of a dimension. Links that leave it out keep their defaults.
fn explain_dimension(settings: &mut Settings, route: &dyn Route) {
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

/// Drops the settings that do not apply to a route.
fn forget_what_is_lacking(settings: &mut Settings, path: &OpenPath) {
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

/// Drops the settings that would mean something else on the new route.
fn forget_what_differs(settings: &mut Settings, old: &dyn Route, new: &dyn Route) {
    let is_off_grid = |route: &dyn Route| route.facts().tiling == Tiling::OffGrid;
    settings.highlight = None;
    settings.compare_section = None;
    if settings.measure.take().is_some() {
        forget_cells(settings);
    }
    if new.base_dim() != old.base_dim() {
        forget_space(settings);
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

/// Drops the settings that name cells.
pub(super) fn forget_cells(settings: &mut Settings) {
    settings.clear(|setting| setting.names == Names::Cells);
}

/// Drops the settings that name cells or axes.
pub(super) fn forget_space(settings: &mut Settings) {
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
