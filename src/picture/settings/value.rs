//! How a value is read from text and written back: numbers, lists and pairs.

use std::num::{IntErrorKind, ParseIntError};
use std::str::FromStr;

use crate::engine::words::joined;
use crate::picture::route::Fixed;

/// The most items in a list, which bounds the work that one setting can cause.
pub(super) const MAX_LIST_LEN: usize = 256;

/// A type that a setting's value can have, which can be parsed from text and written back.
pub(crate) trait Value: Sized {
    const KIND: Kind = Kind::Text;

    /// Parses a value. The error says what was expected, and completes the sentence "… is not", as
    /// in "a number".
    fn read(text: &str) -> Result<Self, String>;
    /// Formats the value as text that [`Value::read`] accepts.
    fn write(&self) -> String;

    /// The value as a number if its kind is [`Kind::Count`] or [`Kind::Amount`], and otherwise
    /// `None`.
    fn number(&self) -> Option<f64> {
        None
    }
}

/// The category of a setting's type, as JSON, the TypeScript types and help texts need it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// An integer that is small enough for a JavaScript number.
    Count,
    /// A real number.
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

fn read_integer<T: FromStr<Err = ParseIntError>>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|error: ParseIntError| match error.kind() {
        IntErrorKind::PosOverflow => "within the limit: it is too large".into(),
        _ => "a whole number from 0".into(),
    })
}

impl Value for u32 {
    const KIND: Kind = Kind::Count;

    fn read(text: &str) -> Result<Self, String> {
        read_integer(text)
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
        read_integer(text)
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Value for u128 {
    fn read(text: &str) -> Result<Self, String> {
        read_integer(text)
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

/// A list of values, written with commas or spaces between them. It is never empty.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct List<T>(pub Vec<T>);

impl<T> List<T> {
    /// Wraps `items` as the value of a setting, or returns `None` if there are no items.
    pub fn of(items: Vec<T>) -> Option<Self> {
        (!items.is_empty()).then_some(Self(items))
    }
}

impl<T: Value> Value for List<T> {
    fn read(text: &str) -> Result<Self, String> {
        let items = text.split([',', ' ']).filter(|item| !item.is_empty());
        if !(1..=MAX_LIST_LEN).contains(&items.clone().count()) {
            return Err(format!("a list of 1 to {MAX_LIST_LEN} items"));
        }
        let items: Result<_, _> = items.map(T::read).collect();
        items.map(Self).map_err(|expected| format!("a list in which each item is {expected}"))
    }

    fn write(&self) -> String {
        joined(self.0.iter().map(T::write), ",")
    }
}

/// Two values, written with a comma between them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Pair<T>(pub T, pub T);

impl<T: Value> Value for Pair<T> {
    fn read(text: &str) -> Result<Self, String> {
        let read =
            |[first, second]: [&str; 2]| Some(Self(T::read(first).ok()?, T::read(second).ok()?));
        split_exactly(text, ',')
            .and_then(read)
            .ok_or("two numbers with a comma between them".into())
    }

    fn write(&self) -> String {
        let Self(first, second) = self;
        format!("{},{}", first.write(), second.write())
    }
}

/// Splits `text` at `separator` into trimmed fields, or returns `None` unless there are exactly
/// `N`.
pub(super) fn split_exactly<const N: usize>(text: &str, separator: char) -> Option<[&str; N]> {
    text.splitn(N + 1, separator).map(str::trim).collect::<Vec<_>>().try_into().ok()
}
