//! A column of numbers. A tree of block statistics makes any range quick to summarise.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::values::Total;
use super::{Body, Offsets, Stats, Values};
use crate::engine::words::grouped;

/// How many numbers, or blocks, are summarised by one block of the next tier.
const FAN_OUT: usize = 16;
/// The size of a block's packed [`Stats`].
const BLOCK_BYTES: usize = 40;

/// A column of numbers, as one value at each offset.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Series {
    /// Each row's value as an `f64`, or NaN if the row has none.
    numbers: List<8>,
    /// The statistics of blocks of [`FAN_OUT`] numbers, then of blocks of those blocks, and so on.
    tiers: Vec<List<BLOCK_BYTES>>,
    /// The minimum and the maximum of the numbers.
    extremes: [f64; 2],
}

/// The statistics of a single value, which are empty if it is NaN.
fn stats_of_number(value: f64) -> Stats {
    if value.is_nan() { Stats::EMPTY } else { Stats::of(value, 1.0) }
}

fn total(stats: impl Iterator<Item = Stats>) -> Stats {
    stats.fold(Stats::EMPTY, Stats::merge)
}

fn packed(stats: &Stats) -> [u8; BLOCK_BYTES] {
    let fields = [stats.weight, stats.sum, stats.weighted.shrunk, stats.min, stats.max]
        .map(f64::to_le_bytes);
    fields.as_flattened().try_into().expect("five doubles fill a block")
}

fn unpacked(block: &[u8; BLOCK_BYTES]) -> Stats {
    let [weight, sum, shrunk, min, max] =
        std::array::from_fn(|field| f64::from_le_bytes(block.as_chunks().0[field]));
    Stats { weight, weighted: Total { plain: sum, shrunk }, sum, min, max }
}

impl Series {
    /// Indexes `numbers` and stores them in `body`. At least one of them must not be NaN.
    pub fn new(numbers: &[f64], body: &mut Body) -> Self {
        let mut tiers = Vec::new();
        let mut blocks: Vec<_> = numbers
            .chunks(FAN_OUT)
            .map(|block| total(block.iter().copied().map(stats_of_number)))
            .collect();
        while blocks.len() > 1 {
            tiers.push(body.add(blocks.iter().map(packed)));
            blocks = blocks.chunks(FAN_OUT).map(|block| total(block.iter().copied())).collect();
        }
        let numbers = body.add(numbers.iter().map(|number| number.to_le_bytes()));
        Self { numbers, tiers, extremes: [blocks[0].min, blocks[0].max] }
    }

    /// The merged statistics of a range of one tier's items. Tier 0 is the numbers themselves.
    fn stats_of_items(&self, body: &Body, tier: usize, items: std::ops::Range<usize>) -> Stats {
        match tier.checked_sub(1) {
            None => total(
                body.items(self.numbers)[items]
                    .iter()
                    .map(|&bytes| stats_of_number(f64::from_le_bytes(bytes))),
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
        Stats::of(self.extremes[0], 1.0).merge(Stats::of(self.extremes[1], 1.0))
    }

    /// Merges the items at both ends that do not fill a block, and leaves the whole blocks between
    /// them to the next tier.
    fn stats(&self, body: &Body, offsets: Offsets) -> Stats {
        let [mut start, mut end] =
            [*offsets.start(), offsets.end() + 1].map(|offset| offset as usize);
        let mut stats = Stats::EMPTY;
        let mut tier = 0;
        while tier < self.tiers.len() && start.div_ceil(FAN_OUT) < end / FAN_OUT {
            let [first, last] = [start.div_ceil(FAN_OUT), end / FAN_OUT];
            stats = stats
                .merge(self.stats_of_items(body, tier, start..first * FAN_OUT))
                .merge(self.stats_of_items(body, tier, last * FAN_OUT..end));
            [start, end] = [first, last];
            tier += 1;
        }
        stats.merge(self.stats_of_items(body, tier, start..end))
    }

    fn extreme_sums(&self, body: &Body, cell_size: u128) -> [f64; 2] {
        /// With more cells than this, the extreme sums are bounded instead of computed.
        const MAX_CELLS: u128 = 1 << 18;
        let last = self.last_offset();
        if last / cell_size > MAX_CELLS {
            return self.extremes.map(|value| value * cell_size as f64);
        }
        let cells = (0..=last / cell_size)
            .map(|cell| self.stats(body, cell * cell_size..=last.min((cell + 1) * cell_size - 1)));
        let sums =
            total(cells.filter(|stats| !stats.is_empty()).map(|stats| Stats::of(stats.sum, 1.0)));
        [sums.min, sums.max]
    }

    fn offsets_in_words(&self, _: &Body, offsets: Offsets) -> String {
        match [offsets.start(), offsets.end()].map(|&offset| grouped(offset)) {
            [first, last] if first == last => format!("Offset {first}"),
            [first, last] => format!("Offsets {first} to {last}"),
        }
    }
}
