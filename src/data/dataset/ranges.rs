//! Ranges of integers, such as blocks of IP addresses or stretches of a genome, with labels or
//! values. They may overlap.

use std::cmp::Reverse;
use std::net::{Ipv4Addr, Ipv6Addr};

use serde::{Deserialize, Serialize};

use super::body::List;
use super::genome::{Chromosome, Genome};
use super::overlaps::Overlaps;
use super::range::{AddressSpace, RANGE_BYTES, Range, overlap};
use super::values::Total;
use super::{Body, MAX_CLASSES, Offsets, Stats, Texts, Values};
use crate::engine::cold_sort::ColdSort;
use crate::engine::words::grouped;

/// The maximum number of labels that [`Values::labels`] returns.
const MAX_LABELS: usize = 200;

/// The ranges of a file, as they have been read.
pub(crate) struct RangeList {
    pub space: AddressSpace,
    pub ranges: Vec<Range>,
    /// The distinct labels. Either every range has a label, or this list is empty.
    pub labels: Vec<String>,
    /// Whether the values come from a column of the file. Otherwise every range has the value 1.
    pub has_numbers: bool,
    /// The chromosomes that the ranges lie on, in order. It is empty unless the file is a genome's.
    pub chromosomes: Vec<Chromosome>,
}

/// A table of ranges, indexed so that the ranges overlapping any offsets are found quickly.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Ranges {
    space: AddressSpace,
    /// The addresses of the first and the last offset, as little-endian bytes, since JSON has no
    /// 128-bit numbers.
    ends: [[u8; 16]; 2],
    /// The ranges in offsets, not in addresses, sorted by start and then from long to short.
    ranges: List<RANGE_BYTES>,
    overlaps: Option<Overlaps>,
    genome: Option<Genome>,
    /// The numbers of the longest ranges, from long to short, if they have labels.
    longest: Vec<usize>,
    /// The distinct labels, in descending order of the total length of their ranges.
    labels: Texts,
    has_numbers: bool,
    /// The minimum and the maximum of the ranges' values.
    extremes: [f64; 2],
}

/// The first and the last address that are laid along the curve.
///
/// Plain integers are their own offsets. IP addresses are counted from the start of the smallest
/// aligned block of 4ⁿ addresses that holds all the ranges, so that the block fills a square.
fn ends_of(space: AddressSpace, ranges: &[Range]) -> [u128; 2] {
    let lowest = ranges.iter().map(|range| range.first).min().expect("there is a range");
    let highest = ranges.iter().map(|range| range.last).max().expect("there is a range");
    if space == AddressSpace::Numbers {
        return [0, highest];
    }
    let bits = (u128::BITS - (lowest ^ highest).leading_zeros()).next_multiple_of(2);
    let block = u128::MAX.checked_shr(u128::BITS - bits).unwrap_or(0);
    [lowest & !block, lowest | block]
}

/// Numbers the labels anew, in descending order of the total length of their ranges, and stores
/// them in that order.
fn rank_labels(ranges: &mut [Range], labels: &[String], body: &mut Body) -> Texts {
    let mut covered = vec![0.0; labels.len().max(1)];
    for range in &*ranges {
        covered[range.label as usize] += range.length();
    }
    let mut by_coverage: Vec<_> = (0..labels.len()).collect();
    by_coverage.cold_sort_by(|&a, &b| covered[b].total_cmp(&covered[a]));
    let mut ranks = vec![0; covered.len()];
    for (rank, &label) in (0..).zip(&by_coverage) {
        ranks[label] = rank;
    }
    for range in ranges {
        range.label = ranks[range.label as usize];
    }
    body.add_strings(by_coverage.iter().map(|&label| &*labels[label]))
}

impl Ranges {
    /// Indexes the ranges, of which there must be at least one, and stores them in `body`.
    pub fn new(list: RangeList, body: &mut Body) -> Self {
        let RangeList { space, mut ranges, labels, has_numbers, chromosomes } = list;
        let [start, end] = ends_of(space, &ranges);
        for range in &mut ranges {
            (range.first, range.last) = (range.first - start, range.last - start);
        }
        ranges.sort_by_key(|range| (range.first, Reverse(range.last)));
        let labels = rank_labels(&mut ranges, &labels, body);
        let mut longest: Vec<_> = (0..ranges.len()).filter(|_| labels.count() > 0).collect();
        longest.sort_by_cached_key(|&number| Reverse(ranges[number].length_bits()));
        longest.truncate(MAX_LABELS);
        let all =
            ranges.iter().fold(Stats::EMPTY, |all, range| all.merge(Stats::of(range.value, 1.0)));
        Self {
            space,
            ends: [start, end].map(u128::to_le_bytes),
            ranges: body.add(ranges.iter().map(Range::packed)),
            overlaps: Overlaps::new(&ranges, body),
            genome: Genome::new(&chromosomes, end.saturating_add(1), body),
            longest,
            labels,
            has_numbers,
            extremes: [all.min, all.max],
        }
    }

    fn range(&self, body: &Body, number: usize) -> Range {
        Range::unpacked(&body.items(self.ranges)[number])
    }

    /// The number of ranges that start before `offset`.
    fn count_before(&self, body: &Body, offset: u128) -> usize {
        body.items(self.ranges).partition_point(|record| Range::unpacked(record).first < offset)
    }

