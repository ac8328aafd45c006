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
/// The size in screen space of the top left corner that a picture leaves to its compass.
const COMPASS_ROOM: DVec2 = DVec2::new(0.7, 0.44);

/// The scale and centre at which the whole shape fits a screen, before the user pans and zooms.
pub(in crate::picture) struct Fit {
    /// Screen units per unit of picture space.
    pub scale: f64,
    /// The centre of the shape's image, which perspective can move away from the origin.
    pub middle: DVec2,
}

impl Fit {
    pub fn new(view: &View, projector: &Projector, aspect: f64) -> Self {
        let (centred, half_picture) = if view.is_flat() {
            Self::of_flat(projector, aspect)
        } else {
            Self::in_depth(view, projector, aspect)
        };
        // A plane must stay centred, since its window is.
        let makes_room = view.has_compass() && projector.plane(view).is_none();
        if makes_room { centred.clear_of_compass(half_picture, aspect) } else { centred }
    }

    /// The centred fit of a flat picture, and half the picture's size.
    fn of_flat(projector: &Projector, aspect: f64) -> (Self, DVec2) {
        let half_picture = projector.half.xy().max(DVec2::splat(0.01));
        let largest = (half_screen(aspect) / half_picture).min_element();
        (Self { scale: FILL * largest.min(LARGEST_SCALE), middle: DVec2::ZERO }, half_picture)
    }

    /// The centred fit of a picture with depth, and half its size as the default camera sees it.
    fn in_depth(view: &View, projector: &Projector, aspect: f64) -> (Self, DVec2) {
        let camera_map = unzoomed(view, projector, &Camera::home(&view.settings));
        let seen = || projector.outline.iter().map(|&point| camera_map.see(point).at);
        let low = seen().fold(DVec2::INFINITY, DVec2::min);
        let high = seen().fold(DVec2::NEG_INFINITY, DVec2::max);
        let tight = FILL * (2.0 * half_screen(aspect) / (high - low)).min_element();
        // The bounding sphere fits at any angle, but wastes room on a long or thin shape.
        let ball = BALL_FILL / projector.extent();
        let scale =
            if view.style.is_raised() { tight } else { tight.clamp(0.9 * ball, 1.5 * ball) };
        (Self { scale, middle: low.midpoint(high) }, (high - low) / 2.0)
    }

    /// Moves a centred picture to the right of the compass or under it, whichever leaves the
    /// picture larger, and by no more than is needed.
    fn clear_of_compass(self, half_picture: DVec2, aspect: f64) -> Self {
        let screen = half_screen(aspect);
        let room = (1.0 + FILL) * screen - COMPASS_ROOM;
        let scales = (room / (2.0 * half_picture)).min(DVec2::splat(self.scale));
        let scale = scales.max_element();
        let overlap = (half_picture * scale + COMPASS_ROOM - screen).max(DVec2::ZERO);
        let goes_right = (scales.x, overlap.y) >= (scales.y, overlap.x);
        let shift = if goes_right { DVec2::X * overlap.x } else { DVec2::NEG_Y * overlap.y };
        Self { scale, middle: self.middle - shift / scale }
    }
}

/// The camera map with only the camera's rotation and perspective, and no pan or zoom.
pub(in crate::picture) fn unzoomed(
    view: &View,
    projector: &Projector,
    camera: &Camera,
) -> CameraMap {
    let has_eye = view.features().hidden_axes == HiddenAxes::Receding && !view.is_flat();
    // A wall or a terrain has nothing to show from below.
    let lowest_pitch = if view.style.is_raised() { 1.0 } else { f64::MIN };
    CameraMap {
        rotation: if view.is_flat() {
            DMat3::IDENTITY
        } else {
            Camera {
                yaw: camera.yaw + projector.low_side,
                pitch: camera.pitch.max(lowest_pitch),
                ..*camera
            }
            .orbit()
        },
        nearness: if has_eye { 1.0 / (EYE_DISTANCE * projector.extent()) } else { 0.0 },
        pan: DVec2::ZERO,
        scale: 1.0,
    }
}
