//! An index of ranges that overlap, with which a cell costs about as much as if they did not.
//!
//! The ends of the ranges cut the offsets into segments, each of which lies in one set of ranges
//! throughout. A segment stores the totals of that set, so a query never visits a range that merely
//! contains it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::body::List;
use super::range::{Range, next_field, overlap, packed};
use super::values::Total;
use super::{Body, Offsets, Stats};

const SEGMENT_BYTES: usize = 72;

/// The index of a list of ranges, which is sorted by start and then from long to short.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(super) struct Overlaps {
    /// The segments that lie in any range, in order.
    segments: List<SEGMENT_BYTES>,
    /// For each range, the number of the nearest earlier range that contains it, or else its own.
    parents: List<4>,
    /// For each range, the number of the range up to it that reaches furthest.
    furthest: List<4>,
}

/// A stretch of offsets that all lie in the same ranges.
struct Segment {
    first: u128,
    last: u128,
    /// The number of those ranges.
    depth: u32,
    /// The number of the shortest of them.
    shortest: u32,
    mean: f64,
    /// The sum of their values, each divided by the length of its range.
    density: f64,
    min: f64,
    max: f64,
}

impl Overlaps {
    /// Indexes sorted `ranges`. Returns `None` if no two of them overlap.
    pub fn new(ranges: &[Range], body: &mut Body) -> Option<Self> {
        if ranges.array_windows().all(|[earlier, later]| earlier.last < later.first) {
            return None;
        }
        let last_of = |number: u32| ranges[number as usize].last;
        let mut enclosing = Vec::new();
        let parents = (0..ranges.len() as u32).map(|number| {
            while enclosing.pop_if(|outer| last_of(*outer) < last_of(number)).is_some() {}
            let parent = enclosing.last().copied().unwrap_or(number);
            enclosing.push(number);
            parent.to_le_bytes()
        });
        let parents = body.add(parents);
        let mut leader = 0;
        let furthest = (0..ranges.len() as u32).map(|number| {
            leader = if last_of(number) >= last_of(leader) { number } else { leader };
            leader.to_le_bytes()
        });
        let furthest = body.add(furthest);
        let segments = body.add(segments(ranges).map(|segment| segment.packed()));
        Some(Self { segments, parents, furthest })
    }

    /// Iterates over the segments that overlap `offsets`.
    fn segments_in(&self, body: &Body, offsets: &Offsets) -> impl Iterator<Item = Segment> {
        let records = body.items(self.segments);
        let start =
            records.partition_point(|record| Segment::unpacked(record).last < *offsets.start());
        let later = records[start..].iter().map(Segment::unpacked);
        later.take_while(|segment| segment.first <= *offsets.end())
    }

    pub fn stats(&self, body: &Body, offsets: &Offsets) -> Stats {
        let stats = self.segments_in(body, offsets).fold(Stats::EMPTY, |all, segment| {
            let Segment { min, max, .. } = segment;
            let length = overlap(segment.first, segment.last, offsets);
            let own = Stats::of(segment.mean, length * f64::from(segment.depth));
            all.merge(Stats { sum: segment.density * length, min, max, ..own })
        });
        // The shares of whole ranges should add up to a whole count, whatever the rounding.
        const ROUNDING: f64 = 1e-13;
        let is_whole = (stats.sum - stats.sum.round()).abs() <= ROUNDING * stats.sum.abs();
        Stats { sum: if is_whole { stats.sum.round() } else { stats.sum }, ..stats }
    }

    /// The numbers of the ranges that may cover the most of `offsets`, among the first `earlier`
    /// ones, which start before them. These are the one that reaches furthest, the shortest that
    /// holds the first offset, and the ranges round that one.
    pub fn candidates(
        &self,
        body: &Body,
        offsets: &Offsets,
        earlier: usize,
        last_of: impl Fn(usize) -> u128,
    ) -> impl Iterator<Item = usize> {
        let number = |list, at: usize| u32::from_le_bytes(body.items(list)[at]) as usize;
        let furthest = earlier.checked_sub(1).map(|last| number(self.furthest, last));
        let shortest = self.segments_in(body, offsets).next().map(|first| first.shortest as usize);
        let outwards = std::iter::successors(shortest, move |&inner| {
            let parent = number(self.parents, inner);
            (parent != inner && last_of(inner) < *offsets.end()).then_some(parent)
        });
        furthest.into_iter().chain(outwards)
    }
}

