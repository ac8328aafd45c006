//! A stable external sort of lines: it uses bounded memory, and spills to temporary files.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Take, Write};

use ext_sort::{ChunkBuffer, ChunkBufferBuilder, ExternalChunk, ExternalSorterBuilder, SortError};
use smallvec::{SmallVec, smallvec};

use super::LineKind;
use crate::engine::error::Error;

/// How many bytes of lines and their keys are buffered before they are written to a temporary file.
const BYTES_IN_MEMORY: usize = 128 << 20;
/// An estimate of the extra bytes that the allocator and the sort need for each line.
const OVERHEAD_PER_LINE: usize = 48;
const FILE_BUFFER_BYTES: usize = 1 << 17;

/// A line of a table with its sort key, which is `kind` and then `index`.
pub(crate) struct KeyedLine {
    pub kind: LineKind,
    /// The point's index along the curve, or 0 if the line is not a point.
    pub index: u128,
    pub weight: f64,
    /// The line's text. Short lines are stored inline, since freeing millions of allocations in
    /// sorted order takes longer than the sort itself.
    pub bytes: SmallVec<[u8; 64]>,
}

/// Consumes `lines`, and returns an iterator over them in key order. Equal keys keep their order.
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

/// The lines that are held in memory. The buffer's limit is in bytes, since lines may have any
/// length.
#[derive(Default)]
struct Buffer {
    lines: Vec<KeyedLine>,
    /// An estimate of the memory that `lines` uses.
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
        self.bytes += size_of::<KeyedLine>() + on_heap + OVERHEAD_PER_LINE;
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

/// A reader of a temporary file of sorted lines, each stored after its key and its length.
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
        for KeyedLine { kind, index, weight, bytes } in lines {
            for field in [
                &[kind as u8][..],
                &index.to_le_bytes(),
                &weight.to_le_bytes(),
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
        let weight = f64::from_le_bytes(self.field()?);
        let mut bytes = smallvec![0; u32::from_le_bytes(self.field()?) as usize];
        self.0.read_exact(&mut bytes)?;
        Ok(KeyedLine { kind, index, weight, bytes })
    }
}

impl Iterator for Spill {
    type Item = io::Result<KeyedLine>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.0.limit() > 0).then(|| self.line())
    }
}
