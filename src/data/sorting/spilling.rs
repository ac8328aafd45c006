//! A stable external sort of lines: batches are set aside, sorted one by one, and then merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io::{self, BufReader, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use rayon::prelude::*;
use tempfile::SpooledTempFile;

use super::batch::{BATCH_BYTES, Batch, Head, Sorter};
use super::{LineKind, PointOrder};

/// The most batches that are sorted at once, which bounds the memory on a machine of many cores.
const BATCHES_AT_ONCE: usize = 4;
/// How much memory the readers of all the sorted batches share, if they are many.
const MERGE_BYTES: usize = 64 << 20;
const MIN_BUFFER_BYTES: usize = 1 << 12;
const MAX_BUFFER_BYTES: usize = 1 << 16;

/// A temporary file that several threads or readers use. It stays in memory while it is small.
#[derive(Clone)]
struct SharedFile(Arc<Mutex<SpooledTempFile>>);

impl SharedFile {
    fn at(&self, offset: u64) -> io::Result<MutexGuard<'_, SpooledTempFile>> {
        let mut file = self.0.lock().expect("no user of the file has panicked");
        file.seek(SeekFrom::Start(offset))?;
        Ok(file)
    }
}

/// Batches that have been set aside. Each has room for its sorted lines to replace it.
pub(super) struct Spill {
    file: SharedFile,
    places: Vec<Range<u64>>,
}

impl Spill {
    pub fn new(batches: impl IntoIterator<Item = Batch>) -> io::Result<Self> {
        let file = SharedFile(Arc::new(Mutex::new(SpooledTempFile::new(BATCH_BYTES))));
        let mut places = Vec::new();
        let mut start = 0;
        for Batch { bytes, sorted_length } in
            batches.into_iter().filter(|batch| !batch.bytes.is_empty())
        {
            file.at(start)?.write_all(&bytes)?;
            places.push(start..start + bytes.len() as u64);
            start += bytes.len().max(sorted_length) as u64;
        }
        Ok(Self { file, places })
    }

    /// Sorts the lines, whose points have `dim` coordinates.
    pub fn sorted(mut self, order: &(dyn PointOrder + Sync), dim: usize) -> io::Result<Merge> {
        let share =
            self.places.len().div_ceil(BATCHES_AT_ONCE.min(rayon::current_num_threads())).max(1);
        self.places.par_chunks_mut(share).try_for_each(|places| {
            let mut sorter = Sorter::default();
            for place in places {
                sorter.unsorted.resize((place.end - place.start) as usize, 0);
                self.file.at(place.start)?.read_exact(&mut sorter.unsorted)?;
                let sorted = sorter.sort(order, dim);
                place.end = place.start + sorted.len() as u64;
                self.file.at(place.start)?.write_all(sorted)?;
            }
            io::Result::Ok(())
        })?;
        let buffer_bytes =
            (MERGE_BYTES / self.places.len().max(1)).clamp(MIN_BUFFER_BYTES, MAX_BUFFER_BYTES);
        let mut merge = Merge::default();
        for rest in self.places {
            let mut reader =
                BufReader::with_capacity(buffer_bytes, Stretch { file: self.file.clone(), rest });
            let (head, key) = Head::read_with_key(&mut reader)?;
            merge.queue.push(Reverse((head.kind, key, merge.batches.len())));
            merge.batches.push((head, reader));
        }
        Ok(merge)
    }
}

/// A line of a table, as it comes out of the sort.
pub(crate) struct SortedLine<'a> {
    pub kind: LineKind,
    pub weight: f64,
    pub bytes: &'a [u8],
}

/// A reader of all the lines by kind and key. Lines of equal keys keep the file's order.
#[derive(Default)]
pub(crate) struct Merge {
    /// The head of each batch's next line, and a reader that stands at that line's text.
    batches: Vec<(Head, BufReader<Stretch>)>,
    /// The next kind and key of each batch that has lines left, with the batch's number.
    queue: BinaryHeap<Reverse<(LineKind, u128, usize)>>,
    /// The text of the line that was returned last.
    bytes: Vec<u8>,
}

impl Merge {
    /// The next line, or `None` at the end. An error means that the temporary file could not be read.
    pub fn next_line(&mut self) -> io::Result<Option<SortedLine<'_>>> {
        let Some(mut first) = self.queue.peek_mut() else { return Ok(None) };
        let Reverse((_, _, number)) = *first;
        let (head, reader) = &mut self.batches[number];
        let Head { kind, weight, length } = *head;
        self.bytes.resize(length, 0);
        reader.read_exact(&mut self.bytes)?;
        if reader.buffer().is_empty() && reader.get_ref().rest.is_empty() {
            PeekMut::pop(first);
        } else {
            let key;
            (*head, key) = Head::read_with_key(reader)?;
            *first = Reverse((head.kind, key, number));
        }
        Ok(Some(SortedLine { kind, weight, bytes: &self.bytes }))
    }
}

/// A reader of one stretch of the shared file.
struct Stretch {
    file: SharedFile,
    rest: Range<u64>,
}

impl Read for Stretch {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.file.at(self.rest.start)?;
        let length = Read::take(&mut *file, self.rest.end - self.rest.start).read(buffer)?;
        self.rest.start += length as u64;
        Ok(length)
    }
}
