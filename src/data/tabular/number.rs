//! Parses a field as an exact number, which can be converted to an integer, a fraction or a double.

use std::str::FromStr;

use num_integer::Integer;

use crate::engine::error::{Error, Result};
use crate::engine::query::{Rational, read_fraction};
use crate::engine::words::quoted;

/// The magnitude that exponents are clamped to. It is far beyond any number that can be used.
const MAX_EXPONENT: i64 = 100_000;
/// The characters that separate thousands and, unlike points and commas, can mean nothing else.
const THOUSANDS_SEPARATORS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\'', '’', '_'];

/// A number parsed without rounding. Its magnitude is `digits` × 10^`exponent` / `denominator`.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    /// The number as it was written, for messages.
    text: String,
    is_negative: bool,
    /// The significant digits, without leading or trailing zeros. Empty if the number is zero.
    digits: String,
    exponent: i64,
    /// The denominator of a written fraction, 100 for a percentage, and otherwise 1.
    denominator: u128,
    /// The point or comma that was taken as the decimal mark, if there was one.
    pub(super) decimal_mark: Option<char>,
    /// Whether the decimal mark could equally be a thousands separator, as in `1,024`.
    pub(super) may_be_grouped: bool,
    /// The character between the thousands, if the number clearly has one.
    thousands_separator: Option<char>,
    /// Whether the text looks like a long number that a program has rounded, as `1.2E+11` does.
    may_have_lost_digits: bool,
}

/// A non-negative fraction. It is in lowest terms, unless its denominator is zero.
pub(crate) struct Fraction {
    pub numerator: u128,
    pub denominator: u128,
}

impl FromStr for Number {
    type Err = Error;

    /// Parses forms such as `12`, `-0.5`, `0,5`, `1e+05`, `1 024`, `25%` and `3/8`.
    fn from_str(text: &str) -> Result<Self> {
        Self::read(text).ok_or_else(|| Error::invalid(format!("{} is not a number", quoted(text))))
    }
}

impl Number {
    fn read(text: &str) -> Option<Self> {
        let plain = text.chars().map(to_ascii).collect::<String>();
        let is_negative = plain.starts_with('-');
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
        let (numerator, denominator) = match (unsigned.split_once('/'), unsigned.strip_suffix('%'))
        {
            (Some((numerator, denominator)), _) if are_digits(denominator) => {
                (numerator, denominator.parse().ok()?)
            }
            (_, Some(percentage)) => (percentage.trim_end(), 100),
            _ => (unsigned, 1),
        };
        let (mantissa, power) = match numerator.split_once(['e', 'E']) {
            Some((mantissa, power)) => (mantissa, Some(exponent(power)?)),
            None => (numerator, None),
        };
        let Mantissa { units, decimal_mark, decimals, thousands_separator } =
            Mantissa::read(mantissa)?;
        let all_digits = format!("{units}{decimals}");
        let without_zeros = all_digits.trim_end_matches('0');
        let digits = without_zeros.trim_start_matches('0');
        let has_short_units = (1..=3).contains(&units.len()) && !units.starts_with('0');
        let is_padded = power.is_some_and(|power| power > decimals.len() as i64);
        // R writes exact round numbers as 1e+05. Rounded ones have six digits if they come from C's
        // %g, and a capital E if they come from a spreadsheet.
        let is_round = if numerator.contains('E') {
            decimals.is_empty() && power < Some(11)
        } else {
            digits.len() < 6
        };
        Some(Self {
            text: text.into(),
            is_negative: is_negative && !digits.is_empty(),
            digits: digits.into(),
            exponent: power.unwrap_or(0) + units.len() as i64 - without_zeros.len() as i64,
            denominator,
            decimal_mark,
            may_be_grouped: has_short_units
                && decimals.len() == 3
                && power.is_none()
                && thousands_separator.is_none(),
            thousands_separator,
            may_have_lost_digits: is_padded && !is_round,
        })
    }

    /// Converts to a non-negative integer. Returns an error if the number is negative, is out of
    /// range for `T`, or is not clearly written as an integer.
    pub fn whole<T: TryFrom<u128>>(&self) -> Result<T> {
        self.check_not_negative()?;
        T::try_from(self.whole_magnitude()?).map_err(|_| self.error("is out of range"))
    }

    /// Converts to an integer of either sign. Returns an error if the number is out of range, or is
    /// not clearly written as an integer.
    pub fn signed(&self) -> Result<i128> {
        let magnitude = self.whole_magnitude()?;
        let signed = if self.is_negative {
            0_i128.checked_sub_unsigned(magnitude)
        } else {
            i128::try_from(magnitude).ok()
        };
        signed.ok_or_else(|| self.error("is out of range"))
    }

    /// Converts to an exact fraction. Returns an error if it is negative or does not fit in 128
    /// bits.
    pub fn fraction(&self) -> Result<Fraction> {
        self.check_not_negative()?;
        self.magnitude()
            .ok_or_else(|| self.error("is out of range, or has more digits than 128 bits hold"))
    }

    /// Converts to an exact fraction of either sign. Returns an error if it divides by zero, or has
    /// more digits than a point of a curve can.
    pub fn exact(&self) -> Result<Rational> {
        let sign = if self.is_negative { "-" } else { "" };
        let numerator = read_fraction(&format!("{sign}0{}e{}", self.digits, self.exponent));
        let numerator = numerator
            .filter(|_| self.denominator > 0)
            .ok_or_else(|| self.error("is out of range"))?;
        Ok(numerator / Rational::from_integer(self.denominator.into()))
    }

