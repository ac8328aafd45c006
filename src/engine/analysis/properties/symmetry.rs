//! Whether a curve is its own reverse, and whether its square is self-similar.

use rustc_hash::FxHashSet;

use crate::engine::analysis::{Finding, Witness};
use crate::engine::traversal::{
    Budget, ChildrenCompared, Curve, Direction, Exhausted, RuleId, START_RULE, similarity,
    similarity_under,
};

/// The number of cells of each level that the search for a witness of asymmetry examines.
const MAX_WITNESS_CELLS: u128 = 1 << 15;
/// The deepest level that the search for a witness of asymmetry examines.
const MAX_WITNESS_LEVEL: u32 = 8;
/// The most children that a squared curve may have for its self-similarity to be examined.
const MAX_SQUARED_CHILDREN: u128 = 1 << 16;
/// A squared curve with at most this many children is examined even where a theorem gives the
/// answer.
const FEW_SQUARED_CHILDREN: u128 = 1 << 9;

/// Whether two rules give the same traversal, up to a symmetry and direction.
pub(super) fn are_similar(
    a: (&Curve, RuleId),
    b: (&Curve, RuleId),
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    are_similar_under(ChildrenCompared::All, a, b, budget)
}

/// Like [`are_similar`], but may compare only a sample of the children, in which case only `false`
/// is certain.
fn are_similar_under(
    compared: ChildrenCompared,
    a: (&Curve, RuleId),
    b: (&Curve, RuleId),
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    Ok(similarity_under(compared, a, b, Direction::Forwards, budget)?.is_some()
        || similarity_under(compared, a, b, Direction::Backwards, budget)?.is_some())
}

/// Decides whether the curve walked backwards is a mirror image or a rotation of itself.
pub(in crate::engine::analysis) fn symmetric(curve: &Curve, budget: &mut Budget) -> Finding {
    let whole = (curve, START_RULE);
    match similarity(whole, whole, Direction::Backwards, budget) {
        Ok(Some(_)) => return Finding::proved(),
        Ok(None) => {}
        Err(Exhausted) => return Finding::too_much_work(),
    }
    let deepest = curve.max_level().min(MAX_WITNESS_LEVEL);
    let witness = (1..=deepest).find_map(|level| first_asymmetry(curve, level));
    Finding::refuted(
        "no symmetry takes the path from its start onto the path back from its end",
        witness,
    )
}

/// A witness of asymmetry at one level: the first cell by which no symmetry maps the path onto its
/// reverse, and the cell as far from the other end. `None` if the cells examined show none.
fn first_asymmetry(curve: &Curve, level: u32) -> Option<Witness> {
    let grid = curve.grid(level).ok()?;
    let signed_axes: Vec<_> = (0..curve.dim()).flat_map(|axis| [(axis, 1), (axis, -1)]).collect();
    // Each axis has a list of the signed axes that a symmetry could still take it to.
    let mut images = vec![signed_axes; curve.dim()];
    for index in 0..=grid.last_index().min(MAX_WITNESS_CELLS) {
        let opposite = grid.last_index() - index;
        let target = grid.tile(opposite).centre;
        for (options, ticks) in images.iter_mut().zip(grid.tile(index).centre) {
            options.retain(|&(axis, sign)| ticks * sign == target[axis]);
        }
        if images.iter().any(Vec::is_empty) {
            return Witness::new(curve, level, index, opposite);
        }
    }
    None
}

/// Decides whether the curve's square is self-similar. It suffices that every child of the square
/// is similar to the whole, since their children then are too. `rules` is the number of the curve's
/// rules. The witness names cells of the squared curve.
pub(super) fn squared_self_similar(
    curve: &Curve,
    rules: usize,
    symmetric: &Finding,
    budget: &mut Budget,
) -> Finding {
    if !curve.is_cube() {
        return Finding::unanswered("defined for cubes only");
    }
    let squared = curve.power(2).ok();
    let has_at_max = |children| squared.as_ref().filter(|squared| squared.children() <= children);
    // The paper proves that a symmetric, self-similar curve has a self-similar square.
    if rules == 1 && symmetric.holds == Some(true) && has_at_max(FEW_SQUARED_CHILDREN).is_none() {
        return Finding::proved();
    }
    let Some(squared) = has_at_max(MAX_SQUARED_CHILDREN) else { return Finding::too_much_work() };
    match child_unlike_the_whole(squared, budget) {
        Ok(None) => Finding::proved(),
        Ok(Some(digit)) => {
            let first = digit * squared.children();
            let last = first + squared.children() - 1;
            let note = format!("child {} of the square is unlike the whole", digit + 1);
            Finding::refuted(note, Witness::new(squared, 2, first, last))
        }
        Err(Exhausted) => Finding::too_much_work(),
    }
}

/// Finds the digit of a child that is not similar to the whole curve, if there is one. Proving a
/// child similar takes far longer than finding one that is not, so all are first compared by a
/// sample.
fn child_unlike_the_whole(curve: &Curve, budget: &mut Budget) -> Result<Option<u128>, Exhausted> {
    let is_unlike = |compared, rule, budget: &mut Budget| {
        Ok(!are_similar_under(compared, (curve, START_RULE), (curve, rule), budget)?)
    };
    let mut seen = FxHashSet::from_iter([START_RULE]);
    let mut unproved = Vec::new();
    for digit in 0..curve.children() {
        budget.spend(curve.dim())?;
        let rule = curve.child(START_RULE, digit).rule;
        if seen.insert(rule) {
            if is_unlike(ChildrenCompared::Sample, rule, budget)? {
                return Ok(Some(digit));
            }
            unproved.push((digit, rule));
        }
    }
    for (digit, rule) in unproved {
        if is_unlike(ChildrenCompared::All, rule, budget)? {
            return Ok(Some(digit));
        }
    }
    Ok(None)
}
