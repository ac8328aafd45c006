//! Counts the most pieces in any section of the first few levels, by brute force.

use super::Components;
use crate::engine::analysis::Witness;
use crate::engine::traversal::{Budget, Curve, Exhausted, Grid};
use crate::engine::union_find::UnionFind;

/// The most tiles in a level that is counted, for a cube curve. The time is quadratic in this.
const MAX_CUBES: u128 = 4096;
/// The most tiles in a level that is counted, for any other shape.
const MAX_OTHER_TILES: u128 = 1024;

/// Finds the most pieces in a section at each of the first few levels, by trying every section. It
/// stops early if the budget runs out.
pub(in crate::engine::analysis) fn count_first_levels(
    curve: &Curve,
    budget: &mut Budget,
) -> Components {
    let max_tiles = if curve.is_cube() { MAX_CUBES } else { MAX_OTHER_TILES };
    let mut found = Components::default();
    for level in 1..=max_tiles.ilog(curve.children()) {
        let Ok(grid) = curve.grid(level) else { break };
        let Ok(neighbours) = earlier_neighbours(&grid, budget) else { break };
        let Ok(worst) = worst_section(&neighbours, budget) else { break };
        if found.most.is_none_or(|most| worst.pieces > most) {
            found.most = Some(worst.pieces);
            found.witness = Witness::new(curve, level, worst.first as u128, worst.last as u128);
        }
        found.by_level.push(worst.pieces);
    }
    found
}

/// For each tile of the grid, the indices of the earlier tiles that share a facet with it.
fn earlier_neighbours(grid: &Grid, budget: &mut Budget) -> Result<Vec<Vec<usize>>, Exhausted> {
    const OPERATIONS_A_TILE: usize = 4096;
    let mut all = Vec::new();
    for index in 0..=grid.last_index() {
        budget.spend(OPERATIONS_A_TILE)?;
        // The index is in range, so only the limit on work can refuse it.
        let neighbours = grid.neighbours(index).map_err(|_| Exhausted)?;
        let earlier = neighbours.into_iter().filter(|&other| other < index);
        all.push(earlier.map(|other| other as usize).collect());
    }
    Ok(all)
}

/// The tiles with indices from `first` to `last`, and the number of connected pieces that they
/// form.
struct Section {
    first: usize,
    last: usize,
    pieces: usize,
}

/// The section with the most pieces, given each tile's earlier neighbours. Ties go to the shortest.
fn worst_section(
    earlier_neighbours: &[Vec<usize>],
    budget: &mut Budget,
) -> Result<Section, Exhausted> {
    let count = earlier_neighbours.len();
    let mut worst = Section { first: 0, last: 0, pieces: 1 };
    // Leaving out a first tile that is joined to the second never makes the pieces fewer.
    let is_before_a_jump = |&first: &usize| !earlier_neighbours[first + 1].contains(&first);
    for first in (0..count - 1).filter(is_before_a_jump) {
        budget.spend(4 * (count - first))?;
        let mut sets = UnionFind::new(count);
        for (last, neighbours) in earlier_neighbours.iter().enumerate().skip(first) {
            sets.add(last, neighbours.iter().copied());
            let pieces = sets.count();
            let is_shorter = last - first < worst.last - worst.first;
            if pieces > worst.pieces || (pieces == worst.pieces && is_shorter) {
                worst = Section { first, last, pieces };
            }
        }
    }
    Ok(worst)
}
