//! The camera, and the lens that takes picture space to the screen.

use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};

use super::settings::{Pair, Settings};
use crate::picture::route::Fixed;

/// The settings that move the camera and leave the geometry alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub zoom: f64,
    /// Along the two shown axes if the picture is a plane of the curve, else along the screen.
    pub pan: [Fixed; 2],
}

impl Camera {
    pub const DEFAULT: Self = Self { yaw: 28.0, pitch: 19.0, zoom: 1.0, pan: [Fixed::ZERO; 2] };

    pub fn new(settings: &Settings) -> Self {
        let usual = Self::DEFAULT;
        let Pair(yaw, pitch) = settings.camera.unwrap_or(Pair(usual.yaw, usual.pitch));
        Self {
            yaw,
            pitch,
            zoom: settings.zoom.unwrap_or(usual.zoom),
            pan: settings.pan.map_or(usual.pan, |Pair(x, y)| [x, y]),
        }
    }

    /// How far this camera is panned from another.
    pub fn pan_from(&self, other: &Self) -> DVec2 {
        [0, 1].map(|axis| (self.pan[axis] - other.pan[axis]).to_f64()).into()
    }

    /// Turns a solid picture, which has z up, so that z points at the viewer.
    pub(super) fn orbit(&self) -> DMat3 {
        let tilt = DMat3::from_rotation_x((self.pitch - 90.0).to_radians());
        tilt * DMat3::from_rotation_z(-self.yaw.to_radians())
    }
}

/// Turns the picture, applies perspective, then pans and zooms the flat result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CameraMap {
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

impl CameraMap {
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

/// Half the width and height of the screen, in screen units.
pub(crate) fn half_screen(aspect: f64) -> DVec2 {
    DVec2::new(aspect.max(1.0), aspect.recip().max(1.0))
}
