//! Stamping with vector instructions: AVX2 where the processor has it, and simd128 in wasm.

use super::{PADDING, Source};

type Slot = std::mem::MaybeUninit<u32>;

const LANES: usize = if cfg!(target_arch = "x86_64") { 8 } else { 4 };
/// Up to this dimension, the cells that a register's lanes belong to lie within one shuffle.
const MOST_AXES: usize = 6;

/// How one register of output is made: from which bytes, with which signs, plus what.
#[derive(Clone, Copy, Default)]
struct Recipe {
    window: usize,
    lanes: [[i32; LANES]; 3],
}

/// Prints whole registers from the start of `out`, and returns how many values are done.
pub fn print(
    sources: &[Source],
    column: impl Fn(&Source) -> usize,
    bytes: &[u8],
    out: &mut [Slot],
) -> usize {
    let (dim, length) = (sources.len(), bytes.len().saturating_sub(PADDING).min(out.len()));
    if dim > MOST_AXES || length < 4 * LANES * dim {
        return 0;
    }
    // The recipes repeat once a register ends where a cell does.
    let period = dim >> dim.trailing_zeros();
    let (mut recipes, mut cell, mut axis) = ([Recipe::default(); MOST_AXES], 0, 0);
    for recipe in &mut recipes[..period] {
        recipe.window = cell;
        for lane in 0..LANES {
            let source = &sources[axis];
            // A shuffle gives zero for an index with its top bit set, which widens the byte.
            recipe.lanes[0][lane] = (cell - recipe.window + column(source)) as i32 | !0xff;
            recipe.lanes[1][lane] = if source.mirror { -1 } else { 1 };
            recipe.lanes[2][lane] = source.corner as i32;
            (cell, axis) = if axis + 1 == dim { (cell + dim, 0) } else { (cell, axis + 1) };
        }
    }
    let done = length - length % (period * LANES);
    let is_done = machine::follow(&recipes[..period], &bytes[..done + PADDING], &mut out[..done]);
    if is_done { done } else { 0 }
}

/// `out` is a whole number of periods long, and `bytes` longer by the padding.
#[cfg(target_arch = "x86_64")]
mod machine {
    use std::arch::x86_64::*;

    use super::{LANES, Recipe, Slot};

    pub fn follow(recipes: &[Recipe], bytes: &[u8], out: &mut [Slot]) -> bool {
        if !is_x86_feature_detected!("avx2") {
            return false;
        }
        // SAFETY: the processor was just asked.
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
    fn shuffle<const PERIOD: usize>(recipes: &[Recipe], bytes: &[u8], out: &mut [Slot]) {
        let load = |Recipe { window, lanes }| {
            // SAFETY: the sizes match, and any bits are valid in both types.
            (window, unsafe { std::mem::transmute::<[[i32; LANES]; 3], [__m256i; 3]>(lanes) })
        };
        let recipes: [_; PERIOD] = std::array::from_fn(|register| load(recipes[register]));
        for place in (0..out.len()).step_by(PERIOD * LANES) {
            for (register, &(window, [columns, signs, corners])) in recipes.iter().enumerate() {
                // SAFETY: the window starts within this period, and the padding covers its end.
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

    use super::{LANES, Recipe, Slot};

    /// One recipe at a time, which stays in registers although builds for size unroll nothing.
    pub fn follow(recipes: &[Recipe], bytes: &[u8], out: &mut [Slot]) -> bool {
        for (register, &Recipe { window, lanes }) in recipes.iter().enumerate() {
            // SAFETY: the sizes match, and any bits are valid in both types.
            let [columns, signs, corners] =
                unsafe { std::mem::transmute::<[[i32; LANES]; 3], [v128; 3]>(lanes) };
            // Flipping every bit and adding one negates.
            let flips = i32x4_shr(signs, 31);
            let (corners, mut place) = (i32x4_sub(corners, flips), 0);
            while place < out.len() {
                // SAFETY: the window starts within this period, and the padding covers its end.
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
    pub fn follow(_: &[super::Recipe], _: &[u8], _: &mut [super::Slot]) -> bool {
        false
    }
}
