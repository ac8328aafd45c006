//! The colours of a picture, for the screen, the files and the page around them alike.

use std::ops::RangeInclusive;

use crate::picture::View;
use crate::picture::rgb::Rgb;
use crate::picture::route::Connection;
use crate::picture::settings::{Colour, Palette, Summary};

/// The stretch of a colour scale that is used. The end that would fade into the paper is left off.
const SCALE_ON_LIGHT: RangeInclusive<f64> = 0.03..=0.9;
const SCALE_ON_DARK: RangeInclusive<f64> = 0.26..=1.0;

/// From Okabe and Ito's palette, which stays distinct under colour blindness, and two more. Later
/// axes repeat them.
const AXES_ON_LIGHT: [u32; 8] =
    [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x5d3a9b, 0x857a1a];
const AXES_ON_DARK: [u32; 8] =
    [0x3d8fe0, 0xf0b030, 0x2cc295, 0xe290bd, 0xf2703a, 0x9adcf7, 0xa98ae6, 0xd6d05e];
/// Where colours are those of axes, the tints are cut into this many classes.
pub(crate) const TINT_CLASSES: usize = 32;

/// The tint of a step along an axis; with none, of a step along several.
pub(crate) fn axis_tint(axis: Option<usize>) -> f32 {
    let class = axis.map_or(AXES_ON_LIGHT.len(), |axis| axis % AXES_ON_LIGHT.len());
    class_tint(class)
}

/// Zeros, text, control bytes, high bytes and FF.
const BYTES_ON_LIGHT: [u32; 5] = [0x262a35, 0x0072b2, 0x009e73, 0xd55e00, 0xf0d264];
const BYTES_ON_DARK: [u32; 5] = [0x000000, 0x3d8fe0, 0x2cc295, 0xf2703a, 0xf5e6a8];
/// That of a cell with no value. The class before it is grey, for all the rest.
pub(in crate::picture) const BLANK_CLASS: usize = AXES_ON_LIGHT.len() + 1;
/// Among values, the tints below this one are kept for a cell with none.
const FIRST_VALUE_TINT: f32 = 1.0 / TINT_CLASSES as f32;

pub(in crate::picture) fn class_tint(class: usize) -> f32 {
    (class as f32 + 0.5) / TINT_CLASSES as f32
}

/// For a value that lies this far along its scale.
pub(in crate::picture) fn value_tint(share: f32) -> f32 {
    // The shaders keep twelve bits of a tint, and round it down.
    (FIRST_VALUE_TINT + share * (1.0 - FIRST_VALUE_TINT)).max(FIRST_VALUE_TINT + 1.0 / 2048.0)
}

/// What tints stand for in a user's data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scheme {
    Values,
    /// Parts, or labels.
    Classes,
    Bytes,
}

/// The colour setting in a theme.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ink {
    pub colour: Colour,
    pub scheme: Option<Scheme>,
    pub dark: bool,
    /// Light paper is white in a file, and a little warmer on the screen.
    pub is_for_file: bool,
}

impl Ink {
    pub fn new(view: &View, dark: bool) -> Self {
        let settings = &view.settings;
        let scheme = match view.summary() {
            Some(Summary::Class) if settings.bytes.is_some() => Some(Scheme::Bytes),
            Some(Summary::Class) => Some(Scheme::Classes),
            Some(_) => Some(Scheme::Values),
            None => {
                (settings.parts.is_some() && settings.color.is_none()).then_some(Scheme::Classes)
            }
        };
        Self {
            colour: settings.color.unwrap_or(Self::usual(dark).colour),
            scheme,
            dark,
            is_for_file: false,
        }
    }

    pub fn usual(dark: bool) -> Self {
        Self { colour: Colour::Scale(Palette::Viridis), scheme: None, dark, is_for_file: false }
    }

    /// The colour of a vertex.
    pub fn at(&self, tint: f32) -> Rgb {
        let class = (tint * TINT_CLASSES as f32) as usize;
        let blank = self.grey(0.07);
        match self.scheme {
            None => self.on_scale(tint),
            Some(Scheme::Values) if tint < FIRST_VALUE_TINT => blank,
            Some(Scheme::Values) => {
                self.on_scale((tint - FIRST_VALUE_TINT) / (1.0 - FIRST_VALUE_TINT))
            }
            Some(Scheme::Classes) if class < BLANK_CLASS => self.of_class(class),
            Some(Scheme::Classes) => blank,
            Some(Scheme::Bytes) => if self.dark { BYTES_ON_DARK } else { BYTES_ON_LIGHT }
                .get(class)
                .map_or(blank, |&code| of_code(code)),
        }
    }

    /// Whether tints are classes, and not places on a scale.
    pub fn is_classed(&self) -> bool {
        self.colour == Colour::Axis || matches!(self.scheme, Some(Scheme::Classes | Scheme::Bytes))
    }

    fn on_scale(&self, tint: f32) -> Rgb {
        let gradient = match self.colour {
            Colour::Plain(colour) => return colour,
            Colour::Axis => return self.of_class((tint * TINT_CLASSES as f32) as usize),
            Colour::Child | Colour::Scale(Palette::Viridis) => colorous::VIRIDIS,
            Colour::Scale(Palette::Plasma) => colorous::PLASMA,
            Colour::Scale(Palette::Cividis) => colorous::CIVIDIS,
        };
        let (low, high) = if self.dark { SCALE_ON_DARK } else { SCALE_ON_LIGHT }.into_inner();
        Rgb(gradient.eval_continuous(low + (high - low) * f64::from(tint)).as_array())
    }

    /// The colour of the link that leads to a vertex. A join is grey, unless it shows its axis.
    pub fn of_connection(&self, connection: Connection, tint: f32) -> Rgb {
        let is_grey = connection == Connection::Join && self.colour != Colour::Axis;
        if is_grey { self.join() } else { self.at(tint) }
    }

    /// The colour that stands for the stretch of the curve at a place from 0 to 1.
    pub fn along(&self, share: f32) -> Rgb {
        if self.colour == Colour::Axis || self.scheme.is_some() {
            self.join()
        } else {
            self.at(share)
        }
    }

    /// An axis, from 0, has this colour everywhere.
    pub fn axis(&self, axis: usize) -> Rgb {
        self.of_class(axis % AXES_ON_LIGHT.len())
    }

    /// The same for letters, which need more contrast than lines.
    pub fn axis_text(&self, axis: usize) -> Rgb {
        self.axis(axis).mixed(self.text(), if self.dark { 0.1 } else { 0.24 })
    }

    fn of_class(&self, class: usize) -> Rgb {
        let colours = if self.dark { AXES_ON_DARK } else { AXES_ON_LIGHT };
        colours.get(class).map_or(self.join(), |&code| of_code(code))
    }

    /// For the joins between children, and whatever else belongs to no one axis or child.
    pub fn join(&self) -> Rgb {
        self.grey(0.5)
    }

    pub fn paper(&self) -> Rgb {
        match (self.dark, self.is_for_file) {
            (true, _) => Rgb([19, 21, 27]),
            (false, true) => Rgb::WHITE,
            (false, false) => Rgb([253, 252, 249]),
        }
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

fn of_code(code: u32) -> Rgb {
    let [_, red, green, blue] = code.to_be_bytes();
    Rgb([red, green, blue])
}
