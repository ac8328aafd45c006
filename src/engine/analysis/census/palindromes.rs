//! Whether the first children of a traversal already cross some shared facet in orders that are
//! not opposite. Two neighbours of any level are glued in one of few ways, and each is examined once.

use arrayvec::ArrayVec;

use super::tiles::{Beyond, MAX_VERTICES, Tiles, Weights};
use crate::engine::blueprint::Pose;

/// How two simplices share a facet.
#[derive(Clone, Copy, PartialEq)]
struct Gluing {
    /// The facet of the first simplex.
    facet: usize,
    /// For each vertex of the first, the same vertex of the second. The two that are not shared
    /// stand for each other.
    partners: [usize; MAX_VERTICES],
}

/// A facet can be chosen in 4 ways, and the partners in 24.
const MAX_GLUINGS: usize = 96;

/// Two tiles that share a facet.
struct Facing {
    tiles: [usize; 2],
    /// The number of the gluing of their children, by whether the first and the second is flipped.
    gluings: [[usize; 2]; 2],
}

pub(super) struct Palindromes {
    /// The tiles that face each other inside one simplex, and then across each gluing by its number.
    facings: Vec<Vec<Facing>>,
}

impl Palindromes {
    pub fn of(tiles: &Tiles) -> Self {
        let mut gluings = vec![None];
        let mut facings = Vec::new();
        while let Some(&gluing) = gluings.get(facings.len()) {
            let mut number_of = |gluing| {
                gluings.extend((!gluings.contains(&gluing)).then_some(gluing));
                gluings.iter().take_while(|&&known| known != gluing).count()
            };
            let poses = [Pose::PLAIN, Pose::FLIPPED];
            let facing = |(pair, plain): ([usize; 2], Gluing)| Facing {
                tiles: pair,
                gluings: poses.map(|first| {
                    poses.map(|second| number_of(Some(plain.posed(tiles, [first, second]))))
                }),
            };
            facings.push(facings_across(tiles, gluing).into_iter().map(facing).collect());
        }
        Self { facings }
    }

    /// Whether the orders are opposite across every gluing that arises among the posed children.
    pub fn admits(&self, order: &[usize], poses: &[Pose]) -> bool {
        let mut positions = [0; 8];
        for (position, &tile) in order.iter().enumerate() {
            positions[tile] = position;
        }
        // Each case says whether its two simplices are walked in the same direction.
        let mut waiting = ArrayVec::<_, { 2 * MAX_GLUINGS }>::from_iter([(0, true)]);
        let mut is_seen = [[false; 2]; MAX_GLUINGS + 1];
        while let Some((gluing, is_parallel)) = waiting.pop() {
            for &Facing { tiles: [own, other], gluings } in &self.facings[gluing] {
                let (Some(first), Some(second)) =
                    (poses.get(positions[own]), poses.get(positions[other]))
                else {
                    continue;
                };
                let next = gluings[usize::from(first.is_flipped)][usize::from(second.is_flipped)];
                let stays_parallel = is_parallel == (first.is_reversed == second.is_reversed);
                if std::mem::replace(&mut is_seen[next][usize::from(stays_parallel)], true) {
                    continue;
                }
                if !self.is_opposite(next, stays_parallel, &positions) {
                    return false;
                }
                waiting.push((next, stays_parallel));
            }
        }
        true
    }

    /// Whether two glued simplices visit their children along the facet in opposite orders.
    fn is_opposite(&self, gluing: usize, is_parallel: bool, positions: &[usize]) -> bool {
        let facings = &self.facings[gluing];
        facings.iter().enumerate().all(|(number, Facing { tiles: [a, b], .. })| {
            facings[..number].iter().all(|Facing { tiles: [c, d], .. }| {
                ((positions[*a] < positions[*c]) == (positions[*b] > positions[*d])) == is_parallel
            })
        })
    }
}

impl Gluing {
    /// The gluing of two simplices with these vertices, which share all but vertex `facet` of the first.
    fn between(first: &[Weights], facet: usize, second: &[Weights]) -> Self {
        let mut partners = [0; MAX_VERTICES];
        let mut unmatched: usize = (0..second.len()).sum();
        for vertex in (0..first.len()).filter(|&vertex| vertex != facet) {
            partners[vertex] = second
                .iter()
                .position(|other| *other == first[vertex])
                .expect("the vertex is shared");
            unmatched -= partners[vertex];
        }
        partners[facet] = unmatched;
        Self { facet, partners }
    }

    /// The gluing of two children that fill the glued tiles in these poses.
    fn posed(self, tiles: &Tiles, [first, second]: [Pose; 2]) -> Self {
        let mut partners = [0; MAX_VERTICES];
        for vertex in 0..=tiles.dim {
            partners[tiles.posed(vertex, first)] = tiles.posed(self.partners[vertex], second);
        }
        Self { facet: tiles.posed(self.facet, first), partners }
    }

    /// Converts a point of the shared facet from the first simplex's weights to the second's.
    fn across(self, point: &Weights) -> Weights {
        let mut image = Weights::default();
        for (weight, partner) in point.iter().zip(self.partners) {
            image[partner] += weight;
        }
        image
    }
}

/// The tiles that share a facet across a gluing, or with `None` inside one simplex. Each pair comes
/// with the gluing of its children if neither is flipped.
fn facings_across(tiles: &Tiles, gluing: Option<Gluing>) -> Vec<([usize; 2], Gluing)> {
    let facing = |tile: usize, facet: usize| {
        let mut vertices = tiles.vertices[tile].clone();
        let other = match (tiles.beyond[tile][facet], gluing) {
            (Beyond::Tile(other), None) if tile < other => other,
            (Beyond::Facet(outer), Some(gluing)) if outer == gluing.facet => {
                vertices = vertices.iter().map(|vertex| gluing.across(vertex)).collect();
                let shared = [&vertices[..facet], &vertices[facet + 1..]].concat();
                tiles.holding(&shared).next().expect("the tiles meet facet to facet at every level")
            }
            _ => return None,
        };
        Some(([tile, other], Gluing::between(&vertices, facet, &tiles.vertices[other])))
    };
    let facets =
        (0..tiles.beyond.len()).flat_map(|tile| (0..=tiles.dim).map(move |facet| (tile, facet)));
    facets.filter_map(|(tile, facet)| facing(tile, facet)).collect()
}
