//! A curve's state machine for one level, in rows of sixteen bytes, as byte shuffles look it up.

use super::transitions::Transition;

/// The number of entries that one shuffle looks up.
pub(super) const ROW: usize = 16;
/// The most entries. A shuffle takes a slot from 128 on for a negative one.
pub(super) const MAX_ENTRIES: usize = 128;

/// The table for one direction. A slot is a state's number, followed by the bits of one level's input.
#[derive(Debug)]
pub(super) struct LevelTable(Vec<[[u8; ROW]; 2]>);

impl LevelTable {
    /// The table from Z indices to the curve's if `to_index`, and otherwise the reverse. The
    /// transitions must have their mirrored axes in a mask, and be at most [`MAX_ENTRIES`].
    pub fn new(transitions: &[Transition], dim: u32, to_index: bool) -> Self {
        let mut rows = vec![[[0; ROW]; 2]; transitions.len().div_ceil(ROW)];
        for (number, step) in transitions.iter().enumerate() {
            let (position, cell) = (number % (1 << dim), step.cell as usize);
            let (slot, output) =
                if to_index { (number - position + cell, position) } else { (number, cell) };
            rows[slot / ROW][0][slot % ROW] = output as u8;
            rows[slot / ROW][1][slot % ROW] = ((step.state << dim) | step.mirrors) as u8;
        }
        for row in (1..rows.len()).rev() {
            let before = rows[row - 1];
            for (byte, earlier) in
                rows[row].as_flattened_mut().iter_mut().zip(before.as_flattened())
            {
                *byte ^= earlier;
            }
        }
        Self(rows)
    }

    /// Each row's outputs and next states, XORed with those of the row before. A next state has the
    /// axes whose mirroring it toggles in its low bits.
    pub fn differences(&self) -> &[[[u8; ROW]; 2]] {
        &self.0
    }
}
