//! The settings for a model of a picture that is a chart, or is divided into panels.

use super::View;
use crate::picture::Settings;

impl View {
    /// Whether the picture lays the cells out to be read, as a chart or in panels, and so does not
    /// have the curve's own shape.
    pub fn is_laid_out(&self) -> bool {
        let is_flattened = self.features().separates_children && self.free_axes().len() > 2;
        let has_panels = self.has_child_panels(self.drawn_level()) || self.axes.has_slice_panels();
        !self.has_space() || has_panels || is_flattened
    }

    /// Settings that show the same cells as one object in space. `None` if the view already does,
    /// or its other settings rule that out.
    pub fn settings_for_model(&self) -> Option<Settings> {
        if !self.is_laid_out() {
            return None;
        }
        // The chosen axes would flatten the object, and the zoom and pan of panels would crop it.
        let settings = Settings {
            projection: None,
            axes: None,
            zoom: None,
            pan: None,
            ..self.settings.clone()
        };
        Self::of_path(&settings, self.path.clone()).is_ok().then_some(settings)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn view(query: &str) -> View {
        View::new(&Settings::from_query(query).unwrap()).unwrap()
    }

    #[test]
    fn panels_and_charts_become_one_object_with_the_same_cells() {
        for query in [
            "dim=4&level=2&slice=4:1&projection=children&zoom=2",
            "dim=3&level=1&projection=children",
            "dim=3&level=2&range=5..40&projection=grid&axes=1,2",
            "dim=3&level=2&projection=lanes",
        ] {
            let shown = view(query);
            let model = View::new(&shown.settings_for_model().unwrap()).unwrap();
            assert_eq!(model.axes.shown, [0, 1, 2], "{query}");
            assert!(!model.is_flat() && model.settings_for_model().is_none(), "{query}");
            let [before, after] = [shown, model].map(|view| view.vertex_set(view.level));
            assert_eq!(format!("{before:?}"), format!("{after:?}"));
        }
        for query in ["dim=2", "dim=2&projection=grid", "dim=4&slice=4:1", "dim=4", "apart=0.5"] {
            assert!(view(query).settings_for_model().is_none(), "{query}");
        }
    }
}
