//! Works out how to read a file of points, whatever its format.

use std::io::Read;

use super::point_lines::PointLines;
use crate::data::dataset::{FileStyle, NonDataLine, ReadOptions, Reading, RealBox};
use crate::data::formats::features::{self, AXES};
use crate::data::formats::{FileFormat, Records, has_extension, ply};
use crate::data::tabular::{
    ColumnRequest, Dialect, Expected, NumericColumns, Survey, Table, columns_in_words,
};
use crate::engine::error::{Error, Result};
use crate::engine::notation::MAX_DIM;

/// The most vertices of a PLY file that are read.
const MAX_VERTICES: usize = 1 << 21;

/// A file of points whose format and columns have been decided.
pub(crate) struct PointFile<'a> {
    pub reading: Reading,
    pub dim: usize,
    /// The column of each coordinate, and then any of weights.
    columns: Vec<String>,
    source: Source<'a>,
}

enum Source<'a> {
    /// A table, whose rows have yet to be read.
    Table(Dialect),
    Records(Records<'a>),
}

impl<'a> PointFile<'a> {
    /// Examines a file. Of a table, its start will do. If the options name no columns, the likeliest
    /// ones are chosen, and there are `dim` of them if that is given.
    pub fn examine(file: &'a [u8], options: &ReadOptions, dim: Option<usize>) -> Result<Self> {
        if options.columns.len() > MAX_DIM {
            let count = options.columns.len();
            return Err(Error::limit(format!("{count} columns are past the limit of {MAX_DIM}")));
        }
        let axes = |usual: usize| match &options.columns[..] {
            [] => AXES.iter().take(dim.unwrap_or(usual).max(1)).map(|&axis| axis.into()).collect(),
            given => given.to_vec(),
        };
        let with_weights = |chosen: &[String]| [chosen, options.weights.as_slice()].concat();
        match FileFormat::of(&options.file, file)? {
            FileFormat::Table => Self::of_table(file, options, dim),
            FileFormat::GeoJson => {
                let text = str::from_utf8(file).map_err(|error| {
                    Error::invalid(format!(
                        "GeoJSON must be in UTF-8, and byte {} is not",
                        error.valid_up_to()
                    ))
                })?;
                let chosen = axes(2);
                let columns = with_weights(&chosen);
                let records = features::read(text.trim_start_matches('\u{feff}'), &columns)?;
                Ok(Self::of_records(
                    "GeoJSON, each feature at the middle of its box",
                    records,
                    chosen,
                    columns,
                ))
            }
            FileFormat::Ply => {
                let chosen = axes(3);
                let columns = with_weights(&chosen);
                let records = ply::read(file, &columns, MAX_VERTICES)?;
                Ok(Self::of_records("the vertices of a PLY file", records, chosen, columns))
            }
        }
    }

    fn of_records(
        summary: &str,
        records: Records<'a>,
        chosen: Vec<String>,
        columns: Vec<String>,
    ) -> Self {
        let offered = records.offered.clone();
        let dim = chosen.len();
        let reading = Reading { summary: summary.into(), offered, chosen, ..Reading::default() };
        Self { reading, dim, columns, source: Source::Records(records) }
    }

    fn of_table(start: &[u8], options: &ReadOptions, dim: Option<usize>) -> Result<Self> {
        let ReadOptions { columns: given, weights, decimal_mark, .. } = options;
        let names = [given, weights.as_slice()].concat();
        let expected = Expected {
            names: &names,
            decimal_mark: *decimal_mark,
            are_points: given.len() != 1 && dim != Some(1),
        };
        let survey = Survey::new(start, expected);
        let numeric = survey.as_ref().map(NumericColumns::new);
        // The further columns of a point cloud are colours and normals.
        let is_cloud = has_extension(&options.file, &["xyz", "xyzn", "xyzrgb", "pts"]);
        let chosen = match (&given[..], &numeric) {
            ([], Ok(numeric)) => {
                numeric.default_for_points(dim.or(is_cloud.then_some(3)), weights.as_deref())?
            }
            ([], Err(error)) => return Err((*error).clone()),
            _ => given.clone(),
        };
        let mut columns = Vec::new();
        let mut has_shapes = false;
        for name in &chosen {
            let of_shapes = numeric.as_ref().ok().and_then(|numeric| numeric.dim_of_shapes(name));
            has_shapes |= of_shapes.is_some();
            let axes = of_shapes
                .map_or(1, |own| dim.filter(|_| chosen.len() == 1).map_or(own, |dim| dim.min(own)));
            columns.extend(std::iter::repeat_n(name.clone(), axes));
        }
        let dim = columns.len();
        columns.extend(weights.clone());
        // A table without rows cannot be surveyed, but can still be sorted by named columns.
        let dialect = match &survey {
            Ok(survey) => survey.dialect(&columns)?,
            Err(_) => Dialect::with_decimal_mark(*decimal_mark).clone(),
        };
        let what = if has_shapes { "shapes, each at the middle of its box," } else { "points," };
        let reading = Reading {
            summary: format!("{what} from {}", columns_in_words(&chosen)),
            remedy: given.is_empty().then(|| "--columns chooses others".into()),
            offered: numeric.map_or(chosen.clone(), |numeric| numeric.all),
            chosen,
            ..Reading::default()
        };
        Ok(Self { reading, dim, columns, source: Source::Table(dialect) })
    }

    /// What the number of a row counts, for messages.
    pub fn row_noun(&self) -> &'static str {
        match &self.source {
            Source::Table(_) => "line",
            Source::Records(records) => records.noun,
        }
    }

    /// Starts to read the rows with their text. `file` must give the file from its start. If
    /// `bounds` are given, points are scaled from them to the unit cube.
    pub fn lines(
        &'a self,
        file: impl Read + 'a,
        bounds: Option<&'a RealBox>,
    ) -> Result<PointLines<'a>> {
        let shape = (self.dim, self.columns.len());
        Ok(match &self.source {
            Source::Table(dialect) => {
                let table =
                    Table::open_to_copy(file, &ColumnRequest::reals(&self.columns, dialect))?;
                PointLines::of_table(table, shape, bounds)
            }
            Source::Records(records) => {
                let header = NonDataLine { bytes: self.columns.join(",").into(), is_header: true };
                let has_header = matches!(records.style, FileStyle::Rows(_));
                PointLines::of_records(
                    records,
                    Vec::from_iter(has_header.then_some(header)),
                    shape,
                    bounds,
                )
            }
        })
    }
}
