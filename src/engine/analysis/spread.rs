//! Distance in space against distance along the curve, for a plot.

use serde::{Deserialize, Serialize};

use crate::engine::traversal::Curve;

const MOST_TILES: u128 = 1 << 15;

/// The distances, in widths of the unit cube, between all tiles that are `lag` apart on the curve.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub(crate) struct Sample {
    /// As a share of the whole curve.
    pub lag: f32,
    pub least: f32,
    pub mean: f32,
    pub greatest: f32,
}

/// Samples with rising lags.
pub(crate) fn spread(curve: &Curve) -> Vec<Sample> {
    let Ok(grid) = curve.grid(MOST_TILES.ilog(curve.children())) else { return Vec::new() };
    let centroid = |index| grid.centroid(&grid.tile(index));
    let points: Vec<Vec<f64>> = (0..=grid.last_index()).map(centroid).collect();
    // Each lag is about a quarter longer than the last.
    let lags = std::iter::successors(Some(1), |lag| Some(lag + 1 + lag / 4));
    lags.take_while(|&lag| lag < points.len()).map(|lag| at_lag(&points, lag)).collect()
}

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
