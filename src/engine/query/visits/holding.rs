//! Finds all the children of a tile that hold an exact point, boundaries included.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::engine::query::combinations::combinations;
use crate::engine::traversal::{Budget, Child, Curve, Exhausted, RuleId, Shape};

/// The most tiles of one level that may meet at a point.
pub(super) const MAX_TILES: usize = 1 << 14;
/// The operations that a step of arithmetic on a big integer is charged, besides its words.
const OPERATIONS_TO_ALLOCATE: usize = 8;

/// Why the times of a point cannot be given.
pub(super) enum Refusal {
    Outside,
    LongPeriod,
    ManyTiles,
    Exhausted,
}

impl From<Exhausted> for Refusal {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

/// The number of machine words in `value`, by which the cost of arithmetic on it is charged.
pub(super) fn words(value: &BigInt) -> usize {
    1 + value.bits() as usize / 64
}

/// A point as a tile sees it. The methods take `unit`, the denominator of its coordinates.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct LocalPoint {
    pub rule: RuleId,
    pub is_reversed: bool,
    /// The numerators of the coordinates, in ticks from the tile's centre and along its own axes.
    pub ticks: Vec<BigInt>,
}

impl LocalPoint {
    pub fn is_inside(&self, curve: &Curve, unit: &BigInt) -> bool {
        let Shape::Polytope(shape) = curve.shape(self.rule) else {
            return self.ticks.iter().all(|ticks| ticks.magnitude() <= unit.magnitude());
        };
        shape.facets.iter().all(|facet| {
            let terms = facet.normal.iter().zip(&self.ticks).filter(|&(&factor, _)| factor != 0);
            let height =
                terms.fold(unit * facet.offset, |sum, (&factor, ticks)| sum + ticks * factor);
            !height.is_negative()
        })
    }

    /// For each child that holds the point, its position in the order of travel and its own view of
    /// the point.
    pub fn in_children(
        &self,
        curve: &Curve,
        unit: &BigInt,
        budget: &mut Budget,
    ) -> Result<Vec<(u128, Self)>, Refusal> {
        let cost = curve.dim() * (OPERATIONS_TO_ALLOCATE + words(unit));
        let magnified: Vec<_> = self.ticks.iter().map(|ticks| ticks * curve.scale()).collect();
        let known = match curve.shape(self.rule) {
            Shape::Cube => Some(self.cubes_at(curve, &magnified, unit)?),
            Shape::Polytope(_) => curve.rules.simplices_at(&magnified, unit, MAX_TILES + 1),
        };
        if known.as_ref().is_some_and(|digits| digits.len() > MAX_TILES) {
            return Err(Refusal::ManyTiles);
        }
        let searched = if known.is_some() { 0..0 } else { 0..curve.children() };
        let mut found = Vec::new();
        for digit in known.into_iter().flatten().chain(searched) {
            budget.spend(cost)?;
            let point = self.in_child(&curve.child(self.rule, digit), &magnified, unit);
            if point.is_inside(curve, unit) {
                found.push((
                    if self.is_reversed { curve.children() - 1 - digit } else { digit },
                    point,
                ));
            }
        }
        Ok(found)
    }

    /// The digits of the subcubes that hold the point. `magnified` is the point in their ticks.
    fn cubes_at(
        &self,
        curve: &Curve,
        magnified: &[BigInt],
        unit: &BigInt,
    ) -> Result<Vec<u128>, Refusal> {
        let scale = curve.scale() as i32;
        let centres_near = |ticks: &BigInt| {
            // A subcube reaches one tick from its centre, and the division is off by less than one.
            let nearest = i32::try_from(ticks / unit).expect("the point is in the cube");
            let is_centre = |centre: &i32| centre.abs() < scale && (centre + scale) % 2 == 1;
            let holds = |&centre: &i32| (ticks - unit * centre).magnitude() <= unit.magnitude();
            (nearest - 1..=nearest + 1).filter(is_centre).filter(holds).collect()
        };
        let centres: Vec<Vec<i32>> = magnified.iter().map(centres_near).collect();
        if centres.iter().filter(|centres| centres.len() > 1).count() > MAX_TILES.ilog2() as usize {
            return Err(Refusal::ManyTiles);
        }
        Ok(combinations(centres).map(|centre| curve.rules.digit_at(self.rule, &centre)).collect())
    }

    fn in_child(&self, child: &Child, magnified: &[BigInt], unit: &BigInt) -> Self {
        let along_own_axis = |(axis, is_mirrored): (usize, bool)| {
            let offset = &magnified[axis] - unit * child.centre[axis];
            if is_mirrored { -offset } else { offset }
        };
        Self {
            rule: child.rule,
            is_reversed: self.is_reversed != child.transform.reversed,
            ticks: child.transform.targets().map(along_own_axis).collect(),
        }
    }
}
