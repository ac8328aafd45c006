//! Distance in space against distance along the curve, for a plot.

use crate::traversal::Curve;

const MOST_TILES: u128 = 1 << 15;

/// For each of several lags: the lag as a share of the curve, and the least, the mean and the
/// greatest distance between tiles that far apart, in widths of the unit cube.
pub(crate) fn spread(curve: &Curve) -> Vec<[f64; 4]> {
    let Ok(grid) = curve.grid(MOST_TILES.ilog(curve.children())) else { return Vec::new() };
    let points: Vec<Vec<f64>> =
        (0..=grid.last_index()).map(|index| grid.location(&grid.tile(index), true)).collect();
    let lags = std::iter::successors(Some(1), |lag| Some(lag + 1 + lag / 4))
        .take_while(|&lag| lag < points.len());
    let row = |lag: usize| {
        let distance = |(a, b): (&Vec<f64>, &Vec<f64>)| {
            a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
        };
        let distances = points.iter().zip(&points[lag..]).map(distance);
        let (least, sum, most) = distances
            .fold((f64::INFINITY, 0.0, 0.0), |all, d| (d.min(all.0), all.1 + d, d.max(all.2)));
        [lag as f64 / points.len() as f64, least, sum / (points.len() - lag) as f64, most]
    };
    lags.map(row).collect()
}
