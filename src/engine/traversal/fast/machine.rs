//! Translates between a cell's Z index and its index on a curve that halves a cube.
//!
//! The two have the same number of bits, and each level's bits of one follow from those of the
//! other and the orientation so far. So a finite machine translates between them, several levels
//! at a lookup. Mirroring an axis only flips bits of the Z index, so the mirrors are carried beside
//! the state.

use super::transitions::{Mirroring, Transition, transitions};
use crate::engine::traversal::Curve;

/// With more transitions than this, shuffles are as fast.
const MOST_TRANSITIONS: usize = 1 << 16;
/// Levels are combined while a table stays within a first-level cache.
const CACHED_ENTRIES: usize = 1 << 13;
/// What two AVX-512 registers hold.
pub(super) const SMALL_ENTRIES: usize = 128;

/// The two values of the parameter `TO_INDEX`.
pub(super) const FROM_Z: bool = true;
pub(super) const TO_Z: bool = false;

#[derive(Debug)]
pub(crate) struct Machine {
    tables: Both,
    /// With the mirrors in the state, if that fits `SMALL_ENTRIES`.
    small_tables: Option<Both>,
}

#[derive(Debug)]
struct Both {
    /// Of use only for cubes.
    from_z: Table,
    to_z: Table,
}

/// A row for each state, and in it an entry for each value of `bits` bits of input.
#[derive(Debug)]
pub(super) struct Table {
    /// Their number is a power of two.
    entries: Vec<Entry>,
    bits: u32,
}

/// From the top: the output, the next state, and the bits of the Z index to flip from then on.
/// The last two lie as a slot's row and input do.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Entry(u32);

/// How far the machine has got.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    last: Entry,
    /// The flips of all entries before the last.
    flips: u32,
}

impl Machine {
    /// None if the curve has too many orientations.
    pub(super) fn new(curve: &Curve) -> Option<Self> {
        if curve.dim() as u32 > Entry::OUTPUT_BITS {
            return None;
        }
        let both = |mirroring, most_transitions, most_entries| {
            let transitions = transitions(curve, mirroring, 2, most_transitions)?;
            Some(Both::new(&transitions, curve.dim() as u32, most_entries))
        };
        let tables = both(Mirroring::BesideTheState, MOST_TRANSITIONS, CACHED_ENTRIES)?;
        let small_tables = both(Mirroring::InTheState, SMALL_ENTRIES, SMALL_ENTRIES);
        Some(Self { tables, small_tables })
    }

    /// Whether the curve is Z: its first state leads to itself, and passes its input on.
    pub(super) fn changes_nothing(&self) -> bool {
        let Table { entries, bits } = &self.tables.to_z;
        (0..1 << bits).all(|input| entries[input as usize] == Entry::new(input, 0, 0, *bits))
    }

    #[inline(always)]
    pub(super) fn table<const TO_INDEX: bool>(&self) -> &Table {
        self.tables.way::<TO_INDEX>()
    }

    pub(super) fn small_table<const TO_INDEX: bool>(&self) -> Option<&Table> {
        self.small_tables.as_ref().map(Both::way::<TO_INDEX>)
    }
}

impl Both {
    /// Combines as many levels as fit in `most_entries`, and at least one.
    fn new(transitions: &[Transition], dim: u32, most_entries: usize) -> Self {
        let states = transitions.len() >> dim;
        let levels = ((most_entries / states).max(1).ilog2() / dim).max(1);
        let bits = levels * dim;
        let blank = vec![Entry::default(); (states << bits).next_power_of_two()];
        let (mut from_z, mut to_z) = (blank.clone(), blank);
        let every_level: u32 = (0..levels).map(|level| 1 << (level * dim)).sum();
        for first_state in 0..states as u32 {
            for position in 0..1 << bits {
                let (mut state, mut mirrors, mut z_index) = (first_state, 0, 0);
                for level in (0..levels).rev() {
                    let child = (position >> (level * dim)) & low_bits(dim);
                    let step = transitions[((state << dim) | child) as usize];
                    z_index = (z_index << dim) | (step.cell as u32 ^ mirrors);
                    (state, mirrors) = (step.state, mirrors ^ step.mirrors);
                }
                let entry = |output| Entry::new(output, state, mirrors * every_level, bits);
                let row = first_state << bits;
                to_z[(row | position) as usize] = entry(z_index);
                from_z[(row | z_index) as usize] = entry(position);
            }
        }
        Self { from_z: Table { entries: from_z, bits }, to_z: Table { entries: to_z, bits } }
    }

