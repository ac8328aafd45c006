//! The colours of a picture.

use std::fmt;

use super::Settings;
use super::settings::{Colour, Palette};

/// An sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rgb(pub [u8; 3]);

impl Rgb {
    pub const BLACK: Self = Self([0; 3]);
    pub const WHITE: Self = Self([255; 3]);

    pub fn mixed(self, other: Self, share: f64) -> Self {
        let mix = |channel: usize| {
            f64::from(self.0[channel]) * (1.0 - share) + f64::from(other.0[channel]) * share
        };
        Self([0, 1, 2].map(|channel| mix(channel).round() as u8))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:06x}", u32::from_be_bytes([0, self.0[0], self.0[1], self.0[2]]))
    }
}

/// The colour setting in a theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ink {
    colour: Colour,
    pub dark: bool,
}

impl Ink {
    pub fn new(settings: &Settings, dark: bool) -> Self {
        Self { colour: settings.color.unwrap_or(Colour::Scale(Palette::Viridis)), dark }
    }

    /// The colour at a place from 0 to 1 along the curve.
    pub fn at(&self, tint: f32) -> Rgb {
        let gradient = match self.colour {
            Colour::Plain(colour) => return colour,
            Colour::Scale(Palette::Viridis) => colorous::VIRIDIS,
            Colour::Scale(Palette::Plasma) => colorous::PLASMA,
            Colour::Scale(Palette::Cividis) => colorous::CIVIDIS,
        };
        // The end of the scale that would fade into the paper is left off.
        let (low, high) = if self.dark { (0.26, 1.0) } else { (0.03, 0.9) };
        Rgb(gradient.eval_continuous(low + (high - low) * f64::from(tint)).as_array())
    }

    pub fn paper(&self) -> Rgb {
        if self.dark { Rgb([19, 21, 27]) } else { Rgb([253, 252, 249]) }
    }

    pub fn text(&self) -> Rgb {
        if self.dark { Rgb([228, 230, 235]) } else { Rgb([33, 36, 44]) }
    }

    /// Between the paper, at 0, and the text, at 1.
    pub fn grey(&self, strength: f64) -> Rgb {
        self.paper().mixed(self.text(), strength)
    }
}

/// The direction of the light as the viewer sees it: above, to the left and in front.
pub(crate) const LIGHT: glam::DVec3 = glam::DVec3::new(-0.36, 0.72, 0.593);

/// How much of its colour a flat face shows. The tile shader has the same formula.
pub(crate) fn daylight(normal: glam::DVec3) -> f64 {
    0.76 + 0.32 * normal.dot(LIGHT)
}
