//! Reads a table's numbers, all with one decimal mark.

use super::fields::Separator;
use super::number::Number;
use crate::engine::error::{Error, Result};

/// A parser of fields, which remembers the decimal mark.
pub(super) struct NumberReader {
    separator: Separator,
    /// The mark that was given, or else the first one that was seen.
    mark: Option<char>,
    /// Whether `mark` was given, so that the other mark can only stand between thousands.
    is_certain: bool,
    /// A warning that the mark is a guess, until it has been passed on.
    pub warning: Option<String>,
}

/// Whether a number's mark may stand between thousands, and the table's separator does not say
/// otherwise. Semicolons go with decimal commas, and the other separators with points.
pub(super) fn is_doubtful(number: &Number, separator: Separator) -> bool {
    let likely_mark = if separator == Separator::Semicolon { ',' } else { '.' };
    number.may_be_grouped && number.decimal_mark != Some(likely_mark)
}

/// The error for a number of which [`is_doubtful`] holds.
pub(super) fn unclear(number: &Number) -> Error {
    let mark = name_of_mark(number.decimal_mark);
    number.error(&format!(
        "is unclear: its {mark} may stand before decimals or between thousands; \
         give the decimal mark with --decimal point or --decimal comma"
    ))
}

pub(super) fn name_of_mark(mark: Option<char>) -> &'static str {
    if mark == Some(',') { "comma" } else { "point" }
}

impl NumberReader {
    pub fn new(separator: Separator, mark: Option<char>) -> Self {
        Self { separator, mark, is_certain: mark.is_some(), warning: None }
    }

    /// Parses a field. Its decimal mark must be the same as in earlier fields.
    pub fn number(&mut self, field: &str) -> Result<Number> {
        let mut number: Number = field.parse()?;
        let Some(own) = number.decimal_mark else { return Ok(number) };
        match self.mark {
            Some(mark) if mark == own => number.may_be_grouped &= !self.is_certain,
            Some(_) if self.is_certain && number.may_be_grouped => {
                return field.replace(own, "").parse();
            }
            Some(mark) => {
                let source = if self.is_certain { "of this table" } else { "before it" };
                let cause = format!("has another decimal mark than the \"{mark}\" {source}");
                return Err(number.error(&cause));
            }
            None => self.take_mark_of(&number)?,
        }
        Ok(number)
    }

    fn take_mark_of(&mut self, number: &Number) -> Result<()> {
        if is_doubtful(number, self.separator) {
            if !matches!(self.separator, Separator::Tab | Separator::Semicolon) {
                return Err(unclear(number));
            }
            let mark = name_of_mark(number.decimal_mark);
            let cause = format!("is taken to have a decimal {mark}; --decimal says otherwise");
            self.warning = Some(number.error(&cause).to_string());
        }
        self.mark = number.decimal_mark;
        Ok(())
    }

    /// Parses a field as a double. A number too large for a double is an error.
    pub fn finite(&mut self, field: &str) -> Result<f64> {
        if let Some(value) = self.plain(field) {
            return Ok(value);
        }
        let number = self.number(field)?;
        Some(number.real()?)
            .filter(|value| value.is_finite())
            .ok_or_else(|| number.error("is out of range"))
    }

    /// The fast path: parses a field that has only digits, a minus sign and, once it is known to be
    /// the file's decimal mark, a point. Returns `None` for any other field.
    pub fn plain(&self, field: &str) -> Option<f64> {
        /// With at most this many digits, both numbers of the division below are exact, and so it
        /// rounds as the standard library does.
        const EXACT_DIGITS: usize = 15;
        let unsigned = field.strip_prefix('-').unwrap_or(field);
        let mut digits = 0_u64;
        let mut decimals = None;
        for (place, byte) in unsigned.bytes().enumerate() {
            match byte {
                b'0'..=b'9' => digits = digits.wrapping_mul(10).wrapping_add((byte - b'0').into()),
                b'.' if self.mark == Some('.') && decimals.is_none() => {
                    decimals = Some(unsigned.len() - place - 1)
                }
                _ => return None,
            }
        }
        let digit_count = unsigned.len() - usize::from(decimals.is_some());
        if !(1..=EXACT_DIGITS).contains(&digit_count) {
            return field.parse().ok().filter(|value: &f64| value.is_finite());
        }
        let value = digits as f64 / 10_u64.pow(decimals.unwrap_or(0) as u32) as f64;
        Some(if unsigned.len() < field.len() { -value } else { value })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_numbers_are_read_as_the_standard_library_reads_them() {
        let reader = NumberReader::new(Separator::Comma, Some('.'));
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let mut field: String = (0..random.usize(0..22)).map(|_| random.digit(10)).collect();
            for (mark, place) in
                [('.', random.usize(..=field.len())), ('-', 0), ('-', field.len() / 2), ('.', 0)]
            {
                if random.u8(..3) == 0 {
                    field.insert(place, mark);
                }
            }
            assert_eq!(
                reader.plain(&field).map(f64::to_bits),
                field.parse().ok().map(f64::to_bits),
                "{field}"
            );
        }
    }
}
