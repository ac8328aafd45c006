//! The flags and the row parsing that the commands which read a table have in common.

use clap::{Args, ValueEnum};

use super::failure::Failure;
use super::loaded::Numbering;
use crate::data::dataset::RealBox;
use crate::data::tabular::{ColumnNames, ColumnRequest, Dialect, Number};
use crate::engine::error::{Error, Result};
use crate::picture::settings::{Decimal, Value, read};

#[derive(Args)]
pub(super) struct Columns {
    /// The columns to read, by name or by number from 1; by default x,y,z or x1,x2,…, or index
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub columns: Vec<String>,
    /// The table's decimal mark, point or comma; the other then stands between thousands
    #[arg(long, value_name = "MARK", value_parser = decimal_mark)]
    pub decimal: Option<char>,
}

fn decimal_mark(word: &str) -> Result<char, String> {
    Decimal::read(word).map(Decimal::mark).map_err(|expected| format!("it is not {expected}"))
}

#[derive(Args)]
pub(super) struct Scaling {
    /// The lowest and the highest corner of the box that is scaled to the curve's cube, as -180,-90:180,90. The level is then by default the deepest with at most 2^32 cells a side, so a flat curve has indices of 64 bits; with -l 31 they fit a signed column
    #[arg(long, value_name = "CORNERS", allow_hyphen_values = true)]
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
    /// Parses `--bounds`, of any dimension. Returns `None` if the flag was not given.
    pub fn corners(&self) -> Result<Option<RealBox>> {
        read("bounds", self.bounds.as_deref().unwrap_or_default())
    }

    /// Parses `--bounds`, which must have `dim` axes. Returns `None` if the flag was not given.
    pub fn bounds(&self, dim: usize) -> Result<Option<RealBox>> {
        let bounds = self.corners()?;
        bounds.as_ref().map_or(Ok(()), |bounds| bounds.check_dim("--bounds", dim)).map(|()| bounds)
    }
}

impl Missing {
    /// Whether a point has all its coordinates. A missing one is an error unless such rows are
    /// kept.
    pub fn is_complete(self, point: &[f64], noun: &str, number: usize) -> Result<bool> {
        let is_complete = !point.iter().any(|value| value.is_nan());
        if !is_complete {
            self.allow(noun, number)?;
        }
        Ok(is_complete)
    }

    /// Returns an error for the incomplete row with this number, unless such rows are to be kept.
    /// `noun` is what the number counts, such as "line".
    pub fn allow(self, noun: &str, number: usize) -> Result<()> {
        match self {
            Self::Last => Ok(()),
            Self::Error => Err(Error::invalid(format!(
                "{noun} {number}: a coordinate is missing; --missing last keeps such rows"
            ))),
        }
    }
}

impl Columns {
    /// A request for `count` numbers from each row, from the columns given with `--columns`, or
    /// else from those with the `default` names.
    pub fn request<'a>(
        &'a self,
        count: usize,
        default: ColumnNames<'a>,
        is_real: bool,
    ) -> Result<ColumnRequest<'a>, Failure> {
        let chosen = self.columns.len();
        let is_enough = if matches!(default, ColumnNames::All) {
            chosen.is_multiple_of(count)
        } else {
            chosen == count
        };
        let dialect = Dialect::with_decimal_mark(self.decimal);
        match chosen {
            0 => Ok(ColumnRequest { count, names: default, is_real, dialect }),
            _ if is_enough => {
                Ok(ColumnRequest { is_real, ..ColumnRequest::reals(&self.columns, dialect) })
            }
            _ => Err(Failure::new(format!("--columns must name {count}, not {chosen}"))),
        }
    }

    /// A request for the columns that [`index_of`] needs: a point, a cell or a tile's vertices.
    pub fn request_for_index(
        &self,
        numbering: &Numbering,
        is_real: bool,
    ) -> Result<ColumnRequest<'_>, Failure> {
        let are_tiles = !is_real && numbering.grid_of_tiles.is_some();
        self.request(
            numbering.dim(),
            if are_tiles { ColumnNames::All } else { ColumnNames::Axes },
            is_real,
        )
    }
}

/// The index of the tile that a row identifies. The row is a real point if `is_real`, and otherwise
/// a cell or, if tiles share cells, a tile's vertices as `path --tiles` prints them.
pub(super) fn index_of(numbering: &Numbering, row: &[Number], is_real: bool) -> Result<u128> {
    let Numbering { cells, level, .. } = *numbering;
    let dim = numbering.dim();
    if is_real {
        return cells.index_of_point(level, &all(row, Number::real)?);
    }
    let Some(grid) = &numbering.grid_of_tiles else {
        let is_fraction =
            |number: &Number| number.real().is_ok_and(|value| 0.0 < value && value < 1.0);
        let hint =
            || if row.iter().any(is_fraction) { "; for points of [0, 1], give --real" } else { "" };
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

/// Converts every number in a row with `read`, and stops at the first error.
pub(super) fn all<T>(row: &[Number], read: impl Fn(&Number) -> Result<T>) -> Result<Vec<T>> {
    row.iter().map(read).collect()
}
