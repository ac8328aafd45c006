//! Operations on sixteen bytes at once, in a SIMD register where the processor has one.

pub(super) const LANES: usize = 16;
pub(super) type Bytes = [u8; LANES];

/// A set of processor instructions that work on sixteen bytes, called lanes, at once.
pub(super) trait Lanes: Copy {
    type Register: Copy;

    fn load(self, bytes: Bytes) -> Self::Register;
    fn store(self, register: Self::Register) -> Bytes;
    /// Shuffles bytes: each lane gets the byte of `table` whose index is the low four bits of that
    /// lane of `picks`.
    fn pick(self, table: Self::Register, picks: Self::Register) -> Self::Register;
    fn xor(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// Shifts each byte left by one bit.
    fn doubled(self, register: Self::Register) -> Self::Register;
    /// Shifts each byte left by one bit, and fills its lowest bit with the top bit of the same lane
    /// of `source`.
    fn shifted_in(self, register: Self::Register, source: Self::Register) -> Self::Register;
    /// Sets each byte to all ones if its top bit is set, and otherwise to zero.
    fn signs(self, register: Self::Register) -> Self::Register;
    /// Collects the top bit of each byte into a 16-bit mask, with lane 0 as the lowest bit.
    fn top_bits(self, register: Self::Register) -> usize;
}

/// The byte operations that need no run-time check of the processor: simd128 in WebAssembly built
/// with it, and otherwise plain integer arithmetic.
#[derive(Clone, Copy)]
pub(super) struct Baseline;

/// The byte operations emulated on a `u128`.
#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod portable {
    use super::{Baseline, Bytes, LANES, Lanes};

    const LOW_BITS: u128 = u128::from_le_bytes([1; LANES]);

    /// Moves each byte's top bit to its lowest bit, and clears the others.
    #[inline(always)]
    fn top_bits_lowered(word: u128) -> u128 {
        (word >> 7) & LOW_BITS
    }

    impl Lanes for Baseline {
        type Register = u128;

        #[inline(always)]
        fn load(self, bytes: Bytes) -> u128 {
            u128::from_le_bytes(bytes)
        }

        #[inline(always)]
        fn store(self, word: u128) -> Bytes {
            word.to_le_bytes()
        }

        #[inline(always)]
        fn pick(self, table: u128, picks: u128) -> u128 {
            let table = self.store(table);
            self.load(self.store(picks).map(|pick| table[usize::from(pick) % LANES]))
        }

        #[inline(always)]
        fn xor(self, a: u128, b: u128) -> u128 {
            a ^ b
        }

        #[inline(always)]
        fn doubled(self, word: u128) -> u128 {
            (word << 1) & !LOW_BITS
        }

        #[inline(always)]
        fn shifted_in(self, word: u128, source: u128) -> u128 {
            self.doubled(word) | top_bits_lowered(source)
        }

        #[inline(always)]
        fn signs(self, word: u128) -> u128 {
            top_bits_lowered(word) * 0xff
        }

        #[inline(always)]
        fn top_bits(self, word: u128) -> usize {
            /// Multiplying by this moves the low bit of byte k to bit 56 + k.
            const COLLECTOR: u64 = 0x0102_0408_1020_4080;
            let collected = |half: u64| (half.wrapping_mul(COLLECTOR) >> 56) as usize;
            let bits = top_bits_lowered(word);
            collected(bits as u64) | (collected((bits >> 64) as u64) << 8)
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128 {
    use std::arch::wasm32::*;
    use std::mem::transmute;

    use super::{Baseline, Bytes, Lanes};

    impl Lanes for Baseline {
        type Register = v128;

        fn load(self, bytes: Bytes) -> v128 {
            // SAFETY: the sizes match, and any bits are valid in both types.
            unsafe { transmute::<Bytes, v128>(bytes) }
        }

        fn store(self, register: v128) -> Bytes {
            // SAFETY: as above.
            unsafe { transmute::<v128, Bytes>(register) }
        }

        fn pick(self, table: v128, picks: v128) -> v128 {
            u8x16_swizzle(table, v128_and(picks, u8x16_splat(0x0f)))
        }

        fn xor(self, a: v128, b: v128) -> v128 {
            v128_xor(a, b)
        }

        fn doubled(self, register: v128) -> v128 {
            u8x16_add(register, register)
        }

        fn shifted_in(self, register: v128, source: v128) -> v128 {
            u8x16_sub(self.doubled(register), self.signs(source))
        }

        fn signs(self, register: v128) -> v128 {
            i8x16_lt(register, i8x16_splat(0))
        }

        fn top_bits(self, register: v128) -> usize {
            u8x16_bitmask(register).into()
        }
    }
}
