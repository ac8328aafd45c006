//! Physical lengths and page sizes, for exports.

use std::ops::RangeInclusive;

use super::Value;

/// The allowed range of a length's number, whatever its unit.
const AMOUNTS: RangeInclusive<f64> = 1e-3..=1e6;
/// The allowed ratios of a page's width to its height.
const ASPECTS: RangeInclusive<f64> = 0.01..=100.0;

/// A unit of length, with its suffix and its size in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit {
    pub name: &'static str,
    pub millimetres: f64,
}

impl Unit {
    pub const MM: Self = Self { name: "mm", millimetres: 1.0 };
    pub const PX: Self = Self { name: "px", millimetres: 25.4 / 96.0 };
    const ALL: [Self; 5] = [
        Self::MM,
        Self { name: "cm", millimetres: 10.0 },
        Self { name: "in", millimetres: 25.4 },
        Self { name: "pt", millimetres: 25.4 / 72.0 },
        Self::PX,
    ];
}

/// A physical length, as a number and a unit, such as `100mm`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Length(pub f64, pub Unit);

impl Length {
    pub fn millimetres(self) -> f64 {
        let Self(amount, unit) = self;
        amount * unit.millimetres
    }
}

impl Value for Length {
    fn read(text: &str) -> Result<Self, String> {
        let text = text.trim().to_ascii_lowercase();
        let in_unit = |unit: Unit| {
            let amount = f64::read(text.strip_suffix(unit.name)?).ok()?;
            AMOUNTS.contains(&amount).then_some(Self(amount, unit))
        };
        let form = "a length with a unit, as in 100mm: 0.001 to 1000000 mm, cm, in, pt or px";
        Unit::ALL.into_iter().find_map(in_unit).ok_or(form.into())
    }

    fn write(&self) -> String {
        let Self(amount, unit) = self;
        format!("{amount}{}", unit.name)
    }
}

/// The size of an export: either its longest side, or the width and the height of a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    /// The page's width, in the unit of `side`, or `None` if only the longest side is given.
    pub width: Option<f64>,
    /// The page's height if `width` is given, and otherwise the export's longest side.
    pub side: Length,
}

impl Size {
    /// The page's width divided by its height, or `None` if only the longest side is given.
    pub fn aspect(self) -> Option<f64> {
        let Length(height, _) = self.side;
        self.width.map(|width| width / height)
    }

    pub fn longest(self) -> Length {
        let Length(side, unit) = self.side;
        Length(self.width.map_or(side, |width| width.max(side)), unit)
    }

    /// Parses a page size such as `1600x900px`. Returns `None` if it is malformed or too elongated.
    fn read_page(text: &str) -> Option<Self> {
        let (width, height) = text.split_once(['x', '×'])?;
        let page = Self { width: Some(f64::read(width).ok()?), side: Length::read(height).ok()? };
        ASPECTS.contains(&page.aspect()?).then_some(page)
    }
}

impl Value for Size {
    fn read(text: &str) -> Result<Self, String> {
        match Self::read_page(text) {
            Some(page) => Ok(page),
            None => Ok(Self { width: None, side: Length::read(text)? }),
        }
    }

    fn write(&self) -> String {
        match self.width {
            Some(width) => format!("{width}x{}", self.side.write()),
            None => self.side.write(),
        }
    }
}