    /// Iterates over the ranges that start in `offsets`, and the one before them if it reaches in.
    /// If no ranges overlap each other, these are all that overlap `offsets`.
    fn starting_in(&self, body: &Body, offsets: &Offsets) -> impl Iterator<Item = Range> {
        let previous = self.count_before(body, *offsets.start()).saturating_sub(1);
        let later = body.items(self.ranges)[previous..].iter().map(Range::unpacked);
        later
            .take_while(|range| range.first <= *offsets.end())
            .filter(|range| range.last >= *offsets.start())
    }

    /// The range that covers the most of `offsets`, and in a tie the shortest such range. Returns
    /// `None` if no range overlaps them.
    fn dominant_range(&self, body: &Body, offsets: &Offsets) -> Option<Range> {
        let earlier = self.overlaps.iter().flat_map(|overlaps| {
            let last_of = |number| self.range(body, number).last;
            overlaps.candidates(body, offsets, self.count_before(body, *offsets.start()), last_of)
        });
        let earlier = earlier.map(|number| self.range(body, number));
        let score = |range: &Range| (overlap(range.first, range.last, offsets), -range.length());
        earlier
            .chain(self.starting_in(body, offsets))
            .filter(|range| score(range).0 > 0.0)
            .max_by(|a, b| score(a).partial_cmp(&score(b)).expect("lengths are numbers"))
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
        match self.space {
            _ if self.genome.is_some() => ["base", "bases"],
            AddressSpace::Numbers => ["place", "places"],
            AddressSpace::Ipv4 | AddressSpace::Ipv6 => ["address", "addresses"],
        }
    }

    fn has_numbers(&self) -> bool {
        self.has_numbers
    }

    fn overall(&self) -> Stats {
        Stats::of(self.extremes[0], 1.0).merge(Stats::of(self.extremes[1], 1.0))
    }

    fn stats(&self, body: &Body, offsets: Offsets) -> Stats {
        if let Some(overlaps) = &self.overlaps {
            return overlaps.stats(body, &offsets);
        }
        self.starting_in(body, &offsets).fold(Stats::EMPTY, |all, range| {
            let common = overlap(range.first, range.last, &offsets);
            let sum = Total::of(range.value).times(common).over(range.length());
            all.merge(Stats { sum, ..Stats::of(range.value, common) })
        })
    }

    /// Estimates the extreme sums from the cells in which a range starts.
    fn extreme_sums(&self, body: &Body, cell_size: u128) -> [f64; 2] {
        let mut all = Stats::EMPTY;
        let mut next_cell = 0;
        for range in body.items(self.ranges).iter().map(Range::unpacked) {
            if range.first >= next_cell {
                let first = range.first - range.first % cell_size;
                let last = first.saturating_add(cell_size - 1).min(self.last_offset());
                all = all.merge(Stats::of(self.stats(body, first..=last).sum, 1.0));
                next_cell = last.saturating_add(1);
            }
        }
        [all.min, all.max]
    }

    fn class_names(&self, body: &Body) -> Vec<String> {
        let named = (0..self.labels.count().min(MAX_CLASSES))
            .map(|number| body.string(self.labels, number));
        named.chain((self.labels.count() > MAX_CLASSES).then(|| "Others".into())).collect()
    }

    fn class(&self, body: &Body, offsets: Offsets) -> Option<usize> {
        Some((self.dominant_range(body, &offsets)?.label as usize).min(MAX_CLASSES))
    }

    fn offset_of_address(&self, body: &Body, text: &str) -> Option<Option<u128>> {
        let without_prefix = text.split('/').next()?.trim();
        let address = match self.space {
            AddressSpace::Numbers => return self.genome.as_ref()?.offset_of(body, text),
            AddressSpace::Ipv4 => without_prefix.parse::<Ipv4Addr>().ok()?.to_bits().into(),
            AddressSpace::Ipv6 => without_prefix.parse::<Ipv6Addr>().ok()?.to_bits(),
        };
        let offset = address.checked_sub(u128::from_le_bytes(self.ends[0]));
        Some(offset.filter(|&offset| offset <= self.last_offset()))
    }

    fn offsets_in_words(&self, body: &Body, offsets: Offsets) -> String {
        if let Some(genome) = &self.genome {
            return genome.in_words(body, offsets);
        }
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
        let label = body.string(self.labels, range.label as usize);
        Some(format!("{label} ({})", self.offsets_in_words(body, range.first..=range.last)))
    }

    /// A genome is labelled by its chromosomes, since its ranges are too small to name.
    fn labels(&self, body: &Body, min_length: u128) -> Vec<(Offsets, String)> {
        if let Some(genome) = &self.genome {
            let is_long = |own: &Offsets| own.end() - own.start() + 1 >= min_length;
            return genome.drawn(body).take_while(|(own, _)| is_long(own)).collect();
        }
        let min_bits = u128::BITS - min_length.saturating_sub(1).leading_zeros();
        let longest = self.longest.iter().map(|&number| self.range(body, number));
        longest
            .take_while(|range| range.length_bits() >= min_bits)
            .map(|range| (range.first..=range.last, body.string(self.labels, range.label as usize)))
            .collect()
    }

    fn regions(&self, body: &Body) -> Vec<Offsets> {
        self.genome.iter().flat_map(|genome| genome.drawn(body)).map(|(own, _)| own).collect()
    }

    fn are_addresses(&self) -> bool {
        self.space != AddressSpace::Numbers
    }
}
