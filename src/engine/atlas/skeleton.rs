//! The curves that pass through the octants in one order, and from each to the next at one point.
//!
//! They differ only by symmetries that keep the gates where they are. If one of those swaps the
//! gates, every child can go either way: it has a forward _option_, and may be _flipped_.

use std::sync::Arc;

use super::OCTANTS;
use crate::engine::blueprint::{Blueprint, Centre, Gates, Lattice, Point};
use crate::engine::notation::Transform;

const HALF: usize = OCTANTS / 2;
/// The ways to flip some of the children.
const FLIPPINGS: u32 = 1 << OCTANTS;

/// What the curves of a skeleton share. Its order is the atlas's.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Course {
    /// The dimension of the face that each gate is inside: 0 for a vertex.
    pub faces: [usize; 2],
    pub gates: Gates,
    /// Each child's centre and exit.
    pub stops: Vec<(Centre, Point)>,
}

impl Course {
    pub fn new(gates: Gates, stops: Vec<(Centre, Point)>, lattice: &Lattice) -> Self {
        let faces = [gates.entry, gates.exit].map(|gate| super::DIM - lattice.facets_at(gate));
        Self { faces, gates, stops }
    }

    pub fn of(blueprint: &Blueprint, lattice: &Lattice) -> Self {
        let exits = blueprint.passages(lattice).into_iter().map(|passage| passage.exit);
        Self::new(
            blueprint.gates(lattice),
            blueprint.order.iter().cloned().zip(exits).collect(),
            lattice,
        )
    }
}

pub(super) struct Skeleton {
    pub course: Course,
    pub order: Arc<[Centre]>,
    /// For each child, equally many.
    pub options: Vec<Vec<Transform>>,
    /// A symmetry that swaps the gates.
    pub flip: Option<Transform>,
    /// Whether the flip takes the whole course onto itself. The options of the later children then
    /// mirror those of the earlier, and a curve and its mirror image must be counted once.
    pub is_symmetric: bool,
}

impl Skeleton {
    /// The ways to choose options for half the children.
    fn halves(&self) -> u32 {
        (self.options[0].len() as u32).pow(HALF as u32)
    }

    /// They come first. Both halves are alike in them, and a flip changes nothing.
    pub fn symmetric_count(&self) -> u32 {
        if self.is_symmetric { self.halves() } else { 0 }
    }

    /// After the symmetric curves, this many in a row differ only in their flips, and the first has none.
    pub fn flippings(&self) -> u32 {
        if self.flip.is_some() { FLIPPINGS } else { 1 }
    }

    pub fn count(&self) -> u32 {
        let halves = self.halves();
        let pairs = if self.is_symmetric { triangle(halves) } else { halves * halves };
        self.symmetric_count() + pairs * self.flippings()
    }

    pub fn blueprint(&self, rank: u32) -> Blueprint {
        let ([early, late], flips) = match rank.checked_sub(self.symmetric_count()) {
            None => ([rank, rank], 0),
            Some(rest) => (self.pair_at(rest / self.flippings()), rest % self.flippings()),
        };
        let base = self.options[0].len() as u32;
        let transform = |child: usize| {
            let half = if child < HALF { early } else { late };
            let option =
                self.options[child][(half / base.pow(place_in_half(child)) % base) as usize];
            match self.flip {
                Some(flip) if (flips >> child) & 1 == 1 => option.compose(&flip),
                _ => option,
            }
        };
        Blueprint {
            scale: super::SCALE,
            order: self.order.clone(),
            transforms: (0..OCTANTS).map(transform).collect(),
        }
    }

    /// Of transforms that follow the course. There is none if it is their mirror image that counts.
    pub fn rank(&self, transforms: &[Transform]) -> Option<u32> {
        let base = self.options[0].len() as u32;
        let mut halves = [0, 0];
        let mut flips = 0;
        for (child, transform) in transforms.iter().enumerate() {
            let flip = self.flip.filter(|_| transform.reversed);
            let option = flip.map_or(*transform, |flip| transform.compose(&flip.inverse()));
            let digit = self.options[child].iter().position(|known| *known == option);
            halves[child / HALF] +=
                digit.expect("it follows the course") as u32 * base.pow(place_in_half(child));
            flips |= u32::from(flip.is_some()) << child;
        }
        let pair = match halves {
            [early, late] if !self.is_symmetric => late * self.halves() + early,
            [early, late] if early == late => return Some(early),
            [early, late] if early < late => triangle(late) + early,
            _ => return None,
        };
        Some(self.symmetric_count() + pair * self.flippings() + flips)
    }

    /// The options of the earlier and the later half.
    fn pair_at(&self, pair: u32) -> [u32; 2] {
        if !self.is_symmetric {
            return [pair % self.halves(), pair / self.halves()];
        }
        let late = (1..).find(|&late| triangle(late + 1) > pair).expect("triangles grow");
        [pair - triangle(late), late]
    }
}

/// Counted from the nearer end of the curve.
fn place_in_half(child: usize) -> u32 {
    child.min(OCTANTS - 1 - child) as u32
}

/// How many pairs there are of this many things.
fn triangle(things: u32) -> u32 {
    things * things.saturating_sub(1) / 2
}
