//! The shapes that curves fill.

mod cone;
mod polytope;

pub(crate) use cone::Cone;
pub(crate) use polytope::{Contact, Polytope, contact};

use super::RuleId;

/// The width of a cell in ticks, for a curve that is on the grid.
pub(crate) const CELL_TICKS: i128 = 2;

/// The shape that a rule fills.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// A cube. It is not stored as a polytope, because its 2ᵈ vertices are too many to list in high
    /// dimensions.
    Cube,
    Polytope(Polytope),
}

/// The shapes of a curve's rules and the lattice that they sit on.
#[derive(Clone, Debug)]
pub(crate) struct Shapes {
    /// The shape of each rule, or a single shape that serves for all rules.
    pub by_rule: Vec<Shape>,
    /// Whether the definition gave the shape, rather than leaving it to be inferred.
    pub stated: bool,
    /// Whether every tile is the convex hull of some corners of one grid cell.
    pub on_grid: bool,
    /// Half the width of a cell, in ticks.
    pub half_cell_ticks: i64,
    /// The farthest, on any axis, that a child's centre lies from its parent's, in the child's
    /// ticks.
    pub reach: i32,
}

impl Shapes {
    /// The shapes of a curve whose tiles each lie within one cell, with a tick of half a cell.
    pub fn on_grid(by_rule: Vec<Shape>, scale: u32) -> Self {
        Self { by_rule, stated: false, on_grid: true, half_cell_ticks: 1, reach: scale as i32 - 1 }
    }

    /// The shapes of a curve whose rules all fill a cube.
    pub fn cube(scale: u32) -> Self {
        Self::on_grid(vec![Shape::Cube], scale)
    }

    /// The number of bits by which a coordinate is shifted left to convert it to ticks: 1 on the
    /// grid, and 0 off it, where coordinates are ticks.
    pub fn tick_shift(&self) -> u32 {
        if self.on_grid { 1 } else { 0 }
    }

    /// Converts a child's centre on one axis, in ticks, to its coordinate within the parent. The
    /// lowest possible centre, `-reach`, has coordinate 0.
    #[inline]
    pub fn offset(&self, ticks: i32) -> u64 {
        ((ticks + self.reach) as u32 >> self.tick_shift()).into()
    }

    /// The shape that `rule` fills.
    #[inline]
    pub fn of(&self, rule: RuleId) -> &Shape {
        &self.by_rule[if self.by_rule.len() == 1 { 0 } else { rule as usize }]
    }
}
