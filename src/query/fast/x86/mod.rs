//! The fast path with BMI2, and with AVX2 and AVX-512 VBMI for batches, each used only if present.

mod lookup;
mod pairs;

use std::arch::asm;

use super::bits::{COMBS, Instructions, z_cells, z_indices};
use super::translate::{State, translate};
use crate::query::Index;
use crate::traversal::Coordinate;
use crate::traversal::machine::{Direction, Table};

/// Words worked on together: several registers, so that their lookups overlap.
const GROUP: usize = 32;

/// The table of the plane's Hilbert curve, among others. As constants, these make the loop short
/// enough to inline.
const USUAL_BITS: u32 = 12;
const USUAL_ENTRIES: usize = 2 << USUAL_BITS;

/// Used only where `has_bit_deposit`. Its instructions are written out because intrinsics could
/// not be inlined into callers that are compiled without BMI2.
pub(super) struct Bmi2;

impl Instructions for Bmi2 {
    #[inline(always)]
    fn spread(mut value: u64, dim: usize) -> u64 {
        // SAFETY: see the type. It is not `pure`, so that it cannot be moved ahead of the check.
        unsafe {
            asm!("pdep {0}, {0}, {1}", inout(reg) value, in(reg) COMBS[dim][0], options(nomem, nostack, preserves_flags))
        };
        value
    }

    #[inline(always)]
    fn gather(mut word: u64, dim: usize) -> u64 {
        // SAFETY: as above.
        unsafe {
            asm!("pext {0}, {0}, {1}", inout(reg) word, in(reg) COMBS[dim][0], options(nomem, nostack, preserves_flags))
        };
        word
    }

    #[inline(always)]
    fn translate<const TO_INDEX: bool>(
        direction: &Direction,
        state: &mut State,
        word: u64,
        length: u32,
    ) -> u64 {
        if (direction.wide.bits, direction.wide.entries.len()) == (USUAL_BITS, USUAL_ENTRIES) {
            return translate::<TO_INDEX>(
                &direction.wide.entries[..USUAL_ENTRIES],
                USUAL_BITS,
                state,
                word,
                length,
            );
        }
        // SAFETY: see the type.
        let (output, after) =
            unsafe { translate_word::<TO_INDEX>(&direction.wide, *state, word, length) };
        *state = after;
        output
    }

    fn z_indices<C: Coordinate, I: Index, const DIM: usize>(
        cells: &[[C; DIM]],
        out: &mut [I],
    ) -> u64 {
        let (mut done, mut all) = (0, 0);
        if DIM == 2
            && is_x86_feature_detected!("avx2")
            && let (Some(narrow), Some(words)) =
                (C::as_narrow(cells.as_flattened()), I::as_words(out))
        {
            let groups = narrow.as_chunks().0;
            // SAFETY: the processor was just asked.
            all = unsafe { pairs::interleave(groups, words.as_chunks_mut().0) }.into();
            done = GROUP * groups.len();
        }
        all | z_indices::<Self, C, I, DIM>(&cells[done..], &mut out[done..])
    }

    fn z_cells<C: Coordinate, const DIM: usize>(words: &[u64], out: &mut [[C; DIM]]) {
        let mut done = 0;
        if DIM == 2
            && is_x86_feature_detected!("avx2")
            && let Some(narrow) = C::as_narrow_mut(out.as_flattened_mut())
        {
            let groups = narrow.as_chunks_mut().0;
            // SAFETY: the processor was just asked.
            unsafe { pairs::separate(words.as_chunks().0, groups) };
            done = GROUP * groups.len();
        }
        z_cells::<Self, C, DIM>(&words[done..], &mut out[done..]);
    }

    fn translate_many<'a>(
        direction: &Direction,
        words: &'a mut [u64],
        length: u32,
    ) -> &'a mut [u64] {
        let has_byte_permute =
            is_x86_feature_detected!("avx512vbmi") && is_x86_feature_detected!("avx512bw");
        let Some(table) = direction.narrow.as_ref().filter(|_| has_byte_permute) else {
            return words;
        };
        let (groups, left) = words.as_chunks_mut();
        // SAFETY: the processor was just asked.
        unsafe { lookup::translate_groups(table, groups, length) };
        left
    }
}

/// BMI2 shifts by a variable in one instruction, which is most of this loop.
#[target_feature(enable = "bmi2")]
fn translate_word<const TO_INDEX: bool>(
    table: &Table,
    mut state: State,
    word: u64,
    length: u32,
) -> (u64, State) {
    (translate::<TO_INDEX>(&table.entries, table.bits, &mut state, word, length), state)
}
