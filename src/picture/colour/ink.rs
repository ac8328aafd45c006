//! The colours of a picture, which the screen, exported files and the surrounding web page all use.

use std::ops::RangeInclusive;

use crate::picture::View;
use crate::picture::rgb::Rgb;
use crate::picture::route::Connection;
use crate::picture::settings::{Colour, Gradient, Palette, Style, Summary, Theme};

/// The range of a colour scale that is used on light paper. The end that would fade into the paper
/// is left off.
const SCALE_ON_LIGHT: RangeInclusive<f64> = 0.03..=0.9;
/// The range of a colour scale that is used on dark paper.
const SCALE_ON_DARK: RangeInclusive<f64> = 0.26..=1.0;

/// The axes' colours: six from Okabe and Ito's palette, which stays distinct under colour
/// blindness, and two more. Later axes repeat them.
const AXES_ON_LIGHT: [u32; 8] =
    [0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0x5d3a9b, 0x857a1a];
const AXES_ON_DARK: [u32; 8] =
    [0x3d8fe0, 0xf0b030, 0x2cc295, 0xe290bd, 0xf2703a, 0x9adcf7, 0xa98ae6, 0xd6d05e];
/// The greys that stand for classes in print. Each is far from the next.
const GREYS_FOR_PRINT: [f64; 8] = [0.9, 0.3, 0.7, 0.15, 1.0, 0.45, 0.8, 0.22];
/// The number of equal intervals that the tints are divided into when they encode classes, such as
/// axes, and not places on a scale.
pub(crate) const TINT_CLASSES: usize = 32;

/// The tint of a step along `axis`, or of a step along several axes if it is `None`.
pub(crate) fn axis_tint(axis: Option<usize>) -> f32 {
    let class = axis.map_or(AXES_ON_LIGHT.len(), |axis| axis % AXES_ON_LIGHT.len());
    class_tint(class)
}

/// The colours of the five classes of byte: zero, text, control bytes, high bytes and FF.
const BYTES_ON_LIGHT: [u32; 5] = [0x262a35, 0x0072b2, 0x009e73, 0xd55e00, 0xf0d264];
const BYTES_ON_DARK: [u32; 5] = [0x000000, 0x3d8fe0, 0x2cc295, 0xf2703a, 0xf5e6a8];
/// The colour class of a cell with no value. The class before it is grey, and stands for everything
/// that has no colour of its own.
pub(in crate::picture) const BLANK_CLASS: usize = AXES_ON_LIGHT.len() + 1;
/// The lowest tint of a value. The tints below it are reserved for cells with no value.
const FIRST_VALUE_TINT: f32 = 1.0 / TINT_CLASSES as f32;

/// The tint that encodes a colour class: the middle of that class's interval.
pub(in crate::picture) fn class_tint(class: usize) -> f32 {
    (class as f32 + 0.5) / TINT_CLASSES as f32
}

/// The tint of a value that lies this fraction of the way along its scale.
pub(in crate::picture) fn value_tint(fraction: f32) -> f32 {
    // The shaders keep twelve bits of a tint, and round it down.
    (FIRST_VALUE_TINT + fraction * (1.0 - FIRST_VALUE_TINT)).max(FIRST_VALUE_TINT + 1.0 / 2048.0)
}

/// What tints stand for when they show a user's data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scheme {
    /// Numbers on a continuous scale.
    Values,
    /// Categories: the parts of the path, or the labels in the data.
    Classes,
    /// The parts of the path, paler so that a line can be seen over them.
    PaleClasses,
    /// The five classes of byte.
    Bytes,
}

/// A picture's colours in the light or the dark theme. It turns tints into RGB.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ink {
    pub colour: Colour,
    /// What tints stand for, or `None` if they do not show data or parts.
    pub scheme: Option<Scheme>,
    pub dark: bool,
    /// Whether the picture is for a file. Light paper is white in a file, and a little warmer on
    /// the screen.
    pub is_for_file: bool,
    /// The colour of the paper, if the user has chosen one for a file.
    pub chosen_paper: Option<Rgb>,
    /// Whether everything is black, or a grey that survives a photocopier.
    pub is_for_print: bool,
}

