//! State tables, derived from the rules of any curve that halves a cube.
//!
//! A cell's Z index and its index on the curve have the same number of bits, and each level's
//! bits of one follow from those of the other and the orientation so far. So a finite machine
//! translates between them, several levels at a lookup.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use rustc_hash::FxHashMap;

use super::similarity::Mirrors;
use super::{Curve, Tile};

/// The most entries for single levels: Butz up to dimension 8, Harmonious up to 5.
const MOST_ENTRIES: usize = 1 << 18;
/// Levels are combined while a table stays within a first-level cache.
const CACHED_ENTRIES: usize = 1 << 13;
/// Fewer queries than this are answered without tables, which can take 50 ms to make.
const QUERIES_BEFORE_TABLES: usize = 64;

#[derive(Default)]
pub(crate) struct Tables {
    queries: AtomicUsize,
    machine: OnceLock<Option<Machine>>,
}

pub(crate) struct Machine {
    /// From a Z index to the curve's, and back. None if they are the same.
    pub directions: Option<[Direction; 2]>,
}

pub(crate) struct Direction {
    pub wide: Table,
    /// Small enough for two vector registers, if the machine has so few states.
    pub narrow: Option<Table>,
}

/// Indexed by a state and `bits` of input; holds the next state and `bits` of output. In both,
/// the state is above the bits. The length is a power of two.
pub(crate) struct Table {
    pub entries: Vec<u32>,
    pub bits: u32,
}

impl Curve {
    /// The machine, if the curve has one and has had enough queries, counting these.
    #[inline]
    pub(crate) fn machine(&self, queries: usize) -> Option<&Machine> {
        match self.tables.machine.get() {
            Some(machine) => machine.as_ref(),
            None => self.first_machine(queries),
        }
    }

    #[cold]
    fn first_machine(&self, queries: usize) -> Option<&Machine> {
        let asked =
            self.tables.queries.fetch_add(queries, Ordering::Relaxed).saturating_add(queries);
        (asked >= QUERIES_BEFORE_TABLES)
            .then(|| self.tables.machine.get_or_init(|| Machine::new(self)).as_ref())?
    }
}

impl Machine {
    fn new(curve: &Curve) -> Option<Self> {
        let to_cell = single_level(curve)?;
        if to_cell.iter().copied().eq(0..curve.children() as u32) {
            return Some(Self { directions: None });
        }
        let (bits, mask) = (curve.dim() as u32, curve.children() as u32 - 1);
        let mut to_index = to_cell.clone();
        for (slot, &entry) in (0..).zip(&to_cell) {
            to_index[(slot & !mask | entry & mask) as usize] = entry & !mask | slot & mask;
        }
        let direction = |single: Vec<u32>| Direction {
            narrow: (single.len() <= 128).then(|| Table::new(&single, bits, 128)),
            wide: Table::new(&single, bits, CACHED_ENTRIES),
        };
        Some(Self { directions: Some([to_index, to_cell].map(direction)) })
    }
}

/// For each orientation that the curve reaches and each position: the next, and the cell's bits.
fn single_level(curve: &Curve) -> Option<Vec<u32>> {
    if curve.scale() != 2 || !curve.is_cube() || curve.children() > MOST_ENTRIES as u128 {
        return None;
    }
    let (mirrors, root) = (Mirrors::new(curve), Tile::root(curve, 0));
    let mut states = vec![(root.rule, root.transform)];
    let mut numbers: FxHashMap<_, u32> = states.iter().copied().zip(0..).collect();
    let (mut entries, mut tile) = (Vec::new(), root.clone());
    while let Some(&state) = states.get(entries.len() >> curve.dim()) {
        if states.len() << curve.dim() > MOST_ENTRIES {
            return None;
        }
        for position in 0..curve.children() {
            tile.copy_from(&root);
            (tile.rule, tile.transform) = state;
            tile.descend(curve, position);
            let next = (tile.rule, mirrors.forward(tile.rule, tile.transform));
            let number = *numbers.entry(next).or_insert_with(|| {
                states.push(next);
                states.len() as u32 - 1
            });
            entries.push(
                tile.centre
                    .iter()
                    .rev()
                    .fold(number, |entry, &ticks| 2 * entry + u32::from(ticks > 0)),
            );
        }
    }
    Some(entries)
}

impl Table {
    /// Combines as many levels as fit in `most_entries`.
    fn new(single: &[u32], dim: u32, most_entries: usize) -> Self {
        let (states, mask) = (single.len() >> dim, (1 << dim) - 1);
        let levels = ((most_entries / states).max(1).ilog2() / dim).max(1);
        let bits = levels * dim;
        let entry = |slot: u32| {
            let (mut row, mut output) = (slot >> bits << dim, 0);
            for level in (0..levels).rev() {
                let entry = single[(row | slot >> (level * dim) & mask) as usize];
                (row, output) = (entry & !mask, output << dim | entry & mask);
            }
            row >> dim << bits | output
        };
        let mut entries: Vec<_> = (0..(states as u32) << bits).map(entry).collect();
        entries.resize(entries.len().next_power_of_two(), 0);
        Self { entries, bits }
    }
}
