//! Rounding for the loops that run once for each point of a file.

/// The nearest integer, with halves away from zero. `f64::round` gives the same, but calls the
/// system's library unless the build targets a newer processor.
#[inline]
pub(super) fn nearest(value: f64) -> i64 {
    (value + 0.5_f64.next_down().copysign(value)) as i64
}
