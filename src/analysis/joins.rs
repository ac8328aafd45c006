//! Properties of consecutive tiles. Any two are siblings, or the last and first descendants of two.

use super::pairs::{Pair, budget, explore, siblings};
use super::{Finding, Witness};
use crate::traversal::shape::{Budget, Contact, Exhausted};
use crate::traversal::{Curve, Tile};

/// Proves `test` of all consecutive tiles, or refutes it with `note`.
fn of_all(
    curve: &Curve,
    parents: &[Tile],
    note: &str,
    mut test: impl FnMut(&Pair, &mut Budget) -> Result<bool, Exhausted>,
) -> Finding {
    let mut budget = budget();
    let failure = explore(siblings(curve, parents), |pair, next| {
        let mut refined = pair.refined(curve);
        // A jump along one axis doubles at every level, but only its direction matters.
        if curve.is_cube() && refined.1.centre.iter().filter(|&&ticks| ticks != 0).count() == 1 {
            refined.1.centre.iter_mut().for_each(|ticks| *ticks = (*ticks).clamp(-4, 4));
        }
        next.push(refined);
        Ok((!test(pair, &mut budget)?).then(|| pair.witness(curve)))
    });
    conclusion(failure, note)
}

pub(super) fn conclusion(
    failure: Result<Option<Option<Witness>>, Exhausted>,
    note: &str,
) -> Finding {
    match failure {
        Ok(None) => Finding::proved(),
        Ok(Some(witness)) => Finding::refuted(note, witness),
        Err(Exhausted) => Finding::too_much_work(),
    }
}

/// Tiles that touch at every level shrink to one point, the exit of one and the entry of the next.
pub(super) fn continuous(curve: &Curve, parents: &[Tile]) -> Finding {
    of_all(curve, parents, "two consecutive tiles do not touch", |pair, budget| {
        Ok(pair.contact(curve, budget)? != Contact::Apart)
    })
}

pub(super) fn face_continuous(curve: &Curve, parents: &[Tile]) -> Finding {
    of_all(curve, parents, "two consecutive tiles share no facet", |pair, budget| {
        Ok(pair.contact(curve, budget)? == Contact::Facet)
    })
}

pub(super) fn straight_jumping(curve: &Curve, parents: &[Tile]) -> Finding {
    if !curve.is_cube() {
        return Finding::open("defined for cubes only");
    }
    let is_straight = |pair: &Pair, _: &mut Budget| {
        Ok(pair.1.centre.iter().filter(|&&ticks| ticks != 0).count() == 1)
    };
    of_all(curve, parents, "two consecutive cells differ on more than one axis", is_straight)
}

/// One pair of each kind of consecutive tiles. They are finitely many if the curve is continuous.
pub(super) fn all_joins(curve: &Curve, parents: &[Tile]) -> Result<Vec<Pair>, Exhausted> {
    let mut joins = Vec::new();
    explore::<()>(siblings(curve, parents), |pair, next| {
        joins.push(pair.clone());
        next.push(pair.refined(curve));
        Ok(None)
    })?;
    Ok(joins)
}
