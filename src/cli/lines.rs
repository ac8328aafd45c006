//! Reads rows of numbers as people and spreadsheets save them.

use std::io::{BufRead, Read};
use std::path::Path;

use super::failure::Failure;
use super::input;
use crate::words::quoted;

const LONGEST_LINE: u64 = 1 << 20;
/// A title and a header, say, may stand above the numbers.
const MOST_HEADER_LINES: usize = 3;

/// Calls `each` with the fields of every row, and with none whenever input may be a while coming.
/// A message that it returns is given the number of the line.
pub(super) fn for_each(
    path: &Path,
    mut each: impl FnMut(Option<&[&str]>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let name = input::name(path);
    let mut reader = input::open(path).map_err(|error| Failure::at(&name, error))?;
    let (mut bytes, mut number, mut headers, mut rows) = (Vec::new(), 0, Vec::new(), 0_u64);
    let placed =
        |number: usize, cause: String| Failure::at(format!("{name}: line {number}"), cause);
    loop {
        if reader.buffer().is_empty() {
            each(None)?;
        }
        bytes.clear();
        let length = (&mut reader)
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut bytes)
            .map_err(|error| Failure::at(&name, error))?;
        if length == 0 {
            // A file with no numbers at all was not a header over an empty table, but a mistake.
            return match headers.pop().filter(|_| rows == 0) {
                Some((number, text)) => {
                    Err(placed(number, format!("{text} is not a row of numbers")))
                }
                None => Ok(()),
            };
        }
        if length as u64 == LONGEST_LINE {
            return Err(placed(number + 1, "this line is past the limit of 1 MiB".into()));
        }
        for line in input::decode(&bytes).trim_end_matches(['\r', '\n']).split('\r') {
            number += 1;
            let line = without_comment(line).replace('\u{2212}', "-");
            if rows == 0 && headers.len() < MOST_HEADER_LINES && is_header(&line) {
                headers.push((number, quoted(line.trim())));
                continue;
            }
            let fields = fields(&line).map_err(|cause| placed(number, cause))?;
            if fields.is_empty() {
                continue;
            }
            rows += 1;
            each(Some(&fields)).map_err(|failure| match failure {
                Failure::Message(cause) => placed(number, cause),
                other => other,
            })?;
        }
    }
}

/// A spreadsheet's error also starts with `#`, and skipping its row would shift every answer.
fn without_comment(line: &str) -> &str {
    const ERRORS: [&str; 7] = ["DIV/0!", "N/A", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];
    match line.split_once('#') {
        Some((kept, rest)) if !ERRORS.iter().any(|error| rest.starts_with(error)) => kept,
        _ => line,
    }
}

fn is_padding(letter: char) -> bool {
    letter.is_whitespace() || "\"'()[]\u{feff}\u{200b}\u{1a}".contains(letter)
}

fn fields(line: &str) -> Result<Vec<&str>, String> {
    let line = line.trim_matches(|letter| is_padding(letter) || ",;".contains(letter));
    if !line.is_empty()
        && line.split([',', ';']).any(|part| part.trim_matches(is_padding).is_empty())
    {
        return Err("a field is empty".into());
    }
    Ok(line
        .split(|letter| is_padding(letter) || ",;".contains(letter))
        .filter(|field| !field.is_empty())
        .collect())
}

/// A header starts with a word, and is mostly words. "NaN" and "inf" are bad numbers, not words.
fn is_header(line: &str) -> bool {
    let separators: &[char] =
        if line.contains([',', ';', '\t']) { &[',', ';', '\t'] } else { &[' '] };
    let names = line
        .split(separators)
        .map(|name| name.trim_matches(is_padding))
        .filter(|name| !name.is_empty());
    let is_word =
        |name: &str| name.parse::<f64>().is_err() && name.starts_with(char::is_alphabetic);
    let words: Vec<_> = names.map(is_word).collect();
    words.first() == Some(&true) && 2 * words.iter().filter(|&&word| word).count() > words.len()
}

/// The digits of a whole number written as `3.0` or `1.20e+01`. It leaves alone `1.000`, which may
/// be a thousand, and `1.2E+11`, which has lost digits.
fn whole_digits(field: &str) -> Option<String> {
    let (mantissa, exponent) = field.split_once(['e', 'E']).unwrap_or((field, "0"));
    let (units, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (shifted, rest) = decimals.split_at_checked(exponent.parse().ok()?)?;
    let is_thousand = decimals.len() == 3 && mantissa == field;
    (!units.is_empty() && !is_thousand && rest.bytes().all(|digit| digit == b'0'))
        .then(|| format!("{units}{shifted}"))
}

pub(super) fn whole<T: TryFrom<u128>>(field: &str) -> Result<T, Failure> {
    if let Ok(Ok(value)) = field.parse::<u128>().map(T::try_from) {
        return Ok(value);
    }
    let digits = whole_digits(field).unwrap_or_else(|| field.into());
    let fault = match (digits.parse::<u128>().map(T::try_from), field.parse::<f64>()) {
        (Ok(Ok(value)), _) => return Ok(value),
        (_, Ok(value)) if value < 0.0 => "is negative",
        _ if digits.bytes().all(|byte| byte.is_ascii_digit()) => "is out of range",
        (_, Ok(value)) if value.is_finite() => "is not written as a whole number",
        _ => "is not a number",
    };
    Err(Failure::Message(format!("{} {fault}", quoted(field))))
}

pub(super) fn real(field: &str) -> Result<f64, Failure> {
    let value = field.parse().ok().filter(|value: &f64| !value.is_nan());
    value.ok_or_else(|| Failure::Message(format!("{} is not a number", quoted(field))))
}

/// `3/8`, `0.375` or `1`, as a numerator and a denominator.
pub(super) fn fraction(field: &str) -> Result<(u128, u128), Failure> {
    match (field.split_once('/'), field.split_once('.')) {
        (Some((above, below)), _) => Ok((whole(above)?, whole(below)?)),
        (_, Some((units, decimals))) => Ok((
            whole(&format!("{units}{decimals}"))?,
            whole(&format!("1{}", "0".repeat(decimals.len())))?,
        )),
        _ => Ok((whole(field)?, 1)),
    }
}
