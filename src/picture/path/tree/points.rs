//! The `capacity` setting: a tree in which no leaf holds more than so many of a user's points.

use super::Growth;
use crate::data::dataset::{Body, Points};
use crate::engine::error::{Error, Result};
use crate::engine::notation::Vector;
use crate::engine::traversal::Curve;
use crate::engine::tree::{Address, Tree};
use crate::engine::words::grouped;
use crate::picture::settings::Settings;

/// The most cells along a side at which points are told apart, as their coordinates have 24 bits.
const FINEST_CELLS_ACROSS: u32 = 1 << 24;
/// The most points for a shape other than a cube, in which each takes far longer to locate.
const MAX_POINTS_IN_POLYTOPE: usize = 200_000;

pub(super) fn grow(
    curve: &Curve,
    settings: &Settings,
    points: &Points,
    body: &Body,
) -> Result<(Tree, Growth)> {
    let level = settings.level.unwrap_or(0);
    let capacity = settings.capacity.expect("points grow a tree by capacity") as usize;
    let finest = FINEST_CELLS_ACROSS.ilog(curve.scale()).max(level).min(Tree::max_depth(curve));
    let located = Located::new(curve, finest, points, body)?;
    let tree = Tree::grow(curve, |tile| {
        let are_apart = |own: &[(u128, u32)]| own[0].0 != own[own.len() - 1].0;
        tile.level < level || {
            let inside = located.inside(Address::of(tile));
            inside.len() > capacity && are_apart(inside)
        }
    })?;

    let in_leaves = || tree.leaves().map(|leaf| located.inside(leaf));
    let point_counts: Vec<_> = in_leaves().map(|inside| inside.len() as u32).collect();
    let weights = points.weights.map_or(Vec::new(), |weights| {
        let weight =
            |&(_, number): &(u128, u32)| f64::from_le_bytes(body.items(weights)[number as usize]);
        in_leaves().map(|inside| inside.iter().map(weight).sum()).collect()
    });
    let crowded = point_counts.iter().filter(|&&count| count as usize > capacity).count();
    let notes = notes(points.count() - located.points.len(), crowded);
    Ok((tree, Growth { level, point_counts, weights, notes, ..Growth::default() }))
}

fn notes(outside: usize, crowded: usize) -> Vec<String> {
    let [outside, crowded] =
        [outside, crowded].map(|count| (count > 0).then(|| grouped(count as u128)));
    let outside =
        outside.map(|count| format!("the curve's shape leaves out {count} of the points"));
    let crowded = crowded.map(|count| {
        format!("points coincide, so the capacity is passed in {count} of the leaves")
    });
    outside.into_iter().chain(crowded).collect()
}

/// The points that lie in a curve's shape, in its order.
struct Located<'a> {
    curve: &'a Curve,
    level: u32,
    /// The index of each point's tile at `level`, and the point's number in the file.
    points: Vec<(u128, u32)>,
}

impl<'a> Located<'a> {
    fn new(curve: &'a Curve, level: u32, points: &Points, body: &Body) -> Result<Self> {
        if !curve.is_cube() && points.count() > MAX_POINTS_IN_POLYTOPE {
            let limit = grouped(MAX_POINTS_IN_POLYTOPE as u128);
            return Err(Error::limit(format!("a tree of this shape takes at most {limit} points")));
        }
        let grid = curve.grid(level)?;
        let locate = |number: usize| {
            let point: Vector<_> = points.point(body, number).collect();
            Some((grid.index_of_point(&point).ok()?, number as u32))
        };
        let mut points: Vec<_> = (0..points.count()).filter_map(locate).collect();
        if points.is_empty() {
            return Err(Error::invalid("no point lies in the curve's shape"));
        }
        points.sort_unstable();
        Ok(Self { curve, level, points })
    }

    /// The points in a tile, which must be no finer than those that they were located in.
    fn inside(&self, tile: Address) -> &[(u128, u32)] {
        let [first, last] = tile.ends_at(self.curve, self.level).map(|end| end.index);
        let rest = &self.points[self.points.partition_point(|&(index, _)| index < first)..];
        &rest[..rest.partition_point(|&(index, _)| index <= last)]
    }
}
