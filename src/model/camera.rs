//! Changes that move the camera.

use glam::{DVec2, Vec3Swizzles};

use super::Model;
use crate::scene::settings::Pair;
use crate::scene::{Camera, Fixed, Scene, Settings};

impl Model {
    /// Rounds the camera to what the eye can tell, which keeps links short.
    pub fn set_camera(&mut self, camera: Camera) {
        let usual = Camera::new(&Settings::default());
        let tenths = |degrees: f64| (degrees * 10.0).round() / 10.0;
        let angles = Pair(
            tenths((camera.yaw + 180.0).rem_euclid(360.0) - 180.0),
            tenths(camera.pitch.clamp(-90.0, 90.0)),
        );
        let zoom = rounded_zoom(camera.zoom);
        let decimals = (zoom.log10() + 5.0) as usize;
        let pan = Pair(camera.pan.0.rounded(decimals), camera.pan.1.rounded(decimals));
        self.edit(|settings| {
            settings.camera = (angles != Pair(usual.yaw, usual.pitch)).then_some(angles);
            settings.zoom = (zoom != usual.zoom).then_some(zoom);
            settings.pan = (pan != usual.pan).then_some(pan);
        });
    }

    /// Zooms about a point of the screen, then moves the picture by `shift`, both in screen space.
    pub fn pan_and_zoom(
        &mut self,
        scene: &Scene,
        aspect: f64,
        about: DVec2,
        factor: f64,
        shift: DVec2,
    ) {
        let old = self.camera();
        // Only a plane is made afresh as one zooms; it can go on until a few cells fill the screen.
        let cells_across = f64::from(scene.view.curve().scale())
            .powi((scene.view.grid.level() - scene.view.focus.level) as i32);
        let deepest = if scene.plane.is_some() { cells_across.max(8.0) } else { 200.0 };
        let zoom =
            rounded_zoom((old.zoom * factor).clamp(old.zoom.min(0.4), deepest.max(old.zoom)));
        let moved = (about / old.zoom - (about + shift) / zoom) / scene.fit(aspect);
        let moved = scene.plane.as_ref().map_or(moved, |plane| plane.matrix.inverse() * moved);
        let reach = scene.projector.radius * 2.0;
        let held = |pan: Fixed| {
            if pan.to_f64().abs() > reach { Fixed::new(reach.copysign(pan.to_f64())) } else { pan }
        };
        let pan =
            Pair(held(old.pan.0 + Fixed::new(moved.x)), held(old.pan.1 + Fixed::new(moved.y)));
        self.set_camera(Camera { zoom, pan, ..old });
    }

    pub fn reset_camera(&mut self) {
        self.set_camera(Camera::new(&Settings::default()));
    }

    /// Picks a cell and, in a plane too large to show whole, goes to it.
    pub fn go_to(&mut self, index: u128) {
        let view = self.view().clone();
        self.edit(|settings| {
            (settings.level, settings.cell) = (Some(view.grid.level()), Some(index))
        });
        let scene = Scene::within(&view, self.camera(), 1.0, u128::MAX);
        let (Some(plane), Some(_), None) = (&scene.plane, scene.window, &self.refusal) else {
            return;
        };
        let (curve, depth) = (view.curve(), view.grid.level() - view.focus.level);
        let (tile, width) = (view.grid.tile(index), i128::from(curve.scale()).pow(depth));
        let middle = plane.matrix.inverse() * scene.projector.middle.xy();
        let pan = |place: usize| {
            let Some(&axis) = plane.axes.get(place) else { return Fixed::default() };
            let factors = std::iter::repeat_n(curve.scale().into(), depth as usize)
                .chain([2 * i128::from(curve.shapes.grain)]);
            Fixed::ratio(tile.centre[axis] - view.focus.centre[axis] * width, factors)
                - Fixed::new(middle[place])
        };
        self.set_camera(Camera {
            zoom: (width as f64 / 32.0).max(1.0),
            pan: Pair(pan(0), pan(1)),
            ..self.camera()
        });
    }
}

fn rounded_zoom(zoom: f64) -> f64 {
    format!("{:.3e}", zoom.clamp(*Camera::ZOOMS.start(), *Camera::ZOOMS.end()))
        .parse()
        .unwrap_or(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::edits::tests::model;

    #[test]
    fn going_to_a_deep_cell_puts_it_in_the_middle() {
        for (query, index) in [
            ("curve=butz&dim=2&level=64", u128::MAX / 7),
            ("curve=meurthe&dim=2&level=40", 10_u128.pow(37) + 3),
        ] {
            let mut model = model(query);
            model.go_to(index);
            let scene = Scene::within(model.view(), model.camera(), 1.0, u128::MAX);
            assert!(!scene.is_coarsened());
            let position = scene.stream_of(index, index, false).collect()[0].position;
            assert!(position.length() < scene.spacing() / 100.0, "{query}: {position}");
        }
    }
}
