//! The written form of each kind of setting.

use super::{Fixed, Palette};
use crate::scene::Rgb;
use crate::words::joined;

/// Bounds the work that one setting can cause.
const LONGEST_LIST: usize = 256;

pub(crate) trait Value: Sized {
    /// An error completes the sentence "… is not".
    fn read(text: &str) -> Result<Self, String>;
    fn write(&self) -> String;
}

impl Value for String {
    fn read(text: &str) -> Result<Self, String> {
        Ok(text.into())
    }

    fn write(&self) -> String {
        self.clone()
    }
}

macro_rules! whole_numbers {
    ($($type:ty),*) => {$(
        impl Value for $type {
            fn read(text: &str) -> Result<Self, String> {
                text.trim().parse().map_err(|error: std::num::ParseIntError| match error.kind() {
                    std::num::IntErrorKind::PosOverflow => "within the limit: it is too large".into(),
                    _ => "a whole number from 0".into(),
                })
            }

            fn write(&self) -> String {
                self.to_string()
            }
        }
    )*};
}

whole_numbers!(u32, u64, u128);

impl Value for f64 {
    fn read(text: &str) -> Result<Self, String> {
        text.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or("a number".into())
    }

    fn write(&self) -> String {
        if self.abs() < 1e6 { (self + 0.0).to_string() } else { format!("{self:e}") }
    }
}

impl Value for Fixed {
    fn read(text: &str) -> Result<Self, String> {
        Self::parse(text.trim()).ok_or("a decimal between -1000 and 1000".into())
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

/// Values separated by commas or spaces.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct List<T>(pub Vec<T>);

impl<T: Value> Value for List<T> {
    fn read(text: &str) -> Result<Self, String> {
        let items = text.split([',', ' ']).filter(|item| !item.is_empty());
        if !(1..=LONGEST_LIST).contains(&items.clone().count()) {
            return Err(format!("a list of 1 to {LONGEST_LIST} items"));
        }
        let items: Result<_, _> = items.map(T::read).collect();
        items.map(Self).map_err(|expected| format!("a list in which each item is {expected}"))
    }

    fn write(&self) -> String {
        joined(self.0.iter().map(T::write), ",")
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pair<T>(pub T, pub T);

impl<T: Value> Value for Pair<T> {
    fn read(text: &str) -> Result<Self, String> {
        let pair =
            parts(text, ',').and_then(|[a, b]| Some(Self(T::read(a).ok()?, T::read(b).ok()?)));
        pair.ok_or("two numbers with a comma between them".into())
    }

    fn write(&self) -> String {
        format!("{},{}", self.0.write(), self.1.write())
    }
}

fn parts<const N: usize>(text: &str, separator: char) -> Option<[&str; N]> {
    text.splitn(N + 1, separator).map(str::trim).collect::<Vec<_>>().try_into().ok()
}

/// `A..B`. It is held with its last index, because B may be 2¹²⁸.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct IndexRange {
    pub first: u128,
    pub last: u128,
}

impl IndexRange {
    const ALL_INDICES: &str = "340282366920938463463374607431768211456";
}

impl Value for IndexRange {
    fn read(text: &str) -> Result<Self, String> {
        let form = || String::from("two indices as in 10..20");
        let (first, end) = text.split_once("..").ok_or_else(form)?;
        let first = u128::read(first).map_err(|_| form())?;
        if end.trim() == Self::ALL_INDICES {
            return Ok(Self { first, last: u128::MAX });
        }
        match u128::read(end).map_err(|_| form())? {
            end if end < first => Err("in order: it ends before it starts".into()),
            0 => Ok(Self { first: 1, last: 0 }),
            end => Ok(Self { first, last: end - 1 }),
        }
    }

    fn write(&self) -> String {
        let end = self.last.checked_add(1).map_or(Self::ALL_INDICES.into(), |end| end.to_string());
        format!("{}..{end}", self.first)
    }
}

/// `axis:coordinate`, the axis from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slice {
    pub axis: usize,
    pub coordinate: u64,
}

impl Value for Slice {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[axis, at]: [&str; 2]| {
            Some(Self { axis: axis.parse().ok()?, coordinate: at.parse().ok()? })
        };
        parts(text, ':').and_then(read).ok_or("an axis and a coordinate, as in 4:0".into())
    }

    fn write(&self) -> String {
        format!("{}:{}", self.axis, self.coordinate)
    }
}

/// A rotation that takes axis `from` towards axis `to`, both from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Turn {
    pub from: usize,
    pub to: usize,
    pub degrees: f64,
}

