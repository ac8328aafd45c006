//! Whether neighbouring tiles cross the facet between them in opposite orders.

use super::Finding;
use super::joins::conclusion;
use super::pairs::{Pair, budget, explore};
use crate::notation::Vector;
use crate::traversal::shape::{Budget, Contact, Exhausted};
use crate::traversal::{Curve, Tile};

pub(super) fn palindromic(curve: &Curve, parents: &[Tile]) -> Finding {
    let mut budget = budget();
    // A tile paired with itself stands for its children, and leads to the neighbours among them.
    let seeds = parents.iter().map(|parent| Pair::new(parent.clone(), parent.clone()));
    let failure = explore(seeds, |pair, next| {
        let mut facing = facing_children(curve, pair, &mut budget)?;
        if pair.0 == pair.1 {
            facing.retain(|(own, other, _)| own < other);
        } else if let Some(fault) =
            facing.windows(2).find(|run| run[0].0 == run[1].0 || run[0].1 <= run[1].1)
        {
            return Ok(Some(fault[0].2.witness(curve)));
        }
        next.extend(facing.into_iter().map(|(.., children)| children));
        Ok(None)
    });
    conclusion(failure, "two neighbours along a shared facet are not visited in opposite orders")
}

/// Each child of the first tile with each child of the second that shares a facet with it, and
/// their positions, in the first tile's order.
fn facing_children(
    curve: &Curve,
    Pair(a, b): &Pair,
    budget: &mut Budget,
) -> Result<Vec<(u128, u128, Pair)>, Exhausted> {
    let (scale, mut facing) = (i128::from(curve.scale()), Vec::new());
    for position in 0..curve.children() {
        // Keeping a pair costs far more memory than looking at one.
        budget.spend(4 * curve.dim() + facing.len() / 16)?;
        let own = a.child(curve, position);
        let step = |(axis, step): (usize, i128)| {
            let ticks = own.centre.iter().zip(&b.centre).enumerate();
            let digits = ticks.map(|(other, (own, origin))| {
                (own + if other == axis { step } else { 0 } - origin * scale + scale - 1) / 2
            });
            let digits: Option<Vector<u32>> =
                digits.map(|digit| (0..scale).contains(&digit).then_some(digit as u32)).collect();
            Some(b.position_of(curve, &digits?))
        };
        let candidates: Vec<_> = match curve.is_cube() {
            true => {
                (0..curve.dim()).flat_map(|axis| [(axis, -2), (axis, 2)]).filter_map(step).collect()
            }
            false => (0..curve.children()).collect(),
        };
        for other in candidates {
            let pair = Pair::new(own.clone(), b.child(curve, other));
            if pair.contact(curve, budget)? == Contact::Facet {
                facing.push((position, other, pair));
            }
        }
    }
    Ok(facing)
}
