//! The exact point of the curve itself, rather than of one of its levels.
//!
//! The digits of a fraction repeat, so from some level on the descent goes round a loop. The point
//! is the fixed point of the loop's affine map.

use num_bigint::BigInt;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::traversal::{Curve, Tile};
use crate::words::grouped;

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
        let t = format!("t = {numerator}/{denominator}");
        if numerator > denominator || denominator == 0 {
            return Err(Error::invalid(format!("{t} is out of range: it runs from 0 to 1")));
        }
        let (mut rest, whole) = (BigInt::from(numerator), BigInt::from(denominator));
        let (mut tile, mut seen, mut steps) =
            (Tile::root(self, 0), FxHashMap::default(), Vec::new());
        let start = loop {
            if let Some(start) =
                seen.insert((rest.clone(), tile.rule, tile.transform.reversed), steps.len())
            {
                break start;
            }
            if steps.len() == MOST_LEVELS {
                let limit = grouped(MOST_LEVELS as u128);
                return Err(Error::limit(format!(
                    "{t} repeats only past the limit of {limit} levels; use a smaller denominator"
                )));
            }
            let mut position = self.children() - 1;
            if rest != whole {
                let quotient;
                (quotient, rest) = (rest * self.children()).div_rem(&whole);
                position = quotient.try_into().unwrap_or(position);
            }
            let before = tile.transform;
            tile.centre.fill(0);
            tile.descend(self, position);
            steps.push((before, tile.centre.to_vec()));
        };

        let scale = BigInt::from(self.scale());
        let sum = |steps: &[(_, Vec<i128>)], axis: usize| {
            steps.iter().fold(BigInt::ZERO, |sum, step| sum * &scale + step.1[axis])
        };
        // With u the point's offset in the loop's first tile: width · u = sums + turn(u).
        let (width, unturn) = (
            scale.pow((steps.len() - start) as u32),
            steps[start].0.compose(&tile.transform.inverse()),
        );
        let sources: Vec<_> = unturn.targets().collect();
        let sums: Vec<_> = (0..self.dim()).map(|axis| sum(&steps[start..], axis)).collect();
        let across = scale.pow(start as u32) * self.shapes.grain;
        let coordinate = |axis: usize| {
            let (mut above, mut below, mut sign, mut current) =
                (BigInt::ZERO, BigInt::from(1), 1, axis);
            loop {
                (above, below) = (above * &width + &sums[current] * sign, below * &width);
                (current, sign) =
                    (sources[current].0, if sources[current].1 { -sign } else { sign });
                if current == axis {
                    below -= sign;
                    // From ticks about the centre to widths from the corner.
                    return Rational::new(
                        (sum(&steps[..start], axis) + &across) * &below + above,
                        below * &across * 2,
                    );
                }
            }
        };
        Ok((0..self.dim()).map(coordinate).collect())
    }
}
