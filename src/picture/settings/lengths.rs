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
    /// The radius of a common fineliner's tip.
    pub const FINELINER_RADIUS: Self = Self(0.15, Unit::MM);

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

/// A length that may also be zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Gap(pub Length);

impl Gap {
    pub fn millimetres(self) -> f64 {
        self.0.millimetres()
    }
}

impl Value for Gap {
    fn read(text: &str) -> Result<Self, String> {
        let in_unit = |unit: Unit| text.trim().strip_suffix(unit.name);
        let amount = Unit::ALL.into_iter().find_map(in_unit).unwrap_or(text);
        if f64::read(amount) == Ok(0.0) {
            Ok(Self(Length(0.0, Unit::MM)))
        } else {
            Length::read(text).map(Self)
        }
    }

    fn write(&self) -> String {
        self.0.write()
    }
}

/// The pages that have names, each with its width and height upright, in millimetres.
const PAGES: [(&str, [f64; 2]); 10] = [
    ("a0", [841.0, 1189.0]),
    ("a1", [594.0, 841.0]),
    ("a2", [420.0, 594.0]),
    ("a3", [297.0, 420.0]),
    ("a4", [210.0, 297.0]),
    ("a5", [148.0, 210.0]),
    ("a6", [105.0, 148.0]),
    ("letter", [215.9, 279.4]),
    ("legal", [215.9, 355.6]),
    ("tabloid", [279.4, 431.8]),
];

/// The size of an export: either its longest side, or the width and the height of a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    /// The page's width, in the unit of `side`, or `None` if only the longest side is given.
    pub width: Option<f64>,
    /// The page's height if `width` is given, and otherwise the export's longest side.
    pub side: Length,
}

impl Size {
    /// The default size of an SVG. A PNG with no size is laid out at this size too, since pixels have
    /// no physical size.
    pub const OF_DRAWING: Self = Self { width: None, side: Length(160.0, Unit::MM) };

    pub const OF_MODEL: Self = Self { width: None, side: Length(100.0, Unit::MM) };

    /// The page's width divided by its height, or `None` if only the longest side is given.
    pub fn aspect(self) -> Option<f64> {
        let Length(height, _) = self.side;
        self.width.map(|width| width / height)
    }

    pub fn longest(self) -> Length {
        let Length(side, unit) = self.side;
        Length(self.width.map_or(side, |width| width.max(side)), unit)
    }

    /// Parses the name of a page, such as `A4` or `letter-landscape`.
    fn read_name(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_lowercase();
        let turned = text.strip_suffix("landscape").map(|name| name.trim_end_matches(['-', ' ']));
        let &(_, [short, long]) =
            PAGES.iter().find(|(name, _)| *name == turned.unwrap_or(&text))?;
        let [width, height] = if turned.is_some() { [long, short] } else { [short, long] };
        Some(Self { width: Some(width), side: Length(height, Unit::MM) })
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
        match Self::read_name(text).or_else(|| Self::read_page(text)) {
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
