//! Finds the point that stands for a shape, which is the middle of its bounding box, and reads
//! shapes in well-known text (WKT).

use arrayvec::ArrayVec;
use wkt::Wkt;
use wkt::types::{Coord, Polygon};

use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// The most axes that a shape has.
pub(crate) const MAX_AXES: usize = 3;
/// The deepest that brackets may be nested, since the parser recurses into collections.
const MAX_DEPTH: usize = 32;
const KEYWORDS: [&str; 5] = ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION"];

/// The bounding box of a shape, which grows as its positions are added.
#[derive(Default)]
pub(crate) struct ShapeBox {
    /// The least and the greatest coordinate on each axis that any position has had.
    sides: ArrayVec<[f64; 2], MAX_AXES>,
}

impl ShapeBox {
    pub(super) fn include(&mut self, position: impl IntoIterator<Item = f64>) {
        for (axis, value) in position.into_iter().take(MAX_AXES).enumerate() {
            match self.sides.get_mut(axis) {
                Some([low, high]) => (*low, *high) = (low.min(value), high.max(value)),
                None => self.sides.push([value; 2]),
            }
        }
    }

    /// The number of axes that the shape has, which is 0 if it is empty.
    pub fn dim(&self) -> usize {
        self.sides.len()
    }

    /// The middle of the box on an axis, or NaN if the shape lacks that axis.
    pub fn middle(&self, axis: usize) -> f64 {
        self.sides.get(axis).map_or(f64::NAN, |&[low, high]| low.midpoint(high))
    }

    /// Parses a shape in WKT.
    pub fn of_wkt(text: &str) -> Result<Self> {
        let fault =
            |cause| Error::invalid(format!("{} is not a shape in WKT: {cause}", quoted(text)));
        let mut depth = 0_usize;
        for byte in text.bytes() {
            depth = (depth + usize::from(byte == b'(')).saturating_sub(usize::from(byte == b')'));
            if depth > MAX_DEPTH {
                return Err(fault("its brackets are nested too deeply"));
            }
        }
        let mut bounds = Self::default();
        bounds.include_wkt(&without_srid(text).parse().map_err(fault)?);
        if !bounds.sides.as_flattened().iter().all(|value| value.is_finite()) {
            return Err(fault("a coordinate is out of range"));
        }
        Ok(bounds)
    }

    fn include_wkt(&mut self, shape: &Wkt<f64>) {
        fn corners(polygon: &Polygon<f64>) -> impl Iterator<Item = &Coord<f64>> {
            polygon.rings().iter().flat_map(|ring| ring.coords())
        }
        let positions: Vec<&Coord<f64>> = match shape {
            Wkt::Point(point) => point.coord().into_iter().collect(),
            Wkt::LineString(line) => line.coords().iter().collect(),
            Wkt::Polygon(polygon) => corners(polygon).collect(),
            Wkt::MultiPoint(all) => all.points().iter().filter_map(|point| point.coord()).collect(),
            Wkt::MultiLineString(all) => {
                all.line_strings().iter().flat_map(|line| line.coords()).collect()
            }
            Wkt::MultiPolygon(all) => all.polygons().iter().flat_map(corners).collect(),
            Wkt::GeometryCollection(all) => {
                for member in all.geometries() {
                    self.include_wkt(member);
                }
                Vec::new()
            }
        };
        for Coord { x, y, z, .. } in positions {
            self.include([*x, *y].into_iter().chain(*z));
        }
    }
}

/// Whether a field starts and ends as a shape in WKT does. It may still be malformed.
pub(crate) fn looks_like_wkt(field: &str) -> bool {
    let text = without_srid(field);
    let starts_with = |keyword: &&str| {
        text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
    };
    let has_positions =
        text.ends_with(')') && text.contains(|letter: char| letter.is_ascii_digit());
    KEYWORDS.iter().any(starts_with) && (has_positions || text.ends_with(" EMPTY"))
}

/// Removes the `SRID=4326;` that PostGIS writes before a shape.
fn without_srid(text: &str) -> &str {
    text.strip_prefix("SRID=").and_then(|rest| rest.split_once(';')).map_or(text, |(_, rest)| rest)
}
