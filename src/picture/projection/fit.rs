//! Fits a picture to a screen.

use glam::{DMat3, DVec2, Vec3Swizzles};

use super::projector::Projector;
use crate::picture::HiddenAxes;
use crate::picture::View;
use crate::picture::camera::{Camera, CameraMap, half_screen};

/// The share of the screen's shorter side that the whole shape fills.
const FILL: f64 = 0.9;
/// The same for the ball around a solid shape.
const BALL_FILL: f64 = 0.96;
/// The eye's distance in perspective, in radii of the shape.
const EYE_DISTANCE: f64 = 4.5;
/// A picture that is next to nothing, as of one cell, is not magnified beyond this.
const LARGEST_SCALE: f64 = 8.0;

/// How the whole shape sits on a screen, before the user pans and zooms.
pub(in crate::picture) struct Fit {
    /// Screen units for one of picture space.
    pub scale: f64,
    /// In perspective, the middle of what is seen is not that of the shape.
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
        let snug = FILL * (2.0 * half_screen(aspect) / (high - low)).min_element();
        // A ball around the shape fits at any angle, but wastes room on a long or thin shape.
        let ball = BALL_FILL / projector.extent();
        Self { scale: snug.clamp(0.9 * ball, 1.5 * ball), middle: low.midpoint(high) }
    }
}

/// The camera's direction and perspective alone.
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
