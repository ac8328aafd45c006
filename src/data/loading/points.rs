//! Reads a file of points, and sorts them along curves.

use super::{PointOrders, Progress, ProgressReader, content, truncate_notes};
use crate::data::dataset::{
    Body, Content, Dataset, DatasetHead, Points, ReadOptions, Reading, RealBox, Texts,
};
use crate::data::sorting::{LineKind, PointFile, PointLines, TableTop, sorted_numbers};
use crate::data::tabular::OmittedRows;
use crate::engine::error::{Error, Result};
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
    reading: Reading,
}

impl UnsortedPoints {
    /// Parses a file of points. If the options name no columns, the likeliest ones are read, and
    /// there are `dim` of them if that is given.
    pub fn read(
        options: &ReadOptions,
        file: Vec<u8>,
        dim: Option<usize>,
        progress: Progress,
    ) -> Result<Self> {
        let file = content(file)?;
        let examined = PointFile::examine(&file, options, dim)?;
        let (dim, bounds) = (examined.dim, options.bounds.as_ref());
        if let Some(bounds) = bounds {
            bounds.check_dim("bounds", dim)?;
        }
        let mut source = examined.lines(ProgressReader::new(&file, progress), bounds)?;
        let lines = Lines::read(&mut source, dim)?;
        source.total_weight()?;
        let (top, warnings) = source.finish();
        let mut notes = truncate_notes(warnings);
        notes.extend(lines.incomplete_rows.note(examined.row_noun(), "no coordinate, and no dot"));
        let (coordinates, points, body) = lines.into_points(top, bounds, dim);
        Ok(Self {
            coordinates,
            points,
            body,
            reading: Reading { notes, ..examined.reading.clone() },
        })
    }

    /// Sorts the points in each of `orders`, and returns the finished dataset.
    pub(super) fn sorted(self, options: ReadOptions, orders: PointOrders) -> Result<Dataset> {
        let Self { coordinates, mut points, mut body, reading } = self;
        for (key, order) in orders(points.dim())? {
            let numbers = sorted_numbers(&*order, &coordinates, points.dim());
            points.add_order(&mut body, key, &numbers);
        }
        let head = DatasetHead { options, content: Content::Points(points), reading };
        Ok(Dataset { head, body })
    }
}

/// A table's lines from its first row on, grouped by [`LineKind`].
#[derive(Default)]
struct Lines {
    coordinates: Vec<f64>,
    /// The coordinates in the file's units, if the rows do not show them.
    exact: Vec<f64>,
    weights: Vec<f64>,
    rows: StringArena,
    incomplete: StringArena,
    non_data: StringArena,
    /// The count and the first line number of the rows in `incomplete`.
    incomplete_rows: OmittedRows,
}

impl Lines {
    fn read(table: &mut PointLines, dim: usize) -> Result<Self> {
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
                    lines.exact.extend_from_slice(table.point_of_feature(line.number));
                    lines.weights.extend(table.weight());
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
        let mut body = Body::default();
        let exact_coordinates = body.add(self.exact.iter().map(|value| value.to_le_bytes()));
        let bounds = given_bounds.cloned().unwrap_or_else(|| self.scale_to_own_bounds(dim));
        let weights = self.weights.iter().map(|weight| weight.to_le_bytes());
        let singles = self.coordinates.iter().map(|&value| (value as f32).to_le_bytes());
        let points = Points {
            bounds,
            coordinates: body.add(singles),
            exact_coordinates,
            weights: (!self.weights.is_empty()).then(|| body.add(weights)),
            orders: Vec::new(),
            rows: self.rows.store_in(&mut body),
            style: top.style,
            top: top.lines,
            incomplete: self.incomplete.store_in(&mut body),
            non_data_lines: self.non_data.store_in(&mut body),
        };
        (self.coordinates, points, body)
    }

    /// Rescales the coordinates so that their bounding box becomes the unit cube. Returns that box.
    fn scale_to_own_bounds(&mut self, dim: usize) -> RealBox {
        let bounds = RealBox::around(&self.coordinates, dim);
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
