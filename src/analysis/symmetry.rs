//! Whether a curve is its own reverse, and whether its square is self-similar.

use rustc_hash::FxHashSet;

use super::{Finding, Witness};
use crate::traversal::{Curve, RuleId, similarity};

/// The search for a witness looks at this many cells a level.
const MOST_CELLS: u128 = 1 << 15;
const MOST_SQUARED_CHILDREN: u128 = 1 << 16;

pub(super) fn are_similar(a: (&Curve, RuleId), b: (&Curve, RuleId)) -> bool {
    [false, true].into_iter().any(|reversed| similarity(a, b, reversed).is_some())
}

pub(super) fn symmetric(curve: &Curve) -> Finding {
    if similarity((curve, 0), (curve, 0), true).is_some() {
        return Finding::proved();
    }
    let witness = (1..=curve.max_level().min(8)).find_map(|level| first_asymmetry(curve, level));
    Finding::refuted(
        "no symmetry takes the path from its start onto the path back from its end",
        witness,
    )
}

/// The first cell by which every symmetry has failed, and its counterpart from the other end.
fn first_asymmetry(curve: &Curve, level: u32) -> Option<Witness> {
    let grid = curve.grid(level).ok()?;
    let signed: Vec<_> = (0..curve.dim()).flat_map(|axis| [(axis, 1), (axis, -1)]).collect();
    let mut images = vec![signed; curve.dim()];
    let index = (0..=grid.last_index().min(MOST_CELLS)).find(|&index| {
        let [own, other] = [index, grid.last_index() - index].map(|index| grid.tile(index).centre);
        for (options, ticks) in images.iter_mut().zip(own) {
            options.retain(|&(axis, sign)| ticks * sign == other[axis]);
        }
        images.iter().any(Vec::is_empty)
    })?;
    Witness::new(curve, level, index, grid.last_index() - index)
}

/// If every child of the square is similar to the whole, so are their children. The witness names
/// cells of the squared curve.
pub(super) fn squared_self_similar(curve: &Curve, rules: usize, symmetric: &Finding) -> Finding {
    if !curve.is_cube() {
        return Finding::open("defined for cubes only");
    }
    let Some(squared) =
        curve.power(2).ok().filter(|squared| squared.children() <= MOST_SQUARED_CHILDREN)
    else {
        // The paper proves that a symmetric, self-similar curve has a self-similar square.
        return if rules == 1 && symmetric.holds == Some(true) {
            Finding::proved()
        } else {
            Finding::too_much_work()
        };
    };
    let mut seen = FxHashSet::from_iter([0]);
    let is_unlike = |&digit: &u128| {
        let rule = squared.child(0, digit).rule;
        seen.insert(rule) && !are_similar((&squared, 0), (&squared, rule))
    };
    (0..squared.children()).find(is_unlike).map_or_else(Finding::proved, |digit| {
        let (first, note) = (
            digit * squared.children(),
            format!("child {} of the square is unlike the whole", digit + 1),
        );
        Finding::refuted(note, Witness::new(&squared, 2, first, first + squared.children() - 1))
    })
}
