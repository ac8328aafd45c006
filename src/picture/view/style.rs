//! The style, the thickness and the gaps that a view has where its settings leave them open.

use super::View;
use super::axes::Axes;
use crate::picture::limits::{MAX_MESH_TILES, MAX_TILE_AXES, MAX_TILES};
use crate::picture::path::OpenPath;
use crate::picture::route::Route;
use crate::picture::settings::{Settings, Style, Theme};

impl View {
    /// The width of the line or tube, as a fraction of the distance between cells.
    pub fn thickness(&self) -> f64 {
        self.settings.thickness.unwrap_or(match self.style {
            // The line of an image must be wide for its shadows to be dark.
            _ if let Some([width, height]) = self.sides_of_image() => 0.74 * width.min(height),
            Style::Outline | Style::Wall => 0.45,
            Style::Tube if self.settings.has_curve_as_backdrop() => 0.12,
            // The curve is only a backdrop, even where its cells are large.
            _ if self.settings.has_curve_as_backdrop() => {
                (0.006 * self.cells_in_view(self.drawn_level())).clamp(0.02, 0.1)
            }
            Style::Tube if self.axes.hidden.is_empty() => 0.36,
            Style::Tube => 0.27,
            _ => {
                let is_bold = self.is_flat() && self.settings.theme != Some(Theme::Print);
                let default = if is_bold { 0.3 } else { 0.1 };
                self.kind().default_line_thickness(self).unwrap_or(default)
            }
        })
    }

    /// The fraction by which tiles are shrunk to leave gaps between them: the `explode` setting, or
    /// a default that suits the view.
    pub fn explode(&self) -> f64 {
        let is_map = self.axes.visible.len() <= 2;
        let shows_values = self.path.values.is_some() || self.maps_runs();
        self.settings.explode.unwrap_or(match shows_values {
            // The hairline of paper between tiles is drawn over them, and hides their seams.
            _ if self.draws_mesh() => 0.002,
            false if self.is_mesh() && is_map => 0.0,
            true if is_map => 0.0,
            // Flat tiles have no shading, so those of one colour that overlap would merge.
            true if self.is_flat() => 0.7,
            false if self.is_flat() => 0.08,
            _ => 0.25,
        })
    }

    /// Whether the tiles are leaves or have parts, and so are shown as one surface.
    fn is_mesh(&self) -> bool {
        self.is_tree() || self.partition.is_some()
    }

    /// Whether tiles are drawn with hairlines between them and a thin line through them.
    pub fn draws_mesh(&self) -> bool {
        let is_map = self.is_flat() && self.axes.visible.len() <= 2;
        let is_legible = || self.route().count(&self.vertex_set(self.level)) <= MAX_MESH_TILES;
        self.style == Style::Tiles && self.is_mesh() && is_map && is_legible()
    }

    /// Whether each cell has the colour of the runs of a box around it.
    pub fn maps_runs(&self) -> bool {
        maps_runs(&self.settings, self.route(), self.level)
    }
}

fn maps_runs(settings: &Settings, route: &dyn Route, level: u32) -> bool {
    settings.clusters.is_some() && route.facts().is_cube() && route.last_index(level) < MAX_TILES
}

pub(super) fn default_style(
    settings: &Settings,
    path: &OpenPath,
    axes: &Axes,
    level: u32,
) -> Style {
    let route = &*path.route;
    let shows_parts =
        settings.parts.is_some() && settings.image.is_none() && axes.visible.len() <= 3;
    match path.values {
        _ if maps_runs(settings, route, level) && route.facts().dim <= MAX_TILE_AXES => {
            Style::Tiles
        }
        Some(_) if Style::Tiles.suits(path) => Style::Tiles,
        None if shows_parts && Style::Tiles.suits(path) => Style::Tiles,
        _ if axes.is_flat() => Style::Line,
        _ => Style::Tube,
    }
}
