//! The 8-bit sRGB colour type.

use std::fmt;

/// An sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rgb(pub [u8; 3]);

impl Rgb {
    pub const BLACK: Self = Self([0; 3]);
    pub const WHITE: Self = Self([255; 3]);

    /// Whether light ink reads better on this colour than dark ink.
    pub fn is_dark(self) -> bool {
        let [red, green, blue] = self.0.map(f64::from);
        0.299 * red + 0.587 * green + 0.114 * blue < 110.0
    }

    /// Blends this colour with `other`. A `fraction` of 0 gives this colour, and 1 gives `other`.
    pub fn mixed(self, other: Self, fraction: f64) -> Self {
        let mix = |channel: usize| {
            f64::from(self.0[channel]) * (1.0 - fraction) + f64::from(other.0[channel]) * fraction
        };
        Self([0, 1, 2].map(|channel| (mix(channel) + 0.5) as u8))
    }
}

impl fmt::Display for Rgb {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self([red, green, blue]) = self;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}
