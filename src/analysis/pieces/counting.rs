//! The most pieces that a section can fall into, by trying every section of a few levels.

use serde::Serialize;

use super::{Finding, Witness};
use crate::error::Result;
use crate::traversal::{Curve, Grid};

/// Trying every section takes time in the square of this.
const MOST_CUBES: u128 = 4096;
const MOST_OTHER_TILES: u128 = 1024;

/// The most connected components in the interior of any section.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Components {
    /// The most that were found; none if even level 1 has too many tiles to try.
    pub most: Option<usize>,
    /// Whether that is proved to be the most at any level.
    pub proved: bool,
    /// The most at each level examined, from 1.
    pub by_level: Vec<usize>,
    /// A section with that many.
    pub witness: Option<Witness>,
}

pub(super) fn components(curve: &Curve, face_continuous: &Finding) -> Components {
    if face_continuous.holds == Some(true) {
        return Components { most: Some(1), proved: true, ..Components::default() };
    }
    let most_tiles = if curve.is_cube() { MOST_CUBES } else { MOST_OTHER_TILES };
    let mut found = Components::default();
    for level in 1..=most_tiles.ilog(curve.children()) {
        let Ok(grid) = curve.grid(level) else { break };
        let Ok(neighbours) = earlier_neighbours(&grid) else { break };
        let worst = worst_section(&neighbours);
        if found.most.is_none_or(|most| worst.pieces > most) {
            found.most = Some(worst.pieces);
            found.witness = Witness::new(curve, level, worst.first as u128, worst.last as u128);
        }
        found.by_level.push(worst.pieces);
    }
    found
}

/// Whether the number of pieces has a bound. Short of a proof, it is taken to if it has stood
/// still for three levels; some curves grow only at every second.
pub(super) fn semi_face_continuous(components: &Components) -> Finding {
    if components.proved {
        return Finding::proved();
    }
    let level = Some(components.by_level.len() as u32);
    match components.by_level[..] {
        [.., earlier, _, last] if earlier == last => {
            Finding { holds: Some(true), level, ..Finding::default() }
        }
        [.., _, before, last] if before < last => {
            let growing = Finding::refuted(
                "the number of pieces is still growing",
                components.witness.clone(),
            );
            Finding { proved: false, level, ..growing }
        }
        _ => Finding::open("undecided: too few levels can be examined"),
    }
}

/// For each tile, its neighbours that come before it.
fn earlier_neighbours(grid: &Grid) -> Result<Vec<Vec<usize>>> {
    let mut all = Vec::new();
    for index in 0..=grid.last_index() {
        let earlier = grid.neighbours(index)?.into_iter().filter(|&other| other < index);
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
fn worst_section(earlier_neighbours: &[Vec<usize>]) -> Section {
    let count = earlier_neighbours.len();
    let mut worst = Section { first: 0, last: 0, pieces: 1 };
    let mut leaders = vec![0; count];
    for first in 0..count {
        let mut pieces = 0;
        for (last, neighbours) in earlier_neighbours.iter().enumerate().skip(first) {
            leaders[last] = last;
            pieces += 1;
            for &other in neighbours.iter().filter(|&&other| other >= first) {
                let own = leader(&mut leaders, last);
                let other = leader(&mut leaders, other);
                if own != other {
                    leaders[own.max(other)] = own.min(other);
                    pieces -= 1;
                }
            }
            let is_shorter = last - first < worst.last - worst.first;
            if pieces > worst.pieces || (pieces == worst.pieces && is_shorter) {
                worst = Section { first, last, pieces };
            }
        }
    }
    worst
}

/// Union–find, with path halving.
fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}
