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
        /// Truncates `value` to this type, keeping its low bits.
        fn narrow(value: u64) -> Self;

        /// Returns the slice as `u32`s if this type is `u32`, and otherwise `None`.
        fn as_u32s(_: &[Self]) -> Option<&[u32]> {
            None
        }
        /// Returns the mutable slice as `u32`s if this type is `u32`, and otherwise `None`.
        fn as_u32s_mut(_: &mut [Self]) -> Option<&mut [u32]> {
            None
        }
        /// Returns the uninitialised slice as `u32`s if this type is `u32`, and otherwise `None`.
        fn as_uninit_u32s(_: &mut [MaybeUninit<Self>]) -> Option<&mut [MaybeUninit<u32>]> {
            None
        }
    }

    impl Narrow for u32 {
        const BITS: u32 = 32;
        #[inline]
        fn narrow(value: u64) -> Self {
            value as u32
        }

        fn as_u32s(values: &[Self]) -> Option<&[u32]> {
            Some(values)
        }
        fn as_u32s_mut(values: &mut [Self]) -> Option<&mut [u32]> {
            Some(values)
        }
        fn as_uninit_u32s(slots: &mut [MaybeUninit<Self>]) -> Option<&mut [MaybeUninit<u32>]> {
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
    /// Whether every coordinate of this grid fits the integer type `C`.
    #[inline]
    pub(crate) fn fits<C: Coordinate>(&self) -> bool {
        self.largest_coordinate <= (u64::MAX >> (u64::BITS - C::BITS))
    }

    /// Fails if some coordinate of this grid does not fit the integer type `C`.
    pub(crate) fn check_width<C: Coordinate>(&self) -> Result<()> {
        if self.fits::<C>() { Ok(()) } else { Err(self.too_wide("coordinates", C::BITS)) }
    }

    /// The error for values, named by `what`, that do not fit an integer of `bits` bits.
    #[cold]
    pub(crate) fn too_wide(&self, what: &str, bits: u32) -> Error {
        let level = self.level();
        Error::limit(format!(
            "{what} at level {level} do not fit {bits} bits; use a lower level or a wider type"
        ))
    }
}
