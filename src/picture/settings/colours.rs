//! The values of the `color` and `paper` settings.

use super::choices::Palette;
use super::value::Value;
use crate::engine::words::joined;
use crate::picture::rgb::Rgb;

/// The value of the `color` setting: how the path is coloured.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Colour {
    Scale(Palette),
    Gradient(Gradient),
    Plain(Rgb),
    /// Each step has the colour of the axis that it runs along.
    Axis,
    /// Each child has the colour of its column in the definition.
    Child,
    /// Each connected piece of the section has a colour of its own.
    Pieces,
}

impl Colour {
    /// Whether the colour changes evenly with a tint, so that it can show a number.
    pub fn is_scale(self) -> bool {
        matches!(self, Self::Scale(_) | Self::Gradient(_))
    }
}

/// Two or more colours at even steps along the path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gradient {
    stops: [Rgb; Self::MAX_STOPS],
    count: usize,
}

impl Gradient {
    const MAX_STOPS: usize = 16;

    /// The gradient through these colours, or `None` if they are too few or too many.
    pub fn new(colours: &[Rgb]) -> Option<Self> {
        let mut stops = [Rgb::BLACK; Self::MAX_STOPS];
        stops.get_mut(..colours.len())?.copy_from_slice(colours);
        (colours.len() > 1).then_some(Self { stops, count: colours.len() })
    }

    pub fn at(&self, tint: f32) -> Rgb {
        let place = f64::from(tint).clamp(0.0, 1.0) * (self.count - 1) as f64;
        let before = (place as usize).min(self.count - 2);
        self.stops[before].mixed(self.stops[before + 1], place - before as f64)
    }
}

impl Value for Rgb {
    fn read(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let mut names = csscolorparser::NAMED_COLORS.entries();
        let named = names.find(|(name, _)| name.as_str().eq_ignore_ascii_case(text));
        let digits: Option<Vec<_>> =
            text.trim_start_matches('#').chars().map(|own| own.to_digit(16)).collect();
        match (named, digits.as_deref()) {
            (Some((_, &channels)), _) => Ok(Self(channels)),
            (_, Some(&[r, r2, g, g2, b, b2])) => {
                Ok(Self([16 * r + r2, 16 * g + g2, 16 * b + b2].map(|own| own as u8)))
            }
            (_, Some(&[r, g, b])) if text.starts_with('#') => {
                Ok(Self([r, g, b].map(|own| 17 * own as u8)))
            }
            _ => Err("a CSS colour name or #rrggbb".into()),
        }
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Value for Colour {
    fn read(text: &str) -> Result<Self, String> {
        let colours: Result<Vec<_>, _> =
            text.splitn(Gradient::MAX_STOPS + 1, ',').map(Rgb::read).collect();
        match colours.as_deref() {
            Ok(&[only]) => Ok(Self::Plain(only)),
            Ok(several) if let Some(gradient) = Gradient::new(several) => {
                Ok(Self::Gradient(gradient))
            }
            _ if text.trim().eq_ignore_ascii_case("axis") => Ok(Self::Axis),
            _ if text.trim().eq_ignore_ascii_case("child") => Ok(Self::Child),
            _ if text.trim().eq_ignore_ascii_case("pieces") => Ok(Self::Pieces),
            _ => Palette::read(text).map(Self::Scale).map_err(|words| {
                format!(
                    "{words}, axis, child, pieces, or up to {} CSS colour names or #rrggbb",
                    Gradient::MAX_STOPS
                )
            }),
        }
    }

    fn write(&self) -> String {
        match self {
            Self::Scale(palette) => palette.write(),
            Self::Gradient(Gradient { stops, count }) => joined(&stops[..*count], ","),
            Self::Plain(colour) => colour.to_string(),
            Self::Axis => "axis".into(),
            Self::Child => "child".into(),
            Self::Pieces => "pieces".into(),
        }
    }
}
