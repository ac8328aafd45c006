//! Reads text in whatever encoding it was saved.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

const BUFFER_BYTES: usize = 1 << 16;

/// A line; or several, where a quote or a bracket is open.
#[derive(Clone, Debug)]
pub(super) struct Line {
    /// That of the first, from 1.
    pub number: usize,
    pub text: String,
    /// Whether it is what stood between two brackets.
    pub is_list: bool,
}

impl Line {
    /// The numbers of its first and last line in the file.
    pub fn span(&self) -> [usize; 2] {
        [self.number, self.number + self.text.bytes().filter(|&letter| letter == b'\n').count()]
    }
}

/// The source with UTF-16 turned into UTF-8, and without a byte-order mark.
pub(crate) fn in_bytes<'a>(source: impl Read + 'a) -> io::Result<BufReader<Box<dyn Read + 'a>>> {
    let mut source = BufReader::new(source);
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.utf8_passthru(true).strip_bom(true);
    let decoded: Box<dyn Read> = match source.fill_buf()? {
        // Without a mark, UTF-16 shows by the zero byte in its first character.
        [0, 1..=127, ..] => Box::new(decoder.encoding(Some(UTF_16BE)).build(source)),
        [1..=127, 0, ..] => Box::new(decoder.encoding(Some(UTF_16LE)).build(source)),
        // The decoder would wait for a third byte, which a first line as short as "1" lacks.
        [1..=127, ..] => Box::new(source),
        _ => Box::new(decoder.build(source)),
    };
    Ok(BufReader::with_capacity(BUFFER_BYTES, decoded))
}

/// Bytes that are not UTF-8 are taken to be Windows-1252.
pub(crate) fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}
