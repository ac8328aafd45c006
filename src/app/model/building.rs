//! The changes that the builder makes to the settings, when the user builds a curve by hand.

use super::Model;
use crate::engine::blueprint::Blueprint;
use crate::engine::catalog::CatalogMatch;
use crate::picture::Settings;
use crate::picture::settings::{Colour, Projection};

impl Model {
    /// The blueprint of the current curve, or `None` if the builder cannot edit that curve.
    pub fn blueprint(&self) -> Option<Blueprint> {
        Blueprint::of(self.view().route().plain_curve()?)
    }

    /// Switches to a blueprint's curve, in a view where each child can be seen and clicked.
    pub fn begin_building(&mut self, blueprint: &Blueprint) {
        let is_shown = self.blueprint().as_ref() == Some(blueprint);
        let dim = blueprint.dim();
        let Settings { theme, camera, .. } = *self.settings();
        let Settings { curve, definition, dim: named_dim, .. } = self.settings().clone();
        let view = Settings {
            level: Some(if blueprint.child_count() == 4 { 3 } else { 2 }),
            color: Some(if dim > 3 { Colour::Axis } else { Colour::Child }),
            apart: (dim == 3).then_some(0.6),
            projection: (dim > 3).then_some(Projection::Children),
            theme,
            camera,
            ..Settings::default()
        };
        self.edit(|settings| {
            *settings = if is_shown {
                Settings { curve, definition, dim: named_dim, ..view }
            } else {
                Settings { definition: Some(text_of(blueprint)), ..view }
            }
        });
    }

    /// Switches to a blueprint's curve, as a separate undo step. If the curve is in the catalogue,
    /// the settings name it instead of holding its definition.
    pub fn set_blueprint(&mut self, blueprint: &Blueprint) {
        self.end_drag();
        let matches = CatalogMatch::all_of(&blueprint.curve());
        match matches.iter().find(|found| found.is_exact()) {
            Some(found) => self.choose_curve(found.named),
            None => self.set_definition(&text_of(blueprint)).expect("a blueprint is a valid curve"),
        }
    }
}

/// The definition of a blueprint's curve, in the paper's notation.
fn text_of(blueprint: &Blueprint) -> String {
    blueprint.text().expect("the builder's curves are small")
}

#[cfg(test)]
mod tests {
    use crate::app::model::model;

    #[test]
    fn a_curve_that_is_turned_back_gets_its_name_back() {
        for query in ["curve=peano&dim=2", "curve=atlas-5000000&dim=3", "curve=beta&dim=4"] {
            let mut model = model(query);
            let blueprint = model.blueprint().unwrap();
            let first = blueprint.transforms[0];
            model
                .set_blueprint(&blueprint.with_transform(0, first.with_direction(!first.reversed)));
            assert_eq!(model.view().named(), None);
            model.set_blueprint(&blueprint);
            assert_eq!(model.settings().to_query(), query);
        }
    }
}
