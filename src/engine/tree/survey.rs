//! Counts the pieces of each part of a path, and measures the boundary between the parts.

use super::neighbours::Grids;
use super::{Address, Tree};
use crate::engine::traversal::{Curve, Grid};
use crate::engine::union_find::UnionFind;

/// The most tiles that are examined, times the square of the dimension.
const MAX_WORK: usize = 1 << 19;
/// The same limit for a typed-in shape, whose neighbours must be searched for.
const MAX_SEARCHING_WORK: usize = 1 << 13;

/// How the parts of a path lie in space.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Survey {
    /// For each part, the number of its pieces. Tiles that share a facet are in one piece.
    pub pieces: Vec<usize>,
    /// The size of the boundary between parts, where the unit cube's facet has size 1. It is `None`
    /// for tiles whose common facets are not simplices or cubes.
    pub boundary: Option<f64>,
}

impl Survey {
    /// Surveys the parts of a curve that begin with the tiles `starts`, of which the first begins the
    /// curve. Returns `None` if that is too much work.
    ///
    /// Only the largest tiles that lie within one part are examined, so the level costs little.
    pub fn of_curve(curve: &Curve, starts: &[Address]) -> Option<Self> {
        let is_searched = !curve.is_cube() && !curve.rules.locates_simplices();
        let max_tiles =
            if is_searched { MAX_SEARCHING_WORK } else { MAX_WORK } / curve.dim().pow(2);
        let divided = |start: &Address| {
            let mut parents = start.lineage(curve).filter_map(|tile| tile.parent(curve));
            parents.find(|&(_, position)| position > 0).map(|(parent, _)| parent)
        };
        let tree = Tree::refined(curve, 0, starts.iter().filter_map(divided)).ok()?;
        if tree.count() > max_tiles {
            return None;
        }
        let grids = Grids::of(&tree);
        let mut contacts = Vec::new();
        for (number, leaf) in tree.leaves().enumerate() {
            for tile in grids.beside(leaf).ok()?.filter(|&tile| !tree.is_split(tile)) {
                let other = *tree.leaves_at(tile).start();
                // The smaller leaf of a pair counts their facet, or else the later one.
                if tree.leaf(other).level < leaf.level || other < number {
                    let size = facet_size(grids.at(leaf.level), [leaf.index, tile.index]);
                    contacts.push(([number, other], size));
                }
            }
        }
        let firsts: Vec<_> = starts.iter().map(|&start| *tree.leaves_at(start).start()).collect();
        Some(Self::of_contacts(tree.count(), &firsts, &contacts))
    }

    /// Surveys `count` tiles, given the number of each part's first tile, and each pair of tiles that
    /// share a facet with that facet's size.
    pub fn of_contacts(
        count: usize,
        firsts: &[usize],
        contacts: &[([usize; 2], Option<f64>)],
    ) -> Self {
        let part_of = |tile: usize| firsts.partition_point(|&first| first <= tile) - 1;
        let mut earlier_in_part = vec![Vec::new(); count];
        let mut boundary = Some(0.0);
        for &([a, b], size) in contacts {
            if part_of(a) == part_of(b) {
                earlier_in_part[a.max(b)].push(a.min(b));
            } else {
                boundary = boundary.zip(size).map(|(sum, size)| sum + size);
            }
        }
        let mut sets = UnionFind::new(count);
        let ends = firsts[1..].iter().chain([&count]);
        let pieces = firsts.iter().zip(ends).map(|(&first, &end)| {
            let before = sets.count();
            for (tile, earlier) in (first..end).zip(&earlier_in_part[first..end]) {
                sets.add(tile, earlier.iter().copied());
            }
            sets.count() - before
        });
        Self { pieces: pieces.collect(), boundary }
    }
}

/// The size of the facet between two neighbours in a grid, or `None` unless it is a cube or a
/// simplex whose vertices belong to both.
fn facet_size(grid: &Grid, indices: [u128; 2]) -> Option<f64> {
    let curve = grid.curve();
    let cell_width = f64::from(curve.scale()).powi(-(grid.level() as i32));
    if curve.is_cube() {
        return Some(cell_width.powi(curve.dim() as i32 - 1));
    }
    let [own, other] = indices.map(|index| grid.tile(index).vertices(curve).unwrap_or_default());
    let common: Vec<_> = own.iter().filter(|vertex| other.contains(vertex)).collect();
    let (origin, others) = common.split_first().filter(|_| common.len() == curve.dim())?;
    let tick = cell_width / (2 * curve.shapes.half_cell_ticks) as f64;
    let edges = others.iter().map(|vertex| {
        vertex.iter().zip(*origin).map(|(end, start)| (end - start) as f64 * tick).collect()
    });
    Some(simplex_volume(edges))
}

/// The volume of the simplex with these edges from one vertex, as the product of its heights.
fn simplex_volume(edges: impl Iterator<Item = Vec<f64>>) -> f64 {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut heights: Vec<Vec<f64>> = Vec::new();
    let mut volume = 1.0;
    for mut edge in edges {
        for height in &heights {
            let share = dot(&edge, height) / dot(height, height);
            edge = edge.iter().zip(height).map(|(own, along)| own - share * along).collect();
        }
        volume *= dot(&edge, &edge).sqrt() / (heights.len() + 1) as f64;
        heights.push(edge);
    }
    volume
}
