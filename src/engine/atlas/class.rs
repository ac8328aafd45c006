//! A class of curves that visit the octants in the same order, and pass from each to the next at
//! the same point.
//!
//! The curves differ only in their children's transforms, by symmetries that keep the gates where
//! they are. The transforms that a child may have are its _options_. If a symmetry swaps the gates,
//! every child can go either way: its options are all forward, and it may also be _flipped_ by that
//! symmetry.

use std::sync::Arc;

use super::OCTANTS;
use crate::engine::blueprint::{Blueprint, Centre, Gates, Lattice, Point};
use crate::engine::notation::Transform;

/// The number of children in each half of the curve.
const HALF: usize = OCTANTS / 2;
/// The number of ways to choose which of the eight children are flipped.
const FLIP_COMBINATIONS: u32 = 1 << OCTANTS;

/// The points that a curve passes through: its gates, and each child's centre and exit. The derived
/// ordering fixes the atlas's numbering, so the fields must stay in this order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Waypoints {
    /// The dimensions of the faces of the cube that the entry and the exit lie inside: 0 for a
    /// vertex.
    pub faces: [usize; 2],
    pub gates: Gates,
    /// Each child's centre and exit point, in the order of travel.
    pub children: Vec<(Centre, Point)>,
}

impl Waypoints {
    pub fn new(gates: Gates, children: Vec<(Centre, Point)>, lattice: &Lattice) -> Self {
        let faces = [gates.entry, gates.exit].map(|gate| super::DIM - lattice.facets_at(gate));
        Self { faces, gates, children }
    }

    pub fn of(blueprint: &Blueprint, lattice: &Lattice) -> Self {
        let exits = blueprint.child_gates(lattice).into_iter().map(|gates| gates.exit);
        Self::new(
            blueprint.gates(lattice),
            blueprint.order.iter().cloned().zip(exits).collect(),
            lattice,
        )
    }
}

/// All the atlas curves that have the same [`Waypoints`]. A curve's *rank* is its number within the
/// class, from 0.
pub(super) struct CurveClass {
    pub waypoints: Waypoints,
    /// The centres of the children, in the order of travel.
    pub order: Arc<[Centre]>,
    /// For each child, the transforms that lead it from its entry to its exit. Every child has
    /// equally many. If there is a `flip`, only forward transforms are listed.
    pub options: Vec<Vec<Transform>>,
    /// A reversing symmetry that swaps the entry and the exit, if there is one. Composing a child's
    /// transform with it keeps that child's entry and exit.
    pub flip: Option<Transform>,
    /// Whether `flip` maps the waypoints onto themselves. The options of the later children then
    /// mirror those of the earlier, and a curve and its mirror image must be counted once.
    pub is_symmetric: bool,
}

impl CurveClass {
    /// The number of ways to choose a transform from `options` for each of four children.
    fn choices_per_half(&self) -> u32 {
        (self.options[0].len() as u32).pow(HALF as u32)
    }

    /// The number of symmetric curves in the class, which take the lowest ranks. Their two halves
    /// have the same options, and flipping a child does not change them.
    pub fn symmetric_count(&self) -> u32 {
        if self.is_symmetric { self.choices_per_half() } else { 0 }
    }

    /// The number of ways to flip children: 256 if the class has a `flip`, and otherwise 1. After
    /// the symmetric curves, each group of this many ranks differs only in its flips, and the first
    /// of the group has none.
    pub fn flip_combinations(&self) -> u32 {
        if self.flip.is_some() { FLIP_COMBINATIONS } else { 1 }
    }

    /// The number of curves in the class.
    pub fn count(&self) -> u32 {
        let halves = self.choices_per_half();
        let pairs = if self.is_symmetric { pair_count(halves) } else { halves * halves };
        self.symmetric_count() + pairs * self.flip_combinations()
    }

    /// The curve with this rank in the class. `rank` must be below [`CurveClass::count`].
    pub fn blueprint(&self, rank: u32) -> Blueprint {
        let ([early, late], flips) = match rank.checked_sub(self.symmetric_count()) {
            None => ([rank, rank], 0),
            Some(rest) => {
                (self.pair_at(rest / self.flip_combinations()), rest % self.flip_combinations())
            }
        };
        let base = self.options[0].len() as u32;
        let transform = |child: usize| {
            let half = if child < HALF { early } else { late };
            let option =
                self.options[child][(half / base.pow(distance_from_end(child)) % base) as usize];
            match self.flip {
                Some(flip) if (flips >> child) & 1 == 1 => option.compose(&flip),
                _ => option,
            }
        };
        Blueprint {
            scheme: None,
            scale: super::SCALE,
            order: self.order.clone(),
            transforms: (0..OCTANTS).map(transform).collect(),
        }
    }

    /// The rank of the curve whose children have these transforms, which must follow the class's
    /// waypoints. `None` if the atlas counts the curve's mirror image instead.
    pub fn rank(&self, transforms: &[Transform]) -> Option<u32> {
        let base = self.options[0].len() as u32;
        let mut halves = [0, 0];
        let mut flips = 0;
        for (child, transform) in transforms.iter().enumerate() {
            let flip = self.flip.filter(|_| transform.reversed);
            let option = flip.map_or(*transform, |flip| transform.compose(&flip.inverse()));
            let digit = self.options[child].iter().position(|known| *known == option);
            halves[child / HALF] +=
                digit.expect("it follows the course") as u32 * base.pow(distance_from_end(child));
            flips |= u32::from(flip.is_some()) << child;
        }
        let pair = match halves {
            [early, late] if !self.is_symmetric => late * self.choices_per_half() + early,
            [early, late] if early == late => return Some(early),
            [early, late] if early < late => pair_count(late) + early,
            _ => return None,
        };
        Some(self.symmetric_count() + pair * self.flip_combinations() + flips)
    }

    /// Decodes the number of a pair of halves into the choices of options for the first four and
    /// for the last four children. Symmetric curves are not among the pairs.
    fn pair_at(&self, pair: u32) -> [u32; 2] {
        if !self.is_symmetric {
            return [pair % self.choices_per_half(), pair / self.choices_per_half()];
        }
        let late = (1..).find(|&late| pair_count(late + 1) > pair).expect("triangles grow");
        [pair - pair_count(late), late]
    }
}

/// How many children lie between `child` and the nearer end of the curve.
fn distance_from_end(child: usize) -> u32 {
    child.min(OCTANTS - 1 - child) as u32
}

/// The number of unordered pairs among `things` items.
fn pair_count(things: u32) -> u32 {
    things * things.saturating_sub(1) / 2
}
