//! Consecutive lines of a table as one run of bytes, before and after they are sorted.
//!
//! A line is stored as its kind, its weight and its length, then its place, and then its text. The
//! place is its coordinates at first, and its key once it is sorted.

use std::io::{self, BufRead, BufReader, Read};

use super::{LineKind, POINTS_IN_QUERY, PointOrder};

/// The size at which a batch is full.
pub(super) const BATCH_BYTES: usize = 8 << 20;
const HEAD_BYTES: usize = size_of::<u8>() + size_of::<f64>() + size_of::<u32>();
const KEY_BYTES: usize = size_of::<u128>();

/// What is stored first for each line.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub kind: LineKind,
    pub weight: f64,
    /// The length of the line's text.
    pub length: usize,
}

impl Head {
    /// Parses the head that `line` starts with.
    #[inline]
    fn of(line: &[u8]) -> Self {
        Self {
            kind: [LineKind::Point, LineKind::Incomplete, LineKind::NonData][usize::from(line[0])],
            weight: f64::from_le_bytes(array_at(line, 1)),
            length: u32::from_le_bytes(array_at(line, 1 + size_of::<f64>())) as usize,
        }
    }

    /// Reads the head and the key of a sorted line.
    #[inline]
    pub fn read_with_key(reader: &mut BufReader<impl Read>) -> io::Result<(Self, u128)> {
        const BOTH_BYTES: usize = HEAD_BYTES + KEY_BYTES;
        let parse = |line: &[u8]| (Self::of(line), u128::from_le_bytes(array_at(line, HEAD_BYTES)));
        // Parsing in the reader's own buffer saves a copy, which the processor would wait for.
        if let Some(both) = reader.buffer().get(..BOTH_BYTES).map(parse) {
            reader.consume(BOTH_BYTES);
            return Ok(both);
        }
        let mut bytes = [0; BOTH_BYTES];
        reader.read_exact(&mut bytes).map(|()| parse(&bytes))
    }
}

#[inline]
fn array_at<const N: usize>(bytes: &[u8], start: usize) -> [u8; N] {
    *bytes[start..].first_chunk().expect("the line is whole")
}

/// Lines in the file's order. They share one buffer, since allocating each takes longer than sorting it.
pub(super) struct Batch {
    pub bytes: Vec<u8>,
    /// How many bytes the lines will take once they are sorted.
    pub sorted_length: usize,
}

impl Batch {
    pub fn new() -> Self {
        Self { bytes: Vec::with_capacity(BATCH_BYTES), sorted_length: 0 }
    }

    /// Adds a line. `point` must have the same length for every line, and is ignored unless the line is a point.
    pub fn push(&mut self, kind: LineKind, weight: f64, point: &[f64], text: &[u8]) {
        self.bytes.push(kind as u8);
        self.bytes.extend_from_slice(&weight.to_le_bytes());
        self.bytes.extend_from_slice(&(text.len() as u32).to_le_bytes());
        for coordinate in point {
            self.bytes.extend_from_slice(&coordinate.to_le_bytes());
        }
        self.bytes.extend_from_slice(text);
        self.sorted_length += HEAD_BYTES + KEY_BYTES + text.len();
    }

    pub fn is_full(&self) -> bool {
        self.bytes.len().max(self.sorted_length) >= BATCH_BYTES
    }
}

/// Sorts batches. It keeps its buffers from one to the next, since fresh memory is slow to touch.
#[derive(Default)]
pub(super) struct Sorter {
    /// The bytes of the batch to sort.
    pub unsorted: Vec<u8>,
    /// Each line's kind and key, where it starts, and the length of its text.
    lines: Vec<(LineKind, u128, u32, u32)>,
    coordinates: Vec<f64>,
    sorted: Vec<u8>,
}

impl Sorter {
    /// Returns the sorted lines, whose points have `dim` coordinates. Lines of equal keys keep their order.
    pub fn sort(&mut self, order: &dyn PointOrder, dim: usize) -> &[u8] {
        let Self { unsorted, lines, coordinates, sorted } = self;
        let text_start = HEAD_BYTES + dim * size_of::<f64>();
        let mut start = 0;
        while start < unsorted.len() {
            let Head { kind, length, .. } = Head::of(&unsorted[start..]);
            if kind == LineKind::Point {
                let (point, _) = unsorted[start + HEAD_BYTES..start + text_start].as_chunks();
                coordinates.extend(point.iter().map(|&bytes| f64::from_le_bytes(bytes)));
            }
            lines.push((kind, 0, start as u32, length as u32));
            start += text_start + length;
        }
        let keys = coordinates.chunks(POINTS_IN_QUERY * dim).flat_map(|points| order.keys(points));
        let points = lines.iter_mut().filter(|(kind, ..)| *kind == LineKind::Point);
        for ((_, slot, ..), key) in points.zip(keys) {
            *slot = key;
        }
        coordinates.clear();
        lines.sort_unstable();
        sorted.clear();
        for (_, key, start, length) in lines.drain(..) {
            let line = &unsorted[start as usize..];
            sorted.extend_from_slice(&line[..HEAD_BYTES]);
            sorted.extend_from_slice(&key.to_le_bytes());
            sorted.extend_from_slice(&line[text_start..][..length as usize]);
        }
        sorted
    }
}