    #[inline(always)]
    fn way<const TO_INDEX: bool>(&self) -> &Table {
        if TO_INDEX { &self.from_z } else { &self.to_z }
    }
}

impl Entry {
    const SLOT_BITS: u32 = 18;
    const OUTPUT_BITS: u32 = u32::BITS - Self::SLOT_BITS;

    fn new(output: u32, state: u32, flips: u32, bits: u32) -> Self {
        assert!(
            bits <= Self::OUTPUT_BITS && (output | flips) >> bits == 0,
            "a value of one lookup"
        );
        assert!(state >> (Self::SLOT_BITS - bits) == 0, "a slot has room for the state");
        Self((output << Self::SLOT_BITS) | (state << bits) | flips)
    }

    #[inline(always)]
    fn output(self) -> u32 {
        self.0 >> Self::SLOT_BITS
    }

    #[inline(always)]
    fn flips(self, bits: u32) -> u32 {
        self.0 & low_bits(bits)
    }

    /// The next slot, under high bits that mean nothing. Clearing them would delay each lookup.
    #[inline(always)]
    fn slot(self, input: u32, bits: u32) -> usize {
        ((self.0 & !low_bits(bits)) | input) as usize
    }

    /// The same, with this entry's flips applied to the input.
    #[inline(always)]
    fn slot_flipping(self, input: u32) -> usize {
        (self.0 ^ input) as usize
    }
}

#[inline(always)]
fn low_bits(count: u32) -> u32 {
    (1 << count) - 1
}

impl Table {
    /// The size of the table of the plane's Hilbert curve, among others.
    const USUAL_BITS: u32 = 12;
    const USUAL_ENTRIES: usize = 2 << Self::USUAL_BITS;

    /// How many bits a lookup translates.
    #[inline(always)]
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// Each entry of a small table as a byte: the next state above the output.
    pub fn as_bytes(&self) -> [u8; SMALL_ENTRIES] {
        assert!(self.entries.len() <= SMALL_ENTRIES, "the table is a small one");
        let mut bytes = [0; SMALL_ENTRIES];
        for (byte, entry) in bytes.iter_mut().zip(&self.entries) {
            *byte = entry.slot(entry.output(), self.bits) as u8;
        }
        bytes
    }

    /// Whether `translate` is short enough to inline, since the sizes in it are constants.
    #[inline(always)]
    pub fn is_usual(&self) -> bool {
        (self.bits, self.entries.len()) == (Self::USUAL_BITS, Self::USUAL_ENTRIES)
    }

    /// Runs the low `length` bits of a word through the machine. There is at least one.
    #[inline(always)]
    pub fn translate<const TO_INDEX: bool>(
        &self,
        cursor: &mut Cursor,
        word: u64,
        length: u32,
    ) -> u64 {
        let bits = self.bits;
        // Rotating brings the next bits to the bottom.
        let mut input = word << (u64::BITS - length);
        let mut output = 0;
        let mut left = length;
        while left >= bits {
            input = input.rotate_left(bits);
            output = (output << bits) | self.look_up::<TO_INDEX>(cursor, input);
            left -= bits;
        }
        if left > 0 {
            // The input is padded with deeper levels, whose output is dropped.
            let padded = self.look_up::<TO_INDEX>(cursor, input.rotate_left(bits));
            output = (output << left) | (padded >> (bits - left));
        }
        output
    }

    /// Each lookup waits for the one before, so as little as possible is done between them.
    #[inline(always)]
    fn look_up<const TO_INDEX: bool>(&self, cursor: &mut Cursor, input: u64) -> u64 {
        let Cursor { last, flips: earlier_flips } = *cursor;
        let input = input as u32 & low_bits(self.bits);
        let flips = earlier_flips ^ last.flips(self.bits);
        let slot = if TO_INDEX {
            last.slot_flipping(input ^ earlier_flips)
        } else {
            last.slot(input, self.bits)
        };
        let entry = self.entries[slot & (self.entries.len() - 1)];
        *cursor = Cursor { last: entry, flips };
        u64::from(if TO_INDEX { entry.output() } else { entry.output() ^ flips })
    }
}
