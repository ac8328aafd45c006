//! Copies a block's coordinates in any orientation: the inner loop of every path.

use super::{Block, Coordinate, Grid, reach};

/// The most that a vector load reads past its cell.
const PADDING: usize = 16;

/// A block's cells from its own lowest corner, forwards and then backwards.
#[derive(Debug, Default)]
pub(super) struct Stamp {
    values: Vec<u32>,
    /// The same and some padding, or none if they are too large.
    bytes: Vec<u8>,
    pub cells: usize,
}

/// One axis of the output is `corner` plus, or if mirrored minus, an axis of the block.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Source {
    pub axis: usize,
    pub mirror: bool,
    pub corner: u64,
}

impl Stamp {
    pub fn new(block: &Block, grid: &Grid, depth: u32) -> Self {
        let (dim, reach, shift) =
            (grid.curve().dim(), reach(grid.curve(), depth) as i32, grid.tick_shift());
        let mut values = Vec::with_capacity(2 * block.centres.len());
        values.extend(block.centres.iter().map(|ticks| (ticks + reach) as u32 >> shift));
        // Reversing every value reverses the axes too, which `print` allows for.
        values.extend_from_within(..);
        values[block.centres.len()..].reverse();
        let mut bytes: Vec<_> = values.iter().map(|&value| value as u8).collect();
        bytes.resize(if 2 * reach >> shift < 256 { values.len() + PADDING } else { 0 }, 0);
        Self { values, bytes, cells: block.centres.len() / dim }
    }

    /// Fills `out` with cells from number `first` on, counting from the far end if `reversed`.
    pub fn print<C: Coordinate>(
        &self,
        sources: &[Source],
        reversed: bool,
        first: usize,
        out: &mut [C],
    ) {
        let dim = sources.len();
        let start = (first + if reversed { self.cells } else { 0 }) * dim;
        let (values, bytes) =
            (&self.values[start..][..out.len()], self.bytes.get(start..).unwrap_or_default());
        let column = |source: &Source| if reversed { dim - 1 - source.axis } else { source.axis };
        let done = C::as_narrow(out).map_or(0, |out| vectors::print(sources, column, bytes, out));
        for (axis, source) in sources.iter().enumerate() {
            // Flipping every bit and adding one negates.
            let flip = if source.mirror { u64::MAX } else { 0 };
            let (corner, mut place, column) =
                (source.corner.wrapping_sub(flip), done, column(source));
            while place < out.len() {
                out[place + axis] =
                    C::narrow(corner.wrapping_add(u64::from(values[place + column]) ^ flip));
                place += dim;
            }
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod vectors {
    use std::arch::x86_64::*;

    use super::Source;

    const LANES: usize = 8;
    /// Up to this dimension, the cells that a register's lanes belong to lie within one shuffle.
    const MOST_AXES: usize = 6;

    /// How one register of output is made: from which bytes, with which signs, plus what.
    #[derive(Clone, Copy, Default)]
    struct Recipe {
        window: usize,
        lanes: [[i32; LANES]; 3],
    }

    /// Prints eight cells, which is `dim` registers, at a time. Returns how many values are done.
    pub fn print(
        sources: &[Source],
        column: impl Fn(&Source) -> usize,
        bytes: &[u8],
        out: &mut [u32],
    ) -> usize {
        let dim = sources.len();
        if dim > MOST_AXES || out.len() < 4 * LANES * dim || !is_x86_feature_detected!("avx2") {
            return 0;
        }
        let mut recipes = [Recipe::default(); MOST_AXES];
        let places =
            (0..LANES).flat_map(|cell| sources.iter().map(move |source| (cell * dim, source)));
        for (place, (cell, source)) in places.enumerate() {
            let (recipe, lane) = (&mut recipes[place / LANES], place % LANES);
            if lane == 0 {
                recipe.window = cell;
            }
            // A shuffle gives zero for an index with its top bit set, which widens the byte.
            recipe.lanes[0][lane] = (cell - recipe.window + column(source)) as i32 | !0xff;
            [recipe.lanes[1][lane], recipe.lanes[2][lane]] =
                [if source.mirror { -1 } else { 1 }, source.corner as i32];
        }
        // SAFETY: the processor was just asked.
        unsafe {
            match dim {
                1 | 2 | 4 => shuffle::<1>(&recipes, bytes, out),
                3 | 6 => shuffle::<3>(&recipes, bytes, out),
                _ => shuffle::<5>(&recipes, bytes, out),
            }
        }
    }

    /// The recipes repeat after `PERIOD` registers.
    #[target_feature(enable = "avx2")]
    fn shuffle<const PERIOD: usize>(recipes: &[Recipe], bytes: &[u8], out: &mut [u32]) -> usize {
        // SAFETY: the sizes match, and any bits are valid in both types.
        let load = |recipe: Recipe| {
            (recipe.window, unsafe {
                std::mem::transmute::<[[i32; LANES]; 3], [__m256i; 3]>(recipe.lanes)
            })
        };
        let recipes: [_; PERIOD] = std::array::from_fn(|register| load(recipes[register]));
        let (mut place, length) = (0, bytes.len().saturating_sub(super::PADDING).min(out.len()));
        while place + PERIOD * LANES <= length {
            for (register, &(window, [columns, signs, corners])) in recipes.iter().enumerate() {
                // SAFETY: the window starts within this period, and the padding covers its end.
                unsafe {
                    let cells = _mm256_broadcastsi128_si256(_mm_loadu_si128(
                        bytes.as_ptr().add(place + window).cast(),
                    ));
                    let values = _mm256_add_epi32(
                        _mm256_sign_epi32(_mm256_shuffle_epi8(cells, columns), signs),
                        corners,
                    );
                    _mm256_storeu_si256(
                        out.as_mut_ptr().add(place + register * LANES).cast(),
                        values,
                    );
                }
            }
            place += PERIOD * LANES;
        }
        place
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod vectors {
    use super::Source;

    pub fn print(_: &[Source], _: impl Fn(&Source) -> usize, _: &[u8], _: &mut [u32]) -> usize {
        0
    }
}
