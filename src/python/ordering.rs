//! The order of real points, which is the one that `wellfolded sort` gives to a table's rows.

use numpy::ndarray::ArrayView2;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;

use super::arrays::in_row;
use crate::data::dataset::RealBox;
use crate::data::sorting::sorted_numbers;
use crate::engine::error::{Error, Result};
use crate::engine::words::grouped;
use crate::picture::Settings;
use crate::picture::path::loading::point_order;

/// The numbers of the rows of `points` in the order of the path that `query` gives, as in a link.
#[pyfunction]
pub(super) fn order<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<f64>,
    query: &str,
) -> Result<Bound<'py, PyArray1<u32>>> {
    let settings = Settings::from_query(query)?;
    let points = points.as_array();
    if points.nrows() > u32::MAX as usize {
        let limit = grouped(u32::MAX.into());
        return Err(Error::limit(format!("there are more points than the limit of {limit}")));
    }
    let numbers = py.detach(|| {
        let order = point_order(&settings, points.ncols())?;
        let coordinates = in_unit_cube(points, settings.bounds.clone())?;
        Ok::<_, Error>(sorted_numbers(&order, &coordinates, points.ncols()))
    })?;
    Ok(numbers.into_pyarray(py))
}

/// The coordinates of the cells in which the path that `query` gives puts the rows of `points`.
#[pyfunction]
pub(super) fn cells_of<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<f64>,
    query: &str,
) -> Result<Bound<'py, PyArray1<u64>>> {
    let settings = Settings::from_query(query)?;
    let points = points.as_array();
    let order = point_order(&settings, points.ncols())?;
    let cells =
        py.detach(|| in_unit_cube(points, settings.bounds.clone()).map(|own| order.cells(&own)))?;
    Ok(cells.into_pyarray(py))
}

/// The points' coordinates, scaled from `bounds` or else from their bounding box.
fn in_unit_cube(points: ArrayView2<f64>, bounds: Option<RealBox>) -> Result<Vec<f64>> {
    let dim = points.ncols();
    let mut coordinates: Vec<_> = points.iter().copied().collect();
    if let Some(place) = coordinates.iter().position(|value| !value.is_finite()) {
        let fault = Error::invalid(format!("{} is not a finite number", coordinates[place]));
        return Err(in_row(place / dim, fault));
    }
    let bounds = bounds.unwrap_or_else(|| RealBox::around(&coordinates, dim));
    bounds.check_dim("bounds", dim)?;
    for (row, point) in coordinates.chunks_mut(dim).enumerate() {
        bounds.scale(point).map_err(|error| in_row(row, error))?;
    }
    Ok(coordinates)
}
