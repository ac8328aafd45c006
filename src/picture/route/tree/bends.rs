//! The points through which the line passes within one leaf.
//!
//! A straight line between the middles of two leaves of different sizes would slant through a third,
//! and might cross the line there. So the line leaves and enters through the facet of the smaller
//! leaf, and makes up the difference inside the larger. Between leaves of one size it has no bend.

use smallvec::SmallVec;

pub(super) type Point = SmallVec<[f64; 4]>;

/// Where the line passes from a leaf to the one before it, or to the one after it.
#[derive(Clone)]
pub(super) struct Port {
    /// The middle of the leaf's first or last tile that is no larger than the other leaf.
    pub tile: Point,
    /// The axis of the step to the other leaf, if the tiles are cubes and it has only one.
    pub axis: Option<usize>,
}

/// The corners of the line in a cube, which all lie on steps along the axes.
pub(super) fn in_cube(middle: &Point, [entry, exit]: [Option<&Port>; 2]) -> Vec<Point> {
    let [entry, exit] =
        [entry, exit].map(|port| port.and_then(|port| Some((&port.tile, port.axis?))));
    let inner_point = |own: Option<(&Point, usize)>, other: Option<(&Point, usize)>| {
        let Some((tile, axis)) = own else { return middle.clone() };
        // The line goes straight in until it is level with the other port, or else half way.
        let level_with = other.filter(|&(_, other_axis)| other_axis != axis);
        let mut point = tile.clone();
        point[axis] = level_with.map_or(middle, |(tile, _)| tile)[axis];
        point
    };
    let mut point = inner_point(entry, exit);
    let last = inner_point(exit, entry);
    let mut points = vec![point.clone()];
    for (axis, &target) in last.iter().enumerate() {
        if point[axis] != target {
            point[axis] = target;
            points.push(point.clone());
        }
    }
    points
}

/// The corners of the line in any other convex tile.
pub(super) fn in_polytope(middle: &Point, [entry, exit]: [Option<&Port>; 2]) -> Vec<Point> {
    let [first, last] = [entry, exit].map(|port| port.map(|port| port.tile.clone()));
    first.into_iter().chain([middle.clone()]).chain(last).collect()
}
