//! Copies a cell template with SIMD instructions: AVX2 where the processor has it, and simd128 in
//! WebAssembly.

use super::{AxisSource, PADDING};
use crate::engine::traversal::Processor;

/// One coordinate of the output, which may be uninitialised.
type Slot = std::mem::MaybeUninit<u32>;
/// The contents of one SIMD register.
type Lanes = [i32; LANES];

/// The number of 32-bit values in a SIMD register.
const LANES: usize = if cfg!(target_arch = "x86_64") { 8 } else { 4 };
/// The highest dimension that SIMD is used for. Up to it, the cells that one register's lanes
/// belong to fit the 16 bytes that one shuffle reads.
const MAX_AXES: usize = 6;
/// The fewest cells that SIMD is used for. With fewer, making the masks costs more than it saves.
const MIN_CELLS: usize = 4 * LANES;
/// The high bits of a lane's shuffle indices. A shuffle gives zero for an index with its top bit
/// set, so these zero-extend the lane's low byte to 32 bits.
const ZERO_HIGH_BYTES: i32 = !0xff;

/// How to compute one SIMD register of output coordinates: which bytes of the template to take,
/// which to negate, and what to add to them.
#[derive(Clone, Copy, Default)]
struct ShuffleMask {
    /// The offset of the 16 template bytes to load, from where the repeating sequence of masks
    /// starts.
    load_offset: usize,
    /// For each lane, the index of the loaded byte that it takes.
    columns: Lanes,
    /// For each lane, −1 if its axis is mirrored, and otherwise 1.
    signs: Lanes,
    /// For each lane, the coordinate to add after applying the sign.
    corners: Lanes,
}

/// Writes as many whole registers of coordinates as it can to the start of `out`, from a template's
/// `bytes`. Returns the number of values written, which is 0 if SIMD does not apply. `column`
/// returns the index, within a cell of the template, of the value that an axis takes.
pub fn write(
    processor: Processor,
    sources: &[AxisSource],
    column: impl Fn(&AxisSource) -> usize,
    bytes: &[u8],
    out: &mut [Slot],
) -> usize {
    let dim = sources.len();
    let length = bytes.len().saturating_sub(PADDING).min(out.len());
    if dim > MAX_AXES || length < MIN_CELLS * dim {
        return 0;
    }
    // The masks repeat once a register ends where a cell does.
    let period = dim >> dim.trailing_zeros();
    let mut masks = [ShuffleMask::default(); MAX_AXES];
    let mut cell_start = 0;
    let mut axis = 0;
    for mask in &mut masks[..period] {
        mask.load_offset = cell_start;
        for lane in 0..LANES {
            let source = &sources[axis];
            let byte = cell_start - mask.load_offset + column(source);
            mask.columns[lane] = (byte as i32) | ZERO_HIGH_BYTES;
            mask.signs[lane] = if source.mirror { -1 } else { 1 };
            mask.corners[lane] = source.corner as i32;
            axis += 1;
            if axis == dim {
                axis = 0;
                cell_start += dim;
            }
        }
    }
    let done = length - length % (period * LANES);
    let is_done =
        arch::apply_masks(processor, &masks[..period], &bytes[..done + PADDING], &mut out[..done]);
    if is_done { done } else { 0 }
}

/// Panics unless every load and store that these masks lead to stays within `bytes` and `out`. The
/// unsafe SIMD loops rely on it.
#[cfg(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128")))]
fn assert_in_bounds(masks: &[ShuffleMask], bytes: &[u8], out: &[Slot]) {
    let period = masks.len() * LANES;
    assert!(out.len().is_multiple_of(period), "whole periods are written");
    assert!(masks.iter().all(|mask| mask.load_offset <= period), "a window starts in its period");
    assert!(bytes.len() >= out.len() + PADDING, "the padding covers the last window");
}

#[cfg(target_arch = "x86_64")]
mod arch {
    use std::arch::x86_64::*;

    use super::{LANES, Lanes, Processor, ShuffleMask, Slot, assert_in_bounds};

