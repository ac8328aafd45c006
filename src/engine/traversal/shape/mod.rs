//! The shapes that curves fill.

mod cone;
mod polytope;

pub(crate) use cone::Cone;
pub(crate) use polytope::{Contact, Polytope, contact};

use super::RuleId;

/// The width of a cell in ticks, where tiles are on the grid.
pub(crate) const CELL_TICKS: i128 = 2;

/// What a rule fills.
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
    pub half_cell_ticks: i64,
    /// The largest coordinate of any child's centre, in ticks.
    pub reach: i32,
}

impl Shapes {
    pub fn on_grid(by_rule: Vec<Shape>, scale: u32) -> Self {
        Self { by_rule, stated: false, on_grid: true, half_cell_ticks: 1, reach: scale as i32 - 1 }
    }

    pub fn cube(scale: u32) -> Self {
        Self::on_grid(vec![Shape::Cube], scale)
    }

    /// How many bits a coordinate is shifted to count ticks. Off the grid, coordinates are ticks.
    pub fn tick_shift(&self) -> u32 {
        if self.on_grid { 1 } else { 0 }
    }

    /// The coordinate of a child with this centre, counted from the lowest within `reach`.
    #[inline]
    pub fn offset(&self, ticks: i32) -> u64 {
        ((ticks + self.reach) as u32 >> self.tick_shift()).into()
    }

    #[inline]
    pub fn of(&self, rule: RuleId) -> &Shape {
        &self.by_rule[if self.by_rule.len() == 1 { 0 } else { rule as usize }]
    }
}
