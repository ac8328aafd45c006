//! The exact point of the curve itself, rather than of one of its levels.
//!
//! The digits of a fraction repeat, so from some level on the descent goes round a loop. The point
//! is the fixed point of the loop's affine map.

use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::engine::error::{Error, Result};
use crate::engine::notation::Transform;
use crate::engine::traversal::{Curve, START_RULE, Tile};
use crate::engine::words::grouped;

/// An exact fraction of any size.
pub type Rational = num_rational::BigRational;

/// The coordinates have about as many digits as the loop has levels.
const MOST_LEVELS: usize = 5000;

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
        self.limit(numerator, denominator, Approach::FromLater)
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
        self.limit(numerator, denominator, Approach::FromEarlier)
    }

    fn limit(
        &self,
        numerator: u128,
        denominator: u128,
        approach: Approach,
    ) -> Result<Vec<Rational>> {
        let t = format!("t = {numerator}/{denominator}");
        if numerator > denominator || denominator == 0 {
            return Err(Error::invalid(format!("{t} is out of range: it runs from 0 to 1")));
        }
        let Some(descent) = Descent::towards(self, numerator, denominator, approach) else {
            let limit = grouped(MOST_LEVELS as u128);
            return Err(Error::limit(format!(
                "{t} repeats only past the limit of {limit} levels; use a smaller denominator"
            )));
        };
        Ok(descent.point(self))
    }
}

/// Which of two tiles is taken at a time when one ends and the other begins.
#[derive(Clone, Copy, PartialEq)]
enum Approach {
    FromEarlier,
    FromLater,
}

/// The way down to a point. Each step is a child's centre, in its ticks from its parent's centre,
/// along the axes of the whole.
struct Descent {
    lead_in: Vec<Vec<i128>>,
    /// The steps that follow again and again, turned a little further each time.
    cycle: Vec<Vec<i128>>,
    /// Takes the tile at the end of the loop to the orientation of the one at its start.
    unturn: Transform,
}

impl Descent {
    /// None if the loop does not close within the limit on levels.
    fn towards(
        curve: &Curve,
        numerator: u128,
        denominator: u128,
        approach: Approach,
    ) -> Option<Self> {
        let whole = BigInt::from(denominator);
        // The point is `rest / whole` of the way through the tile.
        let mut rest = BigInt::from(numerator);
        let mut tile = Tile::root(curve, START_RULE);
        let mut seen = FxHashMap::default();
        let mut steps = Vec::new();
        loop {
            let state = (rest.clone(), tile.rule, tile.transform.reversed);
            if let Some((start, turn)) = seen.insert(state, (steps.len(), tile.transform)) {
                let cycle = steps.split_off(start);
                let unturn = turn.compose(&tile.transform.inverse());
                return Some(Self { lead_in: steps, cycle, unturn });
            }
            if steps.len() == MOST_LEVELS {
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

    /// Where the descent ends, in widths from the corner.
    fn point(&self, curve: &Curve) -> Vec<Rational> {
        let scale = BigInt::from(curve.scale());
        let lead_in = travelled(&self.lead_in, curve);
        let cycle = travelled(&self.cycle, curve);
        let shrinkage = scale.pow(self.cycle.len() as u32);
        // Half the unit cube, in ticks of the loop's first tile.
        let half = scale.pow(self.lead_in.len() as u32) * curve.shapes.half_cell_ticks;
        let coordinate = |axis: usize| {
            let (above, below) = self.fixed_point(axis, &cycle, &shrinkage);
            Rational::new((&lead_in[axis] + &half) * &below + above, below * &half * 2)
        };
        (0..curve.dim()).map(coordinate).collect()
    }

    /// The numerator and denominator of one coordinate of u, the point's offset in the loop's first
    /// tile, which solves shrinkage · u = travelled + turn(u).
    ///
    /// That gives each coordinate in terms of another, so substituting comes back to the first.
    fn fixed_point(
        &self,
        axis: usize,
        travelled: &[BigInt],
        shrinkage: &BigInt,
    ) -> (BigInt, BigInt) {
        let sources: Vec<_> = self.unturn.targets().collect();
        // Throughout, below · u[axis] = above + sign · u[current].
        let mut above = BigInt::ZERO;
        let mut below = BigInt::from(1);
        let mut sign = 1;
        let mut current = axis;
        loop {
            above = above * shrinkage + &travelled[current] * sign;
            below *= shrinkage;
            let (source, mirror) = sources[current];
            current = source;
            if mirror {
                sign = -sign;
            }
            if current == axis {
                return (above, below - sign);
            }
        }
    }
}

/// The sum of some steps on each axis, in ticks of the last.
fn travelled(steps: &[Vec<i128>], curve: &Curve) -> Vec<BigInt> {
    let on_axis =
        |axis: usize| steps.iter().fold(BigInt::ZERO, |sum, step| sum * curve.scale() + step[axis]);
    (0..curve.dim()).map(on_axis).collect()
}
