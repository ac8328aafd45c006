//! How a value is read from text and written back: numbers, lists and pairs.

use std::num::{IntErrorKind, ParseIntError};
use std::str::FromStr;

use crate::engine::words::joined;
use crate::picture::route::Fixed;

/// Bounds the work that one setting can cause.
pub(super) const LONGEST_LIST: usize = 256;

pub(crate) trait Value: Sized {
    const KIND: Kind = Kind::Text;

    /// An error completes the sentence "… is not".
    fn read(text: &str) -> Result<Self, String>;
    fn write(&self) -> String;

    /// The value of a count or an amount.
    fn number(&self) -> Option<f64> {
        None
    }
}

/// What JSON, TypeScript and help texts need to know of a type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// A whole number that JavaScript can hold.
    Count,
    Amount,
    Choice(&'static [&'static str]),
    Text,
}

impl Value for String {
    fn read(text: &str) -> Result<Self, String> {
        Ok(text.into())
    }

    fn write(&self) -> String {
        self.clone()
    }
}

fn read_whole<T: FromStr<Err = ParseIntError>>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => "within the limit: it is too large".into(),
        _ => "a whole number from 0".into(),
    })
}

impl Value for u32 {
    const KIND: Kind = Kind::Count;

    fn read(text: &str) -> Result<Self, String> {
        read_whole(text)
    }

    fn write(&self) -> String {
        self.to_string()
    }

    fn number(&self) -> Option<f64> {
        Some(f64::from(*self))
    }
}

impl Value for u64 {
    fn read(text: &str) -> Result<Self, String> {
        read_whole(text)
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Value for u128 {
    fn read(text: &str) -> Result<Self, String> {
        read_whole(text)
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Value for f64 {
    const KIND: Kind = Kind::Amount;

    fn read(text: &str) -> Result<Self, String> {
        text.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or("a number".into())
    }

    fn write(&self) -> String {
        if self.abs() < 1e6 { without_minus_zero(*self).to_string() } else { format!("{self:e}") }
    }

    fn number(&self) -> Option<f64> {
        Some(without_minus_zero(*self))
    }
}

fn without_minus_zero(value: f64) -> f64 {
    if value == 0.0 { 0.0 } else { value }
}

impl Value for Fixed {
    fn read(text: &str) -> Result<Self, String> {
        Self::parse(text.trim()).ok_or("a decimal between -1000 and 1000".into())
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

/// Values separated by commas or spaces. It is never empty.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct List<T>(pub Vec<T>);

impl<T> List<T> {
    /// The value of a setting that lists these, or none if there are none.
    pub fn of(items: Vec<T>) -> Option<Self> {
        (!items.is_empty()).then_some(Self(items))
    }
}

impl<T: Value> Value for List<T> {
    fn read(text: &str) -> Result<Self, String> {
        let items = text.split([',', ' ']).filter(|item| !item.is_empty());
        if !(1..=LONGEST_LIST).contains(&items.clone().count()) {
            return Err(format!("a list of 1 to {LONGEST_LIST} items"));
        }
        let items: Result<_, _> = items.map(T::read).collect();
        items.map(Self).map_err(|expected| format!("a list in which each item is {expected}"))
    }

    fn write(&self) -> String {
        joined(self.0.iter().map(T::write), ",")
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pair<T>(pub T, pub T);

impl<T: Value> Value for Pair<T> {
    fn read(text: &str) -> Result<Self, String> {
        let read =
            |[first, second]: [&str; 2]| Some(Self(T::read(first).ok()?, T::read(second).ok()?));
        parts(text, ',').and_then(read).ok_or("two numbers with a comma between them".into())
    }

    fn write(&self) -> String {
        let Self(first, second) = self;
        format!("{},{}", first.write(), second.write())
    }
}

/// The trimmed parts of a text, if it has exactly `N`.
pub(super) fn parts<const N: usize>(text: &str, separator: char) -> Option<[&str; N]> {
    text.splitn(N + 1, separator).map(str::trim).collect::<Vec<_>>().try_into().ok()
}
