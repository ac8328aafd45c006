//! Exact fractions from text, and as doubles.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::limit::Rational;

/// The longest text that is read, and the largest exponent. Any point that a curve can be asked
/// about is shorter.
const MAX_DIGITS: usize = 10_000;

/// Reads `3/8`, `0.375` or `3.75e-1` without rounding. Returns `None` for any other text.
pub(crate) fn read_fraction(text: &str) -> Option<Rational> {
    let text = Some(text.trim()).filter(|text| text.len() <= MAX_DIGITS)?;
    if let Some(magnitude) = text.strip_prefix('-').filter(|rest| !rest.starts_with('-')) {
        return read_fraction(magnitude).map(|magnitude| -magnitude);
    }
    if let Some((numerator, denominator)) = text.split_once('/') {
        let denominator = digits(denominator.trim()).filter(|value| *value != BigInt::ZERO)?;
        return Some(Rational::new(digits(numerator.trim())?, denominator));
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent =
        exponent.parse().ok().filter(|&power: &i32| power.unsigned_abs() as usize <= MAX_DIGITS)?;
    let (units, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let ten = Rational::from_integer(10.into());
    Some(ten.pow(exponent - decimals.len() as i32) * digits(&format!("{units}{decimals}"))?)
}

/// The double nearest to `value`.
pub(crate) fn to_f64(value: &Rational) -> f64 {
    value.to_f64().expect("a denominator is not zero")
}

fn digits(text: &str) -> Option<BigInt> {
    text.parse().ok().filter(|_| text.bytes().all(|byte| byte.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_and_decimals_are_read_exactly() {
        for (text, value) in
            [("6/16", "3/8"), (" .2", "1/5"), ("1", "1"), ("-25e-2", "-1/4"), ("1.", "1")]
        {
            assert_eq!(read_fraction(text).unwrap().to_string(), value);
        }
        for text in ["", ".", "1/0", "1/-2", "--1", "1e99999", "1_0", "0x1", "1/2/3", "½", "1.2.3"]
        {
            assert_eq!(read_fraction(text), None, "{text}");
        }
    }
}
