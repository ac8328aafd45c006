//! The digits of a number from the top, in any bases, by multiplying instead of dividing.

/// Numbers below a bound, as fractions of it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    /// 2¹²⁸ over the bound, rounded up. The error that this leaves in a fraction is less than the
    /// bound, and so less than the step from one number to the next.
    reciprocal: u128,
}

/// What is left of a number, as a fraction of 2¹²⁸.
#[derive(Clone, Copy)]
pub(super) struct Digits(u128);

impl Bound {
    pub fn new(bound: u64) -> Self {
        assert!(bound > 1, "the reciprocal fits");
        Self { reciprocal: u128::MAX / u128::from(bound) + 1 }
    }

    #[inline(always)]
    pub fn digits(self, number: u64) -> Digits {
        Digits(self.reciprocal.wrapping_mul(number.into()))
    }
}

impl Digits {
    /// The next digit. The product of all bases divides the bound.
    #[inline(always)]
    pub fn next(&mut self, base: u64) -> u64 {
        let low = u128::from(self.0 as u64) * u128::from(base);
        let high = (self.0 >> 64) * u128::from(base) + (low >> 64);
        self.0 = (high << 64) | u128::from(low as u64);
        (high >> 64) as u64
    }
}
