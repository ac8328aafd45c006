//! Finds the tiles that share a facet with a tile.

use crate::engine::cold_sort::ColdSort;
use crate::engine::error::Result;
use crate::engine::notation::Vector;
use crate::engine::traversal::shape::{Contact, contact};
use crate::engine::traversal::{Budget, Grid, Selection, Shape, Tile, Walk};

/// The default budget for finding one tile's neighbours: about a second of work.
const OPERATIONS: u64 = 1 << 26;

impl Grid {
    /// The indices of the tiles that share a facet, or part of one, with this tile, ascending.
    ///
    /// # Errors
    /// If the index is out of range; or for a typed-in shape, if too many tiles lie near it.
    pub fn neighbours(&self, index: u128) -> Result<Vec<u128>> {
        self.neighbours_within(index, OPERATIONS)
    }

    /// Like [`Grid::neighbours`], but with a budget of `operations` for the search that a typed-in
    /// shape needs.
    pub(crate) fn neighbours_within(&self, index: u128, operations: u64) -> Result<Vec<u128>> {
        self.check_index(index)?;
        let tile = self.tile(index);
        let curve = self.curve();
        let mut found = match tile.vertices(curve) {
            None => self.cube_neighbours(&tile)?,
            Some(vertices) if curve.rules.locates_simplices() => self.simplex_neighbours(&vertices),
            Some(vertices) => {
                self.polytope_neighbours(&tile, &vertices, Budget::new(operations))?
            }
        };
        found.cold_sort();
        Ok(found)
    }

    /// The indices of the cells one step from a cube tile along each axis, where the grid has them.
    fn cube_neighbours(&self, tile: &Tile) -> Result<Vec<u128>> {
        let cell = self.cell(&tile.centre);
        let mut found = Vec::new();
        for axis in 0..cell.len() {
            for step in [-1, 1] {
                if let Some(value) = cell[axis].checked_add_signed(step)
                    && value <= self.largest_coordinate
                {
                    let mut other = cell.clone();
                    other[axis] = value;
                    found.push(self.index(&other)?);
                }
            }
        }
        Ok(found)
    }

    /// The indices of the neighbours of the simplex with these vertices. The curve's simplices must
    /// meet face to face, so that each neighbour is the tile that holds a point just past a facet's
    /// middle.
    fn simplex_neighbours(&self, vertices: &[Vector<i128>]) -> Vec<u128> {
        let dim = self.curve().dim();
        let facet_vertices = dim as i128;
        // The point overshoots by the reciprocal of this, which keeps it inside the neighbour.
        let overshoot_divisor = 4 * dim as i128;
        let sums: Vec<i128> =
            (0..dim).map(|axis| vertices.iter().map(|vertex| vertex[axis]).sum()).collect();
        // The point is middle + (middle − opposite) / overshoot_divisor, over a common denominator.
        let unit = facet_vertices * overshoot_divisor;
        let beyond = |opposite: &Vector<i128>| {
            let on_axis = |(sum, own): (&i128, &i128)| {
                (sum - own) * (overshoot_divisor + 1) - own * facet_vertices
            };
            self.index_at_ticks(sums.iter().zip(opposite).map(on_axis).collect(), unit)
        };
        vertices.iter().filter_map(beyond).collect()
    }

    /// The indices of the neighbours of a tile of any shape, found by testing every tile whose
    /// centre is near enough.
    fn polytope_neighbours(
        &self,
        tile: &Tile,
        vertices: &[Vector<i128>],
        mut budget: Budget,
    ) -> Result<Vec<u128>> {
        let curve = self.curve();
        let Shape::Polytope(shape) = curve.shape(tile.rule) else {
            return self.cube_neighbours(tile);
        };
        let half_width = shape.vertices.iter().flatten().map(|ticks| ticks.abs()).max();
        let reach = 2 * i128::from(half_width.expect("a shape has vertices"));
        let mut near = Selection::all();
        for (axis, &centre) in tile.centre.iter().enumerate() {
            near = near.around(self, axis, centre, reach);
        }
        let mut walk = Walk::new(self, &near);
        let mut found = Vec::new();
        while let Some(other) = walk.next_tile() {
            budget.spend(8 * curve.dim())?;
            let axes_apart = other.centre.iter().zip(&tile.centre).filter(|(a, b)| a != b).count();
            if curve.shapes.on_grid && axes_apart > 1 {
                continue;
            }
            let other_vertices = other.vertices(curve).expect("no rule of this curve fills a cube");
            if contact(vertices, &other_vertices, &mut budget)? == Contact::Facet {
                found.push(other.index);
            }
        }
        Ok(found)
    }
}
