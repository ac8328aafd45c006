//! The orders in which cube traversals visit their subcubes, and curves that are built from such an
//! order and a formula for each subcube's transform.

use std::hint::select_unpredictable;

use crate::engine::notation::{Transform, Vector};
use crate::engine::traversal::shape::Shapes;
use crate::engine::traversal::{
    AxisBox, Child, ChildRun, Curve, Interval, RuleId, Rules, START_RULE,
};

/// The order in which subcubes are visited.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pattern {
    /// Binary counting, as in Z order: the bits of a child's number are its coordinates. The
    /// formula must leave every child untransformed.
    Counting,
    /// The binary reflected Gray code: the paper's well-folded pattern G₂.
    WellFolded,
    /// The ternary reflected Gray code, G₃.
    Serpentine,
}

/// One child of a cube, as the input of the paper's formulas. Axes and digits count from 1, as they
/// do in the paper.
pub(super) struct Subcube<'a> {
    pub dim: i8,
    /// The subcube's number in its rule, counted from 0: the paper's i − 1.
    pub number: u128,
    /// The binary or ternary digits of `number`, least significant first.
    digits: &'a [u8],
    centre: &'a [i32],
}

impl Subcube<'_> {
    /// Digit `j` of the subcube's number, where digit 1 is the least significant: the paper's
    /// `r[j]` or `t[j]`.
    pub fn digit(&self, j: i8) -> u8 {
        self.digits[j as usize - 1]
    }

    /// Returns `axis`, negated if the subcube's centre is below the parent's on that axis.
    pub fn outward(&self, axis: i8) -> i8 {
        select_unpredictable(self.centre[axis as usize - 1] < 0, -axis, axis)
    }

    /// Whether the subcube's number is odd when counted from 1, as the paper's i is.
    pub fn is_odd(&self) -> bool {
        self.number.is_multiple_of(2)
    }

    /// Whether this is the last of 2ᵈ subcubes.
    pub fn is_last(&self) -> bool {
        self.number + 1 == 1 << self.dim
    }

    pub fn axes(&self) -> std::ops::RangeInclusive<i8> {
        1..=self.dim
    }
}

/// Builds the curve that visits its subcubes in the order `pattern`, and gives each the transform
/// that the function `transform` returns.
pub(super) fn curve(dim: usize, pattern: Pattern, transform: fn(&Subcube) -> Transform) -> Curve {
    let scale = if pattern == Pattern::Serpentine { 3 } else { 2 };
    Curve::new(Formula { dim, pattern, transform }, Shapes::cube(scale), dim, scale)
}

/// The single rule of a cube curve, computed from a visiting order and a formula for the
/// transforms.
struct Formula {
    dim: usize,
    pattern: Pattern,
    transform: fn(&Subcube) -> Transform,
}

impl Formula {
    /// The binary or ternary digits of a child's number, one for each axis, least significant
    /// first.
    fn digits(&self, number: u128) -> Vector<u8> {
        if self.pattern != Pattern::Serpentine {
            return (0..self.dim)
                .map(|exponent| (((number as u64) >> exponent) & 1) as u8)
                .collect();
        }
        // Dividing 128-bit numbers is slow, so it is done at most once, to fill a 64-bit word.
        const WORD_DIGITS: usize = 40;
        const WORD: u128 = 3_u128.pow(WORD_DIGITS as u32);
        let (high, low) = if number < WORD { (0, number) } else { (number / WORD, number % WORD) };
        let mut rest = low as u64;
        let mut digits = Vector::new();
        for exponent in 0..self.dim {
            if exponent == WORD_DIGITS {
                rest = high as u64;
            }
            digits.push((rest % 3) as u8);
            rest /= 3;
        }
        digits
    }

    /// The centre, in ticks, of the child whose number has these binary or ternary digits. A Gray
    /// code mirrors a digit when the digits above it form an odd number.
    fn centre(&self, digits: &[u8]) -> Vector<i32> {
        let mut centre: Vector<i32> = digits.iter().map(|&digit| i32::from(digit)).collect();
        let mut mirrored = false;
        for (value, &digit) in centre.iter_mut().zip(digits).rev() {
            let ticks = 2 * *value - self.top_digit();
            *value = if mirrored { -ticks } else { ticks };
            mirrored = self.mirrors_next(mirrored, digit);
        }
        centre
    }

    /// Whether the Gray code mirrors the next lower digit, given the current `digit` and whether
    /// that one is `mirrored`.
    fn mirrors_next(&self, mirrored: bool, digit: u8) -> bool {
        match self.pattern {
            Pattern::Counting => false,
            Pattern::WellFolded => digit == 1,
            Pattern::Serpentine => mirrored != (digit == 1),
        }
    }

    /// The largest value of a binary or ternary digit, which is the scale minus 1.
    fn top_digit(&self) -> i32 {
        if self.pattern == Pattern::Serpentine { 2 } else { 1 }
    }
}

impl Rules for Formula {
    fn child(&self, _: RuleId, number: u128) -> Child {
        let digits = self.digits(number);
        let centre = self.centre(&digits);
        let subcube = Subcube { dim: self.dim as i8, number, digits: &digits, centre: &centre };
        Child { transform: (self.transform)(&subcube), centre, rule: START_RULE }
    }

    fn centre_bounds(&self, _: RuleId, run: ChildRun) -> AxisBox<i32> {
        let mut bounds = AxisBox::of_point(&self.centre(&self.digits(run.first)));
        bounds.sides[..run.free].fill(Interval::within(self.top_digit()));
        bounds
    }

    fn interleaves(&self) -> bool {
        self.pattern == Pattern::Counting
    }

    fn digit_at(&self, _: RuleId, centre: &[i32]) -> u128 {
        let mut mirrored = false;
        let mut number = 0;
        let base = self.top_digit() as u128 + 1;
        for &ticks in centre.iter().rev() {
            let ticks = if mirrored { -ticks } else { ticks };
            let digit = (ticks + self.top_digit()) as u8 / 2;
            number = number * base + u128::from(digit);
            mirrored = self.mirrors_next(mirrored, digit);
        }
        number
    }
}
