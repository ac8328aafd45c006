//! The route of a curve in the paper's notation.

mod cells;
mod facts;
mod frame_ticks;
mod selection;
mod subtree_vertices;
mod walker;

use std::sync::OnceLock;

pub(super) use facts::default_level;

use super::{Bounds, Facts, IndexRange, Node, Outline, Route, VertexRequest, VertexSet, Vertices};
use crate::engine::error::Result;
use crate::engine::traversal::shape::Polytope;
use crate::engine::traversal::{Curve, Grid, START_RULE, Shape, Tile};
use frame_ticks::FrameTicks;
use walker::Walker;

/// The most vertices that a shape may have for its outline to list its edges.
const MAX_OUTLINE_VERTICES: usize = 24;

/// The route of a curve that is defined by rules in the paper's notation.
#[derive(Debug)]
pub(crate) struct RuleRoute {
    /// The curve as it was named or typed, before `exponent` and `outward` were applied.
    base: Curve,
    curve: Curve,
    facts: Facts,
    /// The grid of each level, built when it is first needed.
    grids: Vec<OnceLock<Box<Grid>>>,
    /// For each level, the index of the tile that contains the origin. It is empty unless the route
    /// was made by [`RuleRoute::outward`].
    origins: Vec<u128>,
}

impl RuleRoute {
    pub fn new(base: Curve, exponent: u32) -> Result<Self> {
        let curve = base.power(exponent)?;
        Ok(Self::of_curve(base, curve))
    }

    fn of_curve(base: Curve, curve: Curve) -> Self {
        let facts = facts::of(&curve);
        let grids = (0..=facts.max_level).map(|_| OnceLock::new()).collect();
        Self { base, curve, facts, grids, origins: Vec::new() }
    }

    /// Extends the curve to all of space, and returns the route through the cube that is
    /// `generations` levels above the cell at the origin. It is an error if the curve cannot be
    /// extended.
    pub fn outward(self, generations: u32) -> Result<Self> {
        let unbounded = self.curve.unbounded()?;
        let (rule, transform) = unbounded.cube(generations);
        let mut route = Self::of_curve(self.base, self.curve.turned(rule, transform));
        let facts = &mut route.facts;
        facts.max_level = facts.max_level.min(generations);
        facts.default_level = facts.default_level.min(generations);
        let inner = unbounded
            .ancestors()
            .take(generations as usize)
            .skip((generations - facts.max_level) as usize);
        let positions: Vec<_> = inner.map(|ancestor| ancestor.position).collect();
        route.origins = vec![0];
        for (level, position) in positions.into_iter().rev().enumerate() {
            route.origins.push(route.origins[level] * self.curve.children() + position);
        }
        Ok(route)
    }

    /// The engine's tile for `node`, which says which rule it follows and how it is oriented.
    fn tile(&self, node: Node) -> Tile {
        Tile::root(&self.curve, START_RULE).descendant(&self.curve, node.level, node.index)
    }

    pub(super) fn grid(&self, level: u32) -> &Grid {
        let make =
            || Box::new(self.curve.grid(level).expect("there is a slot for each valid level"));
        self.grids[level as usize].get_or_init(make)
    }

    /// The centre and size of `frame`, in the ticks of `level`.
    fn frame_ticks(&self, frame: Node, level: u32) -> FrameTicks {
        FrameTicks::new(&self.curve, &self.tile(frame), level)
    }

    fn outline(&self, tile: &Tile) -> Outline {
        let Shape::Polytope(shape) = self.curve.shape(tile.rule) else {
            return Outline::Box { sides: vec![1.0; self.curve.dim()] };
        };
        let ticks_across = (2 * self.curve.shapes.half_cell_ticks) as f64;
        let placed = |vertex: &Vec<i64>| {
            let turned = tile.transform.apply(vertex);
            turned.iter().map(|&ticks| ticks as f64 / ticks_across).collect()
        };
        let vertices = shape.vertices.iter().map(placed).collect();
        Outline::Polytope { vertices, edges: edges(shape, self.curve.dim()) }
    }
}

/// The edges of a polytope, as the pairs of vertices that lie together in at least d − 1 facets.
/// The list is empty if there are more than [`MAX_OUTLINE_VERTICES`] vertices.
fn edges(shape: &Polytope, dim: usize) -> Vec<[usize; 2]> {
    if shape.vertices.len() > MAX_OUTLINE_VERTICES {
        return Vec::new();
    }
    // In a simplex every pair is an edge, which saves a search that grows as d⁴.
    let is_simplex = shape.vertices.len() == dim + 1;
    let is_edge = |ends: &[usize; 2]| {
        let facets = shape.facets.iter();
        let shared = facets.filter(|facet| ends.iter().all(|end| facet.vertices.contains(end)));
        shared.count() + 1 >= dim
    };
    let pairs = (0..shape.vertices.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
    pairs.filter(|ends| is_simplex || is_edge(ends)).collect()
}

impl Route for RuleRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        self.grid(level).last_index()
    }

    fn indices_of(&self, node: Node, level: u32) -> IndexRange {
        let (first, last) = self.grid(level).cells_of(node.level, node.index);
        IndexRange { first, last }
    }

    fn children(&self, node: Node) -> IndexRange {
        let is_last_level = node.level == self.facts.max_level;
        if is_last_level { IndexRange::EMPTY } else { self.indices_of(node, node.level + 1) }
    }

    fn bounds(&self, frame: Node, node: Node) -> Bounds {
        let tile = self.tile(node);
        let frame_ticks = self.frame_ticks(frame, node.level);
        let centre =
            tile.centre.iter().enumerate().map(|(axis, &ticks)| frame_ticks.to_frame(axis, ticks));
        Bounds {
            centre: centre.collect(),
            width: self.cells_across(frame, node.level).recip(),
            turn: tile.transform,
            angle: 0.0,
            outline: self.outline(&tile),
        }
    }

    fn cells_across(&self, frame: Node, level: u32) -> f64 {
        u128::from(self.curve.scale()).pow(level - frame.level) as f64
    }

    fn count(&self, vertex_set: &VertexSet) -> u128 {
        let grid = self.grid(vertex_set.level);
        selection::count(grid, vertex_set, &self.frame_ticks(vertex_set.frame, vertex_set.level))
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &VertexRequest) -> Box<dyn Vertices> {
        let frame_ticks = self.frame_ticks(vertex_set.frame, vertex_set.level);
        Box::new(Walker::new(self.grid(vertex_set.level), vertex_set, wanted, &frame_ticks))
    }

    fn cells(&self) -> Option<&dyn super::Cells> {
        Some(self)
    }

    fn curve(&self) -> Option<&Curve> {
        Some(&self.curve)
    }

    fn base_curve(&self) -> Option<&Curve> {
        Some(&self.base)
    }

    fn origin(&self, level: u32) -> Option<Node> {
        self.origins.get(level as usize).map(|&index| Node { level, index })
    }
}
