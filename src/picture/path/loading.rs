//! Loads the file that the settings name, and supplies the `data` module with the curves to sort
//! its points by.

use std::sync::Arc;

use super::points::check_columns;
use super::spec::PathSpec;
use crate::data::dataset::Dataset;
use crate::data::loading::{self, Progress, sample};
use crate::data::sorting::PointOrder;
use crate::engine::error::{Error, Result};
use crate::picture::route::RouteOrder;
use crate::picture::settings::Settings;

/// Parses `file`, the content of the file that the settings name, into a dataset. The settings must
/// name a file.
pub(crate) fn load(settings: &Settings, file: Vec<u8>, progress: Progress) -> Result<Dataset> {
    settings.check_data()?;
    let options = settings.read_options().expect("a file is named");
    let orders = |dim| {
        let mut orders = Vec::new();
        for curve in settings.ordering_curves() {
            let order: Box<dyn PointOrder> = Box::new(point_order(&curve, dim)?);
            orders.push((curve.curve_key(), order));
        }
        Ok(orders)
    };
    loading::load(options, file, dim_of_points(settings), &orders, progress)
}

/// The dimension that points must have, if the settings leave no choice.
pub(crate) fn dim_of_points(settings: &Settings) -> Option<usize> {
    let only_dim = settings
        .named()
        .ok()
        .flatten()
        .map(|named| named.dims())
        .filter(|dims| dims.start() == dims.end());
    let dim = settings.dim.map(|dim| dim as usize).or(only_dim.map(|dims| *dims.start()));
    dim.filter(|_| settings.exponent() == 1)
}

/// Loads the dataset that the settings name, or returns `None` if they name no file. `read` is
/// called for the file's bytes, unless the file is a built-in sample.
pub(crate) fn dataset_of<E: From<Error>>(
    settings: &Settings,
    read: impl FnOnce(&str) -> Result<Vec<u8>, E>,
) -> Result<Option<Arc<Dataset>>, E> {
    let Some((_, name)) = settings.file() else { return Ok(None) };
    let file = sample(name).map_or_else(|| read(name), |sample| Ok(sample?))?;
    Ok(Some(Arc::new(load(settings, file, &|_| {})?)))
}

/// The order in which the settings' path visits points that have `columns` coordinates. It is an
/// error if the path has another dimension, or does not fill a cube or a box.
pub(crate) fn point_order(settings: &Settings, columns: usize) -> Result<RouteOrder> {
    let route = PathSpec::for_points(settings, columns)?.route()?;
    check_columns(route.facts().dim, columns)?;
    RouteOrder::new(route, settings.level)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::dataset::{OrderedPoints, PartCutter, Tour};

    #[test]
    fn parts_and_their_boxes_are_those_that_a_walk_over_every_point_finds() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [1, 2, 63, 64, 65, 1000] {
            let rows: String =
                (0..count).map(|_| format!("{},{}\n", random.f64(), random.f64())).collect();
            let settings = Settings::from_query("curve=hilbert&points=a.csv").unwrap();
            let dataset =
                Arc::new(load(&settings, format!("x,y\n{rows}").into(), &|_| {}).unwrap());
            let ordered = OrderedPoints::new(&dataset, &settings.curve_key()).unwrap();
            for part_count in [1, 2, 7, 300].into_iter().filter(|&parts| parts <= count) {
                let parts = ordered.parts(part_count);
                let mut cutter = PartCutter::new(part_count, count, None);
                assert!((0..count).all(|index| cutter.take(1.0) == parts.holding(index)));
                let plain = Tour::new((0..count).map(|index| ordered.point(index)), 2, &parts);
                let tour = ordered.tour(&parts);
                assert_eq!((tour.length, tour.boxes), (plain.length, plain.boxes));
            }
        }
    }
}
