//! Cuts sorted points into parts of equal size or of equal weight.

use std::ops::Range;

/// Assigns sorted points to parts, one point after another. No part is left empty.
pub(crate) struct PartCutter {
    part_count: usize,
    point_count: usize,
    /// The sum of all the weights, or `None` if the parts are to have equally many points.
    total_weight: Option<f64>,
    points_taken: usize,
    weight_taken: f64,
    /// The number of parts that have a point so far.
    parts_begun: usize,
}

impl PartCutter {
    /// There must be a point for each part, and any `total_weight` must be above 0.
    pub fn new(part_count: usize, point_count: usize, total_weight: Option<f64>) -> Self {
        Self {
            part_count,
            point_count,
            total_weight,
            points_taken: 0,
            weight_taken: 0.0,
            parts_begun: 0,
        }
    }

    /// The part, from 0, of the next point. A weighted point goes to the share of the total in which
    /// the middle of its own weight lies, so each cut is as near to its ideal place as it can be.
    pub fn take(&mut self, weight: f64) -> usize {
        let ideal = match self.total_weight {
            None => {
                (self.points_taken as u128 * self.part_count as u128 / self.point_count as u128)
                    as usize
            }
            Some(total) => {
                ((self.weight_taken + weight / 2.0) / total * self.part_count as f64) as usize
            }
        };
        let points_left = self.point_count - self.points_taken;
        let lowest =
            self.part_count.saturating_sub(points_left).max(self.parts_begun.saturating_sub(1));
        let part = ideal.max(lowest).min(self.parts_begun).min(self.part_count - 1);
        self.points_taken += 1;
        self.weight_taken += weight;
        self.parts_begun = part + 1;
        part
    }
}

/// The runs that sorted points are cut into.
#[derive(Clone, Debug)]
pub(crate) struct Parts {
    /// The index of each part's first point.
    starts: Vec<usize>,
    /// The sum of each part's weights.
    pub weights: Vec<f64>,
}

impl Parts {
    /// Cuts the points that have these `weights`, in their sorted order.
    pub(super) fn new(mut cutter: PartCutter, weights: impl Iterator<Item = f64>) -> Self {
        let mut parts = Self { starts: Vec::new(), weights: Vec::new() };
        for (index, weight) in weights.enumerate() {
            let part = cutter.take(weight);
            if part == parts.count() {
                parts.starts.push(index);
                parts.weights.push(0.0);
            }
            parts.weights[part] += weight;
        }
        parts
    }

    /// Cuts `point_count` points that count alike into `count` parts, as a [`PartCutter`] would.
    pub(super) fn equal(count: usize, point_count: usize) -> Self {
        let start =
            |part: usize| (part as u64 * point_count as u64).div_ceil(count as u64) as usize;
        let weights = (0..count).map(|part| (start(part + 1) - start(part)) as f64).collect();
        Self { starts: (0..count).map(start).collect(), weights }
    }

    /// The indices of each part's points, if there are `point_count` in all.
    pub(super) fn ranges(&self, point_count: usize) -> impl Iterator<Item = Range<usize>> {
        let ends = self.starts[1..].iter().copied().chain([point_count]);
        self.starts.iter().zip(ends).map(|(&start, end)| start..end)
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    /// The part, from 0, that holds the point at `index`.
    pub fn holding(&self, index: usize) -> usize {
        self.starts.partition_point(|&start| start <= index) - 1
    }
}
