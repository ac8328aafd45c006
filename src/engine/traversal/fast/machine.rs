//! Translates between a cell's index in Z order and its index on a curve of scale 2.
//!
//! The two indices have the same number of bits, and each level's bits of one follow from those of
//! the other and the orientation so far. So a finite state machine translates between them, several
//! levels for each table lookup. Mirroring an axis only flips bits of the Z index, so the mirrored
//! axes are tracked in a separate mask rather than in the state.

#[cfg(target_arch = "x86_64")]
use super::level_table::{self, LevelTable};
use super::scan::Scan;
use super::transitions::{Mirroring, Transition, transitions};
use crate::engine::traversal::Curve;

/// The most transitions that a state machine may have. With more, the method of byte shuffles is as
/// fast.
const MAX_TRANSITIONS: usize = 1 << 16;
/// The most table entries that stay within a first-level cache. One lookup covers as many levels as
/// this allows.
const CACHED_ENTRIES: usize = 1 << 13;
/// Hilbert's curve has at most eight orientations in the plane, each with four children.
const MAX_SCANNED_TRANSITIONS: usize = 32;

/// The value of the parameter `TO_INDEX` that translates a Z index to the curve's index.
pub(super) const FROM_Z: bool = true;
/// The value of the parameter `TO_INDEX` that translates the curve's index to a Z index.
pub(super) const TO_Z: bool = false;

/// The lookup tables that translate between Z indices and the indices of one curve.
#[derive(Debug)]
pub(crate) struct StateMachine {
    tables: TablePair,
    /// Tables for AVX2, to the Z index and from it. They exist only if the curve has few orientations.
    #[cfg(target_arch = "x86_64")]
    pub(super) level_tables: Option<[LevelTable; 2]>,
    /// The way to answer batches with no table, if the curve is Hilbert's in the plane.
    pub(super) scan: Option<Scan>,
}

/// A state machine's tables for the two directions of translation.
#[derive(Debug)]
struct TablePair {
    /// The table from Z indices to the curve's. It is meaningful only if the curve fills a cube.
    from_z: Table,
    to_z: Table,
}

/// A state machine's lookup table for one direction. It has a row for each state, and in each row
/// an entry for each value of `bits` bits of input.
#[derive(Debug)]
pub(super) struct Table {
    /// The rows one after another, padded so that the length is a power of two.
    entries: Vec<Entry>,
    bits: u32,
}

/// One entry of a state machine's table. From the high bits down, it packs the output, the next
/// state, and the bits of the Z index to flip from then on. The last two lie in the same bits as
/// the row and the input do in an index into the table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Entry(u32);

/// The state of a translation between two table lookups.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    /// The entry that the last lookup found, which holds the current state.
    last: Entry,
    /// The bits of the Z index to flip, combined over all the entries before `last`.
    flips: u32,
}

impl StateMachine {
    /// Builds the tables for a curve of scale 2 on the grid. Returns `None` if the curve has too
    /// many axes or orientations.
    pub(super) fn new(curve: &Curve) -> Option<Self> {
        if curve.dim() as u32 > Entry::OUTPUT_BITS {
            return None;
        }
        let dim = curve.dim() as u32;
        let all = transitions(curve, Mirroring::InMask, 2, MAX_TRANSITIONS)?;
        let in_plane =
            (dim == 2).then(|| transitions(curve, Mirroring::InState, 2, MAX_SCANNED_TRANSITIONS));
        Some(Self {
            tables: TablePair::new(&all, dim),
            #[cfg(target_arch = "x86_64")]
            level_tables: (all.len() <= level_table::MAX_ENTRIES)
                .then(|| [TO_Z, FROM_Z].map(|to_index| LevelTable::new(&all, dim, to_index))),
            scan: in_plane.flatten().and_then(|all| Scan::of(&all)),
        })
    }

    /// Whether the translation is the identity, so that the curve is Z order: the first state leads
    /// only to itself, and outputs its input.
    pub(super) fn is_identity(&self) -> bool {
        let Table { entries, bits } = &self.tables.to_z;
        (0..1 << bits).all(|input| entries[input as usize] == Entry::new(input, 0, 0, *bits))
    }

    /// The table that translates to the curve's index if `TO_INDEX`, and otherwise to the Z index.
    #[inline(always)]
    pub(super) fn table<const TO_INDEX: bool>(&self) -> &Table {
        self.tables.in_direction::<TO_INDEX>()
    }
}

impl TablePair {
    /// Builds both tables from the transitions of one level. A lookup covers as many levels as fit
    /// in [`CACHED_ENTRIES`] entries, and at least one.
    fn new(transitions: &[Transition], dim: u32) -> Self {
        let states = transitions.len() >> dim;
        let levels = ((CACHED_ENTRIES / states).max(1).ilog2() / dim).max(1);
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
    fn in_direction<const TO_INDEX: bool>(&self) -> &Table {
        if TO_INDEX { &self.from_z } else { &self.to_z }
    }
}

impl Entry {
    /// The number of low bits that hold the next state and the flips.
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

    /// The bits of the Z index to flip from this entry on, in a table whose lookups take `bits`
    /// bits.
    #[inline(always)]
    fn flips(self, bits: u32) -> u32 {
        self.0 & low_bits(bits)
    }

    /// The table index of the next lookup: this entry's next state, followed by `input`. The caller
    /// must mask off the high bits, which hold the output; clearing them here would delay each
    /// lookup.
    #[inline(always)]
    fn slot(self, input: u32, bits: u32) -> usize {
        ((self.0 & !low_bits(bits)) | input) as usize
    }

    /// The table index of the next lookup, with this entry's flips applied to `input`. The caller
    /// must mask off the high bits.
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
    /// The bits for each lookup in the commonest size of table, which the 2D Hilbert curve has,
    /// among others.
    const COMMON_BITS: u32 = 12;
    const COMMON_ENTRIES: usize = 2 << Self::COMMON_BITS;

    /// The number of bits that one lookup translates.
    #[inline(always)]
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// Whether the table has the commonest size. After this test the sizes in `translate` are
    /// constants, which makes it short enough to inline.
    #[inline(always)]
    pub fn has_common_size(&self) -> bool {
        (self.bits, self.entries.len()) == (Self::COMMON_BITS, Self::COMMON_ENTRIES)
    }

    /// Runs the low `length` bits of `word` through the state machine, starting from and updating
    /// `cursor`, and returns the output bits. `length` must be at least 1.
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

    /// Translates the low `self.bits` bits of `input` by one lookup, and advances `cursor`. Each
    /// lookup waits for the one before, so as little as possible is done between them.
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
