//! Fixed-point coordinates, precise enough to pan at level 64. An `f64` fails near level 45.

use std::fmt;
use std::ops::{Add, Sub};

use num_bigint::BigInt;

const FRACTION_BITS: u32 = 100;
const ONE: i128 = 1 << FRACTION_BITS;
/// The number of decimals printed, which is enough to place the view within a pixel at the deepest
/// zoom.
const DECIMALS: usize = 26;
const MAX_INTEGER: i128 = 1000;
const MAX_RAW: i128 = MAX_INTEGER * ONE;
/// The exclusive bound on a factor, which keeps its product with a fractional part within 128 bits.
const FACTOR_LIMIT: i128 = 1 << 26;

/// A fixed-point number between −1000 and 1000, in steps of 2⁻¹⁰⁰.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Fixed(i128);

impl Fixed {
    pub const ZERO: Self = Self(0);

    pub fn new(value: f64) -> Self {
        Self(((value * ONE as f64) as i128).clamp(-MAX_RAW, MAX_RAW))
    }

    /// Divides `numerator` by the product of `factors`, each of which must be below 2²⁶. They are
    /// passed separately because their product may overflow.
    pub fn ratio(numerator: i128, factors: impl Iterator<Item = i128>) -> Self {
        let mut whole = numerator;
        let mut fraction = 0;
        for factor in factors {
            debug_assert!(factor < FACTOR_LIMIT);
            fraction = (whole.rem_euclid(factor) * ONE + fraction) / factor;
            whole = whole.div_euclid(factor);
        }
        Self(whole.clamp(-MAX_INTEGER, MAX_INTEGER - 1) * ONE + fraction)
    }

    /// Divides `numerator` by `divisor`. It is slower than [`Fixed::ratio`], but the divisor may
    /// have any size. The quotient must be between −1000 and 1000.
    pub fn quotient(numerator: i128, divisor: i128) -> Self {
        let steps = (BigInt::from(numerator) << FRACTION_BITS) / divisor;
        Self(steps.try_into().expect("the quotient is within the limits"))
    }

    /// Multiplies by `factor`, which must be below 2¹⁰⁰. Returns the product's floor and its
    /// fractional part.
    pub fn scaled(self, factor: i128) -> (i128, f64) {
        let product = BigInt::from(self.0) * factor;
        let whole = &product >> FRACTION_BITS;
        let fraction = product - (&whole << FRACTION_BITS);
        let [whole, fraction] =
            [whole, fraction].map(|part: BigInt| part.try_into().expect("each part fits"));
        (whole, Self(fraction).to_f64())
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / ONE as f64
    }

    /// Multiplies by all the `factors`, each of which must be below 2²⁶. Returns the product's
    /// floor and its fractional part.
    pub fn times(self, factors: impl Iterator<Item = i128>) -> (i128, f64) {
        let mut whole = self.0 >> FRACTION_BITS;
        let mut fraction = self.0 & (ONE - 1);
        for factor in factors {
            debug_assert!(factor < FACTOR_LIMIT);
            fraction *= factor;
            whole = whole * factor + (fraction >> FRACTION_BITS);
            fraction &= ONE - 1;
        }
        (whole, Self(fraction).to_f64())
    }

    /// Rounds to `decimals` decimal places, which keeps links short at shallow zooms.
    pub fn rounded(self, decimals: usize) -> Self {
        let text = format!("{self:.*}", decimals.min(DECIMALS));
        Self::parse(&text).expect("rounding keeps a number within the limits, which are whole")
    }

    /// Parses a plain decimal such as `-0.25` or `.5`. Returns `None` if it is malformed or out of
    /// range.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
        let mut fraction = 0;
        for digit in decimals.chars().rev() {
            fraction = (fraction + i128::from(digit.to_digit(10)?) * ONE) / 10;
        }
        let is_bare_point = whole.is_empty() && !decimals.is_empty();
        let whole: u16 = if is_bare_point { 0 } else { whole.parse().ok()? };
        let size = i128::from(whole) * ONE + fraction;
        (size <= MAX_RAW).then_some(Self(if text.starts_with('-') { -size } else { size }))
    }
}

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().unwrap_or(DECIMALS);
        let (floor, rest) = Self(self.0.abs()).times(std::iter::repeat_n(10, decimals));
        let scaled = if rest >= 0.5 { floor + 1 } else { floor };
        let sign = if self.0 < 0 && scaled != 0 { "-" } else { "" };
        let unit = 10_i128.pow(decimals as u32);
        let text = format!("{sign}{}.{:0decimals$}", scaled / unit, scaled % unit);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Add for Fixed {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self((self.0 + other.0).clamp(-MAX_RAW, MAX_RAW))
    }
}

impl Sub for Fixed {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self(-other.0)
    }
}