impl Ink {
    pub fn new(view: &View, dark: bool) -> Self {
        let settings = &view.settings;
        let scheme = match view.summary() {
            _ if view.style.is_cut_out() => None,
            Some(Summary::Class) if settings.bytes.is_some() => Some(Scheme::Bytes),
            Some(Summary::Class) => Some(Scheme::Classes),
            Some(_) => Some(Scheme::Values),
            None if view.maps_runs() => Some(Scheme::Values),
            None if settings.color == Some(Colour::Pieces) => Some(Scheme::Classes),
            None if settings.parts.is_none() || settings.color.is_some() => None,
            None if view.draws_mesh() => Some(Scheme::PaleClasses),
            None => Some(Scheme::Classes),
        };
        let usual =
            Self { is_for_print: settings.theme == Some(Theme::Print), ..Self::usual(dark) };
        let colour = match settings
            .color
            .filter(|own| !view.style.is_cut_out() || matches!(own, Colour::Plain(_)))
        {
            Some(Colour::Axis | Colour::Child | Colour::Pieces | Colour::Plain(_))
                if view.maps_runs() =>
            {
                usual.colour
            }
            // A grey curve leaves the colours to the marks on it.
            None if settings.has_curve_as_backdrop() && scheme.is_none() => {
                Colour::Plain(usual.grey(0.3))
            }
            None if scheme.is_none()
                && let Some(colour) = usual.plain_for(view) =>
            {
                Colour::Plain(colour)
            }
            None if usual.is_for_print => Colour::Gradient(
                Gradient::new(&[usual.grey(0.6), Rgb::WHITE.mixed(Rgb::BLACK, 0.08)])
                    .expect("there are two stops"),
            ),
            chosen => chosen.unwrap_or(usual.colour),
        };
        Self { colour, scheme, ..usual }
    }

    /// The ink of a file. Its paper is the user's, or else white unless the theme is dark.
    pub fn of_file(view: &View) -> Self {
        let settings = &view.settings;
        let in_dark_surroundings = settings.paper.is_some_and(Rgb::is_dark);
        let is_dark = settings.is_dark(in_dark_surroundings) && !settings.is_for_plotter();
        let chosen_paper = settings.paper.filter(|_| !settings.is_for_plotter());
        Self { is_for_file: true, chosen_paper, ..Self::new(view, is_dark) }
    }

    /// The one colour that a view has by default, or `None` if its colour changes along the path.
    fn plain_for(&self, view: &View) -> Option<Rgb> {
        match view.style {
            Style::Tiles | Style::Terrain if view.settings.image.is_none() => None,
            Style::Wall => None,
            Style::Tube if self.is_for_print => Some(self.grey(0.25)),
            Style::Fill if !self.is_for_print => Some(self.accent()),
            Style::Outline => Some(self.text()),
            _ => (self.is_for_print || view.settings.image.is_some()).then(|| self.text()),
        }
    }

    /// Whether a file has paper of its own. Otherwise a vector drawing is transparent.
    pub fn has_background(&self) -> bool {
        self.dark || self.chosen_paper.is_some()
    }

    /// The colour of the plate under a wall.
    pub fn plate(&self) -> Rgb {
        self.grey(0.14)
    }

    /// The default ink for a theme: the viridis scale, with no data.
    pub fn usual(dark: bool) -> Self {
        Self {
            colour: Colour::Scale(Palette::Viridis),
            scheme: None,
            dark,
            is_for_file: false,
            chosen_paper: None,
            is_for_print: false,
        }
    }

