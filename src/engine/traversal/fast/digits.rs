//! Extracts the digits of a number in mixed bases, most significant first, by multiplying instead
//! of dividing.

/// An exclusive upper bound on numbers, stored as a reciprocal so that their digits can be
/// extracted without division.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    /// 2¹²⁸ divided by the bound, rounded up. The error that the rounding leaves in
    /// `number × reciprocal` is less than the bound, and so less than the step from one number to
    /// the next.
    reciprocal: u128,
}

/// The digits of a number that have not been extracted yet, as a fixed-point fraction with 128
/// binary places.
#[derive(Clone, Copy)]
pub(super) struct Digits(u128);

impl Bound {
    pub fn new(bound: u64) -> Self {
        assert!(bound > 1, "the reciprocal fits");
        Self { reciprocal: u128::MAX / u128::from(bound) + 1 }
    }

    /// Starts extracting the digits of `number`, which must be below the bound.
    #[inline(always)]
    pub fn digits(self, number: u64) -> Digits {
        Digits(self.reciprocal.wrapping_mul(number.into()))
    }
}

impl Digits {
    /// Removes and returns the most significant remaining digit, in this `base`. The product of all
    /// the bases used must divide the bound.
    #[inline(always)]
    pub fn next(&mut self, base: u64) -> u64 {
        let low = u128::from(self.0 as u64) * u128::from(base);
        let high = (self.0 >> 64) * u128::from(base) + (low >> 64);
        self.0 = (high << 64) | u128::from(low as u64);
        (high >> 64) as u64
    }
}
