//! The tiles next to a tile.

use crate::error::Result;
use crate::notation::Vector;
use crate::traversal::shape::{Budget, Contact, contact};
use crate::traversal::{Grid, Selection, Shape, Tile, Walk};

/// About a second of work.
const OPERATIONS: u64 = 1 << 26;

impl Grid {
    /// The indices of the tiles that share a facet, or part of one, with this tile, ascending.
    ///
    /// # Errors
    /// If the index is out of range; or for a typed-in shape, if too many tiles lie near it.
    pub fn neighbours(&self, index: u128) -> Result<Vec<u128>> {
        self.check_index(index)?;
        let (tile, curve) = (self.tile(index), self.curve());
        let has_formula = curve.rules.simplex_at(&vec![0; curve.dim()], 1, false).is_some();
        let mut found = match tile.vertices(curve) {
            None => self.beside_cube(&tile)?,
            Some(vertices) if has_formula => self.beside_simplex(&vertices),
            Some(vertices) => self.beside_any(&tile, &vertices)?,
        };
        found.sort_unstable();
        Ok(found)
    }

    fn beside_cube(&self, tile: &Tile) -> Result<Vec<u128>> {
        let cell = self.cell(&tile.centre);
        let steps = (0..cell.len()).flat_map(|axis| [(axis, -1), (axis, 1)]);
        let beside = steps.filter_map(|(axis, step)| {
            let mut other = cell.clone();
            other[axis] =
                cell[axis].checked_add_signed(step).filter(|&value| value <= self.widest)?;
            Some(self.index(&other))
        });
        beside.collect()
    }

    /// Where simplices meet face to face, the neighbour holds a point just past the facet's middle.
    fn beside_simplex(&self, vertices: &[Vector<i128>]) -> Vec<u128> {
        let dim = self.curve().dim();
        // The point overshoots by the reciprocal of this, which keeps it inside the neighbour.
        let (count, shortness) = (dim as i128, 4 * dim as i128);
        let sums: Vec<i128> =
            (0..dim).map(|axis| vertices.iter().map(|vertex| vertex[axis]).sum()).collect();
        let beyond = |opposite: &Vector<i128>| {
            let point = sums
                .iter()
                .zip(opposite)
                .map(|(sum, own)| (sum - own) * (shortness + 1) - own * count);
            self.index_at_ticks(point.collect(), count * shortness)
        };
        vertices.iter().filter_map(beyond).collect()
    }

    fn beside_any(&self, tile: &Tile, vertices: &[Vector<i128>]) -> Result<Vec<u128>> {
        let curve = self.curve();
        let Shape::Polytope(shape) = curve.shape(tile.rule) else { return self.beside_cube(tile) };
        let reach = 2 * i128::from(
            shape.vertices.iter().flatten().map(|ticks| ticks.abs()).max().unwrap_or(0),
        );
        let axes = tile.centre.iter().enumerate();
        let near = axes
            .fold(Selection::all(), |near, (axis, &centre)| near.around(self, axis, centre, reach));
        let (mut walk, mut budget, mut found) =
            (Walk::new(self, &near, 0), Budget::new(OPERATIONS), Vec::new());
        while let Some(other) = walk.next_tile() {
            budget.spend(8 * curve.dim())?;
            let axes_apart = other.centre.iter().zip(&tile.centre).filter(|(a, b)| a != b).count();
            if (axes_apart <= 1 || !curve.shapes.on_grid)
                && contact(vertices, &other.vertices(curve).unwrap_or_default(), &mut budget)?
                    == Contact::Facet
            {
                found.push(other.index);
            }
        }
        Ok(found)
    }
}
