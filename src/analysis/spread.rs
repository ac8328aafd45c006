//! Distance in space against distance along the curve, for a plot.

use crate::traversal::Curve;

const MOST_TILES: u128 = 1 << 15;

/// For each of several lags: the lag as a share of the curve, and the least, the mean and the
/// greatest distance between tiles that far apart, in widths of the unit cube.
pub(crate) fn spread(curve: &Curve) -> Vec<[f64; 4]> {
    let Ok(grid) = curve.grid(MOST_TILES.ilog(curve.children())) else { return Vec::new() };
    let through_centroids = true;
    let location = |index| grid.location(&grid.tile(index), through_centroids);
    let points: Vec<Vec<f64>> = (0..=grid.last_index()).map(location).collect();
    // Each lag is about a quarter longer than the last.
    let lags = std::iter::successors(Some(1), |lag| Some(lag + 1 + lag / 4));
    lags.take_while(|&lag| lag < points.len()).map(|lag| at_lag(&points, lag)).collect()
}

fn at_lag(points: &[Vec<f64>], lag: usize) -> [f64; 4] {
    let mut least = f64::INFINITY;
    let mut greatest = 0.0;
    let mut sum = 0.0;
    for (from, to) in points.iter().zip(&points[lag..]) {
        let distance = from.iter().zip(to).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
        least = distance.min(least);
        greatest = distance.max(greatest);
        sum += distance;
    }
    let share = lag as f64 / points.len() as f64;
    let mean = sum / (points.len() - lag) as f64;
    [share, least, mean, greatest]
}
