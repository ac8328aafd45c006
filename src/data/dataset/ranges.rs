//! Ranges of integers, such as blocks of IP addresses, with labels or values. They may overlap.
//!
//! The ranges are stored in groups of about equal length, each sorted by start. So the few that can
//! overlap an offset are found by one binary search in each group.

use std::net::{Ipv4Addr, Ipv6Addr};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, MAX_CLASSES, Offsets, Stats, Texts, Values};
use crate::engine::words::grouped;

/// The size of a packed [`Range`].
const RECORD_BYTES: usize = 44;
/// The maximum number of labels that [`Values::labels`] returns.
const MAX_LABELS: usize = 200;

/// What the ends of a table's ranges are: plain integers or IP addresses.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum AddressSpace {
    Numbers,
    Ipv4,
    Ipv6,
}

/// An inclusive range of addresses or offsets, with its value and its label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    pub first: u128,
    pub last: u128,
    pub value: f64,
    /// The index of the range's label in the list of labels, or 0 if there are no labels.
    pub label: u32,
}

/// A table of ranges, indexed so that the ranges overlapping any offsets are found quickly.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Ranges {
    space: AddressSpace,
    /// The addresses of the first and the last offset, as little-endian bytes, since JSON has no
    /// 128-bit numbers.
    ends: [[u8; 16]; 2],
    /// The ranges, grouped by [`Range::length_bits`] with the longest group first. Each group is
    /// sorted by start, and its ranges are in offsets, not in addresses.
    groups: Vec<(u32, List<RECORD_BYTES>)>,
    /// The distinct labels, in descending order of the total length of their ranges. Either every
    /// range has a label, or this list is empty.
    labels: Texts,
    /// Whether the values come from a column of the file. Otherwise every range has the value 1.
    has_numbers: bool,
    /// The minimum and the maximum of the ranges' values.
    extremes: [f64; 2],
}

impl Range {
    fn length(&self) -> f64 {
        (self.last - self.first) as f64 + 1.0
    }

    /// The number of bits in `last - first`, which is log₂ of the length, rounded up.
    fn length_bits(&self) -> u32 {
        u128::BITS - (self.last - self.first).leading_zeros()
    }

    /// The number of offsets that this range has in common with `offsets`. The two must overlap.
    fn overlap(&self, offsets: &Offsets) -> f64 {
        (self.last.min(*offsets.end()) - self.first.max(*offsets.start())) as f64 + 1.0
    }

    fn packed(&self) -> [u8; RECORD_BYTES] {
        let fields = [
            &self.first.to_le_bytes()[..],
            &self.last.to_le_bytes(),
            &self.value.to_le_bytes(),
            &self.label.to_le_bytes(),
        ];
        fields.concat().try_into().expect("the fields fill a record")
    }

    fn unpacked(record: &[u8; RECORD_BYTES]) -> Self {
        fn field<const N: usize>(bytes: &[u8]) -> [u8; N] {
            *bytes.first_chunk().expect("a record holds all its fields")
        }
        Self {
            first: u128::from_le_bytes(field(record)),
            last: u128::from_le_bytes(field(&record[16..])),
            value: f64::from_le_bytes(field(&record[32..])),
            label: u32::from_le_bytes(field(&record[40..])),
        }
    }
}

/// A mask of the lowest `bits` bits.
fn low_bits(bits: u32) -> u128 {
    u128::MAX.checked_shr(u128::BITS - bits).unwrap_or(0)
}

impl Ranges {
    /// Indexes `ranges`, which must not be empty, and stores them in `body`.
    ///
    /// Plain integers are their own offsets. IP addresses are counted from the start of the
    /// smallest aligned block of 4ⁿ addresses that holds all the ranges, so that the block fills a
    /// square.
    pub fn new(
        space: AddressSpace,
        mut ranges: Vec<Range>,
        labels: &[String],
        has_numbers: bool,
        body: &mut Body,
    ) -> Self {
        let lowest = ranges.iter().map(|range| range.first).min().expect("there is a range");
        let highest = ranges.iter().map(|range| range.last).max().expect("there is a range");
        let block = low_bits((u128::BITS - (lowest ^ highest).leading_zeros()).next_multiple_of(2));
        let [start, end] = if space == AddressSpace::Numbers {
            [0, highest]
        } else {
            [lowest & !block, lowest | block]
        };

        let mut covered = vec![0.0; labels.len().max(1)];
        for range in &ranges {
            covered[range.label as usize] += range.length();
        }
        let mut by_coverage: Vec<_> = (0..covered.len()).collect();
        by_coverage.sort_by(|&a, &b| covered[b].total_cmp(&covered[a]));
        let mut ranks = vec![0; covered.len()];
        let mut label_bytes = Vec::new();
        let mut ends = Vec::new();
        for (rank, &label) in (0..).zip(&by_coverage).take(labels.len()) {
            ranks[label] = rank;
            label_bytes.extend_from_slice(labels[label].as_bytes());
            ends.push(label_bytes.len() as u32);
        }
        for range in &mut ranges {
            *range = Range {
                first: range.first - start,
                last: range.last - start,
                label: ranks[range.label as usize],
                ..*range
            };
        }

        ranges.sort_by_key(|range| (std::cmp::Reverse(range.length_bits()), range.first));
        let groups = ranges.chunk_by(|a, b| a.length_bits() == b.length_bits());
        let all =
            ranges.iter().fold(Stats::EMPTY, |all, range| all.merge(Stats::of(range.value, 1.0)));
        Self {
            space,
            ends: [start, end].map(u128::to_le_bytes),
            groups: groups
                .map(|group| (group[0].length_bits(), body.add(group.iter().map(Range::packed))))
                .collect(),
            labels: body.add_texts(&label_bytes, &ends),
            has_numbers,
            extremes: [all.min, all.max],
        }
    }

