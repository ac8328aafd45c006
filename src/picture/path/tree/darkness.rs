//! How much ink an image asks for in any rectangle, found at once from tables of sums.

use glam::DVec2;

use crate::data::dataset::{Body, Image};
use crate::picture::settings::Settings;

/// The power of darkness that ink follows. Above 1, light tones stay open and shadows stand out.
const GAMMA: f64 = 1.1;
/// How much of a detail's difference from its surroundings is added to it, as an engraver would.
const SHARPENING: f64 = 1.3;
/// How far those surroundings reach, as a share of the image's side.
const SURROUNDINGS: f64 = 0.03;

/// The ink that an image asks for, from 0 to 1 in each pixel and 0 around the image.
pub(super) struct Darkness {
    sides: [usize; 2],
    /// For each corner of a pixel, the sums of ink and of its square above and to the left of it.
    sums: Vec<DVec2>,
}

impl Darkness {
    pub fn new(image: &Image, body: &Body, settings: &Settings) -> Self {
        let inks: Vec<_> = (0..=u8::MAX).map(|lightness| ink(lightness, settings)).collect();
        let stride = image.width + 1;
        let mut sums = Vec::with_capacity(stride * (image.height + 1));
        sums.resize(stride, DVec2::ZERO);
        for row in image.rows(body) {
            let mut in_row = DVec2::ZERO;
            sums.push(in_row);
            for &[lightness, opacity] in row {
                let ink = inks[usize::from(lightness)] * f64::from(opacity) / 255.0;
                in_row += DVec2::new(ink, ink * ink);
                sums.push(sums[sums.len() - stride] + in_row);
            }
        }
        Self { sides: [image.width, image.height], sums }
    }

    /// The mean ink around `middle`, and its root mean square, which is higher at an edge or a thin
    /// line. The image runs from 0 to 1 on both axes, with y up.
    pub fn around(&self, middle: DVec2, half: DVec2) -> [f64; 2] {
        let [mean, mean_square] = self.means(middle, half);
        // The surroundings stay within the image, or its border would count as an edge.
        let reach = DVec2::splat(SURROUNDINGS).min(middle.min(1.0 - middle)).max(half);
        let [surrounding, _] = self.means(middle, reach);
        [mean, mean_square.sqrt()].map(|ink| (ink + SHARPENING * (mean - surrounding)).max(0.0))
    }

    /// The means of the ink and of its square.
    fn means(&self, middle: DVec2, half: DVec2) -> [f64; 2] {
        let pixels = DVec2::new(self.sides[0] as f64, self.sides[1] as f64);
        let [middle, half] = [middle.with_y(1.0 - middle.y) * pixels, half * pixels];
        let [low, high] =
            [middle - half, middle + half].map(|corner| corner.clamp(DVec2::ZERO, pixels));
        let sum = self.sum_to(high) + self.sum_to(low)
            - self.sum_to(high.with_x(low.x))
            - self.sum_to(high.with_y(low.y));
        (sum / (4.0 * half.element_product())).max(DVec2::ZERO).to_array()
    }

    /// The sums above and to the left of a point, which may lie inside a pixel.
    fn sum_to(&self, point: DVec2) -> DVec2 {
        let [x, y] = [0, 1].map(|axis| (point[axis] as usize).min(self.sides[axis] - 1));
        let in_row = |row: usize| {
            let left = row * (self.sides[0] + 1) + x;
            self.sums[left].lerp(self.sums[left + 1], point.x - x as f64)
        };
        in_row(y).lerp(in_row(y + 1), point.y - y as f64)
    }
}

/// The ink for an opaque pixel. Contrast bends the scale about the middle grey, and keeps its ends.
fn ink(lightness: u8, settings: &Settings) -> f64 {
    let lightness = f64::from(lightness) / 255.0;
    let contrast = settings.contrast.unwrap_or(1.0);
    let [light, dark] = [lightness, 1.0 - lightness].map(|share| share.powf(contrast));
    let inked = if settings.is_inverted() { light } else { dark };
    (inked / (light + dark)).powf(GAMMA)
}
