//! Converts a curve to a finite state machine: each rule and orientation that it reaches is a
//! state, and each child is a transition.

use rustc_hash::FxHashMap;

use crate::engine::notation::Transform;
use crate::engine::traversal::similarity::ReversalSymmetries;
use crate::engine::traversal::{Curve, START_RULE, Tile};

/// Where a state machine records which axes are mirrored.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mirroring {
    /// Orientations that differ in their mirrored axes are different states.
    InState,
    /// The mirrored axes are kept in a separate bit mask, which leaves up to 2ᵈ times fewer states.
    InMask,
}

/// One step of a curve's state machine: from a tile down to one of its children.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    /// The child's coordinates within its parent, as the digits of one number. Axis 0 is lowest.
    pub cell: u64,
    /// The number of the child's state.
    pub state: u32,
    /// A bit for each axis whose mirroring this step toggles. It is 0 if mirroring is part of the
    /// state.
    pub mirrors: u32,
}

/// Lists the transitions of each state in turn, in the order of travel. State 0 is the whole curve.
/// A transition's `cell` has one digit in `base` for each coordinate. Returns `None` if there would
/// be more than `max` transitions.
pub(super) fn transitions(
    curve: &Curve,
    mirroring: Mirroring,
    base: u64,
    max: usize,
) -> Option<Vec<Transition>> {
    let children = usize::try_from(curve.children()).ok().filter(|&children| children <= max)?;
    let symmetries = ReversalSymmetries::new(curve);
    let root = Tile::root(curve, START_RULE);
    let mut states = vec![(root.rule, root.transform)];
    let mut numbers = FxHashMap::from_iter([(states[0], 0)]);
    let mut all = Vec::new();
    let mut tile = root.clone();
    while let Some(&state) = states.get(all.len() / children) {
        if states.len() > max / children {
            return None;
        }
        for position in 0..curve.children() {
            tile.copy_from(&root);
            (tile.rule, tile.transform) = state;
            tile.descend(curve, position);
            let turn = symmetries.without_reversal(tile.rule, tile.transform);
            let (turn, mirrors) = match mirroring {
                Mirroring::InState => (turn, 0),
                Mirroring::InMask => without_mirrors(&turn),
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

/// Splits a transform into one that mirrors no axis, and a mask with a bit for each of the parent's
/// axes that it mirrored.
fn without_mirrors(turn: &Transform) -> (Transform, u32) {
    let mirrors = turn.targets().map(|(axis, mirror)| u32::from(mirror) << axis).sum();
    (Transform::new(turn.entries().iter().map(|entry| entry.abs()), turn.reversed), mirrors)
}

/// The coordinates of a root tile's `child`, as the digits of one number in `base`, with axis 0
/// lowest.
fn cell_number(curve: &Curve, child: &Tile, base: u64) -> u64 {
    let mut number = 0;
    for &ticks in child.centre.iter().rev() {
        number = number * base + curve.shapes.offset(ticks as i32);
    }
    number
}