    /// Iterates over all the ranges, group by group, starting with the longest.
    fn all<'a>(&'a self, body: &'a Body) -> impl Iterator<Item = Range> {
        self.groups.iter().flat_map(|&(_, group)| body.items(group)).map(Range::unpacked)
    }

    /// Iterates over the ranges that overlap `offsets`.
    fn overlapping<'a>(
        &'a self,
        body: &'a Body,
        offsets: &Offsets,
    ) -> impl Iterator<Item = Range> + use<'a> {
        let (first, last) = offsets.clone().into_inner();
        self.groups.iter().flat_map(move |&(bits, group)| {
            let records = body.items(group);
            let earliest = first.saturating_sub(low_bits(bits));
            let later = &records
                [records.partition_point(|record| Range::unpacked(record).first < earliest)..];
            later
                .iter()
                .map(Range::unpacked)
                .take_while(move |range| range.first <= last)
                .filter(move |range| range.last >= first)
        })
    }

    /// The range that covers the most of `offsets`, and in a tie the shortest such range. Returns
    /// `None` if no range overlaps them.
    fn dominant_range(&self, body: &Body, offsets: &Offsets) -> Option<Range> {
        let score = |range: &Range| (range.overlap(offsets), -range.length());
        self.overlapping(body, offsets)
            .max_by(|a, b| score(a).partial_cmp(&score(b)).expect("lengths are numbers"))
    }

    fn label(&self, body: &Body, number: usize) -> String {
        String::from_utf8_lossy(body.text(self.labels, number)).into()
    }

    /// Formats the address at an offset, as an integer or as an IP address.
    fn address(&self, offset: u128) -> String {
        let address = u128::from_le_bytes(self.ends[0]) + offset;
        match self.space {
            AddressSpace::Numbers => grouped(address),
            AddressSpace::Ipv4 => Ipv4Addr::from_bits(address as u32).to_string(),
            AddressSpace::Ipv6 => Ipv6Addr::from_bits(address).to_string(),
        }
    }
}

impl Values for Ranges {
    fn last_offset(&self) -> u128 {
        let [start, end] = self.ends.map(u128::from_le_bytes);
        end - start
    }

    fn nouns(&self) -> [&'static str; 2] {
        if self.space == AddressSpace::Numbers {
            ["place", "places"]
        } else {
            ["address", "addresses"]
        }
    }

    fn has_numbers(&self) -> bool {
        self.has_numbers
    }

    fn overall(&self) -> Stats {
        Stats::of(self.extremes[0], 1.0).merge(Stats::of(self.extremes[1], 1.0))
    }

    fn stats(&self, body: &Body, offsets: Offsets) -> Stats {
        self.overlapping(body, &offsets).fold(Stats::EMPTY, |all, range| {
            let own = Stats::of(range.value, range.overlap(&offsets));
            all.merge(Stats { sum: own.sum / range.length(), ..own })
        })
    }

    /// Estimates the extreme sums by counting each range only in the cell in which it starts.
    fn extreme_sums(&self, body: &Body, cell_size: u128) -> [f64; 2] {
        let mut sums = FxHashMap::<u128, f64>::default();
        for range in self.all(body) {
            *sums.entry(range.first / cell_size).or_default() +=
                range.value * (cell_size as f64 / range.length()).min(1.0);
        }
        let all = sums.values().fold(Stats::EMPTY, |all, &sum| all.merge(Stats::of(sum, 1.0)));
        [all.min, all.max]
    }

    fn class_names(&self, body: &Body) -> Vec<String> {
        let named =
            (0..self.labels.count().min(MAX_CLASSES)).map(|number| self.label(body, number));
        named.chain((self.labels.count() > MAX_CLASSES).then(|| "Others".into())).collect()
    }

    fn class(&self, body: &Body, offsets: Offsets) -> Option<usize> {
        Some((self.dominant_range(body, &offsets)?.label as usize).min(MAX_CLASSES))
    }

    fn offsets_in_words(&self, offsets: Offsets) -> String {
        let (first, last) = offsets.into_inner();
        let spread = last - first;
        let is_block = spread & spread.wrapping_add(1) == 0 && first & spread == 0;
        match self.space {
            _ if spread == 0 => self.address(first),
            AddressSpace::Ipv4 if is_block => {
                format!("{}/{}", self.address(first), 32 - spread.count_ones())
            }
            AddressSpace::Ipv6 if is_block => {
                format!("{}/{}", self.address(first), 128 - spread.count_ones())
            }
            _ => format!("{} to {}", self.address(first), self.address(last)),
        }
    }

    fn content_in_words(&self, body: &Body, offsets: Offsets) -> Option<String> {
        let range = self.dominant_range(body, &offsets).filter(|_| self.labels.count() > 0)?;
        Some(format!(
            "{} ({})",
            self.label(body, range.label as usize),
            self.offsets_in_words(range.first..=range.last)
        ))
    }

    fn labels(&self, body: &Body, min_length: u128) -> Vec<(Offsets, String)> {
        let min_bits = u128::BITS - min_length.saturating_sub(1).leading_zeros();
        let long = self
            .all(body)
            .take_while(|range| self.labels.count() > 0 && range.length_bits() >= min_bits);
        long.take(MAX_LABELS)
            .map(|range| (range.first..=range.last, self.label(body, range.label as usize)))
            .collect()
    }
}
