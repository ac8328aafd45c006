//! JSON values that know their line and column in the source text.
//!
//! A derived deserialiser would be shorter, but its errors would not say where a wrong value is.

use std::str::FromStr;

use serde::de::IgnoredAny;

use crate::engine::error::{Error, Place, Result};
use crate::engine::words::{joined, quoted};

/// The source text of one well-formed JSON value, which is parsed further on demand.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    text: &'a str,
    pub place: Place,
}

impl<'a> Value<'a> {
    /// Returns the top-level value of a JSON document, or an error if the syntax is wrong.
    pub fn document(text: &'a str) -> Result<Self> {
        if let Err(error) = serde_json::from_str::<IgnoredAny>(text) {
            let place = Place { line: error.line().max(1), column: error.column().max(1) };
            let message = error.to_string();
            let cause = message.split_once(" at line ").map_or(&*message, |(cause, _)| cause);
            return Err(Error::at(place, format!("JSON: {cause}")));
        }
        let mut document = Self { text, place: Place::START };
        document.advance(text.len() - text.trim_start().len());
        Ok(document)
    }

    /// An error that points at this value and says what was `expected` in its place.
    pub fn unexpected(self, expected: &str) -> Error {
        Error::at(self.place, format!("JSON: expected {expected}, not {}", quoted(self.text)))
    }

    /// Parses this value as an integer or a boolean. `1.0` and `"1"` are accepted for 1, as other
    /// programs may write them. `expected` describes the type in the error.
    pub fn scalar<T: FromStr>(self, expected: &str) -> Result<T> {
        let bare = self.text.trim_matches('"');
        let whole = match bare.split_once('.') {
            Some((units, decimals)) if decimals.bytes().all(|digit| digit == b'0') => units,
            _ => bare,
        };
        whole.parse().map_err(|_| self.unexpected(expected))
    }

    /// Parses this value as a string. Only the escapes `\uXXXX` and `\/` are decoded, as no other
    /// can stand for a character of a valid name or number.
    pub fn string(self) -> Result<String> {
        let inner = self.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let mut rest = inner.ok_or_else(|| self.unexpected("a string"))?.chars();
        // A `\u` escape is a UTF-16 code unit, and two of them may make one character.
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

    /// The items of this value, or an error if it is not a list.
    pub fn items(self) -> Result<Vec<Self>> {
        self.elements('[', "a list")
    }

    /// Returns this object's value for each of the `known` keys, or `None` where the key is absent
    /// or null. An unknown or repeated key is an error.
    pub fn fields<const N: usize>(self, known: [&str; N]) -> Result<[Option<Self>; N]> {
        let mut found = [None; N];
        let elements = self.elements('{', "an object")?;
        let (pairs, _) = elements.as_chunks();
        for &[key, value] in pairs {
            let name = key.string()?;
            let error = |cause| Error::at(key.place, format!("JSON: {} {cause}", quoted(&name)));
            let Some(number) = known.iter().position(|known| *known == name) else {
                return Err(error(format!("is not one of {}", joined(known, ", "))));
            };
            if found[number].is_some() {
                return Err(error("is repeated".into()));
            }
            found[number] = (value.text != "null").then_some(value);
        }
        Ok(found)
    }

    /// Splits a list into its items, or an object into alternating keys and values. Fails if this
    /// value does not open with `bracket`.
    fn elements(mut self, bracket: char, expected: &str) -> Result<Vec<Self>> {
        if !self.text.starts_with(bracket) {
            return Err(self.unexpected(expected));
        }
        self.advance(1);
        let mut elements = Vec::new();
        loop {
            let separators = self.text.bytes().take_while(|byte| b",: \t\r\n".contains(byte));
            self.advance(separators.count());
            let mut values =
                serde_json::Deserializer::from_str(self.text).into_iter::<IgnoredAny>();
            let Some(Ok(_)) = values.next() else { return Ok(elements) };
            elements.push(Self { text: &self.text[..values.byte_offset()], ..self });
            self.advance(values.byte_offset());
        }
    }

    /// Drops the first `bytes` bytes of the text, and updates the line and column to match.
    fn advance(&mut self, bytes: usize) {
        let (skipped, rest) = self.text.split_at(bytes);
        self.text = rest;
        for character in skipped.chars() {
            self.place = match character {
                '\n' => Place { line: self.place.line + 1, column: 1 },
                _ => Place { column: self.place.column + 1, ..self.place },
            };
        }
    }
}
