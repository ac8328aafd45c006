//! State tables, derived from the rules of any curve that halves a cube.
//!
//! A cell's Z index and its index on the curve have the same number of bits, and each level's
//! bits of one follow from those of the other and the orientation so far. So a finite machine
//! translates between them, several levels at a lookup. Mirroring an axis only flips bits of the Z
//! index, so the mirrors are carried beside the state, which makes the tables 2ᵈ times smaller.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::similarity::Mirrors;
use super::{Curve, Tile};
use crate::notation::Transform;

/// An entry's low bits hold the next state above the mirrors to add. The rest are its output.
pub(crate) const SLOT_BITS: u32 = 18;
/// The most bits that a lookup can translate.
const MOST_BITS: u32 = 32 - SLOT_BITS;
/// Levels are combined while a table stays within a first-level cache.
const CACHED_ENTRIES: usize = 1 << 13;
/// What two vector registers hold.
const NARROW_ENTRIES: usize = 128;
/// Fewer queries than this are answered without tables, which can take 50 ms to make.
const QUERIES_BEFORE_TABLES: usize = 64;

#[derive(Default)]
pub(crate) struct Tables {
    queries: AtomicUsize,
    machine: OnceLock<Option<Machine>>,
}

/// From a Z index to the curve's, and back. None if they are the same.
pub(crate) type Machine = Option<Arc<[Direction; 2]>>;

#[derive(Debug)]
pub(crate) struct Direction {
    pub wide: Table,
    /// With the mirrors part of the state, if it is that small.
    pub narrow: Option<Table>,
}

/// Indexed by a state above `bits` of input.
#[derive(Debug)]
pub(crate) struct Table {
    /// Their number is a power of two.
    pub entries: Vec<u32>,
    pub bits: u32,
}

impl Curve {
    /// The machine, if the curve has one and has had enough queries, counting these.
    pub(crate) fn machine(&self, queries: usize) -> Option<&Machine> {
        let Tables { queries: asked, machine } = &*self.tables;
        let is_due = || {
            asked.fetch_add(queries, Ordering::Relaxed).saturating_add(queries)
                >= QUERIES_BEFORE_TABLES
        };
        machine.get().or_else(|| is_due().then(|| machine.get_or_init(|| build(self))))?.as_ref()
    }
}

fn build(curve: &Curve) -> Option<Machine> {
    let dim = curve.dim() as u32;
    if curve.scale() != 2 || !curve.is_cube() || dim > MOST_BITS {
        return None;
    }
    let mirrors = Mirrors::new(curve);
    let wide = single_level(curve, &mirrors, true, 1 << SLOT_BITS)?;
    if wide[1].iter().copied().eq(0..1 << dim) {
        return Some(None);
    }
    let narrow = single_level(curve, &mirrors, false, NARROW_ENTRIES);
    Some(Some(Arc::new([0, 1].map(|way| Direction {
        wide: Table::new(&wide[way], dim, way == 0, CACHED_ENTRIES),
        narrow:
            narrow.as_ref().map(|narrow| Table::new(&narrow[way], dim, way == 0, NARROW_ENTRIES)),
    }))))
}

/// The entries for one level in each direction, for every orientation that the curve reaches.
fn single_level(
    curve: &Curve,
    mirrors: &Mirrors,
    carries_mirrors: bool,
    most_entries: usize,
) -> Option<[Vec<u32>; 2]> {
    let (dim, root) = (curve.dim(), Tile::root(curve, 0));
    let mut states = vec![(root.rule, root.transform)];
    let mut numbers: FxHashMap<_, u32> = states.iter().copied().zip(0..).collect();
    let (mut to_index, mut to_cell, mut tile) = (Vec::new(), Vec::new(), root.clone());
    while let Some(&state) = states.get(to_cell.len() >> dim) {
        if states.len() << dim > most_entries {
            return None;
        }
        let row = to_cell.len();
        to_index.resize(row + (1 << dim), 0);
        for position in 0..1_u32 << dim {
            tile.copy_from(&root);
            (tile.rule, tile.transform) = state;
            tile.descend(curve, position.into());
            let (mut turn, mut flips) = (mirrors.forward(tile.rule, tile.transform), 0);
            if carries_mirrors {
                flips = turn.targets().map(|(axis, mirror)| u32::from(mirror) << axis).sum();
                turn =
                    Transform::new(turn.entries().iter().map(|entry| entry.abs()), turn.reversed);
            }
            let number = *numbers.entry((tile.rule, turn)).or_insert_with(|| {
                states.push((tile.rule, turn));
                states.len() as u32 - 1
            });
            let cell =
                tile.centre.iter().rev().fold(0, |cell, &ticks| 2 * cell + u32::from(ticks > 0));
            let next = (number << dim) | flips;
            to_cell.push((cell << SLOT_BITS) | next);
            to_index[row + cell as usize] = (position << SLOT_BITS) | next;
        }
    }
    Some([to_index, to_cell])
}

impl Table {
    /// Combines as many levels as fit in `most_entries`.
    fn new(single: &[u32], dim: u32, to_index: bool, most_entries: usize) -> Self {
        let (states, mask) = (single.len() >> dim, (1 << dim) - 1);
        let levels = ((most_entries / states).max(1).ilog2() / dim).max(1);
        let bits = levels * dim;
        let every_level: u32 = (0..levels).map(|level| 1 << (level * dim)).sum();
        let entry = |slot: u32| {
            let (mut row, mut flips, mut output) = (slot >> bits << dim, 0, 0);
            for level in (0..levels).rev() {
                let (before, after) = if to_index { (flips, 0) } else { (0, flips) };
                let entry = single[(row | ((slot >> (level * dim)) & mask) ^ before) as usize];
                output = (output << dim) | (entry >> SLOT_BITS) ^ after;
                (row, flips) = (entry & !mask & ((1 << SLOT_BITS) - 1), flips ^ entry & mask);
            }
            (output << SLOT_BITS) | (row >> dim << bits) | (flips * every_level)
        };
        let mut entries: Vec<_> = (0..(states as u32) << bits).map(entry).collect();
        entries.resize(entries.len().next_power_of_two(), 0);
        Self { entries, bits }
    }
}

/// What a grid keeps at hand for quick queries.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub machine: Machine,
    /// The bits in an index, or 0 if they do not fit one word.
    pub short_length: u32,
    /// The most levels that fit a word as a whole number of lookups.
    pub levels_a_word: u32,
    pub has_bit_deposit: bool,
}

#[cfg(test)]
mod tests {
    use crate::Curve;

    #[test]
    fn tables_reach_the_dimensions_in_the_manual() {
        for (names, highest) in
            [("butz z u gray double-gray inside-out", 14), ("harmonious alfa beta", 6)]
        {
            for name in names.split(' ') {
                let has_tables =
                    |dim| Curve::named(name, dim).unwrap().machine(usize::MAX).is_some();
                assert_eq!([has_tables(highest), has_tables(highest + 1)], [true, false], "{name}");
            }
        }
    }
}
