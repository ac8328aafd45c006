//! A stable external sort of lines: batches are sorted in memory and set aside, and then merged.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::rc::Rc;

use tempfile::SpooledTempFile;

use super::{LineKind, POINTS_IN_BATCH, PointOrder};

/// The size at which a batch is full. Sorted batches stay in memory until they pass this size too.
const BATCH_BYTES: usize = 16 << 20;
const FILE_BUFFER_BYTES: usize = 1 << 17;
/// How much memory the readers of all the sorted batches share, if they are many.
const MERGE_BYTES: usize = 64 << 20;
const MIN_BUFFER_BYTES: usize = 1 << 12;

/// What lines are sorted by: their kind, and then a point's key in the curve's order.
type SortKey = (LineKind, u128);

/// A line of a table, as it goes into the sort and comes out of it.
pub(crate) struct WeightedLine<'a> {
    pub kind: LineKind,
    pub weight: f64,
    pub bytes: &'a [u8],
}

/// Consecutive lines of a table. They share one buffer, since allocating each takes longer than
/// sorting it.
#[derive(Default)]
pub(super) struct Batch {
    /// Each line's weight, length and bytes in turn.
    records: Vec<u8>,
    /// Each line's kind, and where its record lies.
    lines: Vec<(LineKind, Range<u32>)>,
    /// The coordinates of the lines that are points.
    coordinates: Vec<f64>,
}

impl Batch {
    /// Adds a line. `point` is used only if it is of that kind.
    pub fn push(&mut self, line: &WeightedLine, point: &[f64]) {
        let start = self.records.len() as u32;
        self.records.extend_from_slice(&line.weight.to_le_bytes());
        self.records.extend_from_slice(&(line.bytes.len() as u32).to_le_bytes());
        self.records.extend_from_slice(line.bytes);
        self.lines.push((line.kind, start..self.records.len() as u32));
        if line.kind == LineKind::Point {
            self.coordinates.extend_from_slice(point);
        }
    }

    pub fn is_full(&self) -> bool {
        self.records.len() + size_of_val(&self.coordinates[..]) >= BATCH_BYTES
    }

    /// Writes the lines in sorted order, each after its key.
    fn write_sorted(
        &self,
        order: &dyn PointOrder,
        dim: usize,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let mut keys =
            self.coordinates.chunks(POINTS_IN_BATCH * dim).flat_map(|points| order.keys(points));
        let keyed = |(kind, record): &(LineKind, Range<u32>)| {
            let key = if *kind == LineKind::Point {
                keys.next().expect("each point has a key")
            } else {
                0
            };
            (*kind, key, record.start, record.end)
        };
        let mut lines: Vec<_> = self.lines.iter().map(keyed).collect();
        lines.sort_unstable();
        for (kind, key, start, end) in lines {
            out.write_all(&[kind as u8])?;
            out.write_all(&key.to_le_bytes())?;
            out.write_all(&self.records[start as usize..end as usize])?;
        }
        Ok(())
    }
}

/// Sorted batches, one after another in memory or in a temporary file.
pub(super) struct SortedBatches {
    file: SpooledTempFile,
    places: Vec<Range<u64>>,
}

impl SortedBatches {
    /// Sorts each of `batches`, whose points must have `dim` coordinates between 0 and 1.
    pub fn new(
        batches: impl IntoIterator<Item = Batch>,
        order: &dyn PointOrder,
        dim: usize,
    ) -> io::Result<Self> {
        let mut out =
            BufWriter::with_capacity(FILE_BUFFER_BYTES, SpooledTempFile::new(BATCH_BYTES));
        let mut places = Vec::new();
        for batch in batches {
            let start = out.stream_position()?;
            batch.write_sorted(order, dim, &mut out)?;
            places.push(start..out.stream_position()?);
        }
        Ok(Self { file: out.into_inner()?, places })
    }

    pub fn merged(self) -> io::Result<Merge> {
        let buffer_bytes =
            (MERGE_BYTES / self.places.len().max(1)).clamp(MIN_BUFFER_BYTES, FILE_BUFFER_BYTES);
        let file = Rc::new(RefCell::new(self.file));
        let mut merge = Merge::default();
        for place in self.places.into_iter().filter(|place| !place.is_empty()) {
            let mut batch =
                BufReader::with_capacity(buffer_bytes, Stretch { file: file.clone(), rest: place });
            merge.heads.push(Reverse((read_key(&mut batch)?, merge.batches.len())));
            merge.batches.push(batch);
        }
        Ok(merge)
    }
}

/// A reader of all the lines in key order. Equal keys keep the order in which they were added.
#[derive(Default)]
pub(crate) struct Merge {
    batches: Vec<BufReader<Stretch>>,
    /// The next key of each batch that has lines left, with the batch's number.
    heads: BinaryHeap<Reverse<(SortKey, usize)>>,
    /// The bytes of the line that was returned last.
    bytes: Vec<u8>,
}

impl Merge {
    /// The next line, or `None` at the end. An error means that the temporary file could not be read.
    pub fn next_line(&mut self) -> io::Result<Option<WeightedLine<'_>>> {
        let Some(mut head) = self.heads.peek_mut() else { return Ok(None) };
        let Reverse(((kind, _), number)) = *head;
        let batch = &mut self.batches[number];
        let weight = f64::from_le_bytes(read_array(batch)?);
        self.bytes.resize(u32::from_le_bytes(read_array(batch)?) as usize, 0);
        batch.read_exact(&mut self.bytes)?;
        if batch.buffer().is_empty() && batch.get_ref().rest.is_empty() {
            PeekMut::pop(head);
        } else {
            *head = Reverse((read_key(batch)?, number));
        }
        Ok(Some(WeightedLine { kind, weight, bytes: &self.bytes }))
    }
}

fn read_array<const N: usize>(batch: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    batch.read_exact(&mut bytes).map(|()| bytes)
}

fn read_key(batch: &mut impl Read) -> io::Result<SortKey> {
    let [kind] = read_array(batch)?;
    let kind = [LineKind::Point, LineKind::Incomplete, LineKind::NonData][usize::from(kind)];
    Ok((kind, u128::from_le_bytes(read_array(batch)?)))
}

/// A reader of one stretch of a file that other readers share.
struct Stretch {
    file: Rc<RefCell<SpooledTempFile>>,
    rest: Range<u64>,
}

impl Read for Stretch {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.file.borrow_mut();
        file.seek(SeekFrom::Start(self.rest.start))?;
        let length = Read::take(&mut *file, self.rest.end - self.rest.start).read(buffer)?;
        self.rest.start += length as u64;
        Ok(length)
    }
}