    /// Converts to a double. A decimal is rounded to the nearest one. A fraction such as `3/8` is
    /// meant exactly, so it is an error if no double equals it.
    pub fn real(&self) -> Result<f64> {
        let sign = if self.is_negative { -1.0 } else { 1.0 };
        let Some(shift) = self
            .denominator
            .checked_ilog10()
            .filter(|&shift| 10_u128.pow(shift) == self.denominator)
        else {
            let is_exact = |fraction: &Fraction| {
                fraction.denominator.is_power_of_two()
                    && fraction.numerator < 1 << f64::MANTISSA_DIGITS
            };
            let fraction = self
                .magnitude()
                .filter(is_exact)
                .ok_or_else(|| self.error("is not exactly a double; write it as a decimal"))?;
            return Ok(sign * fraction.numerator as f64 / fraction.denominator as f64);
        };
        let scientific = format!("0{}e{}", self.digits, self.exponent - i64::from(shift));
        Ok(sign * scientific.parse::<f64>().expect("digits and an exponent are a float"))
    }

    /// The decimal mark that a table with this number must have, as `0,5` and `1.024.000` both show
    /// it to be a comma. Returns `None` if the number leaves that open.
    pub(super) fn proved_mark(&self) -> Option<char> {
        match self.thousands_separator {
            Some(',') => Some('.'),
            Some('.') => Some(','),
            _ => self.decimal_mark.filter(|_| !self.may_be_grouped),
        }
    }

    /// An error whose message is the number as it was written, followed by `words`.
    pub(super) fn error(&self, words: &str) -> Error {
        Error::invalid(format!("{} {words}", quoted(&self.text)))
    }

    fn check_not_negative(&self) -> Result<()> {
        if self.is_negative { Err(self.error("is negative")) } else { Ok(()) }
    }

    /// The absolute value as an integer, or an error if it is not clearly written as one.
    fn whole_magnitude(&self) -> Result<u128> {
        const NOT_WHOLE: &str = "is not written as a whole number";
        if self.may_be_grouped {
            return Err(self.error(&format!(
                "{NOT_WHOLE}: its mark may stand before decimals or between thousands"
            )));
        }
        if self.may_have_lost_digits {
            return Err(self.error(&format!("{NOT_WHOLE}: it may have lost digits")));
        }
        match self.magnitude() {
            Some(Fraction { numerator, denominator: 1 }) if self.denominator == 1 => Ok(numerator),
            None if self.exponent >= 0 => Err(self.error("is out of range")),
            _ => Err(self.error(NOT_WHOLE)),
        }
    }

    /// The absolute value as a fraction, or `None` if its terms do not fit in 128 bits.
    fn magnitude(&self) -> Option<Fraction> {
        if self.digits.is_empty() {
            return Some(Fraction { numerator: 0, denominator: self.denominator.min(1) });
        }
        let power_of_ten = |exponent: i64| 10_u128.checked_pow(exponent.max(0) as u32);
        let numerator =
            self.digits.parse::<u128>().ok()?.checked_mul(power_of_ten(self.exponent)?)?;
        let denominator = self.denominator.checked_mul(power_of_ten(-self.exponent)?)?;
        let divisor = if denominator > 1 { numerator.gcd(&denominator) } else { 1 };
        Some(Fraction { numerator: numerator / divisor, denominator: denominator / divisor })
    }
}

/// The part of a written number that comes before any exponent.
struct Mantissa<'a> {
    /// The digits before the decimal mark, without thousands separators.
    units: String,
    decimal_mark: Option<char>,
    decimals: &'a str,
    thousands_separator: Option<char>,
}

impl<'a> Mantissa<'a> {
    /// Parses a mantissa, or returns `None` if it is malformed. The last point or comma is the
    /// decimal mark, unless the same character occurs more than once.
    fn read(text: &'a str) -> Option<Self> {
        let last_mark = text.chars().rfind(|letter| matches!(letter, '.' | ','));
        let decimal_mark = last_mark.filter(|&mark| text.matches(mark).count() == 1);
        let (grouped, decimals) =
            decimal_mark.and_then(|mark| text.split_once(mark)).unwrap_or((text, ""));
        let between = grouped
            .chars()
            .find(|letter| THOUSANDS_SEPARATORS.contains(letter) || matches!(letter, '.' | ','));
        let units = match between {
            Some(between) => ungrouped(grouped, between)?,
            None => grouped.into(),
        };
        let has_digits = are_digits(&format!("{units}{decimals}"));
        // A comma at either end is a separator, and not a decimal mark.
        let dangles = decimal_mark == Some(',') && (units.is_empty() || decimals.is_empty());
        (has_digits && !dangles).then_some(Self {
            units,
            decimal_mark,
            decimals,
            thousands_separator: between,
        })
    }
}

/// Maps the typographic minus sign, and the full-width characters of East Asian keyboards, to
/// ASCII.
fn to_ascii(letter: char) -> char {
    match letter {
        '\u{2212}' => '-',
        '！'..='～' => char::from(b'!' + (u32::from(letter) - u32::from('！')) as u8),
        _ => letter,
    }
}

/// Removes the thousands separator `between`. Returns `None` unless it makes groups of three.
fn ungrouped(text: &str, between: char) -> Option<String> {
    let groups: Vec<_> = text.split(between).collect();
    let (first, others) = groups.split_first()?;
    let are_thousands = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && others.iter().all(|group| group.len() == 3);
    are_thousands.then(|| groups.concat())
}

/// Parses the signed integer after an `e`, clamping its magnitude to [`MAX_EXPONENT`].
fn exponent(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let size = are_digits(digits).then(|| digits.parse().unwrap_or(i64::MAX).min(MAX_EXPONENT))?;
    Some(if text.starts_with('-') { -size } else { size })
}

fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
