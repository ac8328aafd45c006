//! One field as an exact number, which can then be had as a whole number, a fraction or a double.

use std::str::FromStr;

use num_integer::Integer;

use crate::engine::error::{Error, Result};
use crate::engine::words::quoted;

/// Exponents are cut to this, which is far past any number that can be used.
const FARTHEST_EXPONENT: i64 = 100_000;
/// What stands between thousands, and can be nothing else.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\'', '’', '_'];

/// `digits` times ten to the `exponent`, over `below`.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    /// As it was written, for messages.
    text: String,
    is_negative: bool,
    /// With no zero at either end, and so empty for zero.
    digits: String,
    exponent: i64,
    below: u128,
    pub(super) decimal_mark: Option<char>,
    /// Whether its one mark could as well stand between thousands, as in `1,024`.
    pub(super) may_be_grouped: bool,
    /// Whether it is written as programs shorten a long number, as in `1.2E+11`.
    may_have_lost_digits: bool,
}

/// In lowest terms, unless it is over zero.
pub(crate) struct Fraction {
    pub numerator: u128,
    pub denominator: u128,
}

impl FromStr for Number {
    type Err = Error;

    /// `12`, `-0.5`, `0,5`, `1e+05`, `1 024`, `25%` or `3/8`.
    fn from_str(text: &str) -> Result<Self> {
        Self::read(text).ok_or_else(|| Error::invalid(format!("{} is not a number", quoted(text))))
    }
}

impl Number {
    fn read(text: &str) -> Option<Self> {
        let plain = text.chars().map(in_ascii).collect::<String>();
        let is_negative = plain.starts_with('-');
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
        let (above, below) = match (unsigned.split_once('/'), unsigned.strip_suffix('%')) {
            (Some((above, below)), _) if are_digits(below) => (above, below.parse().ok()?),
            (_, Some(percentage)) => (percentage.trim_end(), 100),
            _ => (unsigned, 1),
        };
        let (mantissa, power) = match above.split_once(['e', 'E']) {
            Some((mantissa, power)) => (mantissa, Some(exponent(power)?)),
            None => (above, None),
        };
        let Mantissa { units, decimal_mark, decimals, is_grouped } = Mantissa::read(mantissa)?;
        let all_digits = format!("{units}{decimals}");
        let without_zeros = all_digits.trim_end_matches('0');
        let digits = without_zeros.trim_start_matches('0');
        let has_short_units = (1..=3).contains(&units.len()) && !units.starts_with('0');
        let is_padded = power.is_some_and(|power| power > decimals.len() as i64);
        // R writes round numbers as 1e+05. C's %g keeps six digits, and spreadsheets write a capital.
        let is_round = if above.contains('E') {
            decimals.is_empty() && power < Some(11)
        } else {
            digits.len() < 6
        };
        Some(Self {
            text: text.into(),
            is_negative: is_negative && !digits.is_empty(),
            digits: digits.into(),
            exponent: power.unwrap_or(0) + units.len() as i64 - without_zeros.len() as i64,
            below,
            decimal_mark,
            may_be_grouped: has_short_units
                && decimals.len() == 3
                && power.is_none()
                && !is_grouped,
            may_have_lost_digits: is_padded && !is_round,
        })
    }

    /// A whole number from 0.
    pub fn whole<T: TryFrom<u128>>(&self) -> Result<T> {
        self.check_not_negative()?;
        T::try_from(self.whole_magnitude()?).map_err(|_| self.fault("is out of range"))
    }

    /// A whole number of either sign.
    pub fn signed(&self) -> Result<i128> {
        let magnitude =
            i128::try_from(self.whole_magnitude()?).map_err(|_| self.fault("is out of range"))?;
        Ok(if self.is_negative { -magnitude } else { magnitude })
    }

    /// The exact value, which must not be negative.
    pub fn fraction(&self) -> Result<Fraction> {
        self.check_not_negative()?;
        self.magnitude()
            .ok_or_else(|| self.fault("is out of range, or has more digits than 128 bits hold"))
    }