    /// Fills `out` from `bytes` by applying the masks in rotation. Returns `false`, having written
    /// nothing, if the processor lacks AVX2.
    pub fn apply_masks(
        processor: Processor,
        masks: &[ShuffleMask],
        bytes: &[u8],
        out: &mut [Slot],
    ) -> bool {
        if processor.avx2.is_none() {
            return false;
        }
        // SAFETY: the processor has AVX2.
        unsafe {
            match masks.len() {
                1 => shuffle::<1>(masks, bytes, out),
                3 => shuffle::<3>(masks, bytes, out),
                _ => shuffle::<5>(masks, bytes, out),
            }
        }
        true
    }

    /// Fills `out` from `bytes` by applying the first `PERIOD` masks in rotation.
    #[target_feature(enable = "avx2")]
    fn shuffle<const PERIOD: usize>(masks: &[ShuffleMask], bytes: &[u8], out: &mut [Slot]) {
        assert_in_bounds(&masks[..PERIOD], bytes, out);
        // SAFETY: the sizes match, and any bits are valid in both types.
        let load = |lanes| unsafe { std::mem::transmute::<Lanes, __m256i>(lanes) };
        let masks: [_; PERIOD] = std::array::from_fn(|register| {
            let ShuffleMask { load_offset, columns, signs, corners } = masks[register];
            (load_offset, load(columns), load(signs), load(corners))
        });
        for at in (0..out.len()).step_by(PERIOD * LANES) {
            for (register, &(load_offset, columns, signs, corners)) in masks.iter().enumerate() {
                // SAFETY: `assert_in_bounds` has checked every load and store.
                unsafe {
                    let cells = _mm_loadu_si128(bytes.as_ptr().add(at + load_offset).cast());
                    let values = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(cells), columns);
                    let values = _mm256_add_epi32(_mm256_sign_epi32(values, signs), corners);
                    _mm256_storeu_si256(out.as_mut_ptr().add(at + register * LANES).cast(), values);
                }
            }
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod arch {
    use std::arch::wasm32::*;

    use super::{LANES, Lanes, Processor, ShuffleMask, Slot, assert_in_bounds};

    /// Fills `out` from `bytes` by applying the masks in rotation, and returns `true`. It makes one
    /// pass for each mask, which then stays in registers even though builds for size unroll no
    /// loops.
    pub fn apply_masks(
        _: Processor,
        masks: &[ShuffleMask],
        bytes: &[u8],
        out: &mut [Slot],
    ) -> bool {
        assert_in_bounds(masks, bytes, out);
        // SAFETY: the sizes match, and any bits are valid in both types.
        let load = |lanes| unsafe { std::mem::transmute::<Lanes, v128>(lanes) };
        for (register, mask) in masks.iter().enumerate() {
            let load_offset = mask.load_offset;
            let columns = load(mask.columns);
            // Flipping every bit and adding one negates.
            let flips = i32x4_shr(load(mask.signs), 31);
            let corners = i32x4_sub(load(mask.corners), flips);
            let mut at = 0;
            while at < out.len() {
                // SAFETY: `assert_in_bounds` has checked every load and store.
                unsafe {
                    let values = i8x16_swizzle(
                        v128_load(bytes.as_ptr().add(at + load_offset).cast()),
                        columns,
                    );
                    let values = i32x4_add(v128_xor(values, flips), corners);
                    v128_store(out.as_mut_ptr().add(at + register * LANES).cast(), values);
                }
                at += masks.len() * LANES;
            }
        }
        true
    }
}

#[cfg(not(any(target_arch = "x86_64", all(target_arch = "wasm32", target_feature = "simd128"))))]
mod arch {
    /// Writes nothing and returns `false`, as there is no SIMD code for this target.
    pub fn apply_masks(
        _: super::Processor,
        _: &[super::ShuffleMask],
        _: &[u8],
        _: &mut [super::Slot],
    ) -> bool {
        false
    }
}
