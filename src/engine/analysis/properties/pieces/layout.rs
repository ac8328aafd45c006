//! Which sibling, or which facet of the parent, lies beyond each facet of each child. Facets are
//! numbered along their tile's own axes.

use rustc_hash::FxHashMap;

use crate::engine::analysis::pairs::Pair;
use crate::engine::cold_sort::ColdSort;
use crate::engine::traversal::{Budget, Curve, Exhausted, RuleId, Shape, Tile};

/// Why the search for the most pieces cannot reach an answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Obstacle {
    /// The budget ran out, or a limit on memory was reached.
    Work,
    /// The tiles do not meet facet to facet: a facet lies against parts of several others.
    Mismatch,
}

impl From<Exhausted> for Obstacle {
    fn from(_: Exhausted) -> Self {
        Self::Work
    }
}

/// One facet of one child, given by the child's digit and the facet's number in that child.
#[derive(Clone, Copy)]
pub(super) struct ChildFacet {
    pub digit: usize,
    pub facet: usize,
}

/// What lies on the other side of a child's facet.
#[derive(Clone, Copy)]
pub(super) enum Beyond {
    /// The sibling with this digit.
    Sibling(usize),
    /// Whatever lies beyond this facet of the parent.
    Parent(usize),
}

/// The children of one rule with their neighbours, indexed by digit.
pub(super) type Layout = Vec<ChildLayout>;

/// One child of a rule, with what it borders on.
pub(super) struct ChildLayout {
    pub rule: usize,
    pub is_reversed: bool,
    /// What lies beyond each of the child's facets, indexed by facet.
    pub beyond: Vec<Beyond>,
}

/// Coordinates in ticks that identify a facet: a polytope facet's sorted vertices, concatenated, or
/// a cube facet's centre.
type FacetKey = Vec<i128>;

/// Works out what lies beyond each facet of each child of `rule`.
pub(super) fn layout(curve: &Curve, rule: RuleId, budget: &mut Budget) -> Result<Layout, Obstacle> {
    budget.spend(curve.children() as usize * 8 * curve.dim().pow(2))?;
    let parent = Tile::root(curve, rule);
    let mut layout = Layout::new();
    let mut unmatched: FxHashMap<FacetKey, ChildFacet> = FxHashMap::default();
    for digit in 0..curve.children() as usize {
        let child = parent.child(curve, digit as u128);
        let mut beyond = Vec::new();
        for (facet, points) in facets(curve, &child).into_iter().enumerate() {
            if let Some(outer) = facet_that_holds(curve, rule, &points) {
                beyond.push(Beyond::Parent(outer));
            } else if let Some(earlier) = unmatched.remove(&points) {
                layout[earlier.digit].beyond[earlier.facet] = Beyond::Sibling(digit);
                beyond.push(Beyond::Sibling(earlier.digit));
            } else {
                // This is a placeholder, which is overwritten when the matching sibling is reached.
                beyond.push(Beyond::Sibling(digit));
                unmatched.insert(points, ChildFacet { digit, facet });
            }
        }
        layout.push(ChildLayout {
            rule: child.rule as usize,
            is_reversed: child.transform.reversed,
            beyond,
        });
    }
    if unmatched.is_empty() { Ok(layout) } else { Err(Obstacle::Mismatch) }
}

/// Pairs up the children's facets that coincide across the facet that two tiles share. Neither tile
/// may be reversed, and `layouts` must be those of their rules.
pub(super) fn facing(
    curve: &Curve,
    pair: &Pair,
    layouts: [&Layout; 2],
    budget: &mut Budget,
) -> Result<Vec<[ChildFacet; 2]>, Obstacle> {
    budget.spend(curve.children() as usize * 8 * curve.dim().pow(2))?;
    let [own, other] = [&pair.first, &pair.second].map(|tile| facets(curve, tile));
    let shared = |among: &[FacetKey], of: &[FacetKey]| {
        among.iter().position(|points| of.contains(points)).expect("the two share a facet")
    };
    let first = children_on(curve, &pair.first, layouts[0], shared(&own, &other));
    let second: FxHashMap<_, _> =
        children_on(curve, &pair.second, layouts[1], shared(&other, &own)).into_iter().collect();
    let matched = |(points, own)| Ok([own, *second.get(&points).ok_or(Obstacle::Mismatch)?]);
    first.into_iter().map(matched).collect()
}

/// Lists the facets of children that lie within facet number `outer` of `parent`.
fn children_on(
    curve: &Curve,
    parent: &Tile,
    layout: &Layout,
    outer: usize,
) -> Vec<(FacetKey, ChildFacet)> {
    let mut found = Vec::new();
    for (digit, child) in layout.iter().enumerate() {
        let is_on_outer =
            |beyond: &Beyond| matches!(*beyond, Beyond::Parent(facet) if facet == outer);
        if let Some(facet) = child.beyond.iter().position(is_on_outer) {
            let points = facets(curve, &parent.child(curve, digit as u128)).swap_remove(facet);
            found.push((points, ChildFacet { digit, facet }));
        }
    }
    found
}

/// The key of each facet of a tile, indexed by facet. A cube's facets are the low and then the high
/// one of each of its own axes.
fn facets(curve: &Curve, tile: &Tile) -> Vec<FacetKey> {
    let (Shape::Polytope(shape), Some(vertices)) = (curve.shape(tile.rule), tile.vertices(curve))
    else {
        let middle = |axis: usize, offset: i128| {
            let mut middle = tile.centre.to_vec();
            middle[axis] += offset;
            middle
        };
        let on_axis = |(axis, is_mirrored)| {
            let up = if is_mirrored { -1 } else { 1 };
            [middle(axis, -up), middle(axis, up)]
        };
        return tile.transform.targets().flat_map(on_axis).collect();
    };
    let sorted = |numbers: &[usize]| {
        let mut points: Vec<_> = numbers.iter().map(|&number| &vertices[number][..]).collect();
        points.cold_sort();
        points.concat()
    };
    shape.facets.iter().map(|facet| sorted(&facet.vertices)).collect()
}

/// The number of the facet of `rule`'s shape that contains a child's facet; `None` if the child's
/// facet is in the interior.
fn facet_that_holds(curve: &Curve, rule: RuleId, points: &FacetKey) -> Option<usize> {
    let scale = i128::from(curve.scale());
    let Shape::Polytope(shape) = curve.shape(rule) else {
        let axis = points.iter().position(|ticks| ticks.abs() == scale)?;
        return Some(2 * axis + usize::from(points[axis] > 0));
    };
    shape
        .facets
        .iter()
        .position(|facet| points.chunks(curve.dim()).all(|point| facet.height(point, scale) == 0))
}
