//! The most pieces that a section can fall into, by trying every section of a few levels.

use serde::Serialize;

use super::{Finding, Witness};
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
    let deepest =
        if curve.is_cube() { MOST_CUBES } else { MOST_OTHER_TILES }.ilog(curve.children());
    let mut found = Components::default();
    for level in 1..=deepest {
        let Some((most, first, last)) =
            curve.grid(level).ok().and_then(|grid| worst_section(&grid))
        else {
            break;
        };
        if Some(most) > found.most {
            (found.most, found.witness) =
                (Some(most), Witness::new(curve, level, first as u128, last as u128));
        }
        found.by_level.push(most);
    }
    found
}

/// Whether the number of pieces has a bound. Short of a proof, it is taken to if it has stood
/// still for three levels; some curves grow only at every second.
pub(super) fn semi_face_continuous(components: &Components) -> Finding {
    let level = Some(components.by_level.len() as u32);
    match components.by_level[..] {
        _ if components.proved => Finding::proved(),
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

/// The most components, and the first and last index of the shortest section with that many.
fn worst_section(grid: &Grid) -> Option<(usize, usize, usize)> {
    let earlier = |index: u128| {
        Some(
            grid.neighbours(index)
                .ok()?
                .into_iter()
                .filter(|&other| other < index)
                .map(|other| other as usize)
                .collect(),
        )
    };
    let neighbours: Vec<Vec<usize>> =
        (0..=grid.last_index()).map(earlier).collect::<Option<_>>()?;
    let (mut worst, mut leaders) = ((1, 0, 0), vec![0; neighbours.len()]);
    for first in 0..neighbours.len() {
        let mut pieces = 0;
        for last in first..neighbours.len() {
            (leaders[last], pieces) = (last, pieces + 1);
            for &other in neighbours[last].iter().filter(|&&other| other >= first) {
                let (own, other) = (leader(&mut leaders, last), leader(&mut leaders, other));
                leaders[own.max(other)] = own.min(other);
                pieces -= usize::from(own != other);
            }
            if pieces > worst.0 || (pieces == worst.0 && last - first < worst.2 - worst.1) {
                worst = (pieces, first, last);
            }
        }
    }
    Some(worst)
}

/// Union–find, with path halving.
fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}
