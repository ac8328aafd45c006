//! The machine's loop.

use crate::traversal::machine::SLOT_BITS;

/// The last entry read, and the axes that were mirrored before it, at every level.
#[derive(Clone, Copy, Default)]
pub(super) struct State {
    entry: u32,
    flips: u32,
}

/// Runs the low `length` bits of a word, at least one, through a table that takes `bits` at a time.
#[inline(always)]
pub(super) fn translate<const TO_INDEX: bool>(
    entries: &[u32],
    bits: u32,
    state: &mut State,
    word: u64,
    length: u32,
) -> u64 {
    let State { mut entry, mut flips } = *state;
    let (mask, last) = ((1 << bits) - 1, entries.len() - 1);
    // Each lookup waits for the one before, so as little as possible is done between them.
    let mut step = |input: u64| {
        let slot = if TO_INDEX {
            entry ^ (flips ^ input as u32 & mask)
        } else {
            entry & !mask | input as u32 & mask
        };
        flips ^= entry & mask;
        entry = if !TO_INDEX && last == 2 * mask as usize + 1 {
            // With two states, reading both entries need not wait to know which is wanted.
            let [even, odd] =
                [0, mask + 1].map(|state| entries[(state | input as u32 & mask) as usize & last]);
            even ^ (even ^ odd) & ((entry >> bits) & 1).wrapping_neg()
        } else {
            entries[slot as usize & last]
        };
        u64::from((entry >> SLOT_BITS) ^ if TO_INDEX { 0 } else { flips })
    };
    // Rotating brings the next bits to the bottom.
    let (mut input, mut output, mut left) = (word << (64 - length), 0, length);
    while left >= bits {
        (input, left) = (input.rotate_left(bits), left - bits);
        output = (output << bits) | step(input);
    }
    if left > 0 {
        // The input is padded with deeper levels, whose output is dropped.
        output = (output << left) | (step(input.rotate_left(bits)) >> (bits - left));
    }
    *state = State { entry, flips };
    output
}
