//! Reads a table of points, and sorts them along curves.

use super::{IncompleteRows, PointOrders, Progress, ProgressReader, truncate_notes};
use crate::data::dataset::{
    Body, Content, Dataset, DatasetHead, Points, ReadOptions, RealBox, Texts,
};
use crate::data::sorting::{LineKind, PointTable, TableTop, sorted_numbers};
use crate::data::tabular::{ColumnNames, ColumnRequest, NumericColumns};
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;
use crate::engine::words::grouped;

const MAX_POINTS: usize = 1 << 21;
const MAX_COORDINATES: usize = 1 << 24;

/// A table of points that has been read, but not yet put in any curve's order.
pub(crate) struct UnsortedPoints {
    /// The coordinates in the unit cube, which are sorted by. `points` has only `f32`s, for
    /// drawing.
    pub coordinates: Vec<f64>,
    pub points: Points,
    pub body: Body,
    /// The names of the columns that the user may choose from.
    offered: Vec<String>,
    /// The names of the columns that were read.
    chosen: Vec<String>,
    /// Warnings for the user about how the file was read.
    notes: Vec<String>,
}

impl UnsortedPoints {
    /// Parses a table of points. If the options name no columns, the likeliest ones are read.
    pub fn read(options: &ReadOptions, file: &[u8], progress: Progress) -> Result<Self> {
        let numeric = NumericColumns::new(file);
        let chosen = match &options.columns[..] {
            [] => numeric.as_ref().map_err(Error::clone)?.default_for_points(),
            given => given.to_vec(),
        };
        let dim = chosen.len();
        if dim > MAX_DIM {
            return Err(Error::limit(format!("{dim} columns are past the limit of {MAX_DIM}")));
        }
        let request =
            ColumnRequest { count: dim, names: ColumnNames::Chosen(&chosen), is_real: true };
        let bounds = options.bounds.as_ref();
        let mut table = PointTable::open(ProgressReader::new(file, progress), &request, bounds)?;
        if let Some(bounds) = bounds {
            bounds.check_dim("bounds", dim)?;
        }
        let lines = Lines::read(&mut table, dim)?;
        let (top, warnings) = table.finish();
        let mut notes = truncate_notes(warnings);
        notes.extend(lines.incomplete_rows.note("no coordinate, and no dot"));
        let (coordinates, points, body) = lines.into_points(top, bounds, dim);
        let offered = numeric.map_or(chosen.clone(), |numeric| numeric.all);
        Ok(Self { coordinates, points, body, offered, chosen, notes })
    }

    /// Sorts the points in each of `orders`, and returns the finished dataset.
    pub(super) fn sorted(self, options: ReadOptions, orders: PointOrders) -> Result<Dataset> {
        let Self { coordinates, mut points, mut body, offered, chosen, notes } = self;
        for (key, order) in orders(points.dim())? {
            let numbers = sorted_numbers(&*order, &coordinates, points.dim());
            points.orders.push((key, body.add(numbers.iter().map(|number| number.to_le_bytes()))));
        }
        let head =
            DatasetHead { options, content: Content::Points(points), offered, chosen, notes };
        Ok(Dataset { head, body })
    }
}

/// A table's lines from its first row on, grouped by [`LineKind`].
#[derive(Default)]
struct Lines {
    coordinates: Vec<f64>,
    rows: StringArena,
    incomplete: StringArena,
    non_data: StringArena,
    /// The count and the first line number of the rows in `incomplete`.
    incomplete_rows: IncompleteRows,
}

impl Lines {
    fn read(table: &mut PointTable, dim: usize) -> Result<Self> {
        let max_points = MAX_POINTS.min(MAX_COORDINATES / dim);
        let mut lines = Self::default();
        while let Some(line) = table.next_line()? {
            match line.kind {
                LineKind::Point if lines.rows.ends.len() == max_points => {
                    let limit = grouped(max_points as u128);
                    return Err(Error::limit(format!(
                        "there are more points than the limit of {limit}; `wellfolded sort` takes any number"
                    )));
                }
                LineKind::Point => {
                    lines.rows.add(&line.bytes);
                    lines.coordinates.extend_from_slice(table.point());
                }
                LineKind::Incomplete => {
                    lines.incomplete.add(&line.bytes);
                    lines.incomplete_rows.add(line.number);
                }
                LineKind::NonData => lines.non_data.add(&line.bytes),
            }
        }
        if lines.coordinates.is_empty() {
            return Err(Error::invalid("no row has all its coordinates"));
        }
        Ok(lines)
    }

    /// Returns the coordinates in the unit cube, and the points with the body that holds them.
    /// With `given_bounds`, the coordinates must have been scaled already.
    fn into_points(
        mut self,
        top: TableTop,
        given_bounds: Option<&RealBox>,
        dim: usize,
    ) -> (Vec<f64>, Points, Body) {
        let bounds = given_bounds.cloned().unwrap_or_else(|| self.scale_to_own_bounds(dim));
        let mut body = Body::default();
        let singles = self.coordinates.iter().map(|&value| (value as f32).to_le_bytes());
        let points = Points {
            bounds,
            coordinates: body.add(singles),
            orders: Vec::new(),
            rows: self.rows.store_in(&mut body),
            style: top.style.ok(),
            top: top.lines,
            incomplete: self.incomplete.store_in(&mut body),
            non_data_lines: self.non_data.store_in(&mut body),
        };
        (self.coordinates, points, body)
    }

    /// Rescales the coordinates so that their bounding box becomes the unit cube. Returns that box.
    fn scale_to_own_bounds(&mut self, dim: usize) -> RealBox {
        let mut bounds = RealBox::empty(dim);
        for point in self.coordinates.chunks(dim) {
            bounds.include(point.iter().copied());
        }
        for point in self.coordinates.chunks_mut(dim) {
            bounds.scale(point).expect("the bounds hold every point");
        }
        bounds
    }
}

/// Many strings in one buffer, which saves an allocation for each.
#[derive(Default)]
struct StringArena {
    bytes: Vec<u8>,
    /// The offset in `bytes` at which each string ends.
    ends: Vec<u32>,
}

impl StringArena {
    fn add(&mut self, text: &[u8]) {
        self.bytes.extend_from_slice(text);
        self.ends.push(self.bytes.len() as u32);
    }

    /// Copies the strings to the end of `body`, and returns their location.
    fn store_in(&self, body: &mut Body) -> Texts {
        body.add_texts(&self.bytes, &self.ends)
    }
}
