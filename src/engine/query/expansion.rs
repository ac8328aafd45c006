//! The exact digits of an `f64`, in any base.

const LIMB_BITS: u32 = u32::BITS;

/// A number from 0 to 1, from which exact digits in any base are taken one at a time.
#[derive(PartialEq)]
pub(super) enum Expansion {
    /// The number 1. It yields the highest digit for ever, so that it falls in the last cell.
    One,
    /// A number below 1: the fraction that remains, in 32-bit limbs with the most significant
    /// first.
    Below(Vec<u32>),
}

impl Expansion {
    /// The exact expansion of `value`; `None` unless it is from 0 to 1.
    pub fn new(mut value: f64) -> Option<Self> {
        if !(0.0..1.0).contains(&value) {
            return (value == 1.0).then_some(Self::One);
        }
        let mut limbs = Vec::new();
        while value > 0.0 {
            value *= 2_f64.powi(LIMB_BITS as i32);
            limbs.push(value as u32);
            value = value.fract();
        }
        Some(Self::Below(limbs))
    }

    /// Removes and returns the next digit, by multiplying by `base` and taking the integer part.
    pub fn next_digit(&mut self, base: u32) -> u32 {
        let Self::Below(limbs) = self else { return base - 1 };
        let mut carry = 0;
        for limb in limbs.iter_mut().rev() {
            let product = u64::from(*limb) * u64::from(base) + u64::from(carry);
            *limb = product as u32;
            carry = (product >> LIMB_BITS) as u32;
        }
        carry
    }

    /// Removes the next `count` digits and returns them as one number, which must fit 64 bits.
    pub fn next_digits(&mut self, base: u32, count: u32) -> u64 {
        let mut number = 0;
        for _ in 0..count {
            number = number * u64::from(base) + u64::from(self.next_digit(base));
        }
        number
    }
}
