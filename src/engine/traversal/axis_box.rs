//! Closed intervals and axis-aligned boxes.

use std::ops::{Add, Neg};

use crate::engine::notation::{Transform, Vector};

/// The values from `low` to `high`, both included. The interval is empty if `low` is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Interval<T> {
    pub low: T,
    pub high: T,
}

/// An axis-aligned box, stored as one closed interval for each axis.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct AxisBox<T> {
    pub sides: Vector<Interval<T>>,
}

impl<T: Copy + Ord> Interval<T> {
    /// The interval that holds only `value`.
    pub fn at(value: T) -> Self {
        Self { low: value, high: value }
    }

    /// The shortest interval that contains both `self` and `other`.
    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

impl<T: Copy + Add<Output = T> + Neg<Output = T>> Interval<T> {
    /// The interval from `-radius` to `radius`.
    pub fn within(radius: T) -> Self {
        Self { low: -radius, high: radius }
    }

    /// The interval's mirror image about zero.
    pub fn mirrored(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }

    pub fn shifted(self, offset: T) -> Self {
        Self { low: self.low + offset, high: self.high + offset }
    }
}

impl<T: Copy + Ord> AxisBox<T> {
    /// The box that holds only `point`.
    pub fn of_point(point: &[T]) -> Self {
        point.iter().map(|&value| Interval::at(value)).collect()
    }

    /// Whether the two boxes have a point in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.sides.iter().zip(&other.sides).all(|(a, b)| a.low <= b.high && b.low <= a.high)
    }

    /// Whether all of `inner` lies within this box.
    pub fn encloses(&self, inner: &Self) -> bool {
        self.sides.iter().zip(&inner.sides).all(|(a, b)| a.low <= b.low && b.high <= a.high)
    }

    /// Whether the point is inside the box or on its boundary.
    pub fn holds(&self, point: &[T]) -> bool {
        self.sides
            .iter()
            .zip(point)
            .all(|(interval, &value)| interval.low <= value && value <= interval.high)
    }

    pub fn is_empty(&self) -> bool {
        self.sides.iter().any(|interval| interval.low > interval.high)
    }

    /// Grows this box just enough to enclose `other`.
    pub fn include(&mut self, other: &Self) {
        for (own, &other) in self.sides.iter_mut().zip(&other.sides) {
            *own = own.union(other);
        }
    }
}

impl<T: Copy + Add<Output = T> + Neg<Output = T>> AxisBox<T> {
    /// Returns the box with its axes permuted and mirrored by `transform`, which takes it from a
    /// child's frame to the parent's.
    pub fn turned(&self, transform: &Transform) -> Self {
        let mut image = self.clone();
        for (&interval, (axis, mirror)) in self.sides.iter().zip(transform.targets()) {
            image.sides[axis] = if mirror { interval.mirrored() } else { interval };
        }
        image
    }
}

impl<T> FromIterator<Interval<T>> for AxisBox<T> {
    fn from_iter<I: IntoIterator<Item = Interval<T>>>(sides: I) -> Self {
        Self { sides: sides.into_iter().collect() }
    }
}
