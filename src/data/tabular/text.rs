//! Decodes text from UTF-8, UTF-16 or Windows-1252.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

const BUFFER_BYTES: usize = 1 << 16;

/// A logical line: one physical line, several that a quoted field joins, or a list in brackets.
#[derive(Clone, Debug)]
pub(super) struct Line {
    /// The number of the physical line that the text starts on, from 1.
    pub number: usize,
    pub text: String,
    /// Whether the text is the content of a pair of brackets.
    pub is_list: bool,
}

impl Line {
    /// The numbers of the first and the last physical line that the text covers.
    pub fn line_range(&self) -> [usize; 2] {
        [self.number, self.number + self.text.bytes().filter(|&byte| byte == b'\n').count()]
    }
}

/// Wraps `source` in a reader that converts UTF-16 to UTF-8 and drops a byte-order mark. Bytes in
/// any other encoding pass through unchanged.
pub(crate) fn decoding_reader<'a>(
    source: impl Read + 'a,
) -> io::Result<BufReader<Box<dyn Read + 'a>>> {
    let mut source = BufReader::new(source);
    let mut decoder = DecodeReaderBytesBuilder::new();
    decoder.utf8_passthru(true).strip_bom(true);
    let decoded: Box<dyn Read> = match source.fill_buf()? {
        // Without a byte-order mark, the zero byte in the first character gives UTF-16 away.
        [0, 1..=127, ..] => Box::new(decoder.encoding(Some(UTF_16BE)).build(source)),
        [1..=127, 0, ..] => Box::new(decoder.encoding(Some(UTF_16LE)).build(source)),
        // The decoder would wait for a third byte, which a first line as short as "1" lacks.
        [1..=127, ..] => Box::new(source),
        _ => Box::new(decoder.build(source)),
    };
    Ok(BufReader::with_capacity(BUFFER_BYTES, decoded))
}

/// Decodes bytes as UTF-8, or as Windows-1252 if they are not valid UTF-8.
pub(crate) fn decoded(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}
