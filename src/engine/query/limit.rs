//! The exact point of the limit curve at a rational parameter, rather than a cell of one level.
//!
//! The digits of a fraction repeat, so from some level on the descent goes round a loop. The point
//! is the fixed point of the loop's affine map.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use rustc_hash::FxHashMap;

use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use crate::engine::traversal::{Curve, RuleId, START_RULE, Tile};
use crate::engine::words::{abridged, grouped};

/// An exact fraction of any size.
pub type Rational = num_rational::BigRational;

/// The most levels that are descended before the digits must repeat. The coordinates have about as
/// many digits as the loop has levels, so this bounds their size.
pub(super) const MAX_LEVELS: usize = 5000;

impl Curve {
    /// The point τ(t) of [0, 1]ᵈ for t = `numerator / denominator`. Where the curve jumps, it is
    /// the point after the jump.
    ///
    /// ```
    /// let point = wellfolded::Curve::named("meander", 2)?.at(19, 324)?;
    /// assert_eq!(point[0].to_string(), "5/18");
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// If t is not from 0 to 1, or its digits take more than 5,000 levels to repeat.
    pub fn at(&self, numerator: u128, denominator: u128) -> Result<Vec<Rational>> {
        self.limit_at_fraction(numerator, denominator, Approach::FromLater)
    }

    /// As [`Curve::at`], but where the curve jumps it is the point before the jump: the paper's
    /// τ⁻(t). At t = 0 it is the entry.
    ///
    /// ```
    /// let z = wellfolded::Curve::named("z", 2)?;
    /// assert_eq!(z.before(1, 2)?[0].to_string(), "1");
    /// assert_eq!(z.at(1, 2)?[0].to_string(), "0");
    /// # Ok::<(), wellfolded::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Curve::at`].
    pub fn before(&self, numerator: u128, denominator: u128) -> Result<Vec<Rational>> {
        self.limit_at_fraction(numerator, denominator, Approach::FromEarlier)
    }

    fn limit_at_fraction(
        &self,
        numerator: u128,
        denominator: u128,
        approach: Approach,
    ) -> Result<Vec<Rational>> {
        // The fraction stays unreduced, so that a message gives it as the caller did.
        let time = Rational::new_raw(numerator.into(), denominator.into());
        self.limit(START_RULE, &time, approach)
    }

    /// The exact point of the traversal `rule` at `time`. `approach` picks the side of a jump.
    pub(crate) fn limit(
        &self,
        rule: RuleId,
        time: &Rational,
        approach: Approach,
    ) -> Result<Vec<Rational>> {
        let (numerator, denominator) = (time.numer(), time.denom());
        let named = || format!("t = {}", abridged(&format!("{numerator}/{denominator}")));
        if numerator.is_negative() || numerator > denominator || !denominator.is_positive() {
            return Err(Error::invalid(format!(
                "{} is out of range: it runs from 0 to 1",
                named()
            )));
        }
        let Some(descent) = Descent::towards(self, rule, time, approach) else {
            let limit = grouped(MAX_LEVELS as u128);
            return Err(Error::limit(format!(
                "{} repeats only past the limit of {limit} levels; use a smaller denominator",
                named()
            )));
        };
        Ok(descent.point(self))
    }
}

/// Which tile is taken when the parameter t is exactly where one tile ends and the next begins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Approach {
    FromEarlier,
    FromLater,
}

/// The infinite sequence of nested tiles that converges to a point, as a prefix and a repeating
/// cycle. Each step is a child's centre, measured from its parent's centre in the child's ticks,
/// along the axes of the whole shape.
struct Descent {
    /// The steps before the cycle starts.
    prefix: Vec<Vec<i128>>,
    /// The steps that repeat for ever, with the same further transform applied at each repeat.
    cycle: Vec<Vec<i128>>,
    /// The transform that takes the tile at the end of the cycle to the orientation of the tile at
    /// its start.
    inverse_turn: Transform,
}

