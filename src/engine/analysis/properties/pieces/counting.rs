//! The most pieces in any section of the first few levels, by trying them all.

use super::Components;
use super::groups::Groups;
use crate::engine::analysis::Witness;
use crate::engine::traversal::{Budget, Curve, Exhausted, Grid};

/// Trying every section takes time in the square of this.
const MOST_CUBES: u128 = 4096;
const MOST_OTHER_TILES: u128 = 1024;

pub(in crate::engine::analysis) fn counted(curve: &Curve, budget: &mut Budget) -> Components {
    let most_tiles = if curve.is_cube() { MOST_CUBES } else { MOST_OTHER_TILES };
    let mut found = Components::default();
    for level in 1..=most_tiles.ilog(curve.children()) {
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

/// For each tile, its neighbours that come before it.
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

/// The tiles from `first` to `last`, and how many components they form.
struct Section {
    first: usize,
    last: usize,
    pieces: usize,
}

/// The shortest of the sections with the most components.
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
        let mut groups = Groups::new(count);
        for (last, neighbours) in earlier_neighbours.iter().enumerate().skip(first) {
            groups.add(last, neighbours.iter().copied());
            let pieces = groups.count();
            let is_shorter = last - first < worst.last - worst.first;
            if pieces > worst.pieces || (pieces == worst.pieces && is_shorter) {
                worst = Section { first, last, pieces };
            }
        }
    }
    Ok(worst)
}
