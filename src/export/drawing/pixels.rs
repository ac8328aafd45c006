//! Direct access to the pixels of a bitmap, for surfaces that are shaded point by point.

use std::ops::Range;

use glam::{DVec2, Vec3};

use super::repaint::{Repaint, Window};
use crate::picture::Rgb;

/// A bitmap, and the map from a canvas's points to its pixels.
pub(in crate::export) struct Pixels<'a> {
    /// The opaque pixels, row by row.
    pub rgba: &'a mut [[u8; 4]],
    pub width: usize,
    /// Pixels per unit of the canvas.
    pub scale: f64,
    /// The place of the canvas's origin, in pixels.
    pub origin: DVec2,
    /// The columns and the rows that may be painted.
    pub window: Window,
    /// What the frame before has painted, if the bitmap is a frame of an animation.
    pub repaint: Option<&'a mut Repaint>,
}

impl Pixels<'_> {
    pub fn place(&self, point: DVec2) -> DVec2 {
        self.origin + point * self.scale
    }

    /// The columns or rows of the window whose middles lie between two places.
    pub fn between(&self, axis: usize, low: f64, high: f64) -> Range<usize> {
        let window = &self.window[axis];
        ((low + 0.5) as usize).max(window.start)..((high + 0.5) as usize).min(window.end)
    }

    /// Covers this share of a pixel with a colour whose channels run from 0 to 1.
    pub fn blend(&mut self, number: usize, colour: Vec3, coverage: f32) {
        let [red, green, blue, alpha] = self.rgba[number];
        let mixed = channels(Rgb([red, green, blue])).lerp(colour, coverage);
        let [red, green, blue] = mixed.to_array().map(|channel| (255.0 * channel + 0.5) as u8);
        self.rgba[number] = [red, green, blue, alpha];
    }
}

/// A colour's channels, from 0 to 1.
pub(super) fn channels(Rgb(bytes): Rgb) -> Vec3 {
    Vec3::from_array(bytes.map(f32::from)) * (1.0 / 255.0)
}
