//! The worker's task that ranks the named curves by how well they order a user's points.

use crate::data::dataset::{CurveRanking, Tour};
use crate::data::loading::UnsortedPoints;
use crate::data::sorting::sorted_numbers;
use crate::engine::catalog::listed;
use crate::engine::error::Result;
use crate::picture::Settings;
use crate::picture::path::loading::{dim_of_points, point_order};

/// Sorts a file's points along each named curve that has their dimension, and measures each
/// resulting tour.
///
/// `report` is called with the results so far after each curve.
pub(super) fn rank(
    settings: &Settings,
    file: Vec<u8>,
    report: impl Fn(&[CurveRanking]),
) -> Result<Vec<CurveRanking>> {
    let options = settings.read_options().expect("a file is named");
    let unsorted = UnsortedPoints::read(&options, file, dim_of_points(settings), &|_| {})?;
    let points = &unsorted.points;
    let parts = (settings.parts.unwrap_or(1) as usize).clamp(1, points.count());
    let query = settings.query.as_ref().map(|query| points.bounds.scaled(query));
    let mut ranking = Vec::new();
    for entry in listed() {
        let name = entry.name().to_owned();
        let curve = Settings { curve: Some(name.clone()), ..Settings::default() };
        let Ok(order) = point_order(&curve, points.dim()) else { continue };
        let numbers = sorted_numbers(&order, &unsorted.coordinates, points.dim());
        let point = |&number: &u32| points.point(&unsorted.body, number as usize);
        let parts =
            points.parts(&unsorted.body, numbers.iter().map(|&number| number as usize), parts);
        let tour = Tour::new(numbers.iter().map(point), points.dim(), &parts);
        let touched = query.as_ref().map(|query| tour.parts_meeting(query));
        ranking.push(CurveRanking { name, length: tour.length, volume: tour.volume(), touched });
        report(&ranking);
    }
    Ok(ranking)
}
