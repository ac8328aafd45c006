//! The byte buffer that holds the bulk of a dataset, as lists of fixed-size items.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A byte buffer that holds all of a dataset's large arrays, one after another.
#[derive(Default)]
pub(crate) struct Body(pub Vec<u8>);

/// The location in a [`Body`] of a list of items of `N` bytes each. Numbers are little-endian.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(crate) struct List<const N: usize> {
    /// The byte offset of the first item.
    start: usize,
    /// The number of items.
    pub length: usize,
}

/// The location in a [`Body`] of a list of strings, which need not be UTF-8.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Texts {
    /// The bytes of all the strings, concatenated.
    letters: List<1>,
    /// The offset in `letters` at which each string ends, as a `u32`.
    ends: List<4>,
}

impl Body {
    /// Wraps `bytes` in a body without copying them. Also returns the list that covers them all.
    pub fn of(bytes: Vec<u8>) -> (Self, List<1>) {
        let all = List { start: 0, length: bytes.len() };
        (Self(bytes), all)
    }

    /// Appends items to the buffer, and returns their location.
    pub fn add<const N: usize>(&mut self, items: impl IntoIterator<Item = [u8; N]>) -> List<N> {
        let start = self.0.len();
        let items = items.into_iter();
        self.0.reserve_exact(N * items.size_hint().0);
        for item in items {
            self.0.extend_from_slice(&item);
        }
        List { start, length: (self.0.len() - start) / N }
    }

    /// Appends a list of strings, and returns its location. `bytes` holds the strings concatenated,
    /// and `ends` the offset in `bytes` at which each string ends.
    pub fn add_texts(&mut self, bytes: &[u8], ends: &[u32]) -> Texts {
        let start = self.0.len();
        self.0.extend_from_slice(bytes);
        Texts {
            letters: List { start, length: bytes.len() },
            ends: self.add(ends.iter().map(|end| end.to_le_bytes())),
        }
    }

    /// Appends strings, and returns their location.
    pub fn add_strings<'a>(&mut self, strings: impl Iterator<Item = &'a str>) -> Texts {
        let mut bytes = Vec::new();
        let mut ends = Vec::new();
        for string in strings {
            bytes.extend_from_slice(string.as_bytes());
            ends.push(bytes.len() as u32);
        }
        self.add_texts(&bytes, &ends)
    }

    /// The string with this number in `texts`, counted from 0.
    pub fn string(&self, texts: Texts, number: usize) -> String {
        String::from_utf8_lossy(self.text(texts, number)).into()
    }

    #[inline]
    pub fn items<const N: usize>(&self, list: List<N>) -> &[[u8; N]] {
        self.0[list.start..][..N * list.length].as_chunks().0
    }

    /// The bytes of the string with this number in `texts`, counted from 0.
    pub fn text(&self, texts: Texts, number: usize) -> &[u8] {
        let end = |number: usize| u32::from_le_bytes(self.items(texts.ends)[number]) as usize;
        &self.items(texts.letters).as_flattened()[number.checked_sub(1).map_or(0, end)..end(number)]
    }
}

impl Texts {
    pub fn count(self) -> usize {
        self.ends.length
    }
}

impl fmt::Debug for Body {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} bytes", self.0.len())
    }
}
