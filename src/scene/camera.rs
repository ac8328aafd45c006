//! The camera, and the lens that takes picture space to the screen.

use std::ops::RangeInclusive;

use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};

use super::fixed::Fixed;
use super::settings::{Pair, Projection};
use super::{Scene, Settings};

/// The share of the screen's shorter side that the whole shape fills.
const FILL: f64 = 0.9;
/// The eye's distance in perspective, in radii of the shape.
const EYE: f64 = 4.5;

/// The settings that move the camera and leave the geometry alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub zoom: f64,
    /// Along the two shown axes if the picture is a plane of the curve, else along the screen.
    pub pan: Pair<Fixed>,
}

impl Camera {
    pub const ZOOMS: RangeInclusive<f64> = 0.1..=1e20;

    pub fn new(settings: &Settings) -> Self {
        let Pair(yaw, pitch) = settings.camera.unwrap_or(Pair(28.0, 19.0));
        Self {
            yaw,
            pitch,
            zoom: settings.zoom.unwrap_or(1.0),
            pan: settings.pan.unwrap_or_default(),
        }
    }

    /// How far this camera is panned from another.
    pub fn pan_from(&self, other: &Self) -> DVec2 {
        DVec2::new((self.pan.0 - other.pan.0).to_f64(), (self.pan.1 - other.pan.1).to_f64())
    }
}

/// Turns the picture, applies perspective, then pans and zooms the flat result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lens {
    pub rotation: DMat3,
    /// The reciprocal of the eye's distance: zero for a parallel view.
    pub nearness: f64,
    pub pan: DVec2,
    /// Screen units for one of picture space.
    pub scale: f64,
}

/// A point as the lens shows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seen {
    pub at: DVec2,
    /// In picture space, larger towards the viewer.
    pub depth: f64,
    /// Screen units for one of picture space, at that depth.
    pub scale: f64,
}

impl Lens {
    pub fn see(&self, point: DVec3) -> Seen {
        let turned = self.rotation * point;
        let growth = 1.0 / (1.0 - turned.z * self.nearness);
        let at = (turned.xy() * growth - self.pan) * self.scale;
        Seen { at, depth: turned.z, scale: growth * self.scale }
    }

    /// The direction from a point to the eye, in picture space.
    pub fn towards_eye(&self, point: DVec3) -> DVec3 {
        (self.rotation.transpose() * DVec3::Z - point * self.nearness).normalize()
    }
}

impl Scene {
    /// Screen units for one of picture space when the whole shape is in view, on a screen of this
    /// aspect ratio.
    pub fn fit(&self, aspect: f64) -> f64 {
        let projector = &self.projector;
        if !self.view.is_flat() {
            // A ball around the shape fits at any angle, but wastes room on a long or thin shape.
            let (low, high) = self.usual_bounds();
            let ball = 0.96 / projector.radius.max(0.25);
            return (FILL * (2.0 * half_screen(aspect) / (high - low)).min_element())
                .clamp(0.9 * ball, 1.5 * ball);
        }
        FILL * (half_screen(aspect) / projector.half.xy().max(DVec2::splat(0.01)))
            .min_element()
            .min(8.0)
    }

    pub fn lens(&self, camera: &Camera, aspect: f64) -> Lens {
        let built = self.window.map_or(Camera::new(&Settings::default()), |window| window.camera);
        // In perspective the middle of the picture is not that of the shape.
        let (low, high) =
            if self.view.is_flat() { Default::default() } else { self.usual_bounds() };
        let pan = camera.pan_from(&built) * built.zoom + low.midpoint(high);
        Lens {
            pan: self.plane.as_ref().map_or(pan, |plane| plane.matrix * pan),
            scale: self.fit(aspect) * camera.zoom / built.zoom,
            ..self.unzoomed(camera)
        }
    }

    /// The box around the shape as the default camera sees it.
    fn usual_bounds(&self) -> (DVec2, DVec2) {
        let lens = self.unzoomed(&Camera::new(&Settings::default()));
        let seen = self.projector.outline.iter().map(|&point| lens.see(point).at);
        seen.fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(low, high), at| {
            (low.min(at), high.max(at))
        })
    }

    fn unzoomed(&self, camera: &Camera) -> Lens {
        let view = &self.view;
        let tilt = DMat3::from_rotation_x((camera.pitch - 90.0).to_radians());
        let orbit = tilt * DMat3::from_rotation_z(-camera.yaw.to_radians());
        let has_eye = view.projection == Projection::Perspective && !view.is_flat();
        Lens {
            rotation: if view.is_flat() { DMat3::IDENTITY } else { orbit },
            nearness: if has_eye { 1.0 / (EYE * self.projector.radius.max(0.25)) } else { 0.0 },
            pan: DVec2::ZERO,
            scale: 1.0,
        }
    }
}

/// Half the width and height of the screen, in screen units.
pub(crate) fn half_screen(aspect: f64) -> DVec2 {
    DVec2::new(aspect.max(1.0), aspect.recip().max(1.0))
}
