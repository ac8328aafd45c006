//! Signed permutations with a direction.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Neg;

use super::{MAX_DIM, Vector};
use crate::engine::words::joined;

/// How a child is turned, and whether it is walked backwards.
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
    /// The caller guarantees that `entries` is a signed permutation.
    pub fn new(entries: impl IntoIterator<Item = i8>, reversed: bool) -> Self {
        let mut transform = Self { entries: [0; MAX_DIM], dim: 0, reversed };
        // Folding runs each part of a chain as a loop of its own, which a `for` loop does not.
        transform.dim = entries.into_iter().fold(0, |dim, entry| {
            transform.entries[usize::from(dim)] = entry;
            dim + 1
        });
        transform
    }

    /// As [`Transform::new`], for a child that is not reversed.
    pub fn forwards(entries: impl IntoIterator<Item = i8>) -> Self {
        let reversed = false;
        Self::new(entries, reversed)
    }

    pub fn identity(dim: usize) -> Self {
        Self::forwards(1..=dim as i8)
    }

    /// Every symmetry of the cube, in both directions. The forward ones come first, each half in
    /// the order of its entries, with axes ranked 1, −1, 2, −2 and so on.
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

    pub fn entries(&self) -> &[i8] {
        &self.entries[..self.dim()]
    }

    /// For each axis of the child: the parent's axis, from 0, and whether it is mirrored.
    pub fn targets(&self) -> impl Iterator<Item = (usize, bool)> + '_ {
        self.entries().iter().map(|&entry| (usize::from(entry.unsigned_abs()) - 1, entry < 0))
    }

    pub fn with_direction(mut self, reversed: bool) -> Self {
        self.reversed = reversed;
        self
    }

    /// The transform of a grandchild: `inner` first, then `self`.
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

    /// What `inner` becomes when all of space is moved by `self`.
    pub fn conjugate(&self, inner: &Self) -> Self {
        self.compose(inner).compose(&self.inverse())
    }

    /// Takes a vector from the child's frame to the parent's.
    pub fn apply<T: Copy + Neg<Output = T>>(&self, vector: &[T]) -> Vector<T> {
        let mut image: Vector<T> = vector.iter().copied().collect();
        for (&value, (axis, mirror)) in vector.iter().zip(self.targets()) {
            image[axis] = mirrored(value, mirror);
        }
        image
    }

    /// The opening and closing brackets that show the direction.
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