    /// The nearest double to a decimal. A fraction is meant exactly, so it must be a double.
    pub fn real(&self) -> Result<f64> {
        let sign = if self.is_negative { -1.0 } else { 1.0 };
        let Some(shift) =
            self.below.checked_ilog10().filter(|&shift| 10_u128.pow(shift) == self.below)
        else {
            let is_exact = |fraction: &Fraction| {
                fraction.denominator.is_power_of_two()
                    && fraction.numerator < 1 << f64::MANTISSA_DIGITS
            };
            let fraction = self
                .magnitude()
                .filter(is_exact)
                .ok_or_else(|| self.fault("is not exactly a double; write it as a decimal"))?;
            return Ok(sign * fraction.numerator as f64 / fraction.denominator as f64);
        };
        let scientific = format!("0{}e{}", self.digits, self.exponent - i64::from(shift));
        Ok(sign * scientific.parse::<f64>().expect("digits and an exponent are a float"))
    }

    pub(super) fn fault(&self, words: &str) -> Error {
        Error::invalid(format!("{} {words}", quoted(&self.text)))
    }

    fn check_not_negative(&self) -> Result<()> {
        if self.is_negative { Err(self.fault("is negative")) } else { Ok(()) }
    }

    fn whole_magnitude(&self) -> Result<u128> {
        const NOT_WHOLE: &str = "is not written as a whole number";
        if self.may_be_grouped {
            return Err(self.fault(&format!(
                "{NOT_WHOLE}: its mark may stand before decimals or between thousands"
            )));
        }
        if self.may_have_lost_digits {
            return Err(self.fault(&format!("{NOT_WHOLE}: it may have lost digits")));
        }
        match self.magnitude() {
            Some(Fraction { numerator, denominator: 1 }) if self.below == 1 => Ok(numerator),
            None if self.exponent >= 0 => Err(self.fault("is out of range")),
            _ => Err(self.fault(NOT_WHOLE)),
        }
    }

    /// None if it does not fit.
    fn magnitude(&self) -> Option<Fraction> {
        if self.digits.is_empty() {
            return Some(Fraction { numerator: 0, denominator: self.below.min(1) });
        }
        let power_of_ten = |exponent: i64| 10_u128.checked_pow(exponent.max(0) as u32);
        let numerator =
            self.digits.parse::<u128>().ok()?.checked_mul(power_of_ten(self.exponent)?)?;
        let denominator = self.below.checked_mul(power_of_ten(-self.exponent)?)?;
        let divisor = if denominator > 1 { numerator.gcd(&denominator) } else { 1 };
        Some(Fraction { numerator: numerator / divisor, denominator: denominator / divisor })
    }
}

/// What stands before any exponent.
struct Mantissa<'a> {
    /// Only the digits.
    units: String,
    decimal_mark: Option<char>,
    decimals: &'a str,
    is_grouped: bool,
}

impl<'a> Mantissa<'a> {
    /// The last point or comma is the decimal mark, unless it occurs more than once.
    fn read(text: &'a str) -> Option<Self> {
        let last_mark = text.chars().rfind(|letter| matches!(letter, '.' | ','));
        let decimal_mark = last_mark.filter(|&mark| text.matches(mark).count() == 1);
        let (grouped, decimals) =
            decimal_mark.and_then(|mark| text.split_once(mark)).unwrap_or((text, ""));
        let between =
            grouped.chars().find(|letter| GROUPING.contains(letter) || matches!(letter, '.' | ','));
        let units = match between {
            Some(between) => ungrouped(grouped, between)?,
            None => grouped.into(),
        };
        let has_digits = are_digits(&format!("{units}{decimals}"));
        // A comma at the end separates something.
        let dangles = decimal_mark == Some(',') && (units.is_empty() || decimals.is_empty());
        (has_digits && !dangles).then_some(Self {
            units,
            decimal_mark,
            decimals,
            is_grouped: between.is_some(),
        })
    }
}

/// Typesetters have a minus of their own, and East Asian keyboards wide digits and marks.
fn in_ascii(letter: char) -> char {
    match letter {
        '\u{2212}' => '-',
        '！'..='～' => char::from(b'!' + (u32::from(letter) - u32::from('！')) as u8),
        _ => letter,
    }
}

/// None unless the groups are of three.
fn ungrouped(text: &str, between: char) -> Option<String> {
    let groups: Vec<_> = text.split(between).collect();
    let (first, others) = groups.split_first()?;
    let are_thousands = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && others.iter().all(|group| group.len() == 3);
    are_thousands.then(|| groups.concat())
}

fn exponent(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let size =
        are_digits(digits).then(|| digits.parse().unwrap_or(i64::MAX).min(FARTHEST_EXPONENT))?;
    Some(if text.starts_with('-') { -size } else { size })
}

fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
