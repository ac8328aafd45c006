//! A curve as a finite machine: each orientation that it reaches is a state, and each child a
//! transition.

use rustc_hash::FxHashMap;

use crate::engine::notation::Transform;
use crate::engine::traversal::similarity::Mirrors;
use crate::engine::traversal::{Curve, START_RULE, Tile};

/// Where the machine keeps which axes are mirrored.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mirroring {
    InTheState,
    /// That makes the states up to 2ᵈ times fewer.
    BesideTheState,
}

/// One level down, from a state to one of its children.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    /// The child's coordinates within its parent, as the digits of one number. Axis 0 is lowest.
    pub cell: u64,
    pub state: u32,
    /// A bit for each axis that is newly mirrored, if those are kept beside the state.
    pub mirrors: u32,
}

/// The transitions of each state in turn, in the order of travel, or none if there are more than
/// `most`. State 0 is the whole curve's. Each coordinate is a digit in `base`.
pub(super) fn transitions(
    curve: &Curve,
    mirroring: Mirroring,
    base: u64,
    most: usize,
) -> Option<Vec<Transition>> {
    let children = usize::try_from(curve.children()).ok().filter(|&children| children <= most)?;
    let symmetries = Mirrors::new(curve);
    let root = Tile::root(curve, START_RULE);
    let mut states = vec![(root.rule, root.transform)];
    let mut numbers = FxHashMap::from_iter([(states[0], 0)]);
    let mut all = Vec::new();
    let mut tile = root.clone();
    while let Some(&state) = states.get(all.len() / children) {
        if states.len() > most / children {
            return None;
        }
        for position in 0..curve.children() {
            tile.copy_from(&root);
            (tile.rule, tile.transform) = state;
            tile.descend(curve, position);
            let turn = symmetries.forward(tile.rule, tile.transform);
            let (turn, mirrors) = match mirroring {
                Mirroring::InTheState => (turn, 0),
                Mirroring::BesideTheState => without_mirrors(&turn),
            };
            let state = *numbers.entry((tile.rule, turn)).or_insert_with(|| {
                states.push((tile.rule, turn));
                states.len() as u32 - 1
            });
            all.push(Transition { cell: cell_number(curve, &tile, base), state, mirrors });
        }
    }
    Some(all)
}

/// The permutation alone, and a bit for each of the parent's axes that was mirrored.
fn without_mirrors(turn: &Transform) -> (Transform, u32) {
    let mirrors = turn.targets().map(|(axis, mirror)| u32::from(mirror) << axis).sum();
    (Transform::new(turn.entries().iter().map(|entry| entry.abs()), turn.reversed), mirrors)
}

fn cell_number(curve: &Curve, child: &Tile, base: u64) -> u64 {
    let mut number = 0;
    for &ticks in child.centre.iter().rev() {
        number = number * base + curve.shapes.offset(ticks as i32);
    }
    number
}
