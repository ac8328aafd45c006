//! Fits a picture to a screen.

use glam::{DMat3, DVec2, Vec3Swizzles};

use super::projector::Projector;
use crate::picture::HiddenAxes;
use crate::picture::View;
use crate::picture::camera::{Camera, CameraMap, half_screen};

/// The fraction of the screen that the whole shape fills, in the direction where it fits most
/// tightly.
const FILL: f64 = 0.9;
/// The fraction of the screen's shorter side that the bounding sphere of a 3D shape fills.
const BALL_FILL: f64 = 0.96;
/// The eye's distance from the centre in a perspective view, in radii of the shape.
const EYE_DISTANCE: f64 = 4.5;
/// The limit on magnifying a tiny flat picture, such as that of one cell, to fit the screen.
const LARGEST_SCALE: f64 = 8.0;

/// The scale and centre at which the whole shape fits a screen, before the user pans and zooms.
pub(in crate::picture) struct Fit {
    /// Screen units per unit of picture space.
    pub scale: f64,
    /// The centre of the shape's image, which perspective can move away from the origin.
    pub middle: DVec2,
}

impl Fit {
    pub fn new(view: &View, projector: &Projector, aspect: f64) -> Self {
        if view.is_flat() {
            let half_picture = projector.half.xy().max(DVec2::splat(0.01));
            let largest = (half_screen(aspect) / half_picture).min_element();
            return Self { scale: FILL * largest.min(LARGEST_SCALE), middle: DVec2::ZERO };
        }
        let camera_map = unzoomed(view, projector, &Camera::DEFAULT);
        let seen = || projector.outline.iter().map(|&point| camera_map.see(point).at);
        let low = seen().fold(DVec2::INFINITY, DVec2::min);
        let high = seen().fold(DVec2::NEG_INFINITY, DVec2::max);
        let tight = FILL * (2.0 * half_screen(aspect) / (high - low)).min_element();
        // The bounding sphere fits at any angle, but wastes room on a long or thin shape.
        let ball = BALL_FILL / projector.extent();
        Self { scale: tight.clamp(0.9 * ball, 1.5 * ball), middle: low.midpoint(high) }
    }
}

/// The camera map with only the camera's rotation and perspective, and no pan or zoom.
pub(in crate::picture) fn unzoomed(
    view: &View,
    projector: &Projector,
    camera: &Camera,
) -> CameraMap {
    let has_eye = view.features().hidden_axes == HiddenAxes::Receding && !view.is_flat();
    CameraMap {
        rotation: if view.is_flat() { DMat3::IDENTITY } else { camera.orbit() },
        nearness: if has_eye { 1.0 / (EYE_DISTANCE * projector.extent()) } else { 0.0 },
        pan: DVec2::ZERO,
        scale: 1.0,
    }
}
