//! The route of a curve in the paper's notation.

mod cells;
mod facts;
mod ruler;
mod selection;
mod stencil;
mod walker;

use std::sync::OnceLock;

pub(super) use facts::default_level;

use super::{Bounds, Facts, IndexRange, Node, Outline, Route, VertexSet, Vertices, Wanted};
use crate::engine::error::Result;
use crate::engine::traversal::shape::Polytope;
use crate::engine::traversal::{Curve, Grid, START_RULE, Shape, Tile};
use ruler::Ruler;
use walker::Walker;

/// A shape with more vertices than this is not framed by its edges.
const MAX_FRAMED_VERTICES: usize = 24;

#[derive(Debug)]
pub(crate) struct RuleRoute {
    /// The curve before any exponent.
    base: Curve,
    curve: Curve,
    facts: Facts,
    /// For each level, made when first needed.
    grids: Vec<OnceLock<Box<Grid>>>,
    /// If the curve is a cube around the origin: at each level, the tile that holds the origin.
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

    /// The cube of the unbounded curve that lies this many generations above the cell at the origin.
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

    /// The tile of a part, which says which rule it follows and how it is turned.
    fn tile(&self, node: Node) -> Tile {
        Tile::root(&self.curve, START_RULE).descendant(&self.curve, node.level, node.index)
    }

    fn grid(&self, level: u32) -> &Grid {
        let make =
            || Box::new(self.curve.grid(level).expect("there is a slot for each valid level"));
        self.grids[level as usize].get_or_init(make)
    }

    fn ruler(&self, frame: Node, level: u32) -> Ruler {
        Ruler::new(&self.curve, &self.tile(frame), level)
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

/// The pairs of vertices that lie together in at least d − 1 facets.
fn edges(shape: &Polytope, dim: usize) -> Vec<[usize; 2]> {
    if shape.vertices.len() > MAX_FRAMED_VERTICES {
        return Vec::new();
    }
    // In a simplex all do, which saves a search that grows as d⁴.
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
        let ruler = self.ruler(frame, node.level);
        let centre = tile.centre.iter().enumerate().map(|(axis, &ticks)| ruler.exact(axis, ticks));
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
        selection::count(grid, vertex_set, &self.ruler(vertex_set.frame, vertex_set.level))
    }

    fn vertices(&self, vertex_set: &VertexSet, wanted: &Wanted) -> Box<dyn Vertices> {
        let ruler = self.ruler(vertex_set.frame, vertex_set.level);
        Box::new(Walker::new(self.grid(vertex_set.level), vertex_set, wanted, &ruler))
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
