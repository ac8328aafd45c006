//! The camera, and its map from picture space to screen space.

use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};

use super::settings::{Pair, Settings};
use crate::picture::route::Fixed;

/// The settings that move the camera and leave the geometry alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    /// The angle of the orbit about the vertical axis, in degrees.
    pub yaw: f64,
    /// The camera's elevation above the horizontal plane, in degrees.
    pub pitch: f64,
    pub zoom: f64,
    /// The camera's offset: along the two shown axes if the picture is a plane of the curve, and
    /// otherwise along the screen's axes.
    pub pan: [Fixed; 2],
}

impl Camera {
    pub const DEFAULT: Self = Self { yaw: 28.0, pitch: 19.0, zoom: 1.0, pan: [Fixed::ZERO; 2] };

    /// The camera that has not been moved. It looks down on a wall or a terrain more steeply.
    pub fn home(settings: &Settings) -> Self {
        let is_raised = settings.style.is_some_and(|style| style.is_raised());
        if is_raised { Self { yaw: -24.0, pitch: 38.0, ..Self::DEFAULT } } else { Self::DEFAULT }
    }

    pub fn new(settings: &Settings) -> Self {
        let default = Self::home(settings);
        let Pair(yaw, pitch) = settings.camera.unwrap_or(Pair(default.yaw, default.pitch));
        Self {
            yaw,
            pitch,
            zoom: settings.zoom.unwrap_or(default.zoom),
            pan: settings.pan.map_or(default.pan, |Pair(x, y)| [x, y]),
        }
    }

    /// This camera's pan minus `other`'s, subtracted exactly and then converted to floats.
    pub fn pan_from(&self, other: &Self) -> DVec2 {
        [0, 1].map(|axis| (self.pan[axis] - other.pan[axis]).to_f64()).into()
    }

    /// The rotation for this yaw and pitch. It takes a 3D picture, which has z up, to camera
    /// coordinates, in which z points at the viewer.
    pub(super) fn orbit(&self) -> DMat3 {
        let tilt = DMat3::from_rotation_x((self.pitch - 90.0).to_radians());
        tilt * DMat3::from_rotation_z(-self.yaw.to_radians())
    }
}

/// The map from picture space to screen space. It rotates the picture, applies perspective, and
/// then pans and zooms the flat result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CameraMap {
    pub rotation: DMat3,
    /// The reciprocal of the eye's distance from the origin, or zero for a parallel projection.
    pub nearness: f64,
    pub pan: DVec2,
    /// Screen units per unit of picture space.
    pub scale: f64,
}

/// A point of picture space after a [`CameraMap`] has projected it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Projected {
    /// The point's position in screen space.
    pub at: DVec2,
    /// The point's depth in units of picture space. It is larger towards the viewer.
    pub depth: f64,
    /// Screen units per unit of picture space at the point's depth.
    pub scale: f64,
}

impl CameraMap {
    /// Projects a point of picture space onto the screen.
    pub fn see(&self, point: DVec3) -> Projected {
        let turned = self.rotation * point;
        let growth = 1.0 / (1.0 - turned.z * self.nearness);
        let at = (turned.xy() * growth - self.pan) * self.scale;
        Projected { at, depth: turned.z, scale: growth * self.scale }
    }

    /// The direction from a point to the eye, in picture space.
    pub fn towards_eye(&self, point: DVec3) -> DVec3 {
        (self.rotation.transpose() * DVec3::Z - point * self.nearness).normalize()
    }
}

/// Half the width and half the height, in screen space, of a screen with this aspect ratio.
pub(crate) fn half_screen(aspect: f64) -> DVec2 {
    DVec2::new(aspect.max(1.0), aspect.recip().max(1.0))
}
