//! What the commands that read a table want of its rows.

use clap::{Args, ValueEnum};

use super::failure::Failure;
use super::loaded::Numbering;
use crate::data::dataset::Corners;
use crate::data::tabular::{Names, Number, Request};
use crate::engine::error::{Error, Result};
use crate::picture::settings::read;

#[derive(Args)]
pub(super) struct Columns {
    /// The columns to read, by name or by number from 1; by default x,y,z or x1,x2,…, or index
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub columns: Vec<String>,
}

#[derive(Args)]
pub(super) struct Scaling {
    /// The lowest and the highest corner of the box that is scaled to the curve's cube
    #[arg(long, value_name = "-180,-90:180,90", allow_hyphen_values = true)]
    pub bounds: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Missing {
    /// Stop, and name its line
    Error,
    /// Keep it: after all others, or with an empty index
    Last,
}

impl Scaling {
    pub fn bounds(&self, dim: usize) -> Result<Option<Corners>> {
        let bounds: Option<Corners> = read("bounds", self.bounds.as_deref().unwrap_or_default())?;
        bounds.as_ref().map_or(Ok(()), |bounds| bounds.check_dim("--bounds", dim)).map(|()| bounds)
    }
}

impl Missing {
    /// Whether a point has all its coordinates.
    pub fn is_whole(self, point: &[f64], line: usize) -> Result<bool> {
        let is_whole = !point.iter().any(|value| value.is_nan());
        if !is_whole {
            self.allow(line)?;
        }
        Ok(is_whole)
    }

    /// Accepts the row on a line that lacks a coordinate, or else returns the error for it.
    pub fn allow(self, line: usize) -> Result<()> {
        match self {
            Self::Last => Ok(()),
            Self::Error => Err(Error::invalid(format!(
                "line {line}: a coordinate is missing; --missing last keeps such rows"
            ))),
        }
    }
}

impl Columns {
    /// For rows of `count` numbers, which go by these names unless others were chosen.
    pub fn request<'a>(
        &'a self,
        count: usize,
        usual: Names<'a>,
        is_real: bool,
    ) -> Result<Request<'a>, Failure> {
        let chosen = self.columns.len();
        let is_enough = if matches!(usual, Names::All) {
            chosen.is_multiple_of(count)
        } else {
            chosen == count
        };
        match chosen {
            0 => Ok(Request { count, names: usual, is_real }),
            _ if is_enough => {
                Ok(Request { count: chosen, names: Names::Chosen(&self.columns), is_real })
            }
            _ => Err(Failure::new(format!("--columns must name {count}, not {chosen}"))),
        }
    }

    /// For rows that [`index_of`] takes.
    pub fn request_for_index(
        &self,
        numbering: &Numbering,
        is_real: bool,
    ) -> Result<Request<'_>, Failure> {
        let are_tiles = !is_real && numbering.grid_of_tiles.is_some();
        self.request(numbering.dim(), if are_tiles { Names::All } else { Names::Axes }, is_real)
    }
}

/// The row is a real point, a cell, or where tiles share cells, a tile as `path --tiles` prints it.
pub(super) fn index_of(numbering: &Numbering, row: &[Number], is_real: bool) -> Result<u128> {
    let Numbering { cells, level, .. } = *numbering;
    let dim = numbering.dim();
    if is_real {
        return cells.index_of_point(level, &all(row, Number::real)?);
    }
    let Some(grid) = &numbering.grid_of_tiles else {
        let is_a_share =
            |number: &Number| number.real().is_ok_and(|value| 0.0 < value && value < 1.0);
        let hint =
            || if row.iter().any(is_a_share) { "; for points of [0, 1], give --real" } else { "" };
        let cell: Vec<u64> = all(row, Number::whole)
            .map_err(|error| Error::invalid(format!("{error}{}", hint())))?;
        return cells.index(level, &cell);
    };
    if row.len() <= dim {
        return Err(Error::invalid(
            "this curve's tiles share cells, so give a point with --real, or a line of `path --tiles`",
        ));
    }
    let vertices: Vec<_> = all(row, Number::signed)?.chunks(dim).map(Vec::from).collect();
    grid.index_of_tile(&vertices)
}

/// Reads every number in the same way.
pub(super) fn all<T>(row: &[Number], read: impl Fn(&Number) -> Result<T>) -> Result<Vec<T>> {
    row.iter().map(read).collect()
}
