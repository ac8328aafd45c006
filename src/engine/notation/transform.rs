//! Signed permutations with a direction.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use super::{MAX_DIM, Vector};
use crate::engine::words::joined;

/// A symmetry of the cube and a direction: how a child is rotated or mirrored within its parent,
/// and whether it is traversed backwards.
///
/// Axis `j` of the child goes to axis `|entries[j]|` of the parent, mirrored if the entry is
/// negative. Entries count from 1, as in the paper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Transform {
    entries: [i8; MAX_DIM],
    dim: u8,
    pub reversed: bool,
}

impl Transform {
    /// Makes a transform from its `entries`, which must be a signed permutation of 1 to the
    /// dimension.
    pub fn new(entries: impl IntoIterator<Item = i8>, reversed: bool) -> Self {
        let mut transform = Self { entries: [0; MAX_DIM], dim: 0, reversed };
        // `fold` runs each half of a chained iterator as its own loop, which `for` does not.
        transform.dim = entries.into_iter().fold(0, |dim, entry| {
            transform.entries[usize::from(dim)] = entry;
            dim + 1
        });
        transform
    }

    /// Makes a transform that is not reversed. `entries` must be a signed permutation.
    pub fn forwards(entries: impl IntoIterator<Item = i8>) -> Self {
        let reversed = false;
        Self::new(entries, reversed)
    }

    pub fn identity(dim: usize) -> Self {
        Self::forwards(1..=dim as i8)
    }

    /// Lists every symmetry of the cube, first forwards and then reversed. Each half is sorted by
    /// its entries, with axes ranked 1, −1, 2, −2 and so on.
    pub fn all(dim: usize) -> Vec<Self> {
        let mut lists = vec![Vec::<i8>::new()];
        for _ in 0..dim {
            let mut longer = Vec::new();
            for list in &lists {
                let unused =
                    (1..=dim as i8).filter(|axis| list.iter().all(|used| used.abs() != *axis));
                for entry in unused.flat_map(|axis| [axis, -axis]) {
                    longer.push([&list[..], &[entry]].concat());
                }
            }
            lists = longer;
        }
        let in_direction =
            |reversed| lists.iter().map(move |list| Self::new(list.iter().copied(), reversed));
        in_direction(false).chain(in_direction(true)).collect()
    }

    pub fn dim(&self) -> usize {
        self.dim.into()
    }

    /// For each axis of the child, the parent's axis that it maps to: counted from 1, and negative
    /// if mirrored.
    pub fn entries(&self) -> &[i8] {
        &self.entries[..self.dim()]
    }

    /// For each axis of the child, the parent's axis that it maps to, counted from 0, and whether
    /// it is mirrored.
    pub fn targets(&self) -> impl Iterator<Item = (usize, bool)> + '_ {
        self.entries().iter().map(|&entry| (usize::from(entry.unsigned_abs()) - 1, entry < 0))
    }

    /// Returns the same signed permutation with its direction set to `reversed`.
    pub fn with_direction(mut self, reversed: bool) -> Self {
        self.reversed = reversed;
        self
    }

    /// Returns the transform that applies `inner` first and then `self`. If `self` is a child's
    /// transform and `inner` that of its own child, this is the grandchild's.
    pub fn compose(&self, inner: &Self) -> Self {
        let entries = inner.targets().map(|(axis, mirror)| mirrored(self.entries[axis], mirror));
        Self::new(entries, self.reversed != inner.reversed)
    }

    pub fn inverse(&self) -> Self {
        let mut inverse = *self;
        for (source, (axis, mirror)) in (1..).zip(self.targets()) {
            inverse.entries[axis] = mirrored(source, mirror);
        }
        inverse
    }

    /// Returns `self ∘ inner ∘ self⁻¹`: what `inner` becomes when all of space is transformed by
    /// `self`.
    pub fn conjugate(&self, inner: &Self) -> Self {
        self.compose(inner).compose(&self.inverse())
    }

    /// Permutes and mirrors a vector's coordinates, taking it from the child's frame to the
    /// parent's.
    pub fn apply<T: Copy + Neg<Output = T>>(&self, vector: &[T]) -> Vector<T> {
        let mut image: Vector<T> = vector.iter().copied().collect();
        for (&value, (axis, mirror)) in vector.iter().zip(self.targets()) {
            image[axis] = mirrored(value, mirror);
        }
        image
    }

    /// The opening and closing brackets with which the text notation shows this transform's
    /// direction.
    pub fn brackets(&self) -> (char, char) {
        if self.reversed { ('{', ']') } else { ('[', '}') }
    }
}

fn mirrored<T: Neg<Output = T>>(value: T, mirror: bool) -> T {
    if mirror { -value } else { value }
}

impl Hash for Transform {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.entries(), self.reversed).hash(state);
    }
}

impl fmt::Display for Transform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (open, close) = self.brackets();
        write!(f, "{open}{}{close}", joined(self.entries(), ","))
    }
}

impl fmt::Debug for Transform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
