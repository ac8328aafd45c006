//! Statistics of distance in space against distance along the curve, for a plot.

use serde::{Deserialize, Serialize};

use crate::engine::traversal::Curve;

/// The most tiles in the level that is sampled.
const MAX_TILES: u128 = 1 << 15;

/// The least, mean and greatest distance in space over all pairs of tiles that are `lag` apart
/// along the curve. Distances are in widths of the unit cube.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) struct Sample {
    /// The distance along the curve, as a fraction of the whole curve.
    pub lag: f32,
    pub least: f32,
    pub mean: f32,
    pub greatest: f32,
}

/// Measures the least, mean and greatest distance in space between two tiles, for several distances
/// along the curve. It uses the deepest level with at most [`MAX_TILES`] tiles.
pub(crate) fn spread(curve: &Curve) -> Vec<Sample> {
    let Ok(grid) = curve.grid(MAX_TILES.ilog(curve.children())) else { return Vec::new() };
    let centroid = |index| grid.tile(index).centroid(grid.curve());
    let points: Vec<Vec<f64>> = (0..=grid.last_index()).map(centroid).collect();
    // Each lag is about a quarter longer than the last.
    let lags = std::iter::successors(Some(1), |lag| Some(lag + 1 + lag / 4));
    lags.take_while(|&lag| lag < points.len()).map(|lag| at_lag(&points, lag)).collect()
}

/// The statistics of the distance from each point to the one `lag` points later.
fn at_lag(points: &[Vec<f64>], lag: usize) -> Sample {
    let mut least = f64::INFINITY;
    let mut greatest = 0.0;
    let mut sum = 0.0;
    for (from, to) in points.iter().zip(&points[lag..]) {
        let distance = from.iter().zip(to).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt();
        least = distance.min(least);
        greatest = distance.max(greatest);
        sum += distance;
    }
    Sample {
        lag: lag as f32 / points.len() as f32,
        least: least as f32,
        mean: (sum / (points.len() - lag) as f64) as f32,
        greatest: greatest as f32,
    }
}
