//! The integer types that coordinates are stored in.

use super::Grid;
use crate::engine::error::{Error, Result};

/// An integer type that cell coordinates are stored in: `u32` or `u64`.
pub trait Coordinate: Copy + Into<u64> + sealed::Narrow {}

impl Coordinate for u32 {}
impl Coordinate for u64 {}

mod sealed {
    use std::mem::MaybeUninit;

    pub trait Narrow: Sized {
        const BITS: u32;
        /// Keeps the low bits.
        fn narrow(value: u64) -> Self;

        /// The same values, if they are of 32 bits.
        fn as_narrow(_: &[Self]) -> Option<&[u32]> {
            None
        }
        /// The same for values to change.
        fn as_narrow_mut(_: &mut [Self]) -> Option<&mut [u32]> {
            None
        }
        /// The same for room to write them in.
        fn as_narrow_slots(_: &mut [MaybeUninit<Self>]) -> Option<&mut [MaybeUninit<u32>]> {
            None
        }
    }

    impl Narrow for u32 {
        const BITS: u32 = 32;
        #[inline]
        fn narrow(value: u64) -> Self {
            value as u32
        }

        fn as_narrow(values: &[Self]) -> Option<&[u32]> {
            Some(values)
        }
        fn as_narrow_mut(values: &mut [Self]) -> Option<&mut [u32]> {
            Some(values)
        }
        fn as_narrow_slots(slots: &mut [MaybeUninit<Self>]) -> Option<&mut [MaybeUninit<u32>]> {
            Some(slots)
        }
    }

    impl Narrow for u64 {
        const BITS: u32 = 64;
        #[inline]
        fn narrow(value: u64) -> Self {
            value
        }
    }
}

impl Grid {
    /// Whether `C` holds every coordinate.
    #[inline]
    pub(crate) fn fits<C: Coordinate>(&self) -> bool {
        self.widest <= (u64::MAX >> (u64::BITS - C::BITS))
    }

    pub(crate) fn check_width<C: Coordinate>(&self) -> Result<()> {
        if self.fits::<C>() { Ok(()) } else { Err(self.too_wide("coordinates", C::BITS)) }
    }

    #[cold]
    pub(crate) fn too_wide(&self, what: &str, bits: u32) -> Error {
        let level = self.level();
        Error::limit(format!(
            "{what} at level {level} do not fit {bits} bits; use a lower level or a wider type"
        ))
    }
}
