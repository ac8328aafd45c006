//! Spreading and gathering bits with BMI2.
//!
//! The instructions are written out, because intrinsics could not be inlined into callers that are
//! compiled without BMI2.

use std::arch::asm;

use super::super::bits::{Bits, COMBS};
use super::super::machine::{Cursor, Table};
use crate::engine::traversal::processor::Bmi2;

impl Bits for Bmi2 {
    #[inline(always)]
    fn spread(self, mut value: u64, dim: usize) -> u64 {
        // SAFETY: `self` proves that the processor has it. It is not `pure`, so that it cannot be
        // moved ahead of that proof.
        unsafe {
            asm!("pdep {0}, {0}, {1}", inout(reg) value, in(reg) COMBS[dim][0], options(nomem, nostack, preserves_flags));
        }
        value
    }

    #[inline(always)]
    fn gather(self, mut word: u64, dim: usize) -> u64 {
        // SAFETY: as above.
        unsafe {
            asm!("pext {0}, {0}, {1}", inout(reg) word, in(reg) COMBS[dim][0], options(nomem, nostack, preserves_flags));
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
        if table.is_usual() {
            return table.translate::<TO_INDEX>(cursor, word, length);
        }
        // SAFETY: `self` proves that the processor has BMI2.
        let (output, after) = unsafe { translate::<TO_INDEX>(table, *cursor, word, length) };
        *cursor = after;
        output
    }
}

/// BMI2 shifts by a variable in one instruction, which is most of this loop.
#[target_feature(enable = "bmi2")]
fn translate<const TO_INDEX: bool>(
    table: &Table,
    mut cursor: Cursor,
    word: u64,
    length: u32,
) -> (u64, Cursor) {
    (table.translate::<TO_INDEX>(&mut cursor, word, length), cursor)
}