impl Value for Turn {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[from, to, degrees]: [&str; 3]| {
            Some(Self {
                from: from.parse().ok()?,
                to: to.parse().ok()?,
                degrees: f64::read(degrees).ok()?,
            })
        };
        let turn = parts(text, ':').and_then(read).filter(|turn| turn.from != turn.to);
        turn.ok_or("two different axes and an angle, as in 1:4:30".into())
    }

    fn write(&self) -> String {
        format!("{}:{}:{}", self.from, self.to, self.degrees.write())
    }
}

/// Two opposite cells of a box, both included.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CellBox(pub Vec<u64>, pub Vec<u64>);

impl Value for CellBox {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[a, b]: [&str; 2]| Some(Self(List::read(a).ok()?.0, List::read(b).ok()?.0));
        parts(text, ':').and_then(read).ok_or("two corner cells, as in 3,3:8,10".into())
    }

    fn write(&self) -> String {
        format!("{}:{}", joined(&self.0, ","), joined(&self.1, ","))
    }
}

/// Where the vertices of the shape go.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Vertices {
    /// The regular simplex, under one of its names.
    Regular(&'static str),
    Points(Vec<Vec<f64>>),
}

impl Value for Vertices {
    fn read(text: &str) -> Result<Self, String> {
        const PRESETS: [&str; 3] = ["equilateral", "tetrahedron", "regular"];
        if let Some(name) = PRESETS.iter().find(|name| name.eq_ignore_ascii_case(text.trim())) {
            return Ok(Self::Regular(name));
        }
        let points = text.splitn(LONGEST_LIST, ';').map(|point| Some(List::read(point).ok()?.0));
        let expected = || format!("{} or points as in 0,0;2,0;1,1", PRESETS.join(", "));
        points.collect::<Option<_>>().map(Self::Points).ok_or_else(expected)
    }

    fn write(&self) -> String {
        match self {
            Self::Regular(name) => (*name).into(),
            Self::Points(points) => {
                joined(points.iter().map(|point| List(point.clone()).write()), ";")
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Colour {
    Scale(Palette),
    Plain(Rgb),
}

impl Value for Colour {
    fn read(text: &str) -> Result<Self, String> {
        let hex = text.trim().trim_start_matches('#');
        match u32::from_str_radix(hex, 16).map(u32::to_be_bytes) {
            Ok([_, r, g, b]) if hex.len() == 6 => Ok(Self::Plain(Rgb([r, g, b]))),
            _ => Palette::read(text).map(Self::Scale).map_err(|words| words + ", or #rrggbb"),
        }
    }

    fn write(&self) -> String {
        match self {
            Self::Scale(palette) => palette.write(),
            Self::Plain(colour) => colour.to_string(),
        }
    }
}

/// A unit's name and its length in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit(pub &'static str, pub f64);

impl Unit {
    pub const MM: Self = Self("mm", 1.0);
    pub const PX: Self = Self("px", 25.4 / 96.0);
    const ALL: [Self; 5] =
        [Self::MM, Self("cm", 10.0), Self("in", 25.4), Self("pt", 25.4 / 72.0), Self::PX];
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Length(pub f64, pub Unit);

impl Length {
    pub fn millimetres(self) -> f64 {
        self.0 * self.1.1
    }
}

impl Value for Length {
    fn read(text: &str) -> Result<Self, String> {
        let text = text.trim().to_ascii_lowercase();
        let read = |unit: &Unit| Some(Self(f64::read(text.strip_suffix(unit.0)?).ok()?, *unit));
        let length =
            Unit::ALL.iter().find_map(read).filter(|length| (1e-3..=1e6).contains(&length.0));
        length.ok_or(
            "a length with a unit, as in 100mm: 0.001 to 1000000 mm, cm, in, pt or px".into(),
        )
    }

    fn write(&self) -> String {
        format!("{}{}", self.0, self.1.0)
    }
}

/// The longest side, or with a `width`, the height of a page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    pub width: Option<f64>,
    pub side: Length,
}

impl Size {
    pub fn aspect(self) -> Option<f64> {
        self.width.map(|width| width / self.side.0)
    }

    pub fn longest(self) -> Length {
        Length(self.side.0.max(self.width.unwrap_or(0.0)), self.side.1)
    }
}

impl Value for Size {
    fn read(text: &str) -> Result<Self, String> {
        let page = text.split_once(['x', '×']).and_then(|(width, height)| {
            let side = Length::read(height).ok()?;
            let width =
                f64::read(width).ok().filter(|width| (0.01..=100.0).contains(&(width / side.0)))?;
            Some(Self { width: Some(width), side })
        });
        page.map_or_else(|| Length::read(text).map(|side| Self { width: None, side }), Ok)
    }

    fn write(&self) -> String {
        self.width.map_or(String::new(), |width| format!("{width}x")) + &self.side.write()
    }
}
