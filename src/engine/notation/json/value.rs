//! JSON values that know their place in the text.
//!
//! A derived reader would be shorter, but its messages lose the place of a value.

use std::str::FromStr;

use serde::de::IgnoredAny;

use crate::engine::error::{Error, Place, Result};
use crate::engine::words::{joined, quoted};

/// A well-formed value, not yet taken apart.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    text: &'a str,
    pub place: Place,
}

impl<'a> Value<'a> {
    /// The value that a document consists of, if it is well formed.
    pub fn whole(text: &'a str) -> Result<Self> {
        if let Err(error) = serde_json::from_str::<IgnoredAny>(text) {
            let place = Place { line: error.line().max(1), column: error.column().max(1) };
            let message = error.to_string();
            let cause = message.split_once(" at line ").map_or(&*message, |(cause, _)| cause);
            return Err(Error::at(place, format!("JSON: {cause}")));
        }
        let mut whole = Self { text, place: Place::START };
        whole.pass(text.len() - text.trim_start().len());
        Ok(whole)
    }

    pub fn fault(self, expected: &str) -> Error {
        Error::at(self.place, format!("JSON: expected {expected}, not {}", quoted(self.text)))
    }

    /// A whole number, or true or false. Other programs may write `1.0` or `"1"` for 1.
    pub fn plain<T: FromStr>(self, expected: &str) -> Result<T> {
        let bare = self.text.trim_matches('"');
        let whole = match bare.split_once('.') {
            Some((units, decimals)) if decimals.bytes().all(|digit| digit == b'0') => units,
            _ => bare,
        };
        whole.parse().map_err(|_| self.fault(expected))
    }

    /// Escapes that no name or number can hold stay as they are.
    pub fn string(self) -> Result<String> {
        let inner = self.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let mut rest = inner.ok_or_else(|| self.fault("a string"))?.chars();
        // Escapes count in UTF-16, where two may make one character.
        let mut units = Vec::new();
        while let Some(character) = rest.next() {
            let code = rest.as_str().strip_prefix('u').and_then(|digits| digits.get(..4));
            match (character, code.and_then(|code| u16::from_str_radix(code, 16).ok())) {
                ('\\', Some(unit)) => {
                    units.push(unit);
                    rest = rest.as_str()["u0000".len()..].chars();
                }
                ('\\', _) if rest.as_str().starts_with('/') => {}
                _ => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
            }
        }
        Ok(String::from_utf16_lossy(&units))
    }

    pub fn items(self) -> Result<Vec<Self>> {
        self.parts('[', "a list")
    }

    /// The values of the keys `known`, which are the only ones allowed. Null counts as left out.
    pub fn fields<const N: usize>(self, known: [&str; N]) -> Result<[Option<Self>; N]> {
        let mut found = [None; N];
        let parts = self.parts('{', "an object")?;
        let (pairs, _) = parts.as_chunks();
        for &[key, value] in pairs {
            let name = key.string()?;
            let fault = |cause| Error::at(key.place, format!("JSON: {} {cause}", quoted(&name)));
            let Some(number) = known.iter().position(|known| *known == name) else {
                return Err(fault(format!("is not one of {}", joined(known, ", "))));
            };
            if found[number].is_some() {
                return Err(fault("is repeated".into()));
            }
            found[number] = (value.text != "null").then_some(value);
        }
        Ok(found)
    }

    /// The items of a list, or the keys and values of an object in turn.
    fn parts(mut self, bracket: char, expected: &str) -> Result<Vec<Self>> {
        if !self.text.starts_with(bracket) {
            return Err(self.fault(expected));
        }
        self.pass(1);
        let mut parts = Vec::new();
        loop {
            let separators = self.text.bytes().take_while(|byte| b",: \t\r\n".contains(byte));
            self.pass(separators.count());
            let mut values =
                serde_json::Deserializer::from_str(self.text).into_iter::<IgnoredAny>();
            let Some(Ok(_)) = values.next() else { return Ok(parts) };
            parts.push(Self { text: &self.text[..values.byte_offset()], ..self });
            self.pass(values.byte_offset());
        }
    }

    /// Drops the start of the text, and moves the place past it.
    fn pass(&mut self, bytes: usize) {
        let (passed, rest) = self.text.split_at(bytes);
        self.text = rest;
        for character in passed.chars() {
            self.place = match character {
                '\n' => Place { line: self.place.line + 1, column: 1 },
                _ => Place { column: self.place.column + 1, ..self.place },
            };
        }
    }
}
