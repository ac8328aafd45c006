//! Changes that move the camera.

use glam::{DVec2, Vec3Swizzles};

use super::Model;
use crate::picture::route::{Fixed, IndexRange};
use crate::picture::settings::Pair;
use crate::picture::{Camera, Scene, Settings};

/// The lowest zoom that a gesture can reach.
const MIN_ZOOM: f64 = 0.4;
/// The highest zoom that a gesture can reach in a picture whose geometry is not regenerated as the
/// camera zooms.
const MAX_FIXED_ZOOM: f64 = 200.0;
/// A flat picture can be zoomed until one cell fills the screen, or up to this zoom if that is
/// higher.
const MIN_PLANE_ZOOM_LIMIT: f64 = 8.0;
/// Zooming into a chart stops when it shows this many cells.
const MIN_CELLS_IN_CHART: f64 = 8.0;
/// How many cells span the screen after `go_to` has zoomed in on one.
const CELLS_AROUND_TARGET: f64 = 32.0;

impl Model {
    /// Stores the camera in the settings, rounded to what the eye can tell apart so that links stay
    /// short.
    pub fn set_camera(&mut self, camera: Camera) {
        let default = Camera::DEFAULT;
        let tenths = |degrees: f64| (degrees * 10.0).round() / 10.0;
        let yaw = tenths((camera.yaw + 180.0).rem_euclid(360.0) - 180.0);
        let pitch = tenths(camera.pitch.clamp(-90.0, 90.0));
        let zoom = rounded_zoom(camera.zoom);
        let decimals = (zoom.log10() + 5.0) as usize;
        let [x, y] = camera.pan.map(|pan| pan.rounded(decimals));
        self.edit(|settings| {
            settings.camera =
                (yaw != default.yaw || pitch != default.pitch).then_some(Pair(yaw, pitch));
            settings.zoom = (zoom != default.zoom).then_some(zoom);
            settings.pan = ([x, y] != default.pan).then_some(Pair(x, y));
        });
    }

    /// Zooms by `factor` around the point `about`, then moves the picture by `shift`. Both vectors
    /// are in screen space, and `aspect` is the pane's width over its height.
    pub fn pan_and_zoom(
        &mut self,
        scene: &Scene,
        aspect: f64,
        about: DVec2,
        factor: f64,
        shift: DVec2,
    ) {
        let old = self.camera();
        let view = &scene.view;
        let deepest = match scene.plane {
            Some(_) => view.route().cells_across(view.focus, view.level).max(MIN_PLANE_ZOOM_LIMIT),
            None => MAX_FIXED_ZOOM,
        };
        // A link may set a zoom beyond these limits, which must not snap back at the first gesture.
        let zoom = (old.zoom * factor).clamp(old.zoom.min(MIN_ZOOM), old.zoom.max(deepest));
        let zoom = rounded_zoom(zoom);
        let on_screen = (about / old.zoom - (about + shift) / zoom) / scene.fit(aspect);
        let moved = match &scene.plane {
            Some(plane) => plane.matrix.inverse() * on_screen,
            None => on_screen,
        };
        let reach = Fixed::new(2.0 * scene.projector.radius);
        let panned = |axis: usize| old.pan[axis] + Fixed::new(moved[axis]);
        let pan = [0, 1].map(|axis| panned(axis).clamp(Fixed::ZERO - reach, reach));
        self.set_camera(Camera { zoom, pan, ..old });
    }

    /// Zooms a chart that now shows the indices `visible` by `factor` around `about`, then moves it
    /// by `shift`. Both of those are fractions of the chart's width. Returns whether the range
    /// changed, which it does not if the movement is too small to reach another cell.
    pub fn zoom_chart(&mut self, visible: IndexRange, about: f64, factor: f64, shift: f64) -> bool {
        let all = self.view().reachable_indices();
        let old_count = visible.count() as f64;
        let count = (old_count / factor).round().max(MIN_CELLS_IN_CHART);
        let steps = (count as u128 - 1).min(all.last - all.first);
        let moved = (about * (old_count - count) - shift * count).round() as i128;
        let first = visible.first.saturating_add_signed(moved).clamp(all.first, all.last - steps);
        let section = IndexRange { first, last: first + steps };
        if section != visible {
            self.set_section(section);
        }
        section != visible
    }

    pub fn reset_camera(&mut self) {
        self.set_camera(Camera::DEFAULT);
    }

    /// Picks the cell at `index`. In a chart, or a flat picture too large to show whole, also zooms
    /// in on it.
    pub fn go_to(&mut self, index: u128) {
        let view = self.view().clone();
        self.edit(|settings| {
            settings.level = Some(view.level);
            settings.cell = Some(index);
        });
        if view.features().zooms_by_range && self.refusal.is_none() {
            self.bring_into_chart(index);
        }
        let scene = Scene::on_screen(&view, 1.0);
        let Some(plane) = &scene.plane else { return };
        if self.refusal.is_some() || scene.window.is_none() {
            return;
        }
        let cell = view.route().bounds(view.focus, view.node(index));
        let middle = plane.matrix.inverse() * scene.projector.middle.xy();
        let mut pan = [Fixed::ZERO; 2];
        for (plane_axis, &axis) in plane.axes.iter().enumerate() {
            pan[plane_axis] = cell.centre[axis] - Fixed::new(middle[plane_axis]);
        }
        let zoom =
            (view.route().cells_across(view.focus, view.level) / CELLS_AROUND_TARGET).max(1.0);
        self.set_camera(Camera { zoom, pan, ..self.camera() });
    }

    /// Narrows a chart that is the whole picture to the cells around `index`, so that the steps
    /// there can be read. Does nothing if they already can.
    fn bring_into_chart(&mut self, index: u128) {
        let view = self.view();
        let all = view.reachable_indices();
        let visible = view.visible_range();
        let is_legible = visible.holds(index) && visible.count() <= CELLS_AROUND_TARGET as u128;
        if all.holds(index) && !is_legible {
            let half = CELLS_AROUND_TARGET as u128 / 2;
            let around = IndexRange {
                first: index.saturating_sub(half),
                last: index.saturating_add(half - 1),
            };
            self.set_section(around.within(all));
        }
    }
}

/// Clamps a zoom to the setting's limits, and rounds it to four significant figures.
fn rounded_zoom(zoom: f64) -> f64 {
    let (lowest, highest) = Settings::limits_of("zoom").into_inner();
    let text = format!("{:.3e}", zoom.clamp(lowest, highest));
    text.parse().expect("a printed float reads back")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::model::model;

    #[test]
    fn going_to_a_deep_cell_puts_it_in_the_middle() {
        for (query, index) in [
            ("curve=butz&dim=2&level=64", u128::MAX / 7),
            ("curve=meurthe&dim=2&level=40", 10_u128.pow(37) + 3),
        ] {
            let mut model = model(query);
            model.go_to(index);
            let scene = Scene::on_screen(model.view(), 1.0);
            assert!(!scene.is_coarsened());
            let position = scene.point_at(index).unwrap().position;
            assert!(position.length() < scene.spacing() / 100.0, "{query}: {position}");
        }
    }
}