impl Descent {
    /// Descends towards `time` until a state repeats. `None` if none does within [`MAX_LEVELS`].
    fn towards(curve: &Curve, rule: RuleId, time: &Rational, approach: Approach) -> Option<Self> {
        let whole = time.denom().clone();
        // The point is `rest / whole` of the way through the tile.
        let mut rest = time.numer().clone();
        let mut tile = Tile::root(curve, rule);
        let mut seen = FxHashMap::default();
        let mut steps = Vec::new();
        loop {
            let state = (rest.clone(), tile.rule, tile.transform.reversed);
            if let Some((start, turn)) = seen.insert(state, (steps.len(), tile.transform)) {
                let cycle = steps.split_off(start);
                let inverse_turn = turn.compose(&tile.transform.inverse());
                return Some(Self { prefix: steps, cycle, inverse_turn });
            }
            if steps.len() == MAX_LEVELS {
                return None;
            }
            let position = if rest == whole {
                curve.children() - 1
            } else {
                let (mut quotient, remainder) = (rest * curve.children()).div_rem(&whole);
                rest = remainder;
                if approach == Approach::FromEarlier
                    && rest == BigInt::ZERO
                    && quotient > BigInt::ZERO
                {
                    quotient -= 1;
                    rest.clone_from(&whole);
                }
                quotient.try_into().expect("the quotient is below the number of children")
            };
            tile.centre.fill(0);
            tile.descend(curve, position);
            steps.push(tile.centre.to_vec());
        }
    }

    /// The point that the descent converges to, in widths of the unit cube from its lowest corner.
    fn point(&self, curve: &Curve) -> Vec<Rational> {
        let scale = BigInt::from(curve.scale());
        let prefix = travelled(&self.prefix, curve);
        let cycle = travelled(&self.cycle, curve);
        let shrinkage = scale.pow(self.cycle.len() as u32);
        // This is half the width of the unit cube, in ticks of the cycle's first tile.
        let half = scale.pow(self.prefix.len() as u32) * curve.shapes.half_cell_ticks;
        let coordinate = |axis: usize| {
            let (numerator, denominator) = self.fixed_point(axis, &cycle, &shrinkage);
            Rational::new(
                (&prefix[axis] + &half) * &denominator + numerator,
                denominator * &half * 2,
            )
        };
        (0..curve.dim()).map(coordinate).collect()
    }

    /// The numerator and denominator of one coordinate of u, the point's offset from the centre of
    /// the cycle's first tile. It solves shrinkage · u = travelled + turn(u), where turn is the
    /// change of orientation over one cycle.
    ///
    /// That equation gives each coordinate in terms of another, so repeated substitution comes back
    /// to the first.
    fn fixed_point(
        &self,
        axis: usize,
        travelled: &[BigInt],
        shrinkage: &BigInt,
    ) -> (BigInt, BigInt) {
        let sources: Vec<_> = self.inverse_turn.targets().collect();
        // The loop keeps denominator · u[axis] = numerator + sign · u[current].
        let mut numerator = BigInt::ZERO;
        let mut denominator = BigInt::from(1);
        let mut sign = 1;
        let mut current = axis;
        loop {
            numerator = numerator * shrinkage + &travelled[current] * sign;
            denominator *= shrinkage;
            let (source, mirror) = sources[current];
            current = source;
            if mirror {
                sign = -sign;
            }
            if current == axis {
                return (numerator, denominator - sign);
            }
        }
    }
}

/// The total displacement of successive steps down the levels, on each axis, in ticks of the last
/// step's level.
fn travelled(steps: &[Vec<i128>], curve: &Curve) -> Vec<BigInt> {
    let on_axis =
        |axis: usize| steps.iter().fold(BigInt::ZERO, |sum, step| sum * curve.scale() + step[axis]);
    (0..curve.dim()).map(on_axis).collect()
}
