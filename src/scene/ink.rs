//! The colours of a picture, for the screen, the files and the page around them alike.

use std::ops::RangeInclusive;

use super::rgb::Rgb;
use super::settings::{Colour, Palette, Settings};

/// The stretch of a colour scale that is used. The end that would fade into the paper is left off.
const SCALE_ON_LIGHT: RangeInclusive<f64> = 0.03..=0.9;
const SCALE_ON_DARK: RangeInclusive<f64> = 0.26..=1.0;

/// The colour setting in a theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ink {
    pub colour: Colour,
    pub dark: bool,
}

impl Ink {
    pub fn new(settings: &Settings, dark: bool) -> Self {
        Self { colour: settings.color.unwrap_or(Self::usual(dark).colour), dark }
    }

    pub fn usual(dark: bool) -> Self {
        Self { colour: Colour::Scale(Palette::Viridis), dark }
    }

    /// The colour at a place from 0 to 1 along the curve.
    pub fn at(&self, tint: f32) -> Rgb {
        let gradient = match self.colour {
            Colour::Plain(colour) => return colour,
            Colour::Scale(Palette::Viridis) => colorous::VIRIDIS,
            Colour::Scale(Palette::Plasma) => colorous::PLASMA,
            Colour::Scale(Palette::Cividis) => colorous::CIVIDIS,
        };
        let (low, high) = if self.dark { SCALE_ON_DARK } else { SCALE_ON_LIGHT }.into_inner();
        Rgb(gradient.eval_continuous(low + (high - low) * f64::from(tint)).as_array())
    }

    pub fn paper(&self) -> Rgb {
        if self.dark { Rgb([19, 21, 27]) } else { Rgb([253, 252, 249]) }
    }

    pub fn text(&self) -> Rgb {
        if self.dark { Rgb([228, 230, 235]) } else { Rgb([33, 36, 44]) }
    }

    /// For what is chosen or has the focus.
    pub fn accent(&self) -> Rgb {
        if self.dark { Rgb([108, 203, 205]) } else { Rgb([24, 104, 130]) }
    }

    /// For errors.
    pub fn fault(&self) -> Rgb {
        if self.dark { Rgb([255, 138, 132]) } else { Rgb([184, 44, 50]) }
    }

    /// Between the paper, at 0, and the text, at 1.
    pub fn grey(&self, strength: f64) -> Rgb {
        self.paper().mixed(self.text(), strength)
    }
}
