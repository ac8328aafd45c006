//! Boxes whose sides are parallel to the axes.

use std::ops::{Add, Neg};

use crate::engine::notation::{Transform, Vector};

/// The values from `low` to `high`, both included. There are none if `low` is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Interval<T> {
    pub low: T,
    pub high: T,
}

/// A box, as its side on each axis.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct AxisBox<T> {
    pub sides: Vector<Interval<T>>,
}

impl<T: Copy + Ord> Interval<T> {
    /// The side that holds only this value.
    pub fn at(value: T) -> Self {
        Self { low: value, high: value }
    }

    /// The shortest side that holds both.
    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

impl<T: Copy + Add<Output = T> + Neg<Output = T>> Interval<T> {
    /// From `-reach` to `reach`.
    pub fn within(reach: T) -> Self {
        Self { low: -reach, high: reach }
    }

    pub fn mirrored(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    pub fn shifted(self, offset: T) -> Self {
        Self { low: self.low + offset, high: self.high + offset }
    }
}

impl<T: Copy + Ord> AxisBox<T> {
    pub fn of_point(point: &[T]) -> Self {
        point.iter().map(|&value| Interval::at(value)).collect()
    }

    /// Whether the two have a point in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.sides.iter().zip(&other.sides).all(|(a, b)| a.low <= b.high && b.low <= a.high)
    }

    pub fn encloses(&self, inner: &Self) -> bool {
        self.sides.iter().zip(&inner.sides).all(|(a, b)| a.low <= b.low && b.high <= a.high)
    }

    pub fn holds(&self, point: &[T]) -> bool {
        self.sides.iter().zip(point).all(|(side, &value)| side.low <= value && value <= side.high)
    }

    pub fn is_empty(&self) -> bool {
        self.sides.iter().any(|side| side.low > side.high)
    }

    /// Grows to enclose `other`.
    pub fn include(&mut self, other: &Self) {
        for (own, &other) in self.sides.iter_mut().zip(&other.sides) {
            *own = own.union(other);
        }
    }
}

impl<T: Copy + Add<Output = T> + Neg<Output = T>> AxisBox<T> {
    /// This box, taken from a child's frame to its parent's.
    pub fn turned(&self, transform: &Transform) -> Self {
        let mut image = self.clone();
        for (&side, (axis, mirror)) in self.sides.iter().zip(transform.targets()) {
            image.sides[axis] = if mirror { side.mirrored() } else { side };
        }
        image
    }
}

impl<T> FromIterator<Interval<T>> for AxisBox<T> {
    fn from_iter<I: IntoIterator<Item = Interval<T>>>(sides: I) -> Self {
        Self { sides: sides.into_iter().collect() }
    }
}
