//! Finds the points in a rectangle, among many in the plane.

use glam::DVec2;

/// Points with their numbers, kept as a k-d tree: the middle one of a run divides the others.
pub(super) struct Nearby(Vec<(DVec2, usize)>);

impl Nearby {
    pub fn new(points: impl Iterator<Item = DVec2>) -> Self {
        Self::numbered(points.zip(0..).collect())
    }

    pub fn numbered(mut points: Vec<(DVec2, usize)>) -> Self {
        divide(&mut points, 0);
        Self(points)
    }

    /// The points from `low` to `high`, each with its number.
    pub fn within(&self, low: DVec2, high: DVec2) -> Vec<(DVec2, usize)> {
        let mut found = Vec::new();
        collect(&self.0, 0, [low, high], &mut found);
        found
    }

    /// The number of the point nearest to `target`, which is likely to lie within `reach` of it.
    pub fn nearest(&self, target: DVec2, mut reach: f64) -> Option<usize> {
        while !self.0.is_empty() {
            let near = self.within(target - reach, target + reach).into_iter();
            let distances = near.map(|(point, number)| (point.distance(target), number));
            match distances.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))) {
                Some((distance, number)) if distance <= reach => return Some(number),
                _ => reach *= 2.0,
            }
        }
        None
    }
}

fn divide(points: &mut [(DVec2, usize)], axis: usize) {
    if points.len() > 1 {
        let by_axis = |a: &(DVec2, usize), b: &(DVec2, usize)| a.0[axis].total_cmp(&b.0[axis]);
        let (before, _, after) = points.select_nth_unstable_by(points.len() / 2, by_axis);
        divide(before, 1 - axis);
        divide(after, 1 - axis);
    }
}

fn collect(
    points: &[(DVec2, usize)],
    axis: usize,
    [low, high]: [DVec2; 2],
    found: &mut Vec<(DVec2, usize)>,
) {
    let middle = points.len() / 2;
    let Some(&(point, number)) = points.get(middle) else { return };
    if low.cmple(point).all() && point.cmple(high).all() {
        found.push((point, number));
    }
    if low[axis] <= point[axis] {
        collect(&points[..middle], 1 - axis, [low, high], found);
    }
    if point[axis] <= high[axis] {
        collect(&points[middle + 1..], 1 - axis, [low, high], found);
    }
}
