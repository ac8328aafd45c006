//! The buffer that holds the bulk of a dataset, as lists of items of a few bytes each.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Default)]
pub(crate) struct Body(pub Vec<u8>);

/// A list in the body, of items that have `N` bytes. Numbers are little-endian.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(crate) struct List<const N: usize> {
    start: usize,
    pub length: usize,
}

/// A list of texts, in the bytes that the file had for them.
#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
pub(crate) struct Texts {
    letters: List<1>,
    ends: List<4>,
}

impl Body {
    /// The body of these bytes, and the list that they are.
    pub fn of(bytes: Vec<u8>) -> (Self, List<1>) {
        let all = List { start: 0, length: bytes.len() };
        (Self(bytes), all)
    }

    pub fn add<const N: usize>(&mut self, items: impl IntoIterator<Item = [u8; N]>) -> List<N> {
        let start = self.0.len();
        let items = items.into_iter();
        self.0.reserve_exact(N * items.size_hint().0);
        for item in items {
            self.0.extend_from_slice(&item);
        }
        List { start, length: (self.0.len() - start) / N }
    }

    /// `ends` says where in the letters each text ends.
    pub fn add_texts(&mut self, letters: &[u8], ends: &[u32]) -> Texts {
        let start = self.0.len();
        self.0.extend_from_slice(letters);
        Texts {
            letters: List { start, length: letters.len() },
            ends: self.add(ends.iter().map(|end| end.to_le_bytes())),
        }
    }

    #[inline]
    pub fn items<const N: usize>(&self, list: List<N>) -> &[[u8; N]] {
        self.0[list.start..][..N * list.length].as_chunks().0
    }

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
