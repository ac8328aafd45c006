//! Between a lens's screen space, which has y up and its origin in the middle, and egui's points.

use egui::{Pos2, Rect, Vec2, vec2};
use glam::{DVec2, DVec3};

use crate::picture::{CameraMap, Seen};

/// A pane's place on screen, and the lens that fills it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Screen {
    pub rect: Rect,
    pub camera_map: CameraMap,
}

impl Screen {
    /// Points for one unit of screen space.
    pub fn unit(&self) -> f32 {
        self.rect.size().min_elem().max(1.0) / 2.0
    }

    /// Where something that the lens has seen is drawn.
    pub fn place(&self, seen: &Seen) -> Pos2 {
        self.rect.center() + vec2(seen.at.x as f32, -seen.at.y as f32) * self.unit()
    }

    /// Where a point of the scene is drawn.
    pub fn point(&self, point: DVec3) -> Pos2 {
        self.place(&self.camera_map.see(point))
    }

    /// The nearest point that lies `margin` inside the pane, which may be too small to have one.
    pub fn pulled_in(&self, point: Pos2, margin: f32) -> Pos2 {
        let inner = self.rect.shrink(margin);
        point.max(inner.min).min(inner.max)
    }

    pub fn to_screen_space(self, offset: Vec2) -> DVec2 {
        DVec2::new(offset.x.into(), (-offset.y).into()) / f64::from(self.unit())
    }
}

/// Width over height, also of a rectangle that has no area.
pub(super) fn aspect(rect: Rect) -> f64 {
    f64::from(rect.width().max(1.0) / rect.height().max(1.0))
}
