//! Derives the view of the second curve, which the `compare` setting shows beside the first.

use crate::engine::error::{Error, Result};
use crate::picture::View;
use crate::picture::path::OpenPath;
use crate::picture::route::{Node, Route};
use crate::picture::settings::Settings;

impl View {
    /// The matching view of the curve that `compare` names, or `None` if that is not set. A caller
    /// that has already opened that curve's `path` can pass it to be reused.
    pub fn compared(&self, path: Option<OpenPath>) -> Result<Option<Self>> {
        let Some(name) = &self.settings.compare else {
            if self.settings.compare_section.is_some() || self.settings.compare_dim.is_some() {
                return Err(Error::invalid(
                    "compare-dim and compare-section need a curve to compare with",
                ));
            }
            return Ok(None);
        };
        let mut settings = Settings {
            curve: Some(name.clone()),
            definition: None,
            dim: Some(self.route().base_dim() as u32),
            level: Some(self.level),
            compare: None,
            compare_dim: None,
            compare_section: None,
            cell: None,
            highlight: None,
            note: None,
            ..self.settings.clone()
        };
        if let Some(dim) = self.settings.compare_dim.filter(|&dim| Some(dim) != settings.dim) {
            // Axes and indices would mean something else in another dimension.
            let Settings { level, projection, zoom, pan, .. } = settings;
            settings.forget_cells_and_axes();
            settings =
                Settings { dim: Some(dim), sides: None, level, projection, zoom, pan, ..settings };
        }
        if let Some(section) = self.settings.compare_section {
            // The section replaces whichever of `highlight` and `range` gives the first curve's
            // section.
            settings.level = Some(section.level);
            settings.focus = None;
            settings.highlight = self.settings.highlight.map(|_| section.indices);
            if settings.range.is_some() || settings.highlight.is_none() {
                settings.range = Some(section.indices);
            }
        }
        self.check_compared_dim(&settings)?;
        let mut compared =
            self.matching_view(settings, path).map_err(|error| error.prefixed("compare: "))?;
        // A picture may choose its axes' directions to suit its path, but two must agree.
        let grid =
            |view: &Self| view.facts().is_cube().then(|| (view.facts().dim, view.facts().scale));
        if self.features().separates_children
            && grid(self).is_some()
            && grid(self) == grid(&compared)
        {
            compared.axes = self.axes.clone();
        }
        Ok(Some(compared))
    }

    /// Returns an error if the compared curve does not exist in the dimension that it inherits from
    /// the first. The message suggests `compare-dim`, since `dim` would change both curves.
    fn check_compared_dim(&self, compared: &Settings) -> Result<()> {
        let (Ok(Some(named)), Some(dim)) = (compared.named(), compared.dim) else {
            return Ok(());
        };
        let advice = format!("give compare-dim={}", named.nearest_dim(dim as usize));
        let fault = |error| Error::invalid(format!("compare: {error}; {advice}"));
        if self.settings.compare_dim.is_some() {
            Ok(())
        } else {
            named.check_dim(dim as usize).map_err(fault)
        }
    }

    /// Makes the view of the compared curve from its `settings`, with a scale and a level that
    /// match this view's.
    fn matching_view(&self, mut settings: Settings, path: Option<OpenPath>) -> Result<Self> {
        if !settings.names_box_order() {
            settings.sides = None;
        } else if settings.exponent.is_some() {
            // An order of a box has no exponent, and takes the dimension of the power.
            settings = Settings { exponent: None, dim: Some(self.facts().dim as u32), ..settings };
        }
        self.match_tree(&mut settings)?;
        let scale = self.route().cells().map(|_| self.facts().integer_scale());
        let path =
            path.map_or_else(|| OpenPath::with_scale(&settings, self.path.dataset(), scale), Ok)?;
        if self.settings.compare_section.is_none() && settings.levels.is_none() && !self.is_tree() {
            settings.level = Some(self.level_to_match(&*path.route));
        }
        Self::of_path(&settings, path)
    }

    /// The level of `compared` that best matches this view's level, which is normally the same one.
    ///
    /// A box of given sides is matched by the first grid that contains it. If either path has no
    /// cells, or values are shown, the match is the level with the nearest number of vertices.
    /// Values at their deepest level are matched by the deepest level.
    fn level_to_match(&self, compared: &dyn Route) -> u32 {
        let mut levels = compared.facts().min_level..=compared.facts().max_level;
        if self.refines() {
            return compared.facts().max_level;
        }
        if self.route().cells().is_none()
            || compared.cells().is_none()
            || self.path.values.is_some()
        {
            let size = |route: &dyn Route, level| (route.last_index(level) as f64 + 1.0).ln();
            let gap = |level: &u32| (size(compared, *level) - size(self.route(), self.level)).abs();
            return levels.min_by(|a, b| gap(a).total_cmp(&gap(b))).expect("a path has a level");
        }
        let across = self.route().cells_across(Node::WHOLE, self.level);
        let holding = levels.find(|&level| compared.cells_across(Node::WHOLE, level) >= across);
        holding.filter(|_| self.settings.sides.is_some()).unwrap_or(self.level)
    }
}
