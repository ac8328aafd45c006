//! A file's raw bytes as values. Cumulative histograms make any range quick to summarise.

use serde::{Deserialize, Serialize};

use super::body::List;
use super::{Body, Offsets, Stats, Values};
use crate::engine::words::joined;

/// The number of bytes between two stored cumulative histograms.
const STRIDE: usize = 1 << 14;
/// The fewest bytes that entropy is computed from. A shorter range is widened to this length, since
/// it has too few bytes to show its entropy.
const MIN_ENTROPY_BYTES: usize = 256;
/// The maximum number of bytes in the hex dump that describes a range.
const MAX_BYTES_SHOWN: usize = 12;
/// The names of the classes that bytes are coloured by.
const CLASSES: [&str; 5] = ["00", "Text", "Control", "High", "FF"];

/// How often each of the 256 byte values occurs.
type Histogram = [u32; 256];

/// The raw bytes of a file, as one value at each offset.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub(crate) struct Bytes {
    bytes: List<1>,
    /// Cumulative histograms of 256 `u32`s each. The nth counts the first n × [`STRIDE`] bytes.
    counts: List<4>,
}

fn add_counts(counts: &mut Histogram, bytes: &[u8]) {
    for &byte in bytes {
        counts[usize::from(byte)] += 1;
    }
}

/// The index in [`CLASSES`] of a byte's class.
fn class_of(byte: u8) -> usize {
    match byte {
        0 => 0,
        b' '..=b'~' | b'\t' | b'\n' | b'\r' => 1,
        1..=0x7f => 2,
        0x80..=0xfe => 3,
        0xff => 4,
    }
}

impl Bytes {
    /// Indexes a file, and returns it with the body that holds its bytes. `file` must not be empty.
    pub fn new(file: Vec<u8>) -> (Self, Body) {
        let mut counts = [0; 256];
        let mut cumulative = counts.to_vec();
        for stride in file.chunks_exact(STRIDE) {
            add_counts(&mut counts, stride);
            cumulative.extend(counts);
        }
        let (mut body, bytes) = Body::of(file);
        (Self { bytes, counts: body.add(cumulative.iter().map(|count| count.to_le_bytes())) }, body)
    }

    /// The histogram of the bytes from `start` up to, but not including, `end`.
    fn counts(&self, body: &Body, start: usize, end: usize) -> Histogram {
        let bytes = body.items(self.bytes).as_flattened();
        let mut counts = [0; 256];
        let [first, last] = [start.div_ceil(STRIDE), end / STRIDE];
        if first >= last {
            add_counts(&mut counts, &bytes[start..end]);
            return counts;
        }
        let cumulative = |stride: usize, value: usize| {
            u32::from_le_bytes(body.items(self.counts)[256 * stride + value])
        };
        counts = std::array::from_fn(|value| cumulative(last, value) - cumulative(first, value));
        add_counts(&mut counts, &bytes[start..first * STRIDE]);
        add_counts(&mut counts, &bytes[last * STRIDE..end]);
        counts
    }

    /// Iterates over each byte value that occurs in `offsets`, with the number of times it does.
    fn occurring(&self, body: &Body, offsets: Offsets) -> impl Iterator<Item = (u8, u32)> {
        let counts = self.counts(body, *offsets.start() as usize, *offsets.end() as usize + 1);
        (0..=u8::MAX).zip(counts).filter(|&(_, count)| count > 0)
    }
}

impl Values for Bytes {
    fn last_offset(&self) -> u128 {
        self.bytes.length as u128 - 1
    }

    fn nouns(&self) -> [&'static str; 2] {
        ["byte", "bytes"]
    }

    fn overall(&self) -> Stats {
        Stats::of(0.0, 1.0).merge(Stats::of(255.0, 1.0))
    }

    fn stats(&self, body: &Body, offsets: Offsets) -> Stats {
        self.occurring(body, offsets).fold(Stats::EMPTY, |all, (value, count)| {
            all.merge(Stats::of(value.into(), count.into()))
        })
    }

    fn extreme_sums(&self, _: &Body, cell_size: u128) -> [f64; 2] {
        [0.0, 255.0 * cell_size as f64]
    }

    fn class_names(&self, _: &Body) -> Vec<String> {
        CLASSES.map(String::from).into()
    }

    /// The class that the most bytes in `offsets` belong to.
    fn class(&self, body: &Body, offsets: Offsets) -> Option<usize> {
        let mut counts = [0; CLASSES.len()];
        for (value, count) in self.occurring(body, offsets) {
            counts[class_of(value)] += count;
        }
        (0..CLASSES.len()).max_by_key(|&class| counts[class])
    }

    fn entropy(&self, body: &Body, offsets: Offsets) -> Option<f64> {
        let [first, last] = [*offsets.start(), *offsets.end()].map(|offset| offset as usize);
        let asked = last - first + 1;
        let length = asked.max(MIN_ENTROPY_BYTES).min(self.bytes.length);
        let start = first.saturating_sub((length - asked) / 2).min(self.bytes.length - length);
        let bits = |count: u32| f64::from(count) * (length as f64 / f64::from(count)).log2();
        let counts = self.counts(body, start, start + length);
        Some(counts.into_iter().filter(|&count| count > 0).map(bits).sum::<f64>() / length as f64)
    }

    fn offsets_in_words(&self, _: &Body, offsets: Offsets) -> String {
        match offsets.into_inner() {
            (first, last) if first == last => format!("Offset {first:#x}"),
            (first, last) => format!("Offsets {first:#x} to {last:#x}"),
        }
    }

    fn content_in_words(&self, body: &Body, offsets: Offsets) -> Option<String> {
        let all = &body.items(self.bytes).as_flattened()
            [*offsets.start() as usize..=*offsets.end() as usize];
        let shown = &all[..all.len().min(MAX_BYTES_SHOWN)];
        let printable =
            |&byte: &u8| if (b' '..=b'~').contains(&byte) { char::from(byte) } else { '.' };
        let more = if shown.len() < all.len() { " …" } else { "" };
        let digits = joined(shown.iter().map(|byte| format!("{byte:02x}")), " ");
        Some(format!("{digits}{more}  \"{}\"", shown.iter().map(printable).collect::<String>()))
    }
}