    /// The colour that a tint stands for.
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
            Some(Scheme::PaleClasses) => self.of_class(class).mixed(self.paper(), 0.5),
            Some(Scheme::Bytes) => if self.dark { BYTES_ON_DARK } else { BYTES_ON_LIGHT }
                .get(class)
                .map_or(blank, |&code| from_hex(code)),
        }
    }

    /// Whether tints are classes, and not places on a scale.
    pub fn is_classed(&self) -> bool {
        self.colour == Colour::Axis || self.scheme.is_some_and(|own| own != Scheme::Values)
    }

    /// The colour of a tint under the `color` setting alone, ignoring any data scheme.
    fn on_scale(&self, tint: f32) -> Rgb {
        let gradient = match self.colour {
            Colour::Plain(colour) => return colour,
            Colour::Gradient(gradient) => return gradient.at(tint),
            Colour::Axis => return self.of_class((tint * TINT_CLASSES as f32) as usize),
            Colour::Child | Colour::Pieces | Colour::Scale(Palette::Viridis) => colorous::VIRIDIS,
            Colour::Scale(Palette::Plasma) => colorous::PLASMA,
            Colour::Scale(Palette::Cividis) => colorous::CIVIDIS,
        };
        let (low, high) = if self.dark { SCALE_ON_DARK } else { SCALE_ON_LIGHT }.into_inner();
        Rgb(gradient.eval_continuous(low + (high - low) * f64::from(tint)).as_array())
    }

    /// The colour of the connection that leads to a vertex with this tint. A join between children
    /// is grey, unless colours show axes.
    pub fn of_connection(&self, connection: Connection, tint: f32) -> Rgb {
        let is_grey = connection == Connection::Join && self.colour != Colour::Axis;
        if is_grey { self.join() } else { self.at(tint) }
    }

    /// The colour of the curve at this fraction of its length, or grey if colours do not show
    /// progress along the curve but axes or data.
    pub fn along(&self, fraction: f32) -> Rgb {
        if self.colour == Colour::Axis || self.scheme.is_some() {
            self.join()
        } else {
            self.at(fraction)
        }
    }

    /// The colour of an axis, which counts from 0. An axis has the same colour everywhere.
    pub fn axis(&self, axis: usize) -> Rgb {
        self.of_class(axis % AXES_ON_LIGHT.len())
    }

    /// The colour of an axis for use in text, which needs more contrast than lines do.
    pub fn axis_text(&self, axis: usize) -> Rgb {
        if self.is_for_print {
            return self.text();
        }
        self.axis(axis).mixed(self.text(), if self.dark { 0.1 } else { 0.24 })
    }

    /// The colour of a class, or grey for a class past the end of the palette.
    fn of_class(&self, class: usize) -> Rgb {
        if self.is_for_print && self.colour != Colour::Axis {
            return self.grey(GREYS_FOR_PRINT[class % GREYS_FOR_PRINT.len()]);
        }
        let colours = if self.dark { AXES_ON_DARK } else { AXES_ON_LIGHT };
        colours.get(class).map_or(self.join(), |&code| from_hex(code))
    }

    /// The grey of the joins between children, and of whatever else belongs to no one axis or
    /// child.
    pub fn join(&self) -> Rgb {
        self.grey(0.5)
    }

    /// The background colour.
    pub fn paper(&self) -> Rgb {
        self.chosen_paper.unwrap_or(match (self.dark, self.is_for_file || self.is_for_print) {
            (true, _) => Rgb([19, 21, 27]),
            (false, true) => Rgb::WHITE,
            (false, false) => Rgb([253, 252, 249]),
        })
    }

    pub fn text(&self) -> Rgb {
        match self.dark {
            true => Rgb([228, 230, 235]),
            false if self.is_for_print => Rgb::BLACK,
            false => Rgb([33, 36, 44]),
        }
    }

    /// The colour of controls that are selected or have the keyboard focus.
    pub fn accent(&self) -> Rgb {
        if self.dark { Rgb([108, 203, 205]) } else { Rgb([24, 104, 130]) }
    }

    /// The red that marks errors, and guides that must stand out.
    pub fn fault(&self) -> Rgb {
        if self.dark { Rgb([255, 138, 132]) } else { Rgb([184, 44, 50]) }
    }

    /// A grey between the paper's colour, at `strength` 0, and the text's colour, at 1.
    pub fn grey(&self, strength: f64) -> Rgb {
        self.paper().mixed(self.text(), strength)
    }
}

/// Converts a colour written as `0xRRGGBB`.
fn from_hex(code: u32) -> Rgb {
    let [_, red, green, blue] = code.to_be_bytes();
    Rgb([red, green, blue])
}
