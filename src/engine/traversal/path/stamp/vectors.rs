//! Stamping with vector instructions: AVX2 where the processor has it, and simd128 in wasm.

use super::{PADDING, Source};
use crate::engine::traversal::Processor;

type Slot = std::mem::MaybeUninit<u32>;
type Lanes = [i32; LANES];

/// The values in a register.
const LANES: usize = if cfg!(target_arch = "x86_64") { 8 } else { 4 };
/// Up to this dimension, the cells that a register's lanes belong to lie within one shuffle.
const MOST_AXES: usize = 6;
/// With fewer cells than this, making the recipes costs more than it saves.
const FEWEST_CELLS: usize = 4 * LANES;
/// A shuffle gives zero for an index with its top bit set, so these indices widen a lane's low byte.
const ZERO_HIGH_BYTES: i32 = !0xff;

/// How one register of output is made: from which bytes, with which signs, plus what.
#[derive(Clone, Copy, Default)]
struct ShuffleMask {
    /// Where the bytes to load start, from the start of the period.
    window: usize,
    /// For each lane, which of those bytes it takes.
    columns: Lanes,
    signs: Lanes,
    corners: Lanes,
}

/// Prints whole registers from the start of `out`, and returns how many values are done.
pub fn print(
    processor: Processor,
    sources: &[Source],
    column: impl Fn(&Source) -> usize,
    bytes: &[u8],
    out: &mut [Slot],
) -> usize {
    let dim = sources.len();
    let length = bytes.len().saturating_sub(PADDING).min(out.len());
    if dim > MOST_AXES || length < FEWEST_CELLS * dim {
        return 0;
    }
    // The recipes repeat once a register ends where a cell does.
    let period = dim >> dim.trailing_zeros();
    let mut recipes = [ShuffleMask::default(); MOST_AXES];
    let mut cell_start = 0;
    let mut axis = 0;
    for recipe in &mut recipes[..period] {
        recipe.window = cell_start;
        for lane in 0..LANES {
            let source = &sources[axis];
            let byte = cell_start - recipe.window + column(source);
            recipe.columns[lane] = (byte as i32) | ZERO_HIGH_BYTES;
            recipe.signs[lane] = if source.mirror { -1 } else { 1 };
            recipe.corners[lane] = source.corner as i32;
            axis += 1;
            if axis == dim {
                axis = 0;
                cell_start += dim;
            }
        }
    }
    let done = length - length % (period * LANES);
    let is_done =
        machine::follow(processor, &recipes[..period], &bytes[..done + PADDING], &mut out[..done]);
    if is_done { done } else { 0 }
}

/// Every load and store of the loops below is within its slice if this passes.
#[cfg(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128")))]
fn assert_in_reach(recipes: &[ShuffleMask], bytes: &[u8], out: &[Slot]) {
    let period = recipes.len() * LANES;
    assert!(out.len().is_multiple_of(period), "whole periods are written");
    assert!(recipes.iter().all(|recipe| recipe.window <= period), "a window starts in its period");
    assert!(bytes.len() >= out.len() + PADDING, "the padding covers the last window");
}

#[cfg(target_arch = "x86_64")]
mod machine {
    use std::arch::x86_64::*;

    use super::{LANES, Lanes, Processor, ShuffleMask, Slot, assert_in_reach};

    pub fn follow(
        processor: Processor,
        recipes: &[ShuffleMask],
        bytes: &[u8],
        out: &mut [Slot],
    ) -> bool {
        if processor.avx2.is_none() {
            return false;
        }
        // SAFETY: the processor has AVX2.
        unsafe {
            match recipes.len() {
                1 => shuffle::<1>(recipes, bytes, out),
                3 => shuffle::<3>(recipes, bytes, out),
                _ => shuffle::<5>(recipes, bytes, out),
            }
        }
        true
    }

    #[target_feature(enable = "avx2")]
    fn shuffle<const PERIOD: usize>(recipes: &[ShuffleMask], bytes: &[u8], out: &mut [Slot]) {
        assert_in_reach(&recipes[..PERIOD], bytes, out);
        // SAFETY: the sizes match, and any bits are valid in both types.
        let load = |lanes| unsafe { std::mem::transmute::<Lanes, __m256i>(lanes) };
        let recipes: [_; PERIOD] = std::array::from_fn(|register| {
            let ShuffleMask { window, columns, signs, corners } = recipes[register];
            (window, load(columns), load(signs), load(corners))
        });
        for place in (0..out.len()).step_by(PERIOD * LANES) {
            for (register, &(window, columns, signs, corners)) in recipes.iter().enumerate() {
                // SAFETY: asserted above.
                unsafe {
                    let cells = _mm_loadu_si128(bytes.as_ptr().add(place + window).cast());
                    let values = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cells), columns);
                    let values = _mm256_add_epi32(_mm256_sign_epi32(values, signs), corners);
                    _mm256_storeu_si256(
                        out.as_mut_ptr().add(place + register * LANES).cast(),
                        values,
                    );
                }
            }
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod machine {
    use std::arch::wasm32::*;

    use super::{LANES, Lanes, Processor, ShuffleMask, Slot, assert_in_reach};

    /// One recipe at a time, which stays in registers although builds for size unroll nothing.
    pub fn follow(_: Processor, recipes: &[ShuffleMask], bytes: &[u8], out: &mut [Slot]) -> bool {
        assert_in_reach(recipes, bytes, out);
        // SAFETY: the sizes match, and any bits are valid in both types.
        let load = |lanes| unsafe { std::mem::transmute::<Lanes, v128>(lanes) };
        for (register, recipe) in recipes.iter().enumerate() {
            let window = recipe.window;
            let columns = load(recipe.columns);
            // Flipping every bit and adding one negates.
            let flips = i32x4_shr(load(recipe.signs), 31);
            let corners = i32x4_sub(load(recipe.corners), flips);
            let mut place = 0;
            while place < out.len() {
                // SAFETY: asserted above.
                unsafe {
                    let values = i8x16_swizzle(
                        v128_load(bytes.as_ptr().add(place + window).cast()),
                        columns,
                    );
                    let values = i32x4_add(v128_xor(values, flips), corners);
                    v128_store(out.as_mut_ptr().add(place + register * LANES).cast(), values);
                }
                place += recipes.len() * LANES;
            }
        }
        true
    }
}

#[cfg(not(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128"))))]
mod machine {
    pub fn follow(
        _: super::Processor,
        _: &[super::ShuffleMask],
        _: &[u8],
        _: &mut [super::Slot],
    ) -> bool {
        false
    }
}
