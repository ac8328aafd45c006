//! A column of numbers. Sums of ever larger blocks make any stretch quick to summarise.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, Offsets, Stats, Values};
use crate::engine::words::grouped;

/// How many values, or blocks, make the next larger block.
const FAN: usize = 16;
const BLOCK_BYTES: usize = 32;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Series {
    /// Not a number where a row has no value.
    numbers: List<8>,
    /// From the smallest blocks up.
    tiers: Vec<List<BLOCK_BYTES>>,
    extremes: [f64; 2],
}

fn of_number(value: f64) -> Stats {
    if value.is_nan() { Stats::EMPTY } else { Stats::of(value, 1.0) }
}

fn total(stats: impl Iterator<Item = Stats>) -> Stats {
    stats.fold(Stats::EMPTY, Stats::and)
}

fn packed(stats: &Stats) -> [u8; BLOCK_BYTES] {
    let fields = [stats.weight, stats.sum, stats.min, stats.max].map(f64::to_le_bytes);
    fields.as_flattened().try_into().expect("four doubles fill a block")
}

fn unpacked(block: &[u8; BLOCK_BYTES]) -> Stats {
    let [weight, sum, min, max] =
        std::array::from_fn(|field| f64::from_le_bytes(block.as_chunks().0[field]));
    Stats { weight, weighted: sum, sum, min, max }
}

impl Series {
    /// At least one of them is a number.
    pub fn new(numbers: &[f64], body: &mut Body) -> Self {
        let mut tiers = Vec::new();
        let mut blocks: Vec<_> =
            numbers.chunks(FAN).map(|block| total(block.iter().copied().map(of_number))).collect();
        while blocks.len() > 1 {
            tiers.push(body.add(blocks.iter().map(packed)));
            blocks = blocks.chunks(FAN).map(|block| total(block.iter().copied())).collect();
        }
        let numbers = body.add(numbers.iter().map(|number| number.to_le_bytes()));
        Self { numbers, tiers, extremes: [blocks[0].min, blocks[0].max] }
    }

    /// Some items of one tier; tier 0 is the numbers themselves.
    fn of_items(&self, body: &Body, tier: usize, items: std::ops::Range<usize>) -> Stats {
        match tier.checked_sub(1) {
            None => total(
                body.items(self.numbers)[items]
                    .iter()
                    .map(|&bytes| of_number(f64::from_le_bytes(bytes))),
            ),
            Some(above) => total(body.items(self.tiers[above])[items].iter().map(unpacked)),
        }
    }
}

impl Values for Series {
    fn last_offset(&self) -> u128 {
        self.numbers.length as u128 - 1
    }

    fn nouns(&self) -> [&'static str; 2] {
        ["value", "values"]
    }

    fn overall(&self) -> Stats {
        Stats::of(self.extremes[0], 1.0).and(Stats::of(self.extremes[1], 1.0))
    }

    /// Takes the ragged ends at each tier, and leaves the whole blocks between them to the next.
    fn stats(&self, body: &Body, offsets: Offsets) -> Stats {
        let [mut start, mut end] =
            [*offsets.start(), offsets.end() + 1].map(|place| place as usize);
        let mut stats = Stats::EMPTY;
        let mut tier = 0;
        while tier < self.tiers.len() && start.div_ceil(FAN) < end / FAN {
            let [first, last] = [start.div_ceil(FAN), end / FAN];
            stats = stats.and(self.of_items(body, tier, start..first * FAN)).and(self.of_items(
                body,
                tier,
                last * FAN..end,
            ));
            [start, end] = [first, last];
            tier += 1;
        }
        stats.and(self.of_items(body, tier, start..end))
    }

    fn extreme_sums(&self, body: &Body, offsets: u128) -> [f64; 2] {
        /// Of more cells than this, the extremes are taken from a bound.
        const MAX_CELLS: u128 = 1 << 18;
        let last = self.last_offset();
        if last / offsets > MAX_CELLS {
            return self.extremes.map(|value| value * offsets as f64);
        }
        let cells = (0..=last / offsets)
            .map(|cell| self.stats(body, cell * offsets..=last.min((cell + 1) * offsets - 1)));
        let sums =
            total(cells.filter(|stats| !stats.is_empty()).map(|stats| Stats::of(stats.sum, 1.0)));
        [sums.min, sums.max]
    }

    fn offsets_in_words(&self, offsets: Offsets) -> String {
        match [offsets.start(), offsets.end()].map(|&place| grouped(place)) {
            [first, last] if first == last => format!("Offset {first}"),
            [first, last] => format!("Offsets {first} to {last}"),
        }
    }
}
