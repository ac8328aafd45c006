//! Reads one field as a number, or says what is wrong with it.

use super::failure::Failure;
use crate::words::quoted;

/// Reads every field in the same way.
pub(super) fn all<T>(
    fields: &[&str],
    read: impl Fn(&str) -> Result<T, Failure>,
) -> Result<Vec<T>, Failure> {
    fields.iter().map(|field| read(field)).collect()
}

/// A whole number from 0.
pub(super) fn whole_number<T: TryFrom<u128>>(field: &str) -> Result<T, Failure> {
    if let Some(value) = from_digits(field) {
        return Ok(value);
    }
    let digits = whole_digits(field).unwrap_or_else(|| field.into());
    if let Some(value) = from_digits(&digits) {
        return Ok(value);
    }
    let fault = match field.parse::<f64>() {
        Ok(value) if value < 0.0 => "is negative",
        _ if digits.bytes().all(|byte| byte.is_ascii_digit()) => "is out of range",
        Ok(value) if value.is_finite() => "is not written as a whole number",
        _ => "is not a number",
    };
    Err(Failure::new(format!("{} {fault}", quoted(field))))
}

fn from_digits<T: TryFrom<u128>>(digits: &str) -> Option<T> {
    let value: u128 = digits.parse().ok()?;
    T::try_from(value).ok()
}

/// The digits of a whole number written as `3.0` or `1.20e+01`. It leaves alone `1.000`, which may
/// be a thousand, and `1.2E+11`, which has lost digits.
fn whole_digits(field: &str) -> Option<String> {
    let (mantissa, exponent) = field.split_once(['e', 'E']).unwrap_or((field, "0"));
    let (units, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shifted, rest) = decimals.split_at_checked(exponent.parse().ok()?)?;
    let may_be_thousands = decimals.len() == 3 && mantissa == field;
    let has_fraction = rest.bytes().any(|digit| digit != b'0');
    if units.is_empty() || may_be_thousands || has_fraction {
        return None;
    }
    Some(format!("{units}{shifted}"))
}

/// A whole number of either sign.
pub(super) fn signed(field: &str) -> Result<i128, Failure> {
    match field.strip_prefix('-') {
        Some(magnitude) => Ok(-whole_number::<i128>(magnitude)?),
        None => whole_number(field),
    }
}

pub(super) fn real(field: &str) -> Result<f64, Failure> {
    match field.parse::<f64>() {
        Ok(value) if !value.is_nan() => Ok(value),
        _ => Err(Failure::new(format!("{} is not a number", quoted(field)))),
    }
}

/// A fraction as it was typed: not reduced, and perhaps over zero.
pub(super) struct Fraction {
    pub numerator: u128,
    pub denominator: u128,
}

/// `3/8`, `0.375` or `1`.
pub(super) fn fraction(field: &str) -> Result<Fraction, Failure> {
    if let Some((above, below)) = field.split_once('/') {
        return Ok(Fraction { numerator: whole_number(above)?, denominator: whole_number(below)? });
    }
    let (units, decimals) = field.split_once('.').unwrap_or((field, ""));
    let digits = format!("{units}{decimals}");
    let power_of_ten = format!("1{}", "0".repeat(decimals.len()));
    Ok(Fraction { numerator: whole_number(&digits)?, denominator: whole_number(&power_of_ten)? })
}
