//! The integer types that indices are stored in.

/// An integer type that indices are stored in: `u64` or `u128`.
pub trait Index: Copy + Into<u128> + sealed::Narrow {}

impl Index for u64 {}
impl Index for u128 {}

mod sealed {
    pub trait Narrow: Sized {
        const BITS: u32;
        /// Truncates `value` to this type, keeping its low bits.
        fn narrow(value: u128) -> Self;
        /// Returns the mutable slice as `u64`s if this type is `u64`, and otherwise `None`.
        fn as_u64s_mut(_: &mut [Self]) -> Option<&mut [u64]> {
            None
        }
    }

    impl Narrow for u64 {
        const BITS: u32 = 64;
        #[inline]
        fn narrow(value: u128) -> Self {
            value as u64
        }
        fn as_u64s_mut(values: &mut [Self]) -> Option<&mut [u64]> {
            Some(values)
        }
    }

    impl Narrow for u128 {
        const BITS: u32 = 128;
        #[inline]
        fn narrow(value: u128) -> Self {
            value
        }
    }
}
