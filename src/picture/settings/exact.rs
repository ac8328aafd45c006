//! The exact numbers of the `at` and `visits` settings.

use super::value::Value;
use crate::engine::query::{Rational, read_fraction};

/// A fraction with the text that it was written as, so that `18/324` and `0.2` stay as they are.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Exact {
    pub value: Rational,
    text: String,
}

impl Exact {
    /// The fraction with the smallest denominator that is within `tolerance` of `time`, and from 0
    /// to 1. A drag uses it, so that it comes to rest at halves, thirds and fifths.
    pub fn simplest_near(time: f64, tolerance: f64) -> Self {
        let time = if time.is_nan() { 0.0 } else { time.clamp(0.0, 1.0) };
        let is_near = |&denominator: &u32| {
            let scaled = time * f64::from(denominator);
            (scaled - scaled.round()).abs() <= tolerance * f64::from(denominator)
        };
        let denominator = (1..).find(is_near).expect("the tolerance is above zero");
        let numerator = (time * f64::from(denominator)).round() as u32;
        Rational::new(numerator.into(), denominator.into()).into()
    }

    /// Whether the number is from 0 to 1.
    pub fn is_time(&self) -> bool {
        (Rational::from_integer(0.into())..=Rational::from_integer(1.into())).contains(&self.value)
    }
}

impl From<Rational> for Exact {
    fn from(value: Rational) -> Self {
        Self { text: value.to_string(), value }
    }
}

impl Value for Exact {
    fn read(text: &str) -> Result<Self, String> {
        let value = read_fraction(text).ok_or("a fraction or a decimal, as 1/5 or 0.2")?;
        Ok(Self { value, text: text.split_whitespace().collect() })
    }

    fn write(&self) -> String {
        self.text.clone()
    }
}
