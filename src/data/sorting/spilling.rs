//! Sorts lines in bounded memory, by way of temporary files. Equal keys keep their order.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Take, Write};

use ext_sort::{ChunkBuffer, ChunkBufferBuilder, ExternalChunk, ExternalSorterBuilder, SortError};
use smallvec::{SmallVec, smallvec};

use super::LineKind;
use crate::engine::error::Error;

/// Of lines and their keys, before they go to a file.
const BYTES_IN_MEMORY: usize = 128 << 20;
/// About what the allocator adds to a line, and what the sort needs beside it.
const OVERHEAD_A_LINE: usize = 48;
const FILE_BUFFER_BYTES: usize = 1 << 17;

/// A line of a table, with the two values that it is sorted by.
pub(crate) struct KeyedLine {
    pub kind: LineKind,
    pub index: u128,
    /// Short lines stay in place. Freeing millions of them in sorted order takes longer than sorting.
    pub bytes: SmallVec<[u8; 64]>,
}

pub(super) fn sorted(
    lines: impl Iterator<Item = Result<KeyedLine, Error>>,
) -> Result<impl Iterator<Item = io::Result<KeyedLine>> + 'static, Error> {
    let as_error = |error| match error {
        SortError::InputError(error) => error,
        other => Error::limit(format!(
            "cannot write a temporary file ({other}); TMPDIR says where they go"
        )),
    };
    let builder = ExternalSorterBuilder::<KeyedLine, Error, Buffer, Spill>::new()
        .with_rw_buf_size(FILE_BUFFER_BYTES);
    let by_key: fn(&KeyedLine, &KeyedLine) -> std::cmp::Ordering =
        |a, b| (a.kind, a.index).cmp(&(b.kind, b.index));
    builder.build().map_err(as_error)?.sort_by(lines, by_key).map_err(as_error)
}

/// It is full by its bytes, since lines may be of any length.
#[derive(Default)]
struct Buffer {
    lines: Vec<KeyedLine>,
    bytes: usize,
}

impl ChunkBufferBuilder<KeyedLine> for Buffer {
    type Buffer = Self;

    fn build(&self) -> Self {
        Self::default()
    }
}

impl ChunkBuffer<KeyedLine> for Buffer {
    fn push(&mut self, line: KeyedLine) {
        let on_heap = if line.bytes.spilled() { line.bytes.capacity() } else { 0 };
        self.bytes += size_of::<KeyedLine>() + on_heap + OVERHEAD_A_LINE;
        self.lines.push(line);
    }

    fn len(&self) -> usize {
        self.lines.len()
    }

    fn is_full(&self) -> bool {
        self.bytes >= BYTES_IN_MEMORY
    }
}

impl IntoIterator for Buffer {
    type Item = KeyedLine;
    type IntoIter = std::vec::IntoIter<KeyedLine>;

    fn into_iter(self) -> Self::IntoIter {
        self.lines.into_iter()
    }
}

impl rayon::slice::ParallelSliceMut<KeyedLine> for Buffer {
    fn as_parallel_slice_mut(&mut self) -> &mut [KeyedLine] {
        &mut self.lines
    }
}

/// A temporary file of sorted lines, each after its key and its length.
struct Spill(Take<BufReader<File>>);

impl ExternalChunk<KeyedLine> for Spill {
    type SerializationError = io::Error;
    type DeserializationError = io::Error;

    fn new(reader: Take<BufReader<File>>) -> Self {
        Self(reader)
    }

    fn dump(
        out: &mut BufWriter<File>,
        lines: impl IntoIterator<Item = KeyedLine>,
    ) -> io::Result<()> {
        for KeyedLine { kind, index, bytes } in lines {
            for field in [
                &[kind as u8][..],
                &index.to_le_bytes(),
                &(bytes.len() as u32).to_le_bytes(),
                &bytes,
            ] {
                out.write_all(field)?;
            }
        }
        Ok(())
    }
}

impl Spill {
    fn field<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.0.read_exact(&mut bytes).map(|()| bytes)
    }

    fn line(&mut self) -> io::Result<KeyedLine> {
        let [kind] = self.field()?;
        let kind = [LineKind::Point, LineKind::Incomplete, LineKind::NonData][usize::from(kind)];
        let index = u128::from_le_bytes(self.field()?);
        let mut bytes = smallvec![0; u32::from_le_bytes(self.field()?) as usize];
        self.0.read_exact(&mut bytes)?;
        Ok(KeyedLine { kind, index, bytes })
    }
}

impl Iterator for Spill {
    type Item = io::Result<KeyedLine>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.0.limit() > 0).then(|| self.line())
    }
}
