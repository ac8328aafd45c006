//! Exact numbers and points in words that fit under a picture.

use crate::engine::query::{Rational, to_f64};
use crate::engine::words::joined;

/// A fraction with more characters than this is rounded.
const MAX_FRACTION_LENGTH: usize = 21;
const MAX_LISTED_COORDINATES: usize = 9;

/// The fraction as text, or `None` if it is too long to read.
pub(super) fn exact(value: &Rational) -> Option<String> {
    const MAX_BITS: u64 = 64;
    (value.denom().bits() <= MAX_BITS)
        .then(|| value.to_string())
        .filter(|text| text.len() <= MAX_FRACTION_LENGTH)
}

/// A fraction such as "1/6", or "about 0.123457" if that would be too long.
pub(super) fn number(value: &Rational) -> String {
    exact(value).unwrap_or_else(|| format!("about {:.6}", to_f64(value)))
}

/// A point such as "(2/5, 1/5)", or "about (0.4000, 0.2000)" if a fraction would be too long.
pub(super) fn point(coordinates: &[Rational]) -> String {
    match coordinates.iter().map(exact).collect() {
        Some(fractions) => listed(fractions),
        None => format!("about {}", rounded(&coordinates.iter().map(to_f64).collect::<Vec<_>>())),
    }
}

pub(super) fn rounded(coordinates: &[f64]) -> String {
    listed(coordinates.iter().map(|value| format!("{value:.4}")).collect())
}

fn listed(mut coordinates: Vec<String>) -> String {
    if coordinates.len() > MAX_LISTED_COORDINATES {
        coordinates.splice(MAX_LISTED_COORDINATES - 1.., ["…".into()]);
    }
    format!("({})", joined(coordinates, ", "))
}

/// The letter that names the time with this number among several.
pub(super) fn letter(number: usize) -> char {
    ('a'..='z').nth(number).expect("there are fewer times than letters")
}

/// A statement about one of several times, after its letter. No line breaks inside it.
pub(super) fn lettered(number: usize, statement: &str) -> String {
    format!("{}: {statement}. ", letter(number)).replace(' ', "\u{a0}")
}
