//! The shapes that curves fill.

mod cone;
mod polytope;

pub(crate) use cone::{Budget, Exhausted};
pub(crate) use polytope::{Contact, Polytope, contact};

use super::{Curve, RuleId, Tile};
use crate::notation::Vector;

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// Kept apart because its 2ᵈ vertices cannot be listed in high dimensions.
    Cube,
    Polytope(Polytope),
}

/// The shapes of a curve's rules and the lattice that they sit on.
#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    /// One for each rule, or one for all.
    pub by_rule: Vec<Shape>,
    /// Whether the definition gave the shape, rather than leaving it to be inferred.
    pub stated: bool,
    /// Whether every tile is the hull of some corners of one grid cell.
    pub on_grid: bool,
    /// Half the width of a cell, in ticks.
    pub grain: i64,
    /// The largest coordinate of any child's centre, in ticks.
    pub reach: i32,
}

impl Shapes {
    pub fn on_grid(by_rule: Vec<Shape>, scale: u32) -> Self {
        Self { by_rule, stated: false, on_grid: true, grain: 1, reach: scale as i32 - 1 }
    }

    pub fn cube(scale: u32) -> Self {
        Self::on_grid(vec![Shape::Cube], scale)
    }

    pub fn of(&self, rule: RuleId) -> &Shape {
        &self.by_rule[if self.by_rule.len() == 1 { 0 } else { rule as usize }]
    }
}

impl Tile {
    /// The vertices in ticks of the tile's level, or none for a cube.
    pub fn vertices(&self, curve: &Curve) -> Option<Vec<Vector<i128>>> {
        let Shape::Polytope(polytope) = curve.shape(self.rule) else { return None };
        let place = |vertex: &Vec<i64>| {
            let offset = self.transform.apply(vertex);
            self.centre
                .iter()
                .zip(offset)
                .map(|(centre, offset)| centre + i128::from(offset))
                .collect()
        };
        Some(polytope.vertices.iter().map(place).collect())
    }

    /// Whether two tiles of one level have a vertex in common.
    pub fn touches(&self, other: &Self, curve: &Curve) -> bool {
        let apart = self.centre.iter().zip(&other.centre).any(|(a, b)| (a - b).abs() > 2);
        if curve.shapes.on_grid && (apart || curve.is_cube()) {
            return !apart;
        }
        let both = self.vertices(curve).zip(other.vertices(curve));
        both.is_some_and(|(own, others)| own.iter().any(|vertex| others.contains(vertex)))
    }
}
