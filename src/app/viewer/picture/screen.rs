//! Converts between screen space, which has y up and its origin in the middle, and egui's points.

use egui::{Pos2, Rect, Vec2, vec2};
use glam::{DVec2, DVec3};

use crate::picture::{CameraMap, Projected};

/// A pane's rectangle in egui's points, and the camera map that projects the scene into it.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Screen {
    pub rect: Rect,
    pub camera_map: CameraMap,
}

impl Screen {
    /// The number of egui's points per unit of screen space.
    pub fn unit(&self) -> f32 {
        self.rect.size().min_elem().max(1.0) / 2.0
    }

    /// Converts a point that the camera map has already projected to egui's coordinates.
    pub fn position_of(&self, seen: &Projected) -> Pos2 {
        self.rect.center() + vec2(seen.at.x as f32, -seen.at.y as f32) * self.unit()
    }

    /// Projects a point of picture space to egui's coordinates.
    pub fn point(&self, point: DVec3) -> Pos2 {
        self.position_of(&self.camera_map.see(point))
    }

    /// Clamps `point` to at least `margin` inside the pane, or to at most that far outside if
    /// `margin` is negative. Unlike `clamp`, this does not panic if the pane is too small.
    pub fn clamp_inside(&self, point: Pos2, margin: f32) -> Pos2 {
        let inner = self.rect.shrink(margin);
        point.max(inner.min).min(inner.max)
    }

    /// Converts a position in egui's coordinates to one in screen space.
    pub fn in_screen_space(&self, point: Pos2) -> DVec2 {
        self.to_screen_space(point - self.rect.center())
    }

    /// Converts an offset in egui's points to one in screen space.
    pub fn to_screen_space(self, offset: Vec2) -> DVec2 {
        DVec2::new(offset.x.into(), (-offset.y).into()) / f64::from(self.unit())
    }
}

/// A rectangle's width over its height. Each counts as at least 1, so an empty rectangle is safe.
pub(super) fn aspect(rect: Rect) -> f64 {
    f64::from(rect.width().max(1.0) / rect.height().max(1.0))
}
