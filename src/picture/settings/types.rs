//! The written forms of ranges, slices, cuts, turns, boxes and vertices.

use super::value::{List, MAX_LIST_LEN, Value, split_exactly};
use crate::engine::words::joined;
use crate::picture::route::{CellLayer, IndexRange};

/// 2¹²⁸ in decimal, which is the only exclusive end of a range that does not fit in a `u128`.
const END_OF_ALL_INDICES: &str = "340282366920938463463374607431768211456";

/// A range is written `A..B`, which excludes B.
impl Value for IndexRange {
    fn read(text: &str) -> Result<Self, String> {
        let form = || String::from("two indices as in 10..20");
        let (first, end) = text.split_once("..").ok_or_else(form)?;
        let first = u128::read(first).map_err(|_| form())?;
        if end.trim() == END_OF_ALL_INDICES {
            return Ok(Self { first, last: u128::MAX });
        }
        match u128::read(end).map_err(|_| form())? {
            end if end < first => Err("in order: it ends before it starts".into()),
            0 => Ok(Self::EMPTY),
            end => Ok(Self { first, last: end - 1 }),
        }
    }

    fn write(&self) -> String {
        match self.last.checked_add(1) {
            Some(end) => format!("{}..{end}", self.first),
            None => format!("{}..{END_OF_ALL_INDICES}", self.first),
        }
    }
}

/// A range of indices at a given level, written `level:A..B`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LevelSection {
    pub level: u32,
    pub indices: IndexRange,
}

impl Value for LevelSection {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[level, indices]: [&str; 2]| {
            Some(Self { level: level.parse().ok()?, indices: IndexRange::read(indices).ok()? })
        };
        split_exactly(text, ':')
            .and_then(read)
            .ok_or("a level and two indices, as in 3:8..20".into())
    }

    fn write(&self) -> String {
        format!("{}:{}", self.level, self.indices.write())
    }
}

/// A restriction to the cells with one coordinate on one axis, written `axis:coordinate`. The axis
/// counts from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slice {
    pub axis: usize,
    pub coordinate: u64,
}

impl Slice {
    /// Converts the slice to a layer of cells, whose axis counts from 0. The slice's axis must be
    /// at least 1.
    pub fn layer(self) -> CellLayer {
        CellLayer { axis: self.axis - 1, coordinate: self.coordinate }
    }
}

impl Value for Slice {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[axis, coordinate]: [&str; 2]| {
            Some(Self { axis: axis.parse().ok()?, coordinate: coordinate.parse().ok()? })
        };
        split_exactly(text, ':').and_then(read).ok_or("an axis and a coordinate, as in 4:0".into())
    }

    fn write(&self) -> String {
        format!("{}:{}", self.axis, self.coordinate)
    }
}

/// A clipping plane, written `axis:fraction`, which hides whatever lies beyond that fraction of the
/// axis. The axis counts from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cut {
    pub axis: usize,
    pub fraction: f64,
}

impl Value for Cut {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[axis, fraction]: [&str; 2]| {
            let fraction =
                f64::read(fraction).ok().filter(|fraction| (0.0..=1.0).contains(fraction))?;
            Some(Self { axis: axis.parse().ok()?, fraction })
        };
        split_exactly(text, ':')
            .and_then(read)
            .ok_or("an axis and a share from 0 to 1, as in 3:0.5".into())
    }

    fn write(&self) -> String {
        format!("{}:{}", self.axis, self.fraction.write())
    }
}

/// A rotation that takes axis `from` towards axis `to`. Both axes count from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Turn {
    pub from: usize,
    pub to: usize,
    pub degrees: f64,
}

impl Value for Turn {
    fn read(text: &str) -> Result<Self, String> {
        let read = |[from, to, degrees]: [&str; 3]| {
            let degrees = f64::read(degrees).ok()?;
            Some(Self { from: from.parse().ok()?, to: to.parse().ok()?, degrees })
        };
        let turn = split_exactly(text, ':').and_then(read).filter(|turn| turn.from != turn.to);
        turn.ok_or("two different axes and an angle, as in 1:4:30".into())
    }

    fn write(&self) -> String {
        format!("{}:{}:{}", self.from, self.to, self.degrees.write())
    }
}

/// The lowest and the highest cell of a box, both included.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CellBox(pub Vec<u64>, pub Vec<u64>);

impl CellBox {
    /// The box with these `sides` whose lowest cell is as near to `low` as the `highest` coordinate
    /// of each axis allows. `None` if it does not fit anywhere.
    pub fn sized(low: &[u64], sides: &[u64], highest: impl Fn(usize) -> u64) -> Option<Self> {
        let mut placed = Self(Vec::new(), Vec::new());
        for (axis, (&low, side)) in low.iter().zip(sides).enumerate() {
            let beyond = side.checked_sub(1)?;
            placed.0.push(low.min(highest(axis).checked_sub(beyond)?));
            placed.1.push(placed.0[axis] + beyond);
        }
        (low.len() == sides.len()).then_some(placed)
    }

    /// The number of cells along each axis. The whole of an axis of 2⁶⁴ cells counts one less.
    pub fn sides(&self) -> Vec<u64> {
        self.0.iter().zip(&self.1).map(|(low, high)| (high - low).saturating_add(1)).collect()
    }

    pub fn holds(&self, cell: &[u64]) -> bool {
        self.0.iter().zip(&self.1).zip(cell).all(|((low, high), own)| (low..=high).contains(&own))
    }
}

impl Value for CellBox {
    fn read(text: &str) -> Result<Self, String> {
        let cell = |text: &str| List::read(text).ok().map(|List(coordinates)| coordinates);
        let read = |[low, high]: [&str; 2]| Some(Self(cell(low)?, cell(high)?));
        split_exactly(text, ':').and_then(read).ok_or("two corner cells, as in 3,3:8,10".into())
    }

    fn write(&self) -> String {
        let Self(low, high) = self;
        format!("{}:{}", joined(low, ","), joined(high, ","))
    }
}

/// How many cells a box has along each axis.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sides(pub Vec<u64>);

impl Value for Sides {
    fn read(text: &str) -> Result<Self, String> {
        let sides = text.splitn(MAX_LIST_LEN, ['x', 'X', '×', '*']).map(u64::read);
        sides
            .collect::<Result<_, _>>()
            .map(Self)
            .map_err(|_| "a size as in 100x63 or 40x30x20".into())
    }

    fn write(&self) -> String {
        joined(&self.0, "x")
    }
}

/// The value of the `vertices` setting: the points that the shape's vertices are mapped to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Vertices {
    /// The regular simplex, with the name that the user gave for it, such as "tetrahedron".
    Regular(&'static str),
    Points(Vec<Vec<f64>>),
}

impl Value for Vertices {
    fn read(text: &str) -> Result<Self, String> {
        const PRESETS: [&str; 3] = ["equilateral", "tetrahedron", "regular"];
        if let Some(name) = PRESETS.iter().find(|name| name.eq_ignore_ascii_case(text.trim())) {
            return Ok(Self::Regular(name));
        }
        let point = |text: &str| List::read(text).ok().map(|List(coordinates)| coordinates);
        let points: Option<_> = text.splitn(MAX_LIST_LEN, ';').map(point).collect();
        let expected = || format!("{} or points as in 0,0;2,0;1,1", PRESETS.join(", "));
        points.map(Self::Points).ok_or_else(expected)
    }

    fn write(&self) -> String {
        let written = |point: &Vec<f64>| joined(point.iter().map(f64::write), ",");
        match self {
            Self::Regular(name) => (*name).into(),
            Self::Points(points) => joined(points.iter().map(written), ";"),
        }
    }
}
