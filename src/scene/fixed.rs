//! Positions precise enough to pan at level 64, where `f64` gives out near level 45.

use std::fmt;
use std::ops::{Add, Sub};

const FRACTION_BITS: u32 = 100;
const ONE: i128 = 1 << FRACTION_BITS;
/// Enough decimals to place the view within a pixel at the deepest zoom.
const DECIMALS: usize = 26;
const LARGEST: i128 = 1000 * ONE;

/// A number between −1000 and 1000 in steps of 2⁻¹⁰⁰.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Fixed(i128);

impl Fixed {
    pub fn new(value: f64) -> Self {
        Self(((value * ONE as f64) as i128).clamp(-LARGEST, LARGEST))
    }

    /// A whole number divided by all the factors, each below 2²⁶.
    pub fn ratio(mut whole: i128, factors: impl Iterator<Item = i128>) -> Self {
        let mut rest = 0;
        for factor in factors {
            rest = (whole.rem_euclid(factor) * ONE + rest) / factor;
            whole = whole.div_euclid(factor);
        }
        Self(whole.clamp(-1000, 999) * ONE + rest)
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / ONE as f64
    }

    /// This number times all the factors, each below 2²⁶, as its floor and the rest.
    pub fn times(self, factors: impl Iterator<Item = i128>) -> (i128, f64) {
        let (mut whole, mut rest) = (self.0 >> FRACTION_BITS, self.0 & (ONE - 1));
        for factor in factors {
            rest *= factor;
            whole = whole * factor + (rest >> FRACTION_BITS);
            rest &= ONE - 1;
        }
        (whole, Self(rest).to_f64())
    }

    /// The nearest short decimal, to keep links short at shallow zooms.
    pub fn rounded(self, decimals: usize) -> Self {
        Self::parse(&format!("{self:.*}", decimals.min(DECIMALS))).unwrap_or(self)
    }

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
        (size <= LARGEST).then_some(Self(if text.starts_with('-') { -size } else { size }))
    }
}

impl fmt::Display for Fixed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = f.precision().unwrap_or(DECIMALS);
        let (floor, rest) = Self(self.0.abs()).times(std::iter::repeat_n(10, decimals));
        let scaled = floor + i128::from(rest >= 0.5);
        let sign = if self.0 < 0 && scaled != 0 { "-" } else { "" };
        let unit = 10_i128.pow(decimals as u32);
        let text = format!("{sign}{}.{:0decimals$}", scaled / unit, scaled % unit);
        f.write_str(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Add for Fixed {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self((self.0 + other.0).clamp(-LARGEST, LARGEST))
    }
}

impl Sub for Fixed {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self(-other.0)
    }
}
