//! Stretches of a line, such as blocks of addresses, with labels or numbers. They may overlap.
//!
//! They are kept in groups of about equal length, each sorted by its starts. So the few that can
//! reach a place are found by one binary search in each group.

use std::net::{Ipv4Addr, Ipv6Addr};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, MAX_CLASSES, Offsets, Stats, Texts, Values};
use crate::engine::words::grouped;

const RECORD_BYTES: usize = 44;
const MAX_LABELS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Space {
    Numbers,
    Ipv4,
    Ipv6,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Range {
    pub first: u128,
    pub last: u128,
    pub value: f64,
    /// Its place among the labels.
    pub label: u32,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Ranges {
    space: Space,
    /// The addresses of the first and the last place. They are bytes, since JSON has no such numbers.
    ends: [[u8; 16]; 2],
    /// From the longest: each with the number of bits in its ranges' lengths. These count in places.
    groups: Vec<(u32, List<RECORD_BYTES>)>,
    /// From the one that covers most. There are none, or one for every range.
    labels: Texts,
    has_numbers: bool,
    extremes: [f64; 2],
}

impl Range {
    fn length(&self) -> f64 {
        (self.last - self.first) as f64 + 1.0
    }

    fn bits(&self) -> u32 {
        u128::BITS - (self.last - self.first).leading_zeros()
    }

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

/// Ones in so many of the lowest bits.
fn low_bits(bits: u32) -> u128 {
    u128::MAX.checked_shr(u128::BITS - bits).unwrap_or(0)
}

impl Ranges {
    /// There is a range. Addresses are shown within the smallest square block that holds them all.
    pub fn new(
        space: Space,
        mut ranges: Vec<Range>,
        labels: &[String],
        has_numbers: bool,
        body: &mut Body,
    ) -> Self {
        let lowest = ranges.iter().map(|range| range.first).min().expect("there is a range");
        let highest = ranges.iter().map(|range| range.last).max().expect("there is a range");
        let block = low_bits((u128::BITS - (lowest ^ highest).leading_zeros()).next_multiple_of(2));
        let [start, end] =
            if space == Space::Numbers { [0, highest] } else { [lowest & !block, lowest | block] };

        let mut covered = vec![0.0; labels.len().max(1)];
        for range in &ranges {
            covered[range.label as usize] += range.length();
        }
        let mut by_cover: Vec<_> = (0..covered.len()).collect();
        by_cover.sort_by(|&a, &b| covered[b].total_cmp(&covered[a]));
        let mut ranks = vec![0; covered.len()];
        let mut letters = Vec::new();
        let mut ends = Vec::new();
        for (rank, &label) in (0..).zip(&by_cover).take(labels.len()) {
            ranks[label] = rank;
            letters.extend_from_slice(labels[label].as_bytes());
            ends.push(letters.len() as u32);
        }
        for range in &mut ranges {
            *range = Range {
                first: range.first - start,
                last: range.last - start,
                label: ranks[range.label as usize],
                ..*range
            };
        }

        ranges.sort_by_key(|range| (std::cmp::Reverse(range.bits()), range.first));
        let groups = ranges.chunk_by(|a, b| a.bits() == b.bits());
        let all =
            ranges.iter().fold(Stats::EMPTY, |all, range| all.and(Stats::of(range.value, 1.0)));
        Self {
            space,
            ends: [start, end].map(u128::to_le_bytes),
            groups: groups
                .map(|group| (group[0].bits(), body.add(group.iter().map(Range::packed))))
                .collect(),
            labels: body.add_texts(&letters, &ends),
            has_numbers,
            extremes: [all.min, all.max],
        }
    }

    fn all<'a>(&'a self, body: &'a Body) -> impl Iterator<Item = Range> {
        self.groups.iter().flat_map(|&(_, group)| body.items(group)).map(Range::unpacked)
    }

    fn meeting<'a>(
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

    /// The one that covers most of some places; of several that cover them all, the shortest.
    fn chief(&self, body: &Body, offsets: &Offsets) -> Option<Range> {
        let merit = |range: &Range| (range.overlap(offsets), -range.length());
        self.meeting(body, offsets)
            .max_by(|a, b| merit(a).partial_cmp(&merit(b)).expect("lengths are numbers"))
    }

    fn label(&self, body: &Body, number: usize) -> String {
        String::from_utf8_lossy(body.text(self.labels, number)).into()
    }

    fn address(&self, place: u128) -> String {
        let address = u128::from_le_bytes(self.ends[0]) + place;
        match self.space {
            Space::Numbers => grouped(address),
            Space::Ipv4 => Ipv4Addr::from_bits(address as u32).to_string(),
            Space::Ipv6 => Ipv6Addr::from_bits(address).to_string(),
        }
    }
}

impl Values for Ranges {
    fn last_offset(&self) -> u128 {
        let [start, end] = self.ends.map(u128::from_le_bytes);
        end - start
    }

    fn nouns(&self) -> [&'static str; 2] {
        if self.space == Space::Numbers { ["place", "places"] } else { ["address", "addresses"] }
    }

    fn has_numbers(&self) -> bool {
        self.has_numbers
    }

    fn overall(&self) -> Stats {
        Stats::of(self.extremes[0], 1.0).and(Stats::of(self.extremes[1], 1.0))
    }

    fn stats(&self, body: &Body, offsets: Offsets) -> Stats {
        self.meeting(body, &offsets).fold(Stats::EMPTY, |all, range| {
            let own = Stats::of(range.value, range.overlap(&offsets));
            all.and(Stats { sum: own.sum / range.length(), ..own })
        })
    }

    /// From the cell in which each range starts.
    fn extreme_sums(&self, body: &Body, offsets: u128) -> [f64; 2] {
        let mut sums = FxHashMap::<u128, f64>::default();
        for range in self.all(body) {
            *sums.entry(range.first / offsets).or_default() +=
                range.value * (offsets as f64 / range.length()).min(1.0);
        }
        let all = sums.values().fold(Stats::EMPTY, |all, &sum| all.and(Stats::of(sum, 1.0)));
        [all.min, all.max]
    }

    fn class_names(&self, body: &Body) -> Vec<String> {
        let named =
            (0..self.labels.count().min(MAX_CLASSES)).map(|number| self.label(body, number));
        named.chain((self.labels.count() > MAX_CLASSES).then(|| "Others".into())).collect()
    }

    fn class(&self, body: &Body, offsets: Offsets) -> Option<usize> {
        Some((self.chief(body, &offsets)?.label as usize).min(MAX_CLASSES))
    }

    fn offsets_in_words(&self, offsets: Offsets) -> String {
        let (first, last) = offsets.into_inner();
        let spread = last - first;
        let is_block = spread & spread.wrapping_add(1) == 0 && first & spread == 0;
        match self.space {
            _ if spread == 0 => self.address(first),
            Space::Ipv4 if is_block => {
                format!("{}/{}", self.address(first), 32 - spread.count_ones())
            }
            Space::Ipv6 if is_block => {
                format!("{}/{}", self.address(first), 128 - spread.count_ones())
            }
            _ => format!("{} to {}", self.address(first), self.address(last)),
        }
    }

    fn content_in_words(&self, body: &Body, offsets: Offsets) -> Option<String> {
        let range = self.chief(body, &offsets).filter(|_| self.labels.count() > 0)?;
        Some(format!(
            "{} ({})",
            self.label(body, range.label as usize),
            self.offsets_in_words(range.first..=range.last)
        ))
    }

    fn labels(&self, body: &Body, least: u128) -> Vec<(Offsets, String)> {
        let least_bits = u128::BITS - least.saturating_sub(1).leading_zeros();
        let long = self
            .all(body)
            .take_while(|range| self.labels.count() > 0 && range.bits() >= least_bits);
        long.take(MAX_LABELS)
            .map(|range| (range.first..=range.last, self.label(body, range.label as usize)))
            .collect()
    }
}
