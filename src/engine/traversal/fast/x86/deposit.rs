//! Spreading and gathering bits with BMI2.
//!
//! The instructions are inline assembly, because intrinsics could not be inlined into callers that
//! are compiled without BMI2.

use std::arch::asm;

use super::super::bits::{Bits, SPREAD_MASKS};
use super::super::machine::{Cursor, Table};
use crate::engine::traversal::processor::Bmi2;

impl Bits for Bmi2 {
    #[inline(always)]
    fn spread(self, mut value: u64, dim: usize) -> u64 {
        // SAFETY: `self` proves that the processor has BMI2. The assembly is not marked `pure`, so
        // that it cannot be moved ahead of that proof.
        unsafe {
            asm!("pdep {0}, {0}, {1}", inout(reg) value, in(reg) SPREAD_MASKS[dim][0], options(nomem, nostack, preserves_flags));
        }
        value
    }

    #[inline(always)]
    fn gather(self, mut word: u64, dim: usize) -> u64 {
        // SAFETY: as above.
        unsafe {
            asm!("pext {0}, {0}, {1}", inout(reg) word, in(reg) SPREAD_MASKS[dim][0], options(nomem, nostack, preserves_flags));
        }
        word
    }

    #[inline(always)]
    fn translate<const TO_INDEX: bool>(
        self,
        table: &Table,
        cursor: &mut Cursor,
        word: u64,
        length: u32,
    ) -> u64 {
        if table.has_common_size() {
            return table.translate::<TO_INDEX>(cursor, word, length);
        }
        // SAFETY: `self` proves that the processor has BMI2.
        let (output, after) = unsafe { translate::<TO_INDEX>(table, *cursor, word, length) };
        *cursor = after;
        output
    }
}

/// Runs [`Table::translate`] compiled for BMI2, and returns its output and the new cursor. Most of
/// that loop is shifts by a variable, which BMI2 does in one instruction.
#[target_feature(enable = "bmi2")]
fn translate<const TO_INDEX: bool>(
    table: &Table,
    mut cursor: Cursor,
    word: u64,
    length: u32,
) -> (u64, Cursor) {
    (table.translate::<TO_INDEX>(&mut cursor, word, length), cursor)
}