/// Sweeps over sorted ranges, and yields the segments that lie in at least one.
fn segments(ranges: &[Range]) -> impl Iterator<Item = Segment> {
    let mut waiting = (0..).zip(ranges).peekable();
    let mut open = OpenRanges::default();
    // The last offset of each open range, with its slot.
    let mut ends = BinaryHeap::new();
    let mut first = 0;
    std::iter::from_fn(move || {
        if ends.is_empty() {
            first = waiting.peek()?.1.first;
        }
        while let Some((number, range)) = waiting.next_if(|(_, range)| range.first == first) {
            ends.push(Reverse((range.last, open.insert(Totals::of(number, range)))));
        }
        let &Reverse((next_end, _)) = ends.peek()?;
        let last = waiting.peek().map_or(next_end, |(_, next)| next_end.min(next.first - 1));
        let Totals { depth, shortest: (_, Reverse(shortest)), values, density, min, max } =
            open.totals();
        let mean = values.over(depth.into());
        let segment = Segment { first, last, depth, shortest, mean, density, min, max };
        while let Some(&Reverse((_, slot))) = ends.peek().filter(|Reverse((end, _))| *end == last) {
            open.remove(slot);
            ends.pop();
        }
        first = last.saturating_add(1);
        Some(segment)
    })
}

/// What a segment needs to know of a set of ranges.
#[derive(Clone, Copy)]
struct Totals {
    depth: u32,
    /// The length and the number of the shortest range. Of equally short ones, the last counts.
    shortest: (f64, Reverse<u32>),
    values: Total,
    density: f64,
    min: f64,
    max: f64,
}

impl Totals {
    const EMPTY: Self = Self {
        depth: 0,
        shortest: (f64::INFINITY, Reverse(0)),
        values: Total::ZERO,
        density: 0.0,
        min: f64::INFINITY,
        max: f64::NEG_INFINITY,
    };

    fn of(number: u32, range: &Range) -> Self {
        let (value, length) = (range.value, range.length());
        let shortest = (length, Reverse(number));
        Self {
            depth: 1,
            shortest,
            values: Total::of(value),
            density: value / length,
            min: value,
            max: value,
        }
    }

    fn merge(self, other: Self) -> Self {
        Self {
            depth: self.depth + other.depth,
            shortest: if other.shortest < self.shortest { other.shortest } else { self.shortest },
            values: self.values.plus(other.values),
            density: self.density + other.density,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}

/// The ranges that the sweep is inside, as the leaves of a binary tree of totals. Subtracting a
/// range from one running total would leave its rounding errors behind, and lose the extremes.
#[derive(Default)]
struct OpenRanges {
    /// The tree, with its root at 1, the children of n at 2n and 2n + 1, and the slots in its second
    /// half.
    tree: Vec<Totals>,
    free_slots: Vec<usize>,
}

impl OpenRanges {
    fn totals(&self) -> Totals {
        self.tree[1]
    }

    /// Adds a range, and returns its slot.
    fn insert(&mut self, range: Totals) -> usize {
        if self.free_slots.is_empty() {
            self.double();
        }
        let slot = self.free_slots.pop().expect("a slot is free");
        self.set(slot, range);
        slot
    }

    fn remove(&mut self, slot: usize) {
        self.set(slot, Totals::EMPTY);
        self.free_slots.push(slot);
    }

    fn set(&mut self, slot: usize, totals: Totals) {
        let mut node = self.tree.len() / 2 + slot;
        self.tree[node] = totals;
        while node > 1 {
            node /= 2;
            self.tree[node] = self.tree[2 * node].merge(self.tree[2 * node + 1]);
        }
    }

    fn double(&mut self) {
        let old_slots = self.tree.len() / 2;
        let slots = (2 * old_slots).max(1);
        let mut tree = vec![Totals::EMPTY; 2 * slots];
        tree[slots..slots + old_slots].copy_from_slice(&self.tree[old_slots..]);
        for node in (1..slots).rev() {
            tree[node] = tree[2 * node].merge(tree[2 * node + 1]);
        }
        self.tree = tree;
        self.free_slots.extend((old_slots..slots).rev());
    }
}

impl Segment {
    fn packed(&self) -> [u8; SEGMENT_BYTES] {
        let reals = [self.mean, self.density, self.min, self.max].map(f64::to_le_bytes);
        packed(&[
            &self.first.to_le_bytes(),
            &self.last.to_le_bytes(),
            &self.depth.to_le_bytes(),
            &self.shortest.to_le_bytes(),
            reals.as_flattened(),
        ])
    }

    #[inline]
    fn unpacked(record: &[u8; SEGMENT_BYTES]) -> Self {
        let mut rest = &record[..];
        let [first, last] = [(); 2].map(|()| u128::from_le_bytes(next_field(&mut rest)));
        let [depth, shortest] = [(); 2].map(|()| u32::from_le_bytes(next_field(&mut rest)));
        let [mean, density, min, max] = [(); 4].map(|()| f64::from_le_bytes(next_field(&mut rest)));
        Self { first, last, depth, shortest, mean, density, min, max }
    }
}
